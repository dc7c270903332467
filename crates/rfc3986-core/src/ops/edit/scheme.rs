use super::editor::Editor;
use crate::parse::layout::Components;
use crate::{Error, Scheme};

pub(crate) fn set_scheme(mut editor: Editor<'_>, scheme: Option<&str>) -> Result<(), Error> {
    scheme.map(Scheme::parse).transpose()?;
    editor.store(Components { scheme, ..editor.parts() }.join()?);
    Ok(())
}
