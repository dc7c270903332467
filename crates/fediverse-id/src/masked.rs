//! `Debug` for the types that hold somebody's addresses, which may have secrets.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

pub(crate) trait Masked {
    fn masked(&self) -> Self;
}

impl Masked for String {
    fn masked(&self) -> Self {
        rfc3986_core::mask_password(self).into()
    }
}

impl<T: Masked> Masked for Option<T> {
    fn masked(&self) -> Self {
        self.as_ref().map(T::masked)
    }
}

impl<T: Masked> Masked for Vec<T> {
    fn masked(&self) -> Self {
        self.iter().map(T::masked).collect()
    }
}

impl<T: Masked> Masked for BTreeMap<String, T> {
    fn masked(&self) -> Self {
        self.iter().map(|(name, value)| (name.masked(), value.masked())).collect()
    }
}

/// Shows the fields after `masked` without their secrets, and those after `plain` as they are.
macro_rules! masked_debug {
    ($name:ident, masked: [$($masked:ident),*], plain: [$($plain:ident),*]) => {
        impl core::fmt::Debug for $name {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct(stringify!($name))
                    $(.field(stringify!($masked), &$crate::masked::Masked::masked(&self.$masked)))*
                    $(.field(stringify!($plain), &self.$plain))*
                    .finish_non_exhaustive()
            }
        }
    };
}

pub(crate) use masked_debug;
