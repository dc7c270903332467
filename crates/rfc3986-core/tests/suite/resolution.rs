//! Sections 5 and 6: resolving, normalising and relativising.

use rfc3986_core::{Uri, UriRef};

fn resolve(base: &str, reference: &str) -> Uri {
    Uri::parse(base).unwrap().resolve(UriRef::parse(reference).unwrap())
}

fn offsets_hold<'a>(value: impl Into<UriRef<&'a str>>) -> bool {
    let value = value.into();
    let parts =
        |it: UriRef<&'a str>| (it.scheme(), it.authority(), it.path(), it.query(), it.fragment());
    UriRef::parse(value.as_str()).map(parts) == Ok(parts(value))
}

#[test]
fn examples_of_section_5_4() {
    let normal = "g:h>g:h g>http://a/b/c/g ./g>http://a/b/c/g g/>http://a/b/c/g/ /g>http://a/g //g>http://g
        ?y>http://a/b/c/d;p?y g?y>http://a/b/c/g?y #s>http://a/b/c/d;p?q#s g#s>http://a/b/c/g#s
        g?y#s>http://a/b/c/g?y#s ;x>http://a/b/c/;x g;x>http://a/b/c/g;x g;x?y#s>http://a/b/c/g;x?y#s
        >http://a/b/c/d;p?q .>http://a/b/c/ ./>http://a/b/c/ ..>http://a/b/ ../>http://a/b/
        ../g>http://a/b/g ../..>http://a/ ../../>http://a/ ../../g>http://a/g";
    let abnormal = "../../../g>http://a/g ../../../../g>http://a/g /./g>http://a/g /../g>http://a/g
        g.>http://a/b/c/g. .g>http://a/b/c/.g g..>http://a/b/c/g.. ..g>http://a/b/c/..g
        ./../g>http://a/b/g ./g/.>http://a/b/c/g/ g/./h>http://a/b/c/g/h g/../h>http://a/b/c/h
        g;x=1/./y>http://a/b/c/g;x=1/y g;x=1/../y>http://a/b/c/y g?y/./x>http://a/b/c/g?y/./x
        g?y/../x>http://a/b/c/g?y/../x g#s/./x>http://a/b/c/g#s/./x g#s/../x>http://a/b/c/g#s/../x
        http:g>http:g";
    let examples: Vec<_> =
        [normal, abnormal].iter().flat_map(|list| list.split_whitespace()).collect();
    assert_eq!(examples.len(), 23 + 19);
    for (reference, target) in examples.iter().map(|example| example.split_once('>').unwrap()) {
        assert_eq!(resolve("http://a/b/c/d;p?q", reference), target, "{reference}");
    }
}

/// Sections 5.2.2 to 5.3 step by step, with no thought for speed.
fn resolve_by_the_letter(base: Uri<&str>, reference: UriRef<&str>) -> String {
    let (path, base_path) = (reference.path().as_str(), base.path().as_str());
    let mut query = reference.query();
    let (authority, path) = if reference.scheme().is_some() || reference.authority().is_some() {
        (reference.authority(), remove_dot_segments(path))
    } else if path.is_empty() {
        query = query.or(base.query());
        (base.authority(), base_path.into())
    } else if path.starts_with('/') {
        (base.authority(), remove_dot_segments(path))
    } else if base.authority().is_some() && base_path.is_empty() {
        (base.authority(), remove_dot_segments(&format!("/{path}")))
    } else {
        (
            base.authority(),
            remove_dot_segments(&format!("{}{path}", base_path.trim_end_matches(|c| c != '/'))),
        )
    };
    let guard = if path.starts_with("//") { "/." } else { "" };
    format!(
        "{}:{}{path}{}{}",
        reference.scheme().unwrap_or(base.scheme()),
        authority.map_or(guard.into(), |it| format!("//{it}")),
        query.map_or(String::new(), |it| format!("?{it}")),
        reference.fragment().map_or(String::new(), |it| format!("#{it}")),
    )
}

fn remove_dot_segments(path: &str) -> String {
    let (mut input, mut output) = (path.to_owned(), String::new());
    while !input.is_empty() {
        let starts_with_segment =
            |dots: &str| input == dots || input.starts_with(&format!("{dots}/"));
        if let Some(rest) = input.strip_prefix("../").or(input.strip_prefix("./")) {
            input = rest.into();
        } else if starts_with_segment("/.") {
            input = format!("/{}", input.get(3..).unwrap_or(""));
        } else if starts_with_segment("/..") {
            input = format!("/{}", input.get(4..).unwrap_or(""));
            output.truncate(output.rfind('/').unwrap_or(0));
        } else if input == "." || input == ".." {
            input.clear();
        } else {
            output
                .extend(input.drain(..input[1..].find('/').map_or(input.len(), |slash| slash + 1)));
        }
    }
    output
}

/// Every path of up to `max` of the `segments`.
fn paths(segments: &[&str], max: usize) -> Vec<String> {
    let mut all: Vec<String> = segments.iter().map(|&segment| segment.into()).collect();
    if max > 1 {
        all.extend(
            paths(segments, max - 1)
                .iter()
                .flat_map(|path| segments.iter().map(move |last| format!("{path}/{last}"))),
        );
    }
    all
}

fn small_bases() -> Vec<Uri> {
    let paths = paths(&["", "a", ".", ".."], 3);
    let texts = paths.iter().flat_map(|path| [format!("s:{path}"), format!("s://h/{path}?q#f")]);
    texts.chain(["s://h".into()]).map(|text| Uri::parse(text).unwrap()).collect()
}

fn small_references(max_segments: usize) -> Vec<UriRef> {
    let paths = paths(&["", "a", "b:c", ".", ".."], max_segments);
    let texts =
        paths.iter().flat_map(|path| [path.clone(), format!("s:{path}"), format!("{path}?#")]);
    texts.filter_map(|text| UriRef::parse(text).ok()).collect()
}

#[test]
fn resolve_is_section_5_2_on_all_small_paths() {
    let references = small_references(4);
    for base in small_bases() {
        for reference in &references {
            let resolved = base.resolve(reference);
            assert_eq!(
                resolved.as_str(),
                resolve_by_the_letter(base.as_borrowed(), reference.as_borrowed()),
                "{base} + {reference}"
            );
            assert!(offsets_hold(&resolved), "{base} + {reference}");
        }
    }
}

#[test]
fn a_dot_segment_is_found_at_every_offset() {
    for len in 0..200 {
        let name = "a".repeat(len + 1);
        assert_eq!(resolve("s://h/", &format!("/{name}/./b")).path(), &*format!("/{name}/b"));
        assert_eq!(resolve(&format!("s://h/{name}/../c"), "b"), "s://h/b");
        assert_eq!(resolve("s://h/c/d", &format!("../{name}/..?/./")), "s://h/?/./");
        assert_eq!(resolve("s://h/c/d", &format!("//i/{name}/../b")), "s://i/b");
        assert_eq!(resolve(&format!("s://h/c/{name}/d"), "../b"), "s://h/c/b");
    }
}

#[test]
fn normalize_never_changes_what_a_small_reference_resolves_to() {
    let bases = ["s:", "s:x", "s:x/y", "s:/x/y/z", "s://h", "s://h/x/y/z?q", "s:../x", "s:x/../y"]
        .map(|text| Uri::parse(text).unwrap());
    for reference in small_references(5) {
        let normal = reference.normalize();
        assert!(
            offsets_hold(&normal)
                && normal.normalize() == normal
                && normal.is_equivalent(&reference),
            "{reference}"
        );
        for base in bases {
            assert_eq!(base.resolve(&normal), base.resolve(&reference), "{base} + {reference}");
        }
    }
}

#[test]
fn normalize_gives_the_canonical_spelling() {
    for (text, normal) in [
        ("eXAMPLE://a/./b/../b/%63/%7bfoo%7d", "example://a/b/c/%7Bfoo%7D"),
        ("HTTP://www.EXAMPLE.com/", "http://www.example.com/"),
        ("s://U%7e:P%3a@%41%c3%a9.B:/?%7e%2f#%7E%2f", "s://U~:P%3A@a%C3%A9.b/?~%2F#~%2F"),
        ("s://[2001:DB8::A]:080", "s://[2001:db8::a]:080"),
        ("s://h:", "s://h"),
        ("s:/a/%2e%2E/%2E/b", "s:/b"),
        ("s:/a/..//b", "s:/.//b"),
        ("./a/./b/../c", "a/c"),
        ("a/b/../../c", "a/../c"),
        ("../.././a", "../../a"),
        ("./a:b", "./a:b"),
        (".", "./"),
        ("%252e", "%252e"),
    ] {
        assert_eq!(UriRef::parse(text).unwrap().normalize(), normal, "{text}");
    }
}

#[test]
fn examples_of_section_6_2_3() {
    for text in [
        "http://example.com",
        "http://example.com/",
        "http://example.com:/",
        "http://example.com:80/",
    ] {
        assert_eq!(Uri::parse(text).unwrap().normalize_for_scheme(), "http://example.com/");
    }
    for text in ["http://example.com:443/?", "demo://example.com:80", "http:a"] {
        assert_eq!(Uri::parse(text).unwrap().normalize_for_scheme(), text);
    }
    assert!(offsets_hold(&Uri::parse("ws://h:80?a#b").unwrap().normalize_for_scheme()));
}

#[test]
fn equivalence_is_equality_of_normal_forms() {
    let others = [
        "s://h",
        "S://H:",
        "s://u@h",
        "s://U@h",
        "s://h:1",
        "s://h/",
        "s://h?",
        "s://h#",
        "s://h?%61",
        "s://h?a",
        "s://h?A",
        "s://h#a",
        "s://h#A",
        "t://h",
        "s://i",
        "%2f",
        "%2F",
        "%61",
    ];
    let mut references = small_references(3);
    references.extend(others.map(|text| text.parse::<UriRef>().unwrap()));
    let normals: Vec<_> = references.iter().map(UriRef::normalize).collect();
    for (left, left_normal) in references.iter().zip(&normals) {
        for (right, right_normal) in references.iter().zip(&normals) {
            assert_eq!(left.is_equivalent(right), left_normal == right_normal, "{left} ~ {right}");
        }
    }
}

#[test]
fn relativize_is_short() {
    let base = Uri::parse("s://h/a/b?q#f").unwrap();
    for (target, reference) in [
        ("s://h/a/b?q", ""),
        ("s://h/a/b?q#g", "#g"),
        ("s://h/a/b?r", "?r"),
        ("s://h/a/b", "b"),
        ("s://h/a/", "./"),
        ("s://h/a//c", ".//c"),
        ("s://h/a/c:d", "./c:d"),
        ("s://h/ab", "../ab"),
        ("s://h", "//h"),
        ("s://i/a/b", "//i/a/b"),
        ("t://h/a/b", "t://h/a/b"),
    ] {
        assert_eq!(base.relativize(&Uri::parse(target).unwrap()), reference, "{target}");
    }
    assert_eq!(
        Uri::parse("s://h/1/2/3/4/").unwrap().relativize(&Uri::parse("s://h/x").unwrap()),
        "/x"
    );
}

#[test]
fn relativize_leads_back_from_every_small_base() {
    let bases = small_bases();
    for target in bases.iter().map(Uri::normalize) {
        for base in &bases {
            assert_eq!(base.resolve(&base.relativize(&target)), target, "{base}");
        }
    }
}

/// Quadratic work on a megabyte would not finish; the benchmarks measure the growth itself.
#[test]
fn a_megabyte_of_one_piece_takes_linear_memory() {
    let base = Uri::parse("s://h/a/b").unwrap();
    for piece in ["../", "%41", "/", "a/../", "a/./", "/:"] {
        let text = format!("./{}", piece.repeat(1_000_000 / piece.len()));
        let used = allocation_counter::measure(|| {
            let reference = UriRef::parse(&text).unwrap();
            let target = base.resolve(reference);
            assert!(reference.is_equivalent(&reference.normalize()));
            assert_eq!(base.resolve(&base.relativize(&target)), target);
            assert_eq!(target.resolve(&target.relativize(&base)), base);
        });
        assert!(used.bytes_max < 40 * text.len() as u64, "{piece}: {used:?}");
    }
}

#[test]
fn one_flaw_is_found_anywhere_in_a_long_reference() {
    for before in 0..200 {
        for after in [0, 1, 70] {
            let (before, after) = ("a".repeat(before), "b".repeat(after));
            for (flawed, normal) in [("H/", "h/"), ("h/x/../", "h/"), ("h/%7e", "h/~")] {
                let text = format!("s://{before}{flawed}{after}");
                let normal = format!("s://{before}{normal}{after}");
                assert_eq!(Uri::parse(text).unwrap().normalize(), *normal);
            }
        }
    }
}
