
// Appended to a scratch copy of `lib.rs`, since released tests import a hidden module that is gone.
#[allow(missing_docs)]
pub mod __private {
    pub use smallweb_text::markup::push_as_markup_text;
    pub use smallweb_text::wrapping::{sentence_ends, wrappings};

    pub fn ip_in_any_spelling(_: &str) -> Option<core::net::IpAddr> {
        panic!("this hidden function is gone")
    }

    pub mod grammar {
        type Parts<'a> = Result<[Option<&'a str>; 5], crate::Error>;

        pub fn scheme_len(text: &str) -> usize {
            crate::parse::grammar::scheme_len(text)
        }

        pub fn split_without_fast_path(text: &str) -> Parts<'_> {
            split::<false>(text)
        }

        pub fn split_iri_without_fast_path(text: &str) -> Parts<'_> {
            split::<true>(text)
        }

        fn split<const IRI: bool>(text: &str) -> Parts<'_> {
            let parts = crate::parse::fast::by_grammar::<IRI>(text)?.split(text);
            Ok([parts.scheme, parts.authority, Some(parts.path), parts.query, parts.fragment])
        }
    }
}
