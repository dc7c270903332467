//! The methods and traits that every identifier has, written once.

/// Completes `struct $name<S = String> { text: S, layout: L }`, where `L` is `Copy` and `$scan` is
/// a `fn(&str) -> Result<L, $error>`. `Debug` is left to the caller, which knows its secrets.
/// `$path` and `$example` go into the doc tests, and `$format` into the JSON schema.
#[macro_export]
macro_rules! identifier {
    ($name:ident, error: $error:ty, scan: $scan:path, path: $path:literal, example: $example:literal $(, format: $format:literal)?) => {
        impl<S: $crate::storage::Storage> $name<S> {
            /// Checks `text` against the specification. A `&str` is borrowed and nothing is
            /// allocated; a `String` is kept. To own the value, call [`into_owned`](Self::into_owned)
            /// or use `text.parse()`.
            ///
            /// ```
            #[doc = concat!("let text = \"", $example, "\";")]
            #[doc = concat!("assert_eq!(", $path, "::parse(text).unwrap().to_string(), text);")]
            /// ```
            ///
            /// # Errors
            ///
            /// If `text` is not valid. The error gives the cause and the place of the first fault.
            #[inline]
            pub fn parse<I: $crate::storage::Input<Storage = S>>(text: I) -> Result<Self, $error> {
                let text = text.into_storage();
                let layout = $scan(text.as_ref())?;
                Ok($name { text, layout })
            }

            /// A view of this value that is `Copy`.
            ///
            /// ```
            #[doc = concat!("let owned: ", $path, " = \"", $example, "\".parse().unwrap();")]
            /// assert_eq!(owned.as_borrowed(), owned);
            /// ```
            #[inline]
            pub fn as_borrowed(&self) -> $name<&str> {
                $name { text: self.text.as_ref(), layout: self.layout }
            }

            /// A value that owns its text, without parsing again.
            ///
            /// ```
            #[doc = concat!("let borrowed = ", $path, "::parse(\"", $example, "\").unwrap();")]
            #[doc = concat!("let owned: ", $path, " = borrowed.into_owned();")]
            /// assert_eq!(owned, borrowed);
            /// ```
            #[inline]
            pub fn into_owned(self) -> $name<::alloc::string::String> {
                $name { text: self.text.into_string(), layout: self.layout }
            }

            /// This value with its text in another kind of storage, without parsing again.
            ///
            /// ```
            #[doc = concat!("let borrowed = ", $path, "::parse(\"", $example, "\").unwrap();")]
            #[doc = concat!("let shared: ", $path, "<std::sync::Arc<str>> = borrowed.into_storage();")]
            /// assert_eq!(shared, borrowed);
            /// ```
            #[inline]
            pub fn into_storage<T: $crate::storage::Storage + From<S>>(self) -> $name<T> {
                $name { text: self.text.into(), layout: self.layout }
            }
        }

        impl<'this, 'text, S: $crate::storage::Lend<'this, 'text>> $name<S> {
            /// The text, exactly as parsed.
            ///
            /// ```
            #[doc = concat!("let text = \"", $example, "\";")]
            #[doc = concat!("assert_eq!(", $path, "::parse(text).unwrap().as_str(), text);")]
            /// ```
            #[inline]
            pub fn as_str(&'this self) -> &'text str {
                self.text.lend()
            }
        }

        impl<S: $crate::storage::Storage> ::core::fmt::Display for $name<S> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(self.text.as_ref())
            }
        }

        impl<S: $crate::storage::Storage> AsRef<str> for $name<S> {
            fn as_ref(&self) -> &str {
                self.text.as_ref()
            }
        }

        impl<S: $crate::storage::Storage> ::core::borrow::Borrow<str> for $name<S> {
            fn borrow(&self) -> &str {
                self.text.as_ref()
            }
        }

        impl<S: $crate::storage::Storage, T: $crate::storage::Storage> PartialEq<$name<T>>
            for $name<S>
        {
            fn eq(&self, other: &$name<T>) -> bool {
                self.text.as_ref() == other.text.as_ref()
            }
        }

        impl<S: $crate::storage::Storage> Eq for $name<S> {}

        impl<S: $crate::storage::Storage> PartialEq<str> for $name<S> {
            fn eq(&self, other: &str) -> bool {
                self.text.as_ref() == other
            }
        }

        impl<S: $crate::storage::Storage> PartialEq<&str> for $name<S> {
            fn eq(&self, other: &&str) -> bool {
                self.text.as_ref() == *other
            }
        }

        impl<S: $crate::storage::Storage> PartialEq<::alloc::string::String> for $name<S> {
            fn eq(&self, other: &::alloc::string::String) -> bool {
                self.text.as_ref() == other
            }
        }

        impl<S: $crate::storage::Storage> PartialEq<$name<S>> for &str {
            fn eq(&self, other: &$name<S>) -> bool {
                other == self
            }
        }

        impl<S: $crate::storage::Storage, T: $crate::storage::Storage> PartialOrd<$name<T>>
            for $name<S>
        {
            fn partial_cmp(&self, other: &$name<T>) -> Option<::core::cmp::Ordering> {
                Some(self.text.as_ref().cmp(other.text.as_ref()))
            }
        }

        impl<S: $crate::storage::Storage> Ord for $name<S> {
            fn cmp(&self, other: &Self) -> ::core::cmp::Ordering {
                self.text.as_ref().cmp(other.text.as_ref())
            }
        }

        impl<S: $crate::storage::Storage> ::core::hash::Hash for $name<S> {
            fn hash<H: ::core::hash::Hasher>(&self, state: &mut H) {
                ::core::hash::Hash::hash(self.text.as_ref(), state);
            }
        }

        impl ::core::str::FromStr for $name<::alloc::string::String> {
            type Err = $error;

            fn from_str(text: &str) -> Result<Self, $error> {
                $name::parse(text).map($name::into_owned)
            }
        }

        impl<'a> TryFrom<&'a str> for $name<&'a str> {
            type Error = $error;

            fn try_from(text: &'a str) -> Result<Self, $error> {
                Self::parse(text)
            }
        }

        impl TryFrom<&str> for $name<::alloc::string::String> {
            type Error = $error;

            fn try_from(text: &str) -> Result<Self, $error> {
                text.parse()
            }
        }

        impl TryFrom<::alloc::string::String> for $name<::alloc::string::String> {
            type Error = $error;

            fn try_from(text: ::alloc::string::String) -> Result<Self, $error> {
                Self::parse(text)
            }
        }

        impl From<$name<&str>> for $name<::alloc::string::String> {
            fn from(borrowed: $name<&str>) -> Self {
                borrowed.into_owned()
            }
        }

        impl<S: $crate::storage::Storage> From<$name<S>> for ::alloc::string::String {
            fn from(value: $name<S>) -> Self {
                value.text.into_string()
            }
        }

        $crate::string_schema!([S: $crate::storage::Storage] $name<S>, $name $(, $format)?);

        #[cfg(feature = "serde")]
        impl<S: $crate::storage::Storage> ::serde::Serialize for $name<S> {
            fn serialize<W: ::serde::Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
                serializer.serialize_str(self.text.as_ref())
            }
        }

        #[cfg(feature = "serde")]
        impl<'de, S: $crate::storage::FromDocument<'de>> ::serde::Deserialize<'de> for $name<S> {
            fn deserialize<D: ::serde::Deserializer<'de>>(
                deserializer: D,
            ) -> Result<Self, D::Error> {
                use ::alloc::string::String;
                use ::serde::de::{Error as Failure, Visitor};

                // Serde's own visitors quote a text that they cannot take, secrets and all.
                struct Text<S>(::core::marker::PhantomData<S>);

                impl<'de, S: $crate::storage::FromDocument<'de>> Visitor<'de> for Text<S> {
                    type Value = S;

                    fn expecting(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                        f.write_str("a string")
                    }

                    fn visit_borrowed_str<E: Failure>(self, text: &'de str) -> Result<S, E> {
                        Ok(S::from_slice(text))
                    }

                    fn visit_str<E: Failure>(self, text: &str) -> Result<S, E> {
                        self.visit_string(text.into())
                    }

                    fn visit_string<E: Failure>(self, text: String) -> Result<S, E> {
                        S::from_string(text).ok_or_else(|| {
                            E::custom("this string cannot be borrowed, as when it has an escape: keep it in a `Cow<str>` or a `String`")
                        })
                    }

                    fn visit_borrowed_bytes<E: Failure>(self, bytes: &'de [u8]) -> Result<S, E> {
                        ::core::str::from_utf8(bytes).map(S::from_slice).map_err(E::custom)
                    }

                    fn visit_bytes<E: Failure>(self, bytes: &[u8]) -> Result<S, E> {
                        self.visit_str(::core::str::from_utf8(bytes).map_err(E::custom)?)
                    }
                }

                let visitor = Text::<S>(::core::marker::PhantomData);
                // Some formats give a long string only to a reader that will own it.
                let text = match S::OWNS {
                    true => deserializer.deserialize_string(visitor),
                    false => deserializer.deserialize_str(visitor),
                };
                Self::parse(text?).map_err(Failure::custom)
            }
        }
    };
}

/// Gives a part that has `as_str()` its `Display`, `AsRef<str>` and comparison with text.
#[macro_export]
macro_rules! text_part {
    ($type:ty) => {
        impl ::core::fmt::Display for $type {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(self.as_str())
            }
        }

        impl AsRef<str> for $type {
            fn as_ref(&self) -> &str {
                self.as_str()
            }
        }

        impl PartialEq<str> for $type {
            fn eq(&self, other: &str) -> bool {
                self.as_str() == other
            }
        }

        impl PartialEq<&str> for $type {
            fn eq(&self, other: &&str) -> bool {
                self.as_str() == *other
            }
        }
    };
}

/// For an owned type that has `Display` and `FromStr`: `TryFrom<&str>` and, with the calling crate's
/// `serde` feature, storage as that text.
#[macro_export]
macro_rules! owned_text {
    ($type:ty) => {
        $crate::string_schema!([] $type, $type);

        impl TryFrom<&str> for $type {
            type Error = <Self as ::core::str::FromStr>::Err;

            fn try_from(text: &str) -> Result<Self, Self::Error> {
                text.parse()
            }
        }

        #[cfg(feature = "serde")]
        impl ::serde::Serialize for $type {
            fn serialize<W: ::serde::Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
                serializer.collect_str(self)
            }
        }

        #[cfg(feature = "serde")]
        impl<'de> ::serde::Deserialize<'de> for $type {
            fn deserialize<D: ::serde::Deserializer<'de>>(
                deserializer: D,
            ) -> Result<Self, D::Error> {
                let text =
                    <::alloc::string::String as ::serde::Deserialize>::deserialize(deserializer)?;
                text.parse().map_err(::serde::de::Error::custom)
            }
        }
    };
}

/// With the calling crate's `schemars` feature, says that a type is stored as a string.
#[macro_export]
macro_rules! string_schema {
    ([$($generics:tt)*] $type:ty, $name:ty $(, $format:literal)?) => {
        #[cfg(feature = "schemars")]
        impl<$($generics)*> ::schemars::JsonSchema for $type {
            fn inline_schema() -> bool {
                true
            }

            fn schema_name() -> ::alloc::borrow::Cow<'static, str> {
                stringify!($name).into()
            }

            fn schema_id() -> ::alloc::borrow::Cow<'static, str> {
                concat!(module_path!(), "::", stringify!($name)).into()
            }

            fn json_schema(_: &mut ::schemars::SchemaGenerator) -> ::schemars::Schema {
                ::schemars::json_schema!({ "type": "string" $(, "format": $format)? })
            }
        }
    };
}
