//! The `mentions` and `markdown-post` examples.

use smallweb_cli::testing::run;

#[test]
fn lists_mentions_with_their_place_and_url() {
    let output = example!("mentions").arg("hi\n(!a@möwe.example.) b@example.org").output().unwrap();
    assert_eq!(
        String::from_utf8(output.stdout).unwrap(),
        "4..20\t!a@möwe.example\thttps://xn--mwe-sna.example/.well-known/webfinger\
         ?resource=acct%3Aa%40xn--mwe-sna.example\n"
    );
}

#[test]
fn names_input_that_is_not_utf8() {
    let ran = run(&mut example!("mentions"), b"ok\ncaf\xE9\n");
    assert_eq!(ran.code, Some(1));
    assert!(ran.err.contains("byte 3 is not UTF-8"));
}

#[test]
fn takes_the_options_of_a_finder() {
    let mut command = example!("mentions");
    command.args(["--local", "--skip-code", "--dev-hosts"]);
    assert_eq!(
        run(&mut command, "```\n@a\n```\n@b @c@dev\n").out,
        "11..13\t@b\t(local)\n14..20\t@c@dev\thttps://dev/.well-known/webfinger?resource=acct%3Ac%40dev\n"
    );
}

#[test]
fn markdown_gets_links_in_its_text_only() {
    let text = "*@a_b* #tides `@c` [#d](javascript:e) <i>\n\n    #f\n\n- #Tides";
    let note: serde_json::Value =
        serde_json::from_str(&run(&mut example!("markdown-post"), text).out).unwrap();
    let names = note["tag"].as_array().unwrap().iter().map(|tag| &tag["name"]);
    assert!(names.eq(["@a_b@example.org", "#tides"]), "{note}");
    let html = note["content"].as_str().unwrap();
    assert!(html.contains(r#"</a> <code>@c</code> <a href="">#d</a> &lt;i&gt;</p>"#), "{html}");
}
