//! Runs every entry to the vector code on text at both ends of a page whose neighbours cannot be read.
//! CI also runs this under QEMU, which loads the lanes that a mask leaves out.

use crate::percent::{self, Set};
use crate::{Iri, IriRef, Query, Uri, UriFinder, UriRef, mask_secrets};
use alloc::string::{String, ToString};
use alloc::{format, vec};
use core::ffi::{c_int, c_void};

unsafe extern "C" {
    fn mmap(
        at: *mut c_void,
        len: usize,
        access: c_int,
        flags: c_int,
        file: c_int,
        offset: isize,
    ) -> *mut c_void;
    fn mprotect(at: *mut c_void, len: usize, access: c_int) -> c_int;
}

/// A whole number of pages on every system.
const SIZE: usize = 1 << 16;

fn between_guards() -> &'static mut [u8] {
    let (none, read_and_write, private_and_anonymous) = (0, 3, 0x22);
    // SAFETY: the mapping is new and never unmapped, and the slice is the part of it that was made writable.
    unsafe {
        let all = mmap(core::ptr::null_mut(), 3 * SIZE, none, private_and_anonymous, -1, 0);
        assert_ne!(all.addr(), usize::MAX);
        let middle = all.byte_add(SIZE);
        assert_eq!(mprotect(middle, SIZE, read_and_write), 0);
        core::slice::from_raw_parts_mut(middle.cast(), SIZE)
    }
}

/// What each entry makes of `text`.
fn answers(text: &str) -> String {
    let base = Uri::from_static("https://example.org/a/b?c");
    let parsed =
        (Uri::parse(text), Iri::parse(text), IriRef::parse(text), Uri::parse_lenient(text));
    let reference =
        UriRef::parse(text).map(|it| (it.normalize(), base.resolve(it), it.masked().to_string()));
    let as_base = Uri::parse(text).map(|it| {
        (
            it.resolve(UriRef::from_static("../x")),
            it.origin(),
            it.normalize_for_scheme(),
            it.host_and_port(),
        )
    });
    let pairs = Query::parse(text)
        .map(|it| it.form_pairs().map(|(key, _)| key.decode()).collect::<vec::Vec<_>>());
    let coded = (
        percent::encode(text, Set::Path),
        percent::encode(text, Set::Unreserved),
        percent::decode(text),
    );
    let found = (UriFinder::new().www(true).find(text).count(), mask_secrets(text));
    format!("{parsed:?} {reference:?} {as_base:?} {pairs:?} {coded:?} {found:?}")
}

#[test]
fn text_at_either_end_of_a_page_reads_as_it_does_elsewhere() {
    let page = between_guards();
    let starts =
        ["https://example.org/", "HTTP://[2001:db8::1]", "s://u@h:1/?", "", "../", "?", "#", "%4"];
    for start in starts {
        for filler in ["a", "%41/./", "k=v+&", "é "] {
            let whole = [start, &filler.repeat(100)].concat();
            for text in (0..100).filter_map(|len| whole.get(..len)) {
                let expected = answers(text);
                for at in [0, SIZE - text.len()] {
                    let place = &mut page[at..at + text.len()];
                    place.copy_from_slice(text.as_bytes());
                    assert_eq!(
                        answers(core::str::from_utf8(place).unwrap()),
                        expected,
                        "{text} at {at}"
                    );
                }
            }
        }
    }
}

/// An emulator that offered no AVX2 would pass the test above without reaching a masked load.
#[cfg(target_arch = "x86_64")]
#[test]
fn avx2_is_used_where_it_is_expected() {
    let is_expected =
        std::env::var_os("EXPECT_AVX2").is_some() || std::is_x86_feature_detected!("avx2");
    assert_eq!(super::Avx2::detect().is_some(), is_expected);
}
