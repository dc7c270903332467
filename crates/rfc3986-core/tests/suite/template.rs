//! RFC 6570.

use rfc3986_core::ErrorKind;
use rfc3986_core::template::{Template, Variables};

fn expand(template: &str, variables: &Variables) -> String {
    Template::parse(template).unwrap().expand(variables).unwrap()
}

#[test]
fn examples_of_section_3_2() {
    let texts = [
        ("dub", "me/too"),
        ("hello", "Hello World!"),
        ("half", "50%"),
        ("var", "value"),
        ("who", "fred"),
        ("base", "http://example.com/home/"),
        ("path", "/foo/bar"),
        ("v", "6"),
        ("x", "1024"),
        ("y", "768"),
        ("empty", ""),
    ];
    let variables = (texts.into_iter())
        .fold(Variables::new(), |variables, (name, value)| variables.text(name, value))
        .list("dom", ["example", "com"])
        .list("list", ["red", "green", "blue"])
        .pairs("keys", [("semi", ";"), ("dot", "."), ("comma", ",")])
        .pairs("empty_keys", Vec::<(String, String)>::new());
    for (template, expanded) in [
        ("{var}", "value"),
        ("{hello}", "Hello%20World%21"),
        ("{half}", "50%25"),
        ("O{empty}X", "OX"),
        ("O{undef}X", "OX"),
        ("{x,y}", "1024,768"),
        ("{x,hello,y}", "1024,Hello%20World%21,768"),
        ("?{x,empty}", "?1024,"),
        ("?{x,undef}", "?1024"),
        ("?{undef,y}", "?768"),
        ("{var:3}", "val"),
        ("{var:30}", "value"),
        ("{list}", "red,green,blue"),
        ("{list*}", "red,green,blue"),
        ("{keys}", "semi,%3B,dot,.,comma,%2C"),
        ("{keys*}", "semi=%3B,dot=.,comma=%2C"),
        ("{+var}", "value"),
        ("{+hello}", "Hello%20World!"),
        ("{+half}", "50%25"),
        ("{base}index", "http%3A%2F%2Fexample.com%2Fhome%2Findex"),
        ("{+base}index", "http://example.com/home/index"),
        ("O{+empty}X", "OX"),
        ("{+path}/here", "/foo/bar/here"),
        ("here?ref={+path}", "here?ref=/foo/bar"),
        ("up{+path}{var}/here", "up/foo/barvalue/here"),
        ("{+x,hello,y}", "1024,Hello%20World!,768"),
        ("{+path:6}/here", "/foo/b/here"),
        ("{+list*}", "red,green,blue"),
        ("{+keys}", "semi,;,dot,.,comma,,"),
        ("{+keys*}", "semi=;,dot=.,comma=,"),
        ("{#var}", "#value"),
        ("{#hello}", "#Hello%20World!"),
        ("{#half}", "#50%25"),
        ("foo{#empty}", "foo#"),
        ("foo{#undef}", "foo"),
        ("{#path,x}/here", "#/foo/bar,1024/here"),
        ("{#path:6}/here", "#/foo/b/here"),
        ("{#list}", "#red,green,blue"),
        ("{#keys*}", "#semi=;,dot=.,comma=,"),
        ("{.who}", ".fred"),
        ("{.who,who}", ".fred.fred"),
        ("{.half,who}", ".50%25.fred"),
        ("www{.dom*}", "www.example.com"),
        ("X{.empty}", "X."),
        ("X{.undef}", "X"),
        ("X{.var:3}", "X.val"),
        ("X{.list}", "X.red,green,blue"),
        ("X{.list*}", "X.red.green.blue"),
        ("X{.keys*}", "X.semi=%3B.dot=..comma=%2C"),
        ("X{.empty_keys}", "X"),
        ("X{.empty_keys*}", "X"),
        ("{/who,who}", "/fred/fred"),
        ("{/who,dub}", "/fred/me%2Ftoo"),
        ("{/var,empty}", "/value/"),
        ("{/var,undef}", "/value"),
        ("{/var:1,var}", "/v/value"),
        ("{/list}", "/red,green,blue"),
        ("{/list*,path:4}", "/red/green/blue/%2Ffoo"),
        ("{/keys*}", "/semi=%3B/dot=./comma=%2C"),
        ("{;who}", ";who=fred"),
        ("{;empty}", ";empty"),
        ("{;v,empty,who}", ";v=6;empty;who=fred"),
        ("{;v,bar,who}", ";v=6;who=fred"),
        ("{;hello:5}", ";hello=Hello"),
        ("{;list}", ";list=red,green,blue"),
        ("{;list*}", ";list=red;list=green;list=blue"),
        ("{;keys}", ";keys=semi,%3B,dot,.,comma,%2C"),
        ("{;keys*}", ";semi=%3B;dot=.;comma=%2C"),
        ("{?half}", "?half=50%25"),
        ("{?x,y,empty}", "?x=1024&y=768&empty="),
        ("{?x,y,undef}", "?x=1024&y=768"),
        ("{?var:3}", "?var=val"),
        ("{?list}", "?list=red,green,blue"),
        ("{?list*}", "?list=red&list=green&list=blue"),
        ("{?keys*}", "?semi=%3B&dot=.&comma=%2C"),
        ("{&who}", "&who=fred"),
        ("?fixed=yes{&x}", "?fixed=yes&x=1024"),
        ("{&x,y,empty}", "&x=1024&y=768&empty="),
        ("{&list*}", "&list=red&list=green&list=blue"),
        ("{&keys}", "&keys=semi,%3B,dot,.,comma,%2C"),
    ] {
        assert_eq!(expand(template, &variables), expanded, "{template}");
    }
}

#[test]
fn literals_are_encoded_and_a_prefix_counts_characters() {
    let variables =
        Variables::new().text("a", "é🌊x").text("b.%41", "%C3%A9%2fx").pairs("p", [("k", "")]);
    assert_eq!(expand("/é%2f'{a:2}'", &variables), "/%C3%A9%2f'%C3%A9%F0%9F%8C%8A'");
    assert_eq!(expand("{+b.%41:2}{?b.%41:2}", &variables), "%C3%A9%2f?b.%41=%25C");
    assert_eq!(expand("{p*}{;p*}{?p*}", &variables), "k=;k?k=");
    assert!(!format!("{variables:?}").contains('é'));
}

#[test]
fn reserved_expansion_keeps_escapes_that_are_not_utf8() {
    let variables = Variables::new().text("a", "x%C3%192.0");
    assert_eq!(expand("{+a}{#a}", &variables), "x%C3%192.0#x%C3%192.0");
    assert_eq!(expand("{+a:2}/{+a:3}/{+a:4}", &variables), "x%C3/x%C3%19/x%C3%192");
}

#[test]
fn errors_name_the_cause_and_place() {
    use ErrorKind::*;
    for (text, kind, span) in [
        ("a{b", UnpairedBrace, 1..2),
        ("{", UnpairedBrace, 0..1),
        ("a}", UnpairedBrace, 1..2),
        ("a b", InvalidTemplateLiteral, 1..2),
        ("\u{80}", InvalidTemplateLiteral, 0..2),
        ("%4{a}", InvalidEscape(rfc3986_core::Component::Text), 0..1),
        ("{=a}", ReservedOperator, 1..2),
        ("{}", InvalidVariable, 1..2),
        ("{a,}", InvalidVariable, 3..4),
        ("{a..b}", InvalidVariable, 3..4),
        ("{a-b}", InvalidVariable, 2..3),
        ("{é}", InvalidVariable, 1..3),
        ("{a:1*}", InvalidVariable, 4..5),
        ("{a:}", InvalidPrefix, 2..3),
        ("{a:0}", InvalidPrefix, 2..4),
        ("{a:10000}", InvalidPrefix, 2..8),
    ] {
        let error = Template::parse(text).unwrap_err();
        assert_eq!((error.kind(), error.span()), (kind, span), "{text}");
    }
    let error =
        Template::parse("/{a:1}").unwrap().expand(&Variables::new().list("a", ["b"])).unwrap_err();
    assert_eq!((error.kind(), error.span()), (PrefixOfComposite, 2..5));
}

#[test]
fn debug_masks_a_password_and_nothing_else() {
    let shown = |text| format!("{:?}", Template::parse(text).unwrap());
    assert_eq!(shown("{s}://ann:a@b@{host}:1{/a}"), r#"Template("{s}://ann:***@{host}:1{/a}")"#);
    for text in ["s://ann@h:1", "http://h:1/@{name}", "https://example.org/{a}@{b}{?token}"] {
        assert_eq!(shown(text), format!("Template({text:?})"));
    }
}

#[test]
fn debug_of_variables_has_their_names() {
    assert_eq!(format!("{:?}", Variables::new().text("key", "hunter2")), r#"Variables {"key"}"#);
}

#[test]
fn debug_masks_a_password_after_a_scheme_of_any_length() {
    for start in ["//", "https://", "{scheme}://"] {
        let shown = format!("{:?}", Template::parse(&*format!("{start}u:p@h")).unwrap());
        assert_eq!(shown, format!(r#"Template("{start}u:***@h")"#));
    }
}

#[test]
fn a_hyphen_in_a_name_is_told_its_escape() {
    assert!(Template::parse("{?api-version}").unwrap_err().to_string().contains("%2D"));
    assert!(Template::parse("{?api%2Dversion}").is_ok());
}

#[test]
fn a_value_cannot_climb_out_of_its_segment() {
    let values = Variables::new().text("up", "..").text("dot", ".").list("path", ["a", "..", "b"]);
    let expanded = |text| Template::parse(text).unwrap().expand(&values);
    for (text, span) in
        [("/a/{up}/b", 4..6), ("/a{/path*}x", 4..9), ("{dot}/a", 1..4), ("/.{dot}{?a}", 3..6)]
    {
        let error = expanded(text).unwrap_err();
        assert_eq!(
            (error.kind(), error.span()),
            (rfc3986_core::ErrorKind::DotSegment, span),
            "{text}"
        );
    }
    for (text, uri) in [
        ("/a{up}", "/a.."),
        ("/{up}a", "/..a"),
        ("/{+up}", "/.."),
        ("?a=/{up}", "?a=/.."),
        ("{up}", ".."),
    ] {
        assert_eq!(expanded(text).unwrap(), uri);
    }
}
