//! Matching URIs against templates, and expanding templates in part.

use rfc3986_core::ErrorKind;
use rfc3986_core::template::{Template, Variables};

/// The values, as `name=text`, `name=[a|b]` and `name={key:value|…}`.
fn matched(template: &str, uri: &str) -> Option<String> {
    let found = Template::parse(template).unwrap().matches(uri)?;
    let shown = found.names().map(|name| {
        match (found.get_text(name), found.get_list(name), found.get_pairs(name)) {
            (Some(text), None, None) => format!("{name}={text}"),
            (None, Some(items), None) => format!("{name}=[{}]", items.join("|")),
            (None, None, Some(pairs)) => {
                format!(
                    "{name}={{{}}}",
                    pairs
                        .iter()
                        .map(|(key, value)| format!("{key}:{value}"))
                        .collect::<Vec<_>>()
                        .join("|")
                )
            }
            other => panic!("{other:?}"),
        }
    });
    Some(shown.collect::<Vec<_>>().join(" "))
}

#[test]
fn every_operator_and_modifier_gives_its_values() {
    for (template, uri, values) in [
        ("{x,y}", "1024,768", "x=1024 y=768"),
        ("{x,y}", ",768", "x= y=768"),
        ("{list}", "red,green", "list=[red|green]"),
        ("{keys*}", "semi=%3B,dot=.", "keys={semi:;|dot:.}"),
        ("{+path}/here", "/foo/b%20r/here", "path=/foo/b r"),
        ("{+a}", "a%2fb%2541%25z%FF%c3%a9", "a=a%2Fb%2541%z%FFé"),
        ("{#a,b}", "#x/y,z", "a=x/y b=z"),
        ("X{.keys*}", "X.a=1.5.b=2", "keys={a:1.5|b:2}"),
        ("www{.dom*}", "www.example.com", "dom=[example|com]"),
        ("{/list*,path:4}", "/red/green/%2Ffoo", "list=[red|green] path=/foo"),
        ("{/var:1,var}", "/v/value", "var=value"),
        ("{/var,var:1}", "/value/v", "var=value"),
        ("{;x,xy,empty}", ";xy=768;empty", "empty= xy=768"),
        ("{;list*}", ";list=red;list", "list=[red|]"),
        ("{;list}", ";list=", "list=[]"),
        ("{?list}{&a:2}", "?list=red,green&a=%C3%A9b", "a=éb list=[red|green]"),
        ("/é%7e/{a}{?b%2Dc}", "/%c3%a9~/é?b-c=", "a=é b-c="),
        ("/users/{id}", "/users/", ""),
        ("{+a}%A9", "%C3%A9", "a=%C3"),
        ("{?%FF*}", "?%ff=1&%FF=2", "%FF=[1|2]"),
    ] {
        assert_eq!(matched(template, uri).as_deref(), Some(values), "{template} {uri}");
    }
}

#[test]
fn the_shortest_reading_wins_but_for_prefixes_and_pairs() {
    for (template, uri, values) in [
        ("{name}{.ext}", "a.tar.gz", "ext=tar.gz name=a"),
        ("{+path}{?q}{#f}", "a/b?q=1#c", "f=c path=a/b q=1"),
        ("{+dir}/{file}", "a/b/c", "dir=a/b file=c"),
        ("{/dirs*}{/file}", "/a/b/c", "dirs=[a|b] file=c"),
        ("{/a}/b", "/b", ""),
        ("{a:2}{b}", "wxyz", "a=wx b=yz"),
        ("{a}x", "x", ""),
        ("{?rest*,page}", "?page=2", "page=2"),
        ("{?a*,b*}", "?a=1&a=2&b=3", "a=[1|2] b=[3]"),
    ] {
        assert_eq!(matched(template, uri).as_deref(), Some(values), "{template} {uri}");
    }
}

#[test]
fn the_pairs_of_a_query_match_in_any_order() {
    for (template, uri, values) in [
        ("/a{?x,y}{&z}{#f}", "/a?z=3&x=1&y=2#z=1&x=2", "f=z=1&x=2 x=1 y=2 z=3"),
        ("/a?v=1&q={q}{&page}", "/a?page=2&q=b&v=1", "page=2 q=b"),
        ("{?page,tag*,size}", "?tag=b&size=1&tag=a&page=2", "page=2 size=1 tag=[b|a]"),
        ("{?rest*,page}", "?b=1&page=2&a=3", "page=2 rest={b:1|a:3}"),
        ("{+base}{&x,y}", "/a?k=1&y=2&x=3", "base=/a?k=1 x=3 y=2"),
    ] {
        assert_eq!(matched(template, uri).as_deref(), Some(values), "{template} {uri}");
    }
}

#[test]
fn what_no_client_would_send_for_the_template_is_no_match() {
    for (template, uri) in [
        ("/{id}", "/a/b"),
        ("/{id}", "/a b"),
        ("/{id}", "/%FF"),
        ("/{+id}", "/%4"),
        ("/a", "/A"),
        ("/a", "/a/"),
        ("{a:2}", "abc"),
        ("{a:3}", "a,b"),
        ("{?q}", "?q=1&z=2"),
        ("{?q}", "?q=1&q=2"),
        ("{a}/{a}", "x/y"),
        ("{a:1}/{a}", "x/yx"),
        ("{a*}", "k=v,l"),
        ("{;a:1}", ";a="),
        ("{?a}{&b}", "?b=1"),
        ("{a}", "a\0"),
    ] {
        assert_eq!(matched(template, uri), None, "{template} {uri}");
    }
}

#[test]
fn a_template_that_would_make_a_search_backtrack_is_answered() {
    let template = "{a}{+b}x{c:9999}{.d*}".repeat(6) + "!";
    assert_eq!(matched(&template, &"x.".repeat(2_000)), None);
    let text = "x".repeat(20_000);
    assert!(matched("{a:9999}{b:9999}x{c:9999}", &text).is_some());
}

#[test]
fn a_partial_expansion_is_a_template_or_names_the_expression() {
    let known = Variables::from_iter(&[("a", "1"), ("c", "{3}")]).list("none", [""; 0]);
    for (template, partial) in [
        ("é{/a,b:2,c,d*}", "é/1{/b:2}/%7B3%7D{/d*}"),
        ("{?none,a,b,d,c}", "?a=1{&b,d}&c=%7B3%7D"),
        ("{;b,a}{.b,a}{&b,a}", "{;b};a=1{.b}.1{&b}&a=1"),
        ("{+b,none,d}{#a,c}{none}", "{+b,d}#1,%7B3%7D"),
    ] {
        assert_eq!(Template::parse(template).unwrap().expand_partial(&known).unwrap(), partial);
    }
    for expression in ["{?b,a}", "{a,b}", "{b,a}", "{+a,b}", "{#b,a}"] {
        let text = format!("/{{a}}{expression}/");
        let error = Template::parse(&text).unwrap().expand_partial(&known).unwrap_err();
        assert_eq!(
            (error.kind(), &text[error.span()]),
            (ErrorKind::UnsplittableExpression, expression)
        );
    }
}

#[cfg(feature = "proptest")]
mod properties {
    use super::*;
    use proptest::prelude::*;
    use smallweb_text::properties::accepted;

    const NAMES: [&str; 4] = ["a", "b.c", "list", "pairs"];

    /// For each name, its kind and the texts that its value is made of.
    fn values() -> impl Strategy<Value = [(u8, Vec<String>); 4]> {
        let text = prop::collection::vec(
            prop::sample::select(
                &["a", "x", ".", ",", "=", "/", "?", "&", "#", "é", " ", "%", "%2F", "41", "list"]
                    [..],
            ),
            0..3,
        );
        prop::array::uniform4((
            0..6u8,
            prop::collection::vec(text.prop_map(|pieces| pieces.concat()), 4),
        ))
    }

    fn variables(values: &[(u8, Vec<String>); 4], is_wanted: impl Fn(usize) -> bool) -> Variables {
        let wanted = NAMES.iter().zip(values).enumerate().filter(|(index, _)| is_wanted(*index));
        wanted.fold(Variables::new(), |all, (_, (name, (kind, texts)))| match kind {
            0 => all,
            1 => all.list(name, &texts[..texts[3].len() % 4]),
            2 => all.pairs(name, [(&texts[0], &texts[1]), (&texts[2], &texts[3])]),
            _ => all.text(name, &texts[0]),
        })
    }

    /// The text with one spelling of each escape, and the pieces between `?`, `&` and `#` sorted.
    fn canonical(uri: &str) -> Vec<String> {
        let uri = uri.replace("%41", "A").replace("%2f", "%2F").replace('é', "%C3%A9");
        let mut pieces: Vec<_> = uri.split(['?', '&', '#']).map(String::from).collect();
        pieces[1..].sort();
        pieces
    }

    #[test]
    fn every_expansion_matches_and_expands_back() {
        let count = accepted(4000, (any::<Template>(), values()), |(template, values)| {
            let Ok(uri) = template.expand(&variables(&values, |_| true)) else { return Ok(0) };
            let is_repeated =
                NAMES.iter().any(|name| template.variables().filter(|it| it == name).count() > 1);
            let Some(found) = template.matches(&uri) else {
                prop_assert!(is_repeated, "{uri}");
                return Ok(0);
            };
            prop_assert_eq!(canonical(&template.expand(&found).unwrap()), canonical(&uri));
            Ok(1)
        });
        assert!(count > 1500, "{count}");
    }

    #[test]
    fn whatever_matches_expands_back() {
        let template = "(\\{[+#./;?&]?a(\\*|:1)?(,b\\*?)?\\})[x/?]?(\\{[+./;?&]?c\\*?\\})?";
        let count =
            accepted(4000, (template, "([abcx.,=/;?&#é]|%41|%2f){0,4}"), |(template, uri)| {
                let template = Template::parse(&template).unwrap();
                let Some(found) = template.matches(&uri) else { return Ok(0) };
                // A loose reading encodes or drops delimiters, and nothing else.
                let without_delimiters = |uri: &str| {
                    let mut kept: Vec<_> = rfc3986_core::percent::decode_utf8_lossy(uri)
                        .chars()
                        .filter(|&c| !"=;?&".contains(c))
                        .collect();
                    kept.sort();
                    kept
                };
                let Ok(expanded) = template.expand(&found) else {
                    prop_assert!(uri.contains('.'));
                    return Ok(0);
                };
                prop_assert_eq!(without_delimiters(&expanded), without_delimiters(&uri));
                if !uri.contains(['=', ';', '?', '&']) {
                    prop_assert_eq!(canonical(&expanded), canonical(&uri));
                }
                Ok(1)
            });
        assert!(count > 500, "{count}");
    }

    #[test]
    fn filling_in_twice_is_filling_in_once() {
        let count = accepted(
            2000,
            (any::<Template>(), values(), any::<[bool; 4]>()),
            |(template, values, is_first)| {
                let whole = template.expand(&variables(&values, |_| true));
                // A value that would climb is refused by what stands around it, and that differs in two steps.
                if whole.as_ref().is_err_and(|it| it.kind() == ErrorKind::DotSegment) {
                    return Ok(0);
                }
                let Ok(partial) =
                    template.expand_partial(&variables(&values, |index| is_first[index]))
                else {
                    return Ok(0);
                };
                prop_assert!(Template::parse(partial.as_str()).is_ok());
                prop_assert_eq!(
                    partial.expand(&variables(&values, |index| !is_first[index])).ok(),
                    whole.ok()
                );
                Ok(1)
            },
        );
        assert!(count > 800, "{count}");
    }
}

#[test]
fn what_clients_really_send_matches() {
    for (template, uri, values) in [
        ("/u/{id}/x", "/u/@wren:a'(b)=c+d/x", Some(vec![("id", "@wren:a'(b)=c+d")])),
        ("/u/{id}", "/u/a:b/c", None),
        ("/u{?q}{id}", "/u:a/b", None),
        ("/u{/a,b}", "/u/x:y/z@", Some(vec![("a", "x:y"), ("b", "z@")])),
        ("/a{?to,b}", "/a?b&to=https://h/?x=1", Some(vec![("b", ""), ("to", "https://h/?x=1")])),
        ("/a?to={to}{&b}", "/a?to=/x&&b=1&", Some(vec![("b", "1"), ("to", "/x")])),
        ("/a?to={to}", "/a?to=/x&b=1", None),
        ("/a{?rest*}", "/a?", Some(vec![])),
        ("/a", "/a?", Some(vec![])),
        ("demo://h/{a}#{b}", "DEMO://h/x#y/z", Some(vec![("a", "x"), ("b", "y/z")])),
        ("demo://h/A", "demo://h/a", None),
        ("https://{a}.example.org/", "https://ann@b.example.org/", None),
        ("/{a}/{a}", "/x:y/x:z", None),
    ] {
        let found = Template::parse(template).unwrap().matches(uri);
        assert_eq!(found, values.map(Variables::from_iter), "{template} {uri}");
    }
}

#[test]
fn a_name_with_a_hyphen_is_found_under_either_spelling() {
    let lenient = Template::parse_lenient(" <{a-b}-{?c-d}> ").unwrap();
    assert_eq!(Template::parse(lenient.as_str()).unwrap(), "{a%2db}-{?c%2dd}");
    let values = Variables::new().text("a%2Db", "1").text("c-d", "2");
    assert_eq!(lenient.expand(&values).unwrap(), "1-?c-d=2");
    assert_eq!(Template::parse("{?c%2Dd}").unwrap().expand(&values).unwrap(), "?c%2Dd=2");
    assert_eq!(lenient.matches("1-?c%2Dd=2"), Some(values));
    assert_eq!(Template::parse_lenient(" {a-b c}").unwrap_err().span(), 5..6);
}
