//! What the plain path makes of a text, in one register. A result in memory is written by words and
//! then copied by vectors, and the caller waits for that as long as the parse took.

use crate::fault::{Fault, Found};
use crate::parse::layout::Layout;
use crate::{Component, Error, ErrorKind};
use smallweb_text::scan::WINDOW;

/// Four offsets within a window, lowest first. Or the place, byte and component of a stray character,
/// and then [`STRAY`]. An enum would take twice the instructions to pack.
#[derive(Clone, Copy)]
pub(super) struct Verdict(u32);

const STRAY: u8 = 0x80;

impl Verdict {
    pub(super) const UNKNOWN: Self = Verdict(u32::MAX);

    /// The fields of a [`Layout`], in order.
    #[inline(always)]
    pub(super) fn valid(offsets: [usize; 4]) -> Self {
        let [scheme_end, path_start, path_end, query_end] = offsets;
        Verdict((scheme_end | path_start << 8 | path_end << 16 | query_end << 24) as u32)
    }

    /// `component` is the scheme, the host or the path.
    #[inline(always)]
    pub(super) fn stray(at: usize, byte: u8, component: Component) -> Self {
        Verdict(u32::from_le_bytes([at as u8, byte, component as u8, STRAY]))
    }

    #[inline(always)]
    pub(super) fn layout(self) -> Option<Layout> {
        let [scheme_end, path_start, path_end, query_end] = self.0.to_le_bytes().map(usize::from);
        (query_end < WINDOW).then_some(Layout { scheme_end, path_start, path_end, query_end })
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
