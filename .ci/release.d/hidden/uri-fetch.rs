
// Appended to a scratch copy of `lib.rs`, since released tests import a hidden module that is gone.
#[allow(missing_docs)]
pub mod __private {
    pub use smallweb_tls::certified_key;
}
