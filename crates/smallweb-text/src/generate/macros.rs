//! The traits and the `strategy` module of a crate's generators, written once.

/// Implements [`Stored`](crate::generate::Stored) for types that have `FromStr` and `Display`.
#[macro_export]
macro_rules! stored_as_text {
    ($($type:ty),+) => {$(
        impl $crate::generate::Stored for $type {
            fn read(bytes: &[u8]) -> Result<Self, ::core::ops::Range<usize>> {
                $crate::generate::read_text(bytes, |text| text.parse::<Self>().map_err(|error| error.span()))
            }

            fn write(&self) -> ::alloc::vec::Vec<u8> {
                ::alloc::string::ToString::to_string(self).into_bytes()
            }
        }
    )+};
}

/// From functions `fn name(&mut Dice) -> Type` in the calling module, implements
/// [`Generate`](crate::generate::Generate) and both libraries' `Arbitrary`, and defines `strategy::name()`, each
/// behind the calling crate's feature. `within` gives `MAX_BYTES`. A function under `narrowed` gets a strategy
/// alone, and comes with the test of what it promises. The items under `also` go into `strategy` as they are.
#[macro_export]
macro_rules! generators {
    (
        $($(#[$doc:meta])* $name:ident -> $type:ty $(, within $max:literal)?;)+
        $([narrowed] $($(#[$narrow_doc:meta])* $narrow:ident -> $narrow_type:ty, where $is_wanted:expr;)+)?
        $([also] $($item:item)+)?
    ) => {
        /// Strategies for `proptest`, which lean towards what breaks apps and can give any valid value.
        ///
        /// A failure prints its value with `Debug`, which masks secrets. To see it whole, put it in the
        /// assertion's message with `{}`, or generate its text, with `.prop_map(|it| it.to_string())`.
        #[cfg(feature = "proptest")]
        pub mod strategy {
            #[allow(unused_imports)]
            use super::*;
            use ::proptest::strategy::Strategy;
            use $crate::generate::Values;
            #[doc(inline)]
            pub use $crate::generate::{one_slip_from, pasted};

            $(
                $(#[$doc])*
                ///
                /// It is also what `any()` gives for the type.
                pub fn $name() -> impl Strategy<Value = $type> + Clone {
                    Values::any()
                }

                impl ::proptest::arbitrary::Arbitrary for $type {
                    type Parameters = ();
                    type Strategy = ::proptest::strategy::BoxedStrategy<Self>;

                    fn arbitrary_with((): ()) -> Self::Strategy {
                        $name().boxed()
                    }
                }
            )+

            $($(
                $(#[$narrow_doc])*
                pub fn $narrow() -> impl Strategy<Value = $narrow_type> + Clone {
                    Values::<$narrow_type>::narrowed(super::$narrow, $is_wanted)
                }
            )+)?

            $($($item)+)?
        }

        $(
            impl $crate::generate::Generate for $type {
                $(const MAX_BYTES: Option<usize> = Some($max);)?

                fn leaning(dice: &mut $crate::generate::Dice<'_>) -> Self {
                    $name(dice)
                }
            }

            /// `arbitrary_take_rest`, which `fuzz_target!` calls, gives the value that its bytes spell, so real
            /// input serves as seeds. Any other bytes give a valid value too, and a near one if there is one.
            #[cfg(feature = "arbitrary")]
            impl<'a> ::arbitrary::Arbitrary<'a> for $type {
                fn arbitrary(source: &mut ::arbitrary::Unstructured<'a>) -> ::arbitrary::Result<Self> {
                    let available = source.len();
                    let mut dice = $crate::generate::Dice::new(source.peek_bytes(available).unwrap_or(&[]));
                    let value = $crate::generate::Generate::generate(&mut dice);
                    source.bytes(available - dice.remaining())?;
                    Ok(value)
                }

                fn arbitrary_take_rest(source: ::arbitrary::Unstructured<'a>) -> ::arbitrary::Result<Self> {
                    Ok($crate::generate::from_seed(source.take_rest()))
                }

                fn size_hint(_: usize) -> (usize, Option<usize>) {
                    (0, <Self as $crate::generate::Generate>::MAX_BYTES)
                }
            }
        )+

        #[cfg(all(test, feature = "arbitrary", feature = "proptest"))]
        #[test]
        fn every_value_is_a_seed_and_any_bytes_give_a_value() {
            use ::arbitrary::{Arbitrary, Unstructured};
            $($crate::properties::check_generator::<$type>(
                |bytes| Arbitrary::arbitrary_take_rest(Unstructured::new(bytes)).unwrap(),
                |bytes| {
                    let mut source = Unstructured::new(bytes);
                    (Arbitrary::arbitrary(&mut source).unwrap(), bytes.len() - source.len())
                },
                <$type as Arbitrary>::size_hint(0),
            );)+
            $($($crate::properties::check_narrowed::<$narrow_type>(strategy::$narrow(), $is_wanted);)+)?
        }
    };
}
