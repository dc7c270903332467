//! Round trips and laws, on generated values.
#![cfg(feature = "proptest")]

use proptest::prelude::*;
use rfc3986_core::template::{Template, Variables};
use rfc3986_core::{Iri, IriRef, Uri, UriRef, file, percent, strategy, uris};
use smallweb_text::wrapping::{sentence_ends, wrappings};

/// Whether lenient reading refused a valid reference as one that nobody means.
fn is_mistaken(error: &rfc3986_core::Error) -> bool {
    use rfc3986_core::ErrorKind::{DoubledScheme, NoHost, WindowsPath, WrongSlashes};
    matches!(error.kind(), DoubledScheme | NoHost | WindowsPath | WrongSlashes)
}

proptest! {
    #![proptest_config(smallweb_text::properties::seeded(2000))]

    #[test]
    fn parsed_parts_rejoin_to_the_text(reference in strategy::uri_ref()) {
        let parsed = UriRef::parse(reference.as_str()).unwrap();
        let mut text = parsed.scheme().map_or(String::new(), |scheme| format!("{scheme}:"));
        text.extend(parsed.authority().map(|authority| format!("//{authority}")));
        text.push_str(parsed.path().as_str());
        text.extend(parsed.query().map(|query| format!("?{query}")));
        text.extend(parsed.fragment().map(|fragment| format!("#{fragment}")));
        prop_assert_eq!(text, parsed.to_string());
        prop_assert_eq!(reference.to_builder().build_ref().unwrap(), parsed);
        match UriRef::parse_lenient(reference.as_str()) {
            Ok(read) => prop_assert_eq!(read, parsed),
            Err(error) => prop_assert!(is_mistaken(&error), "{error}"),
        }
    }

    #[test]
    fn built_parts_come_back(raw in prop::array::uniform6("[a/?#@:%&=+ é]{1,6}"), port: u16) {
        let [user, password, segment, key, value, fragment] = &raw;
        let built = Uri::builder().scheme("s").user(user).password(password).host("h").port(port);
        let text = built.segment(segment).query_pair(key, value).fragment(fragment).build().unwrap().to_string();
        let uri = Uri::parse(&text).unwrap();
        let userinfo = uri.authority().unwrap().userinfo().unwrap();
        let mut parts = vec![userinfo.user(), userinfo.password().unwrap()];
        parts.extend(uri.path().segments());
        parts.extend(uri.query().unwrap().form_pairs().flat_map(|(key, value)| [key, value.unwrap()]));
        parts.extend(uri.fragment());
        prop_assert_eq!(parts.iter().map(|part| part.decode_utf8().unwrap()).collect::<Vec<_>>(), raw);
        prop_assert_eq!(uri.authority().unwrap().port(), Ok(Some(port)));
    }

    #[test]
    fn bytes_survive_encoding(raw: Vec<u8>) {
        prop_assert_eq!(percent::decode(&percent::encode(&raw, percent::Set::Query)).into_owned(), raw);
    }

    #[test]
    fn normalize_is_idempotent_and_keeps_the_target(base: Uri, reference: UriRef) {
        let normal = reference.normalize();
        prop_assert_eq!(&normal.normalize(), &normal);
        prop_assert!(normal.is_equivalent(&reference));
        // Resolution does not see an escaped dot as one, and normalisation must.
        if !reference.as_str().to_lowercase().contains("%2e") {
            prop_assert_eq!(base.resolve(&normal).normalize(), base.resolve(&reference).normalize());
        }
    }

    #[test]
    fn join_resolves_a_valid_link_or_refuses_it_by_name(base: Uri, link: UriRef) {
        match base.join(link.as_str()) {
            Ok(target) => prop_assert_eq!(target, base.resolve(&link)),
            Err(error) => prop_assert!(is_mistaken(&error) || error.kind() == rfc3986_core::ErrorKind::NoHierarchy),
        }
    }

    #[test]
    fn relativize_leads_back(base: Uri, link: UriRef, other: Uri) {
        for target in [base.resolve(&link), other] {
            let target = base.resolve(&target);
            let reference = base.relativize(&target);
            prop_assert!(reference.as_str().len() <= target.as_str().len());
            prop_assert_eq!(base.resolve(&reference), target);
        }
    }

    #[test]
    fn the_readable_form_reads_back(uri: Uri) {
        let Ok(uri) = Uri::parse(uri.masked().to_string()) else { return Ok(()) };
        prop_assert!(Iri::parse(&uri.readable().to_string()).unwrap().is_equivalent(&uri));
    }

    #[test]
    fn an_iri_and_its_uri_agree_in_everything(base: Iri, reference: IriRef) {
        let (parsed, uri) = (IriRef::parse(reference.as_str()).unwrap(), reference.to_uri());
        let reparsed = UriRef::parse(uri.as_str()).unwrap();
        prop_assert_eq!((parsed.path(), parsed.query()), (reference.path(), reference.query()));
        prop_assert_eq!((reparsed.path(), reparsed.fragment()), (uri.path(), uri.fragment()));
        prop_assert!(reference.is_equivalent(&uri.to_iri()));
        // Blanks and punctuation outside ASCII may be a message's.
        if reference.as_str().chars().all(|c| c.is_ascii() || c.is_alphanumeric()) {
            prop_assert!(IriRef::parse_lenient(reference.as_str()).map_or_else(|it| is_mistaken(&it), |it| it == parsed));
        }
        let target = base.resolve(&reference);
        prop_assert_eq!(target.to_uri(), base.to_uri().resolve(&uri));
        let target = base.resolve(&target);
        prop_assert_eq!(base.resolve(&base.relativize(&target)), target);
        let normal = reference.normalize();
        prop_assert_eq!(normal.to_uri(), uri.normalize());
        prop_assert_eq!(normal.normalize(), normal);
    }

    #[test]
    fn a_path_survives_as_a_uri(names in prop::collection::vec(r"\.{0,3}[a%#?:| é+;\\]{1,4}", 0..4), end in "/?", root in r"C:|z:|\\\\(nas|é@1|localhost)\\[a$ é]{0,2}[a$é]") {
        let unix = format!("/{}{}", names.join("/"), if names.is_empty() { "" } else { &end });
        let windows = root + &unix.replace(['\\', ':', ' '], "_").replace('/', "\\");
        for (path, style) in [(unix, file::Style::Unix), (windows, file::Style::Windows)] {
            let uri = file::to_uri(&path, style).unwrap();
            prop_assert_eq!(file::to_path(&uri, style).unwrap(), &*path);
            let normal = file::normalize(&uri, style).unwrap();
            prop_assert_eq!(file::to_path(&normal, style).unwrap(), path.replacen("z:", "Z:", 1));
        }
    }

    #[test]
    fn a_template_gives_its_values_back(template: Template, value: String, other: String) {
        let parsed = Template::parse(template.as_str()).unwrap();
        prop_assert_eq!(parsed.variables().next().is_some(), template.as_str().contains('{'));
        let variables = Variables::new().text("a", &value).text("b.c", &other);
        prop_assert!(parsed.expand(&variables).unwrap().bytes().all(|byte| byte.is_ascii_graphic()));

        let expanded = Template::parse("s://h{/a}{?b.c}").unwrap().expand(&variables).unwrap();
        let uri = Uri::parse(&expanded).unwrap();
        prop_assert_eq!(uri.path().segments().map(|it| it.decode_utf8().unwrap()).collect::<Vec<_>>(), [value]);
        prop_assert_eq!(uri.query().unwrap().form_value("b.c").unwrap().decode_utf8().unwrap(), other);
    }
}

proptest! {
    #![proptest_config(smallweb_text::properties::seeded(200))]

    #[test]
    fn a_wrapped_uri_is_itself_or_refused(uri: Uri) {
        prop_assume!(!Uri::parse_lenient(uri.as_str()).is_err_and(|it| is_mistaken(&it)));
        prop_assert_eq!(&Uri::parse_lenient(&format!("“<URL:{uri}>”.")).unwrap(), &uri);
        // Punctuation that is valid in a URI makes another URI, which reads as itself.
        let ended = sentence_ends(uri.as_str()).into_iter().filter(|text| Uri::parse(text).is_err());
        let texts = wrappings(uri.as_str()).into_iter().chain(ended);
        let read: Vec<_> = texts.filter_map(|text| Some((Uri::parse_lenient(&text).ok()?, text))).collect();
        prop_assert!(read.len() >= 50, "only {} were read", read.len());
        for (read, text) in read {
            prop_assert_eq!(&read, &uri, "{}", text);
        }
    }

    #[test]
    fn an_address_without_a_scheme_is_found_whole_in_any_wrapping(address in r"www\.[a-zé]{1,4}\.org(:80)?(/[a-zé港_~%=&.,-]{0,5}[a-z]){0,2}") {
        for text in wrappings(&address).into_iter().chain(sentence_ends(&address)).filter(|text| text.contains(&address)) {
            let found: Vec<_> = rfc3986_core::UriFinder::new().www(true).find(&text).collect();
            prop_assert_eq!(&found, &[&*address], "{}", text);
            prop_assert_eq!(found[0].to_iri(), Iri::parse_lenient(&format!("https://{address}")).unwrap());
        }
    }

    #[test]
    fn a_uri_is_found_whole_in_any_wrapping(path in r"(/[a-zé港_~%=&.,-]{0,5}[a-z]){0,3}(\?a=\(b\))?") {
        let uri = format!("https://example.org{path}");
        for text in wrappings(&uri).into_iter().chain(sentence_ends(&uri)).filter(|text| text.contains(&uri)) {
            prop_assert_eq!(uris(&text).map(|found| found.as_str()).collect::<Vec<_>>(), [&uri], "{}", text);
        }
    }
}

#[test]
fn text_that_is_nearly_valid_is_refused_or_read_leniently() {
    use smallweb_text::properties::accepted;
    accepted(500, strategy::one_slip_from(strategy::uri()), |text| {
        prop_assert!(Uri::parse(&text).is_err(), "{text}");
        Ok(1)
    });
    let read = accepted(500, strategy::pasted(strategy::web_uri()), |text| {
        prop_assert!(Uri::parse(&text).is_err(), "{text}");
        Ok(Uri::parse_lenient(&text).into_iter().count())
    });
    assert!(read > 450, "{read}");
}

#[test]
fn a_shape_holds_while_it_shrinks() {
    let shape = strategy::UriShape::web()
        .schemes(["wss"])
        .unwrap()
        .port(false)
        .userinfo(false)
        .query(false);
    smallweb_text::properties::check_narrowed(shape.strategy(), |uri| {
        let is_bare = uri.authority().is_some_and(|it| Some(it.as_str()) == uri.host_str());
        uri.scheme() == "wss" && is_bare && uri.query().is_none()
    });
    assert!(strategy::UriShape::web().schemes([""; 0]).is_err());
}
