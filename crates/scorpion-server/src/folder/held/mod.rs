//! A folder that is held open, so that no link can take its place between a check and a use.
//!
//! Each method takes the name of one entry. A link of that name is not followed: it gives `PermissionDenied`.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod system;

pub(super) use system::Held;

/// What a folder says of an entry, without following it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    File,
    Folder,
    Other,
}
