use super::editor::Editor;
use super::text::PartText;
use crate::parse::layout::{Charset, Components};
use crate::percent::Set;
use crate::{Error, ErrorKind, Path};
use alloc::string::String;
use smallweb_text::slices::offset_in;

pub(crate) fn set_path(mut editor: Editor<'_>, path: &str) -> Result<(), Error> {
    editor.store(Components { path, ..editor.parts() }.join()?);
    Ok(())
}

/// Replaces the path from offset `start` of the text on.
fn splice(editor: Editor<'_>, start: usize, new: &str) {
    let query_len = editor.layout.query_end - editor.layout.path_end;
    editor.text.replace_range(start..editor.layout.path_end, new);
    editor.layout.path_end = start + new.len();
    editor.layout.query_end = editor.layout.path_end + query_len;
}

pub(crate) fn encode_segment(segment: &PartText<'_>, charset: Charset) -> Result<String, Error> {
    if segment.is_dot_segment() {
        return Err(Error::new(ErrorKind::DotSegment, 0..segment.len()));
    }
    Ok(segment.encode(Set::Segment, charset))
}

/// Adds `segments`, which are encoded and do not start with `/`.
pub(crate) fn append(editor: Editor<'_>, segments: &str) {
    let (path, end) = (editor.parts().path, editor.layout.path_end);
    let segments = if end == 0 {
        // A colon in the first segment would make it a scheme.
        let (first, later) = segments.split_at(segments.find('/').unwrap_or(segments.len()));
        first.replace(':', "%3A") + later
    } else if !path.ends_with('/') && (!path.is_empty() || editor.layout.has_authority()) {
        ["/", segments].concat()
    } else {
        segments.into()
    };
    splice(editor, end, &segments);
}

pub(crate) fn push_segment(editor: Editor<'_>, segment: &PartText<'_>) -> Result<(), Error> {
    let segment = encode_segment(segment, editor.charset)?;
    append(editor, &segment);
    Ok(())
}

pub(crate) fn append_path(editor: Editor<'_>, path: &PartText<'_>) -> Result<(), Error> {
    let mut start = 0;
    for segment in path.segments() {
        if segment.is_dot_segment() {
            return Err(Error::new(ErrorKind::DotSegment, start..start + segment.len()));
        }
        start += segment.len() + 1;
    }
    let path = path.encode(Set::Path, editor.charset);
    if !path.is_empty() {
        append(editor, path.trim_start_matches('/'));
    }
    Ok(())
}

pub(crate) fn set_segment(
    editor: Editor<'_>,
    index: usize,
    segment: &PartText<'_>,
) -> Result<(), Error> {
    let new = encode_segment(segment, editor.charset)?;
    let path = editor.parts().path;
    let old = Path(path).segments().nth(index).ok_or(Error::new(ErrorKind::NoSuchSegment, 0..0))?;
    let start = offset_in(path, old.as_str());
    // A relative path stays one.
    let before = if start == 0 && new.is_empty() { "./" } else { &path[..start] };
    let path = [before, &new, &path[start + old.as_str().len()..]].concat();
    set_path(editor, &path)
}

pub(crate) fn pop_segment(editor: Editor<'_>) -> bool {
    let path = editor.parts().path;
    let kept = path.rfind('/').map_or(0, |slash| slash.max(1));
    let (is_shorter, start) = (kept < path.len(), editor.layout.path_start + kept);
    splice(editor, start, "");
    is_shorter
}
