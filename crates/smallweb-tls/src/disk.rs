//! Making a renamed file last.

use std::fs::File;
use std::io::{self, ErrorKind};
use std::path::Path;

/// Writes the names in a folder to the disk, so that a file that was just renamed into it outlasts a loss
/// of power. It does nothing where that cannot be done: on Windows, and on some network file systems.
///
/// # Errors
///
/// If the disk fails.
pub fn sync_folder(folder: &Path) -> io::Result<()> {
    use ErrorKind::{InvalidInput, PermissionDenied, Unsupported};
    match File::open(folder).and_then(|folder| folder.sync_all()) {
        Err(error) if matches!(error.kind(), InvalidInput | PermissionDenied | Unsupported) => {
            Ok(())
        }
        synced => synced,
    }
}
