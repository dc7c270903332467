//! One generator per type serves both `proptest` and `arbitrary`.

use alloc::string::String;

/// Turns bytes into choices. Once they run out every choice is the first, so fewer and smaller
/// bytes give a simpler value, which is how both libraries shrink.
#[derive(Debug)]
pub struct Dice<'a> {
    bytes: &'a [u8],
}

impl<'a> Dice<'a> {
    /// Dice that take their choices from `bytes`.
    pub fn new(bytes: &'a [u8]) -> Self {
        Dice { bytes }
    }

    /// How many bytes have not been used.
    pub fn remaining(&self) -> usize {
        self.bytes.len()
    }

    /// Any byte.
    pub fn byte(&mut self) -> u8 {
        let Some((&byte, rest)) = self.bytes.split_first() else { return 0 };
        self.bytes = rest;
        byte
    }

    /// Any `N` bytes.
    pub fn array<const N: usize>(&mut self) -> [u8; N] {
        core::array::from_fn(|_| self.byte())
    }

    /// A number in `0..bound`, where `bound` is 1 to 256.
    pub fn below(&mut self, bound: usize) -> usize {
        usize::from(self.byte()) % bound
    }

    /// True about once in `odds` times.
    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == odds - 1
    }

    /// One of `choices`, of which there are 1 to 256.
    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// From `min` to `max` of the `pieces`, joined.
    pub fn join(&mut self, pieces: &[&str], min: usize, max: usize) -> String {
        (0..min + self.below(max - min + 1)).map(|_| self.pick(pieces)).collect()
    }

    /// From `min` to `max` characters of an ASCII `alphabet`.
    pub fn word(&mut self, alphabet: &str, min: usize, max: usize) -> String {
        let len = min + self.below(max - min + 1);
        (0..len).map(|_| char::from(self.pick(alphabet.as_bytes()))).collect()
    }
}

/// A type that has a generator, so that another crate's generator can hold one of its values.
pub trait Generate {
    /// A valid value.
    fn generate(dice: &mut Dice<'_>) -> Self;
}

/// From functions `fn name(&mut Dice) -> Type` in the calling module, implements [`Generate`] and both
/// libraries' `Arbitrary`, and defines `strategy::name()`, each behind the calling crate's feature.
#[macro_export]
macro_rules! generators {
    ($($(#[$doc:meta])* $name:ident -> $type:ty;)+) => {
        /// Strategies for `proptest`. Each is also what `any::<T>()` gives.
        #[cfg(feature = "proptest")]
        pub mod strategy {
            #[allow(unused_imports)]
            use super::*;
            use ::proptest::strategy::Strategy;

            $(
                $(#[$doc])*
                pub fn $name() -> impl Strategy<Value = $type> {
                    ::proptest::collection::vec(::proptest::num::u8::ANY, 0..512)
                        .prop_map(|bytes| super::$name(&mut $crate::dice::Dice::new(&bytes)))
                }

                impl ::proptest::arbitrary::Arbitrary for $type {
                    type Parameters = ();
                    type Strategy = ::proptest::strategy::BoxedStrategy<Self>;

                    fn arbitrary_with((): ()) -> Self::Strategy {
                        $name().boxed()
                    }
                }
            )+
        }

        $(
            impl $crate::dice::Generate for $type {
                fn generate(dice: &mut $crate::dice::Dice<'_>) -> Self {
                    $name(dice)
                }
            }

            #[cfg(feature = "arbitrary")]
            impl<'a> ::arbitrary::Arbitrary<'a> for $type {
                fn arbitrary(source: &mut ::arbitrary::Unstructured<'a>) -> ::arbitrary::Result<Self> {
                    let available = source.len();
                    let mut dice = $crate::dice::Dice::new(source.peek_bytes(available).unwrap_or(&[]));
                    let value = $name(&mut dice);
                    source.bytes(available - dice.remaining())?;
                    Ok(value)
                }
            }
        )+
    };
}
