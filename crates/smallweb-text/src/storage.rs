//! How one type serves borrowed and owned text.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;

#[allow(unnameable_types)]
mod sealed {
    pub trait Sealed {}
    impl Sealed for &str {}
    impl Sealed for alloc::string::String {}
}

/// Where an identifier keeps its text: `&str` or `String`.
///
/// Bound by it to write one function for both forms, such as `fn port<S: Storage>(uri: &Uri<S>)`, and
/// call `as_borrowed()` there to reach the parts.
pub trait Storage: sealed::Sealed + AsRef<str> + Into<String> + Clone {}

impl Storage for &str {}
impl Storage for String {}

/// Lets the parts of a borrowed identifier live as long as its input, not just as the identifier.
///
/// You need not name this trait: in generic code, bound by [`Storage`] and call `as_borrowed()`.
pub trait Lend<'this, 'text>: Storage {
    #[doc(hidden)]
    fn lend(&'this self) -> &'text str;
}

impl<'text, 'input: 'text> Lend<'_, 'text> for &'input str {
    #[inline]
    fn lend(&self) -> &'text str {
        self
    }
}

impl<'text, 'this: 'text> Lend<'this, 'text> for String {
    #[inline]
    fn lend(&'this self) -> &'text str {
        self
    }
}

/// What `parse` takes: a `String` is kept, and a `&str` is borrowed, as is a reference to a `String`,
/// `Box<str>` or `Cow<str>`.
#[diagnostic::on_unimplemented(
    note = "`parse` takes a `&str`, which it borrows, or a `String`, which it keeps"
)]
pub trait Input: sealed::Sealed {
    /// How the parsed value holds this text.
    type Storage: Storage;

    #[doc(hidden)]
    fn into_storage(self) -> Self::Storage;
}

impl<S: Storage> Input for S {
    type Storage = S;

    #[inline]
    fn into_storage(self) -> S {
        self
    }
}

// One generic impl for references would overlap the one above.
macro_rules! borrowed_input {
    ($($holder:ty),+) => {$(
        impl sealed::Sealed for &$holder {}

        impl<'a> Input for &'a $holder {
            type Storage = &'a str;

            #[inline]
            fn into_storage(self) -> &'a str {
                self
            }
        }
    )+};
}

borrowed_input!(String, &str, Box<str>, Cow<'_, str>);
