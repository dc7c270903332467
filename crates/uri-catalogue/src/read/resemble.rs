//! Telling a catalogue from a list of identifiers.

use crate::Catalogue;
use alloc::string::String;

/// A title or comments may stand above a catalogue's first field, but not many.
const MAX_LINES: usize = 50;

impl Catalogue {
    /// Whether a file that starts with these lines is meant as a catalogue, valid or not, rather than
    /// as a list of URIs or other text. `None` means that they do not tell yet; 50 lines always do.
    ///
    /// ```
    /// use uri_catalogue::Catalogue;
    ///
    /// assert_eq!(Catalogue::resembles("My links\n"), None);
    /// assert_eq!(Catalogue::resembles("My links\nuri: demo:a\n"), Some(true));
    /// assert_eq!(Catalogue::resembles("https://example.org/\n"), Some(false));
    /// ```
    pub fn resembles(start: impl AsRef<[u8]>) -> Option<bool> {
        let mut lines = start.as_ref().split_inclusive(|&byte| byte == b'\n').enumerate();
        lines.find_map(|(index, line)| tells(line).or((index + 1 == MAX_LINES).then_some(false)))
    }
}

fn tells(line: &[u8]) -> Option<bool> {
    // Without its zeros and byte-order mark, UTF-16 reads as ASCII here.
    let ascii = line.iter().filter(|byte| matches!(byte, 1..0x80));
    let line: String = ascii.map(|&byte| char::from(byte)).collect();
    let (name, _) = line.trim().split_once(':')?;
    let is_field =
        ["URI", "NAME", "DATE"].iter().any(|it| it.eq_ignore_ascii_case(name.trim_end()));
    (is_field || !line.trim().contains(' ')).then_some(is_field)
}
