//! The one place that decides what is secret in a text, whether or not it parses. In doubt it hides.

mod cabal;
mod find;
mod keys;
mod mask;
mod message;
mod pairs;
mod server;
mod userinfo;

pub(crate) use find::{is_plain, is_secret_at, may_be_secret_at, merged, secrets};
pub(crate) use keys::is_secret_key;
pub(crate) use mask::{MASK, debug_part};
pub use mask::{mask_password, mask_secrets, mask_secrets_with_keys};
