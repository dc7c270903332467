//! Reads gemtext. A link's note is the text or quotation on the lines directly below it.

use super::reader::Page;
use crate::Error;
use crate::bookmarks::outline::Part;
use smallweb_text::slices::offset_in;

pub(super) fn read(text: &str, page: &mut Page<'_, '_>) -> Result<(), Error> {
    let mut is_preformatted = false;
    for line in text.lines().flat_map(|line| line.split('\r')).map(str::trim_ascii) {
        let span = offset_in(text, line)..offset_in(text, line) + line.len();
        let name = line.trim_start_matches('#');
        if line.starts_with("```") {
            is_preformatted = !is_preformatted;
            page.end_link()?;
        } else if is_preformatted {
            page.records.take(Part::LeftOut("line of code"))?;
        } else if let Some(link) = line.strip_prefix("=>").map(str::trim_ascii) {
            let (address, title) = link.split_once([' ', '\t']).unwrap_or((link, ""));
            page.link(address, title.trim_ascii(), "", &span)?;
        } else if name.len() < line.len() {
            page.heading(line.len() - name.len(), name.trim_ascii(), &span)?;
        } else if let Some(quoted) = line.strip_prefix('>') {
            page.note(quoted.strip_prefix(' ').unwrap_or(quoted), "\n")?;
        } else if line.is_empty() {
            page.end_link()?;
        } else {
            page.line(line, line, &span, "\n")?;
        }
    }
    Ok(())
}
