//! Removing unfinished files when the program is told to stop.

use std::io;
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};
use tempfile::NamedTempFile;

struct Unfinished {
    is_listening: bool,
    paths: Vec<PathBuf>,
}

fn unfinished() -> MutexGuard<'static, Unfinished> {
    static ALL: Mutex<Unfinished> =
        Mutex::new(Unfinished { is_listening: false, paths: Vec::new() });
    ALL.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Until this is dropped, an interruption removes its file.
#[derive(Debug)]
pub(crate) struct Watch(PathBuf);

impl Drop for Watch {
    fn drop(&mut self) {
        unfinished().paths.retain(|path| *path != self.0);
    }
}

/// Creates the file under the lock, so that no signal finds it there but unlisted.
pub(crate) fn watch(
    create: impl FnOnce() -> io::Result<NamedTempFile>,
) -> io::Result<(NamedTempFile, Watch)> {
    let mut unfinished = unfinished();
    if !unfinished.is_listening {
        listen()?;
        unfinished.is_listening = true;
    }
    let file = create()?;
    let path = file.path().to_owned();
    unfinished.paths.push(path.clone());
    Ok((file, Watch(path)))
}

/// Hold the lock until the program has ended, so that no new file is made.
fn remove_all() -> MutexGuard<'static, Unfinished> {
    let unfinished = unfinished();
    unfinished.paths.iter().for_each(|path| drop(std::fs::remove_file(path)));
    unfinished
}

/// SIGHUP is left alone, since catching it would undo `nohup`.
#[cfg(unix)]
fn listen() -> io::Result<()> {
    use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};
    let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGXFSZ])?;
    let wait = move || {
        // Once SIGXFSZ is caught, passing `ulimit -f` is an ordinary failure to write.
        if let Some(signal) = signals.forever().find(|&signal| signal != SIGXFSZ) {
            let _held = remove_all();
            // A shell ends its loop only if the signal itself has ended the program.
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    };
    std::thread::Builder::new().spawn(wait).map(drop)
}

#[cfg(windows)]
fn listen() -> io::Result<()> {
    const STATUS_CONTROL_C_EXIT: u32 = 0xC000_013A;
    ctrlc::set_handler(|| {
        let _held = remove_all();
        std::process::exit(STATUS_CONTROL_C_EXIT as i32);
    })
    .map_err(io::Error::other)
}
