//! `Debug` for whatever may hold an address.

use alloc::string::String;
use core::fmt;

/// Shows bytes as a string, without the secrets of any address in them.
pub(crate) struct Masked<'a>(pub(crate) &'a [u8]);

impl fmt::Debug for Masked<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        rfc3986_core::mask_secrets(&String::from_utf8_lossy(self.0)).fmt(f)
    }
}

/// Writes `Name("…")` with these masked bytes, each of which is an expression of `$this`.
macro_rules! debug_masked {
    ($name:ident $(<$life:lifetime>)?, |$this:ident| $($bytes:expr),+) => {
        impl core::fmt::Debug for $name$(<$life>)? {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                let $this = self;
                f.debug_tuple(stringify!($name))
                    $(.field(&crate::values::masked::Masked(AsRef::<[u8]>::as_ref(&$bytes))))+
                    .finish()
            }
        }
    };
}
pub(crate) use debug_masked;
