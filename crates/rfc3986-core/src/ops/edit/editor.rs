//! What every edit works on.

use crate::parse::layout::{Charset, Components, Layout, Reference};
use alloc::string::String;

pub(crate) const REMOVING_IS_SAFE: &str = "removing a part leaves a valid reference";

/// The inside of any of the four types.
pub(crate) struct Editor<'a> {
    pub(crate) text: &'a mut String,
    pub(crate) layout: &'a mut Layout,
    pub(crate) charset: Charset,
}

impl Editor<'_> {
    pub(super) fn parts(&self) -> Components<'_> {
        self.layout.split(self.text)
    }

    pub(super) fn store(&mut self, edited: Reference) {
        (*self.text, *self.layout) = (edited.text, edited.layout);
    }
}
