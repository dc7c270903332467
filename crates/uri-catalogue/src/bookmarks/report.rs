//! What a conversion could not carry over as it was.

use crate::Diagnostic;
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

/// What [`import`](super::import()) or [`export`](super::export()) dropped, mended or left out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Report {
    pub(super) diagnostics: Vec<Diagnostic>,
    left_out: BTreeMap<String, usize>,
}

impl Report {
    /// Each drop, repair and stand-in of an import, by line. The text is the address or value in
    /// question, and the span is within the file as UTF-8.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// What the other format has no place for, and how often it occurred: an attribute such as
    /// `ICON`, an element such as `<HR>`, or a field such as `RATING`.
    pub fn left_out(&self) -> impl ExactSizeIterator<Item = (&str, usize)> + Clone {
        self.left_out.iter().map(|(name, &count)| (name.as_str(), count))
    }

    /// A name may be any text of the file, such as the rest of an address that lacks its quotes.
    pub(super) fn leave_out(&mut self, name: &str) {
        let name = &*rfc3986_core::mask_secrets(name);
        match self.left_out.get_mut(name) {
            Some(count) => *count += 1,
            None => _ = self.left_out.insert(name.into(), 1),
        }
    }
}
