//! Requests, JRDs and host-meta.

use fediverse_id::ErrorKind::*;
use fediverse_id::webfinger::*;
use fediverse_id::{FediverseId, Uri};
use serde_json::json;

fn request(handle: &str) -> Request {
    Request::new(&FediverseId::parse(handle).unwrap()).unwrap()
}

fn actor_of_link(link: &str) -> Option<String> {
    Jrd::parse(format!(r#"{{"links":[{link}]}}"#)).unwrap().actor().map(String::from)
}

#[test]
fn requests_encode_the_resource() {
    for (handle, once, twice) in [
        ("@a+b&c=d@H.org", "a%2Bb%26c%3Dd", "a%2Bb%26c%3Dd"),
        ("@a%40b@h.org", "a%2540b", "a%2540b"),
        ("@é@h.org:443", "%C3%A9", "%25C3%25A9"),
        ("@a%C3%A9@h.org", "a%C3%A9", "a%25C3%25A9"),
        ("@50%#@h.org", "50%25%23", "50%2525%2523"),
    ] {
        for (encoding, name) in [(Encoding::Once, once), (Encoding::Twice, twice)] {
            let url = request(handle).encoding(encoding).rel("a&b").url();
            let query = format!("resource=acct%3A{name}%40h.org&rel=a%26b");
            assert_eq!(url.as_str(), format!("https://h.org/.well-known/webfinger?{query}"));
            let params = Params::parse(&query).unwrap();
            assert!(params.id().unwrap().eq_ignore_case(&FediverseId::parse(handle).unwrap()));
            assert!(params.rels().eq(["a&b"]));
        }
    }
    for handle in ["@@h", "@a@h/x", "@a@h:0", "@a@h:65536", "@a@h:1/x", "@a@h:+1", "@a@:1"] {
        assert!(Request::new(&FediverseId::parse(handle).unwrap()).is_err(), "{handle}");
    }
}

#[test]
fn servers_read_the_query() {
    for (query, resource) in [
        ("?resource=@a@b", "acct:a@b"),
        ("x&resource=a@b:8443", "acct:a@b:8443"),
        ("resource=https%3A%2F%2Fb%2F@a", "https://b/@a"),
    ] {
        assert_eq!(Params::parse(query).unwrap().resource(), resource);
    }
    assert_eq!(Params::parse("rel=self&resource=").unwrap_err().kind(), MissingResource);
    assert_eq!(Params::parse("resource=a&resource=b").unwrap_err().span(), 11..21);
    assert_eq!(Params::parse("resource=a%FF").unwrap_err().span(), 10..13);
    let params = Params::parse("resource=a@b&rel=self").unwrap();
    assert!(params.wants(&Link::new("self")) && !params.wants(&Link::new("other")));
}

#[test]
fn deployed_answers_are_read() {
    let lemmy = Jrd::parse(include_bytes!("../cases/webfinger/lemmy.json")).unwrap();
    assert_eq!(lemmy.actor_of(ActorKind::Person), Some("https://forum.example.org/u/pottery"));
    assert_eq!(lemmy.actor_of(ActorKind::Group), Some("https://forum.example.org/c/pottery"));
    assert_eq!(lemmy.skipped(), 0);
    let mut only_group = lemmy;
    only_group.links.remove(1);
    assert_eq!(only_group.actor_of(ActorKind::Person), None);

    let mastodon = Jrd::parse(include_bytes!("../cases/webfinger/mastodon.json")).unwrap();
    assert_eq!(mastodon.actor_of(ActorKind::Group), mastodon.actor());
    assert_eq!(mastodon.profile_page(), Some("https://social.example.org/@WrenHale"));
    assert_eq!(
        mastodon.follow_url("acct:a&b@c").unwrap(),
        "https://social.example.org/authorize_interaction?uri=acct%3Aa%26b%40c"
    );
}

#[test]
fn the_actor_goes_by_relation_and_type() {
    for (media_type, is_actor) in [
        ("Application/Activity+JSON; charset=utf-8", true),
        (r#"application/ld+json;profile=\"urn:x https://www.w3.org/ns/activitystreams\""#, true),
        ("application/ld+json; charset=utf-8; Profile=https://www.w3.org/ns/activitystreams", true),
        (r#"application/ld+json; profile=\"https://www.w3.org/ns/activitystreams2\""#, false),
        ("application/ld+json", true),
        ("application/json", true),
        ("application/jrd+json", false),
    ] {
        let link = format!(r#"{{"rel":"self","type":"{media_type}","href":"https://h/a"}}"#);
        assert_eq!(actor_of_link(&link).is_some(), is_actor, "{media_type}");
    }
    for href in ["null", r#""""#, r#""javascript:alert(1)""#] {
        let link = format!(r#"{{"rel":"self","type":"application/activity+json","href":{href}}}"#);
        assert_eq!(actor_of_link(&link), None);
    }
}

#[test]
fn odd_members_do_not_cost_the_rest() {
    let jrd = Jrd::parse(
        r#"{"subject":1,"aliases":["a",2],"properties":[],"x":{},"links":[null,"x",{"href":"h"},
        {"rel":"self","type":"application/activity+json","href":"https://h/a","titles":"t",
         "properties":{"n":1,"k":null}}]}"#,
    )
    .unwrap();
    assert_eq!((jrd.actor(), jrd.skipped()), (Some("https://h/a"), 7));
    assert_eq!((jrd.aliases.len(), jrd.links[0].properties.get("k")), (1, Some(&None)));
}

#[test]
fn bad_documents_are_named() {
    let deep = format!(r#"{{"x":{}"#, "[".repeat(100_000));
    for (text, kind) in
        [("", InvalidJson), ("[]", InvalidJson), ("<p>", InvalidJson), (&deep, InvalidJson)]
    {
        assert_eq!(Jrd::parse(text).unwrap_err().kind(), kind);
    }
    assert_eq!(Jrd::parse("\u{FEFF}{\n\"é\":x}").unwrap_err().span(), 10..11);
    assert_eq!(Jrd::parse(b"{\"\xE9\":1}").unwrap_err().kind(), InvalidEncoding);
    assert_eq!(Jrd::parse(vec![b' '; MAX_DOCUMENT_LEN + 1]).unwrap_err().kind(), DocumentTooLong);
    for (text, kind) in [
        ("<!DOCTYPE html><html>", NotXrd),
        ("<html></html>", NotXrd),
        ("<XRD><Link></XRD>", InvalidXml),
        (&format!("<XRD>{}", "<a>".repeat(100_000)), InvalidXml),
        (r#"<!DOCTYPE XRD [<!ENTITY e "x">]><XRD>&e;</XRD>"#, XmlEntity),
    ] {
        assert_eq!(HostMeta::parse(text).unwrap_err().kind(), kind);
    }
}

#[test]
fn a_stored_jrd_keeps_its_bytes() {
    let stored = include_bytes!("../stored/jrd.json");
    let jrd = Jrd::parse(stored).unwrap();
    assert_eq!(jrd.to_bytes(), stored);
    #[cfg(feature = "serde")]
    {
        assert_eq!(serde_json::to_vec(&jrd).unwrap(), stored);
        assert_eq!(serde_json::from_slice::<Jrd>(stored).unwrap(), jrd);
    }
}

#[test]
fn host_meta_in_every_form() {
    let xml = "\n<?xml version='1.0'?><x:XRD xmlns:x='urn:x'><!-- <Link rel='lrdd'/> -->
        <x:Link rel='lrdd' template='https://h/{other}{uri}'/>
        <x:Link rel='lrdd' template='http://h/{uri}' type='application/jrd+json'/>
        <x:Link template='https://h/f?a&amp;b&c&#38;r={uri}' rel='lrdd'><Title>t</Title></x:Link></x:XRD>";
    let json = r#"{"links":[{"rel":"lrdd","type":"application/xrd+xml","template":"https://h/x/{uri}"},
        {"rel":"lrdd","type":"application/jrd+json","template":"https://h/f?a&b&c&r={uri}"}]}"#;
    let marked = format!("\u{FEFF}{xml}");
    for bytes in [xml.as_bytes(), json.as_bytes(), marked.as_bytes()] {
        let url = HostMeta::parse(bytes).unwrap().lrdd_url(&request("@a+b@c")).unwrap();
        assert_eq!(url, "https://h/f?a&b&c&r=acct%3Aa%2Bb%40c");
    }
    let empty = HostMeta::parse("<XRD/>").unwrap();
    assert_eq!(empty.lrdd_url(&request("@a@b")).unwrap_err().kind(), MissingTemplate);
}

#[test]
fn an_address_needs_a_plain_host_and_may_be_an_iri() {
    for (href, is_given) in [
        ("https://möwe.example:8443/zoë", true),
        ("https:// \"><script>", false),
        ("https://a.example/\"><", false),
        ("https:///a", false),
        ("https://a.example@b.example/", false),
    ] {
        let mut jrd = Jrd::default();
        jrd.links.push(Link::new(Link::PROFILE_PAGE).with_href(href));
        assert_eq!(jrd.profile_page(), is_given.then_some(href));
    }
}

#[test]
fn loose_links_count_only_without_exact_ones() {
    let mut jrd = Jrd::default();
    for (index, media_type) in
        ["", "application/ld+json", "application/activitypub+json", "application/activity+json"]
            .into_iter()
            .enumerate()
    {
        let href = format!("https://h/{index}");
        let mut link = Link::new(Link::SELF).with_href(&href);
        link.media_type = (index > 0).then(|| media_type.into());
        jrd.links.push(link);
        assert!(jrd.actors().eq([(&*href, None)]), "{media_type}");
    }
    for (rel, page) in [
        ("https://webfinger.net/rel/profile-pages", None),
        ("https://webfinger.net/rel/profile-page/", Some("https://h/5")),
        ("http://webfinger.net/rel/profile-page/", Some("https://h/5")),
        (Link::PROFILE_PAGE, Some("https://h/7")),
    ] {
        jrd.links.push(Link::new(rel).with_href(format!("https://h/{}", jrd.links.len())));
        assert_eq!(jrd.profile_page(), page, "{rel}");
    }
}

#[test]
fn each_actor_is_listed_once_and_has_its_own_page() {
    use ActorKind::{Group, Person};
    let pleroma = Jrd::parse(include_bytes!("../cases/webfinger/pleroma.json")).unwrap();
    assert!(pleroma.actors().eq([("https://pl.example.net/users/tamsin", None)]));
    assert_eq!(pleroma.profile_page_of(Group), pleroma.profile_page());

    let mut lemmy = Jrd::parse(include_bytes!("../cases/webfinger/lemmy.json")).unwrap();
    assert!(lemmy.actors().map(|(_, kind)| kind).eq([Some(Person), Some(Group)]));
    assert_eq!(lemmy.profile_page_of(Group), Some("https://forum.example.org/c/pottery"));
    lemmy.links[0].href = Some("https://h/person".into());
    lemmy.links[3].href = Some("https://h/group".into());
    let pages = |jrd: &Jrd| [Person, Group].map(|kind| jrd.profile_page_of(kind).map(String::from));
    assert_eq!(pages(&lemmy), [Some("https://h/person".into()), Some("https://h/group".into())]);
    lemmy.links.remove(3);
    assert_eq!(pages(&lemmy), [Some("https://h/person".into()), None]);
}

#[test]
fn a_server_writes_typed_links() {
    let uri = |text| Uri::parse(text).unwrap();
    let jrd = Jrd::for_account(&FediverseId::parse("@zoë@Example.org:8443").unwrap())
        .unwrap()
        .with_actor(ActorKind::Group, &uri("https://h/g"))
        .with_profile_page(ActorKind::Group, &uri("https://h/p"))
        .with_subscribe_template("https://h/f?u={uri}")
        .unwrap();
    let mark = json!({"https://www.w3.org/ns/activitystreams#type": "Group"});
    assert_eq!(
        serde_json::from_slice::<serde_json::Value>(&jrd.to_bytes()).unwrap(),
        json!({"subject": "acct:zo%C3%AB@example.org:8443", "links": [
            {"rel": "self", "type": "application/activity+json", "href": "https://h/g", "properties": mark},
            {"rel": Link::PROFILE_PAGE, "type": "text/html", "href": "https://h/p", "properties": mark},
            {"rel": Link::SUBSCRIBE, "template": "https://h/f?u={uri}"},
        ]})
    );
    for template in ["https://h/f", "javascript:{uri}", "https://h/{uri}{x}", "https://{uri}/"] {
        assert_eq!(
            jrd.clone().with_subscribe_template(template).unwrap_err().kind(),
            MissingTemplate
        );
        assert_eq!(HostMeta::new(template).unwrap_err().kind(), MissingTemplate);
    }
}

#[test]
fn a_server_writes_host_meta() {
    let host_meta = HostMeta::new("https://h/f?a&r={uri}").unwrap();
    assert_eq!(
        host_meta.to_xml(),
        r#"<?xml version="1.0" encoding="UTF-8"?>
<XRD xmlns="http://docs.oasis-open.org/ns/xri/xrd-1.0">
<Link rel="lrdd" type="application/jrd+json" template="https://h/f?a&amp;r={uri}"/>
</XRD>
"#
    );
    assert_eq!(
        host_meta.to_json(),
        r#"{"links":[{"rel":"lrdd","template":"https://h/f?a&r={uri}","type":"application/jrd+json"}]}"#
    );
    let full = r#"{"subject":"<s>","aliases":["a&amp;"],"properties":{"p\"":null,"q":"]]>"},
        "links":[{"rel":"r","href":"a\r\n\tb","titles":{"en":"'t'"},"properties":{"k":"v"}}]}"#;
    let full = HostMeta::parse(full).unwrap();
    assert_eq!(HostMeta::parse(full.to_xml()).unwrap(), full);
    let control = HostMeta::parse(r#"{"subject":"\u0000"}"#).unwrap();
    assert!(control.to_xml().contains("<Subject>\u{FFFD}</Subject>"));
}

#[test]
fn an_actor_and_a_page_go_by_mark_before_order() {
    let link = |rel: &str, name: &str, mark: Option<&str>| {
        let marks = mark.map(|mark| json!({"https://www.w3.org/ns/activitystreams#type": mark}));
        let media_type = if rel == "self" { "application/activity+json" } else { "text/html" };
        json!({"rel": rel, "type": media_type, "href": format!("https://h/{name}"), "properties": marks})
    };
    let actor = |name, mark| link("self", name, mark);
    let page = |name| link("http://webfinger.net/rel/profile-page", name, None);
    let jrd =
        |links: &[&serde_json::Value]| Jrd::parse(json!({"links": links}).to_string()).unwrap();
    let (person, group) = (actor("u", Some("Person")), actor("c", Some("Group")));

    let unmarked_first = jrd(&[&actor("x", None), &group]);
    assert_eq!(unmarked_first.actor_of(ActorKind::Group), Some("https://h/c"));
    for (links, of_person, of_group) in [
        (&[&person, &group, &page("1"), &page("2")][..], Some("https://h/1"), Some("https://h/2")),
        (&[&person, &group, &page("1"), &page("2"), &page("3")], Some("https://h/1"), None),
        (&[&person, &group, &page("c")], None, Some("https://h/c")),
        (&[&person, &page("1"), &page("u")], Some("https://h/1"), None),
    ] {
        let jrd = jrd(links);
        let pages = (jrd.profile_page_of(ActorKind::Person), jrd.profile_page_of(ActorKind::Group));
        assert_eq!(pages, (of_person, of_group), "{links:?}");
    }
}

#[test]
fn a_link_with_only_titles_or_only_properties_keeps_them_in_xrd() {
    let links =
        json!([{"rel": "a", "titles": {"en": "b"}}, {"rel": "c", "properties": {"d": "e"}}]);
    let host_meta = HostMeta::parse(json!({"links": links}).to_string()).unwrap();
    assert_eq!(HostMeta::parse(host_meta.to_xml()).unwrap(), host_meta);
}

#[test]
fn a_url_is_an_account_only_on_its_own_host() {
    let asked = |resource: &str| {
        let params = Params::parse(&format!("resource={resource}")).unwrap();
        let shown = params.target().map(|target| target.id().unwrap().to_string());
        [params.id().map(String::from), shown].map(|id| id.map_err(|error| error.kind()))
    };
    for own in [
        "https://example.org/@wren",
        "https://Example.org:443/@wren@example.ORG",
        "http://example.org./u/wren%2540example.org",
        "https://example.org/example.org/@wren",
    ] {
        assert_eq!(asked(own), [0; 2].map(|_| Ok("@wren@example.org".into())), "{own}");
    }
    for foreign in [
        "https://other.example/@wren@example.org",
        "https://other.example/example.org/@wren",
        "https://other.example/c/wren@example.org",
        "https://example.org/@wren@other.example",
        "https://example.org:8443/@wren@example.org",
        "web+ap://other.example/@wren@example.org",
        "other.example:443/@wren@example.org",
        "<https://other.example/u/wren%2540example.org>",
    ] {
        assert_eq!(asked(foreign), [Err(ForeignProfile), Err(ForeignProfile)], "{foreign}");
    }
}

#[test]
fn half_a_surrogate_pair_costs_only_its_place() {
    for (written, read) in [
        (r"a\ud83d", "a\u{FFFD}"),
        (r"\uDE42\uD83D b", "\u{FFFD}\u{FFFD} b"),
        (r"\ud83d\ud83d\ude42\ud83d\u0041", "\u{FFFD}🙂\u{FFFD}A"),
        (r"\\ud83d\\\ud83d\n", "\\ud83d\\\u{FFFD}\n"),
    ] {
        let jrd = Jrd::parse(format!(r#"{{"properties": {{"name": "{written}"}}}}"#)).unwrap();
        assert_eq!((jrd.properties["name"].as_deref(), jrd.skipped()), (Some(read), 0));
    }
    let jrd = Jrd::parse(
        r#"{"subject": "acct:a\ud83d@h", "aliases": ["https://h/\ud83d"], "links": [
            {"rel": "self", "href": "https://h/\ud83d"},
            {"rel": "self", "href": "https://h/a", "titles": {"und": "\ud83d"}}]}"#,
    )
    .unwrap();
    assert_eq!(
        (jrd.actor(), jrd.subject.as_deref(), jrd.skipped()),
        (Some("https://h/a"), None, 3)
    );
    assert_eq!(Jrd::parse(r#"{"a": "\ud83d" x}"#).unwrap_err().span(), 15..16);
    assert_eq!(Jrd::parse(r#"{"a": "\ud83d\"#).unwrap_err().kind(), InvalidJson);
}

#[test]
fn plain_json_is_the_last_resort_for_an_actor() {
    let plain =
        r#"{"rel": "self", "type": "application/json; charset=utf-8", "href": "https://h/j"}"#;
    assert_eq!(actor_of_link(plain).unwrap(), "https://h/j");
    let both = format!(r#"{plain}, {{"rel": "self", "href": "https://h/a"}}"#);
    assert_eq!(actor_of_link(&both).unwrap(), "https://h/a");
}

#[test]
fn an_answer_without_links_still_has_the_member() {
    let jrd = Jrd::for_account(&FediverseId::parse("@a@h.org").unwrap()).unwrap();
    assert_eq!(jrd.to_bytes(), br#"{"links":[],"subject":"acct:a@h.org"}"#);
    assert_eq!(Jrd::parse(r#"{"subject":"acct:a@h.org"}"#).unwrap(), jrd);
    #[cfg(feature = "serde")]
    assert_eq!(serde_json::to_vec(&jrd).unwrap(), jrd.to_bytes());
}
