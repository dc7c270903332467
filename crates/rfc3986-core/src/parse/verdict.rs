//! The result of `plain::scan`, packed into 32 bits.
//!
//! The scan runs in a function of its own, where AVX2 is enabled. A larger result would be returned through memory:
//! written a word at a time, and then read by the caller a vector at a time. A processor cannot forward such stores
//! to such a load, and the wait is about as long as the scan. A `u32` comes back in a register.

use crate::fault::{Fault, Found};
use crate::parse::layout::{Layout, Server};
use crate::{Component, Error, ErrorKind};
use smallweb_text::scan::WINDOW;

/// Four bytes, in one of three forms. An enum would take twice the instructions to pack.
///
/// | The text is | The bytes |
/// |---|---|
/// | valid | the four offsets of its [`Layout`], each less than [`WINDOW`] |
/// | invalid | the place, the byte and the component of the first stray character, and [`STRAY`] |
/// | left to `fast` | all ones |
#[derive(Clone, Copy)]
pub(super) struct Verdict(u32);

const STRAY: u8 = 0x80;

impl Verdict {
    pub(super) const UNKNOWN: Self = Verdict(u32::MAX);

    /// The fields of a [`Layout`], in order.
    #[inline(always)]
    pub(super) fn valid(offsets: [usize; 4]) -> Self {
        let [scheme_end, path_start, path_end, query_end] = offsets;
        Verdict((scheme_end + (path_start << 8) + (path_end << 16) + (query_end << 24)) as u32)
    }

    /// `component` is the scheme, the host or the path.
    #[inline(always)]
    pub(super) fn stray(at: usize, byte: u8, component: Component) -> Self {
        Verdict(u32::from_le_bytes([at as u8, byte, component as u8, STRAY]))
    }

    #[inline(always)]
    pub(super) fn layout(self) -> Option<Layout> {
        let [scheme_end, path_start, path_end, query_end] = self.0.to_le_bytes().map(usize::from);
        (query_end < WINDOW).then_some(Layout {
            scheme_end,
            path_start,
            path_end,
            query_end,
            server: Server::NameAlone,
        })
    }

    #[inline(always)]
    pub(super) fn error(self) -> Option<Error> {
        let [at, byte, component, STRAY] = self.0.to_le_bytes() else { return None };
        let component = match component {
            code if code == Component::Scheme as u8 => Component::Scheme,
            code if code == Component::Host as u8 => Component::Host,
            _ => Component::Path,
        };
        let (kind, start) = (ErrorKind::InvalidCharacter(component), usize::from(at));
        Some(Error(Fault { kind, start, end: start + 1, found: Found::Char(byte.into()) }))
    }
}
