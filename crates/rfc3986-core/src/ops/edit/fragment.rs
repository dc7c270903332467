use super::editor::Editor;
use super::text::PartText;
use crate::percent::Set;

pub(crate) fn set_fragment(editor: Editor<'_>, fragment: Option<&PartText<'_>>) {
    editor.text.truncate(editor.layout.query_end);
    if let Some(fragment) = fragment {
        editor.text.extend(["#", &fragment.encode(Set::Fragment, editor.charset)]);
    }
}
