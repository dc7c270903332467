//! A caller's function among a client's settings.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

/// It keeps the settings `Clone`, `Debug` and unwind-safe, whatever the function is.
pub(crate) struct Hook<F: ?Sized>(AssertUnwindSafe<Arc<F>>);

impl<F: ?Sized> Hook<F> {
    pub(crate) fn new(function: Arc<F>) -> Self {
        Hook(AssertUnwindSafe(function))
    }

    pub(crate) fn function(&self) -> &F {
        &self.0
    }
}

impl<F: ?Sized> Clone for Hook<F> {
    fn clone(&self) -> Self {
        Hook::new(Arc::clone(&self.0))
    }
}

impl<F: ?Sized> fmt::Debug for Hook<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Hook")
    }
}
