//! How one type serves borrowed and owned text.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;

#[allow(unnameable_types)]
mod sealed {
    pub trait Sealed {}
}

/// Where an identifier keeps its text: `&str`, `String`, `Cow<str>`, `Box<str>` or `Arc<str>`.
///
/// Bound by it to write one function for every form, such as `fn port<S: Storage>(uri: &Uri<S>)`, and
/// call `as_borrowed()` there to reach the parts.
pub trait Storage: sealed::Sealed + AsRef<str> + Clone {
    #[doc(hidden)]
    fn into_string(self) -> String;
}

/// How serde fills a [`Storage`] from a document that lives for `'de`.
pub trait FromDocument<'de>: Storage {
    /// Whether it can hold text that does not lie in the document as it is.
    const OWNS: bool = true;

    /// From text that lies in the document.
    fn from_slice(text: &'de str) -> Self;

    /// From text that does not, such as a JSON string with an escape.
    fn from_string(text: String) -> Option<Self>;
}

impl sealed::Sealed for &str {}

impl Storage for &str {
    #[inline]
    fn into_string(self) -> String {
        self.into()
    }
}

impl<'a, 'de: 'a> FromDocument<'de> for &'a str {
    const OWNS: bool = false;

    fn from_slice(text: &'de str) -> Self {
        text
    }

    fn from_string(_: String) -> Option<Self> {
        None
    }
}

macro_rules! owning_storage {
    ($($(#[$cfg:meta])* [$($life:lifetime)?] $holder:ty, $text:ident => $string:expr;)+) => {$(
        $(#[$cfg])*
        const _: () = {
            impl<$($life)?> sealed::Sealed for $holder {}

            impl<$($life)?> Storage for $holder {
                #[inline]
                fn into_string(self) -> String {
                    let $text = self;
                    $string
                }
            }

            impl<'de $(: $life, $life)?> FromDocument<'de> for $holder {
                fn from_slice(text: &'de str) -> Self {
                    text.into()
                }

                fn from_string(text: String) -> Option<Self> {
                    Some(text.into())
                }
            }

            impl<'text, 'this: 'text, $($life)?> Lend<'this, 'text> for $holder {
                #[inline]
                fn lend(&'this self) -> &'text str {
                    self
                }
            }
        };
    )+};
}

owning_storage! {
    [] String, text => text;
    [] Box<str>, text => text.into();
    ['a] Cow<'a, str>, text => text.into();
    #[cfg(target_has_atomic = "ptr")]
    [] alloc::sync::Arc<str>, text => (*text).into();
}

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

/// What `parse` takes: any [`Storage`] is kept, so a `&str` is borrowed, as is a reference to a `String`,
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
