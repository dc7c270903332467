//! What DNS says, or why it says nothing.

use crate::error::{Error, ErrorKind};
use hickory_net::proto::rr::RData;
use std::time::Duration;

/// What DNS says for certain. A passing failure is an error instead.
#[derive(Clone, Debug, Default)]
pub(crate) struct Answer {
    pub(crate) records: Vec<RData>,
    /// The shortest on the way, those of aliases included.
    pub(crate) ttl: Duration,
    /// The name has no record of any type.
    pub(crate) is_unknown_name: bool,
}

impl Answer {
    /// About how many bytes it holds.
    pub(super) fn size(&self) -> usize {
        let size = |record: &RData| {
            let strings = if let RData::TXT(txt) = record { &txt.txt_data[..] } else { &[] };
            size_of::<RData>()
                + size_of_val(strings)
                + strings.iter().map(|it| it.len()).sum::<usize>()
        };
        self.records.iter().map(size).sum()
    }
}

pub(crate) fn cannot_ask(cause: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Unreachable, cause).about("cannot ask DNS")
}

pub(crate) fn timed_out() -> Error {
    Error::new(ErrorKind::Timeout, "timed out waiting for DNS")
}
