//! Pages of links in Markdown and gemtext: headings are folders, and what follows a link is its note.

mod gemtext;
mod markdown;
mod reader;
mod writer;

pub(super) use writer::{GEMTEXT, MARKDOWN, write};

use super::records::Records;
use super::{foreign, list};
use crate::Error;
use reader::{Page, is_absolute};

type Read = fn(&str, &mut Page<'_, '_>) -> Result<(), Error>;

/// The reader of a page, if `text` is one. In a plain list, `#` starts a comment.
pub(super) fn reader(text: &str) -> Option<impl FnOnce(&mut Records<'_>) -> Result<(), Error>> {
    let (mut arrows, mut brackets, mut has_heading, mut has_bullet) = (0usize, 0, false, false);
    for line in text.split(['\n', '\r']).map(foreign::content) {
        let follows = |mark| {
            line.match_indices(mark)
                .any(|(at, _)| is_absolute(line[at + 2..].trim_start_matches([' ', '<'])))
        };
        match line.strip_prefix("=>") {
            Some(rest) => arrows += usize::from(is_absolute(rest.trim_start())),
            // Gemtext's headings and quotes may hold any text.
            None if line.starts_with(['#', '>']) => {
                has_heading |= line.trim_start_matches('#').starts_with(' ')
            }
            None => {
                brackets += usize::from(
                    line.contains(']') && (follows("](") || line.contains("://") && follows("]:")),
                );
                has_bullet |= list::without_marker(line).len() < line.len() && line.contains("://");
            }
        }
    }
    let read: Read = match arrows {
        1.. if arrows >= brackets => gemtext::read,
        _ if brackets > 0 || has_heading && has_bullet => markdown::read,
        _ => return None,
    };
    Some(move |records: &mut Records<'_>| {
        let mut page = Page::new(records);
        read(text, &mut page)?;
        page.end_link()
    })
}
