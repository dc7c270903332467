//! Stopping on a signal, once the answers under way have been sent.

use std::io;
use tokio::sync::oneshot::{Receiver, channel};

/// Gives the first SIGINT or SIGTERM. A second ends the program at once.
#[cfg(unix)]
pub(crate) fn signal() -> io::Result<Receiver<i32>> {
    use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};
    let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGXFSZ])?;
    let (sender, receiver) = channel();
    std::thread::Builder::new().spawn(move || {
        // Once SIGXFSZ is caught, passing `ulimit -f` is an ordinary failure to write.
        let mut stops = signals.forever().filter(|&signal| signal != SIGXFSZ);
        let _ = stops.next().map(|first| sender.send(first));
        stops.for_each(end_by);
    })?;
    Ok(receiver)
}

/// Gives nothing, since Ctrl-C ends the program by itself.
#[cfg(not(unix))]
pub(crate) fn signal() -> io::Result<Receiver<i32>> {
    let (sender, receiver) = channel();
    std::mem::forget(sender);
    Ok(receiver)
}

/// A shell ends its loop only if the signal itself has ended the program.
pub(crate) fn end_by(_signal: i32) {
    #[cfg(unix)]
    let _ = signal_hook::low_level::emulate_default_handler(_signal);
}
