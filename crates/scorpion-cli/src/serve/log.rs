//! A log that never keeps a client waiting.

use smallweb_cli::report;
use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, SyncSender, channel, sync_channel};

/// How many lines may wait for standard error, and how long each may be.
const MAX_LINES: usize = 4096;
const MAX_LINE_LEN: usize = 4096;

pub(super) struct Log {
    lines: SyncSender<String>,
    dropped: Arc<AtomicU64>,
}

/// The receiver hears when the log has been dropped and all of it is written.
pub(super) fn start() -> io::Result<(Log, Receiver<()>)> {
    let ((lines, waiting), (done, flushed)) = (sync_channel::<String>(MAX_LINES), channel());
    let dropped = Arc::<AtomicU64>::default();
    let log = Log { lines, dropped: dropped.clone() };
    std::thread::Builder::new().spawn(move || {
        for line in waiting {
            report(&line);
            if let count @ 1.. = dropped.swap(0, Relaxed) {
                report(&format!(
                    "{count} lines of this log were dropped, since it was not read in time"
                ));
            }
        }
        done.send(())
    })?;
    Ok((log, flushed))
}

impl Log {
    pub(super) fn write(&self, line: String) {
        if self.lines.try_send(line[..line.floor_char_boundary(MAX_LINE_LEN)].into()).is_err() {
            self.dropped.fetch_add(1, Relaxed);
        }
    }
}
