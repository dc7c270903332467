//! What matches a template expands back, and what it expands to matches. Expanding in two steps is
//! expanding in one. The input is a template, a URI and two values, each on a line.
#![no_main]

use rfc3986_core::percent;
use rfc3986_core::template::{Template, Variables};

/// The text without regard to the spelling of escapes and the order of pairs. Delimiters stay encoded.
fn canonical(uri: &str) -> Vec<Vec<Vec<u8>>> {
    let is_delimiter = |c: char| ":/?#[]@!$&'()*+,;=".contains(c);
    let decoded = |piece: &str| {
        piece.split(is_delimiter).map(|it| percent::decode(it).into_owned()).collect()
    };
    let mut pieces: Vec<_> = uri.split(['?', '&', '#']).map(decoded).collect();
    pieces[1..].sort();
    pieces
}

fn assert_same(expanded: &str, uri: &str) {
    // Most are spelt alike, and the canonical form costs more than the match.
    if expanded != uri {
        assert_eq!(canonical(expanded), canonical(uri));
    }
}

libfuzzer_sys::fuzz_target!(|input: &str| {
    let mut lines = input.split('\n');
    let [template, uri, a, b] = [(); 4].map(|()| lines.next().unwrap_or(""));
    let Ok(template) = Template::parse(template) else { return };
    if let Some(found) = template.matches(uri) {
        // A loose reading encodes or drops delimiters, and changes a scheme's case.
        let letters = |uri: &str| {
            let mut letters = percent::decode(uri).to_ascii_lowercase();
            letters.retain(|byte| !b"=?&".contains(byte));
            letters.sort_unstable();
            letters
        };
        match template.expand(&found) {
            Ok(expanded) => assert_eq!(letters(&expanded), letters(uri)),
            Err(error) => assert_eq!(error.kind(), rfc3986_core::ErrorKind::DotSegment),
        }
    }

    let first = || Variables::new().text("a", a).list("l", [a, b]).list("n", [""; 0]);
    let rest = |known: Variables| known.text("b", b).pairs("p", [(a, b), (b, "")]);
    let Ok(expanded) = template.expand(&rest(first())) else { return };
    if let Ok(partial) = template.expand_partial(&first()) {
        let partial = Template::parse(partial.as_str()).unwrap();
        assert_eq!(partial.expand(&rest(Variables::new())).unwrap(), expanded);
    }
    // Matching takes the product of two lengths, and a longer text has no new kind of choice.
    if expanded.len() > 256 {
        return;
    }
    let mut names: Vec<_> = template.variables().map(|it| it.replace("%2d", "%2D")).collect();
    names.sort();
    match template.matches(&expanded) {
        Some(found) => match template.expand(&found) {
            Ok(again) => assert_same(&again, &expanded),
            Err(error) => assert_eq!(error.kind(), rfc3986_core::ErrorKind::DotSegment),
        },
        None => assert!(names.windows(2).any(|pair| pair[0] == pair[1]), "{expanded}"),
    }
});
