//! A file URI's path has a URI with the same path, and on Unix both agree with the `url` crate.
#![no_main]

use rfc3986_core::Uri;
use rfc3986_core::file::{self, Style};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for style in [Style::Unix, Style::Windows] {
        match file::to_uri(text, style) {
            Ok(uri) => assert!(file::to_path(&uri, style).is_ok(), "{uri}"),
            Err(error) => assert!(text.get(error.span()).is_some()),
        }
        let Ok(uri) = Uri::parse(text) else { continue };
        match file::to_path(&uri, style) {
            Ok(path) => {
                assert!(!path.contains('\0') && !path.split('/').any(|name| name == ".."));
                let again = file::to_path(&file::to_uri(&path, style).unwrap(), style).unwrap();
                assert_eq!(again, path);
                let normal = file::normalize(&uri, style).unwrap();
                assert_eq!(file::normalize(&normal, style).unwrap(), normal);
                let by_path = file::normalize(&file::to_uri(&path, style).unwrap(), style).unwrap();
                assert_eq!(by_path, normal.without_fragment());
            }
            Err(error) => assert!(text.get(error.span()).is_some()),
        }
    }
    // The peer looks for Windows drives on every system, and resolves dot segments on the way in.
    let is_plain = !text.contains([':', '|']) && text.split('/').all(|name| !name.starts_with('.'));
    if let (Ok(uri), true) = (Uri::from_file_path(text), is_plain) {
        assert_eq!(
            url::Url::parse(uri.as_str()).unwrap().to_file_path().unwrap(),
            std::path::Path::new(text)
        );
        let theirs = url::Url::from_file_path(text).unwrap();
        assert_eq!(
            Uri::try_from(&theirs).unwrap().to_file_path().unwrap(),
            std::path::Path::new(text)
        );
    }
});
