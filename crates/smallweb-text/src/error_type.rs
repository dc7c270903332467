//! The `Error` of each crate, written once.

/// Defines an error type around the core's `Fault`. With `wraps`, the kind's `Syntax` variant and `?`
/// take the errors of the crate that is named.
#[macro_export]
macro_rules! error_type {
    ($(#[$attribute:meta])* $name:ident($fault:ident<$kind:ty>) $(wraps $core:ident)?) => {
        $(#[$attribute])*
        #[derive(Clone, PartialEq, Eq, Hash, ::thiserror::Error)]
        #[error("{0}")]
        pub struct $name(pub(crate) $fault<$kind>);

        impl $name {
            /// What was wrong.
            pub fn kind(&self) -> $kind {
                self.0.kind()
            }

            /// The bytes of the input that are at fault. It is empty where something is missing.
            pub fn span(&self) -> ::core::ops::Range<usize> {
                self.0.span()
            }

            #[allow(dead_code)]
            pub(crate) fn new(kind: $kind, span: ::core::ops::Range<usize>) -> Self {
                Self($fault::new(kind, span))
            }

            #[allow(dead_code)]
            pub(crate) fn shifted(self, offset: usize) -> Self {
                Self(self.0.shifted(offset))
            }
        }

        impl ::core::fmt::Debug for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_struct(stringify!($name))
                    .field("kind", &self.kind())
                    .field("span", &self.span())
                    .field("message", &format_args!("{}", self.0))
                    .finish()
            }
        }

        $(
            impl From<$core::ErrorKind> for $kind {
                fn from(kind: $core::ErrorKind) -> Self {
                    Self::Syntax(kind)
                }
            }

            impl From<$core::Error> for $name {
                fn from(error: $core::Error) -> Self {
                    Self(error.into())
                }
            }
        )?
    };
}
