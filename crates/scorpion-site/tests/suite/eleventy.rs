//! What Eleventy's data files and ignore files withhold.

use crate::folders::{Folders, gemtext, paths};
use scorpion_site::Kind::*;

#[test]
fn a_data_file_withholds_the_pages_that_it_is_for() {
    let in_production = "const live = process.env.ELEVENTY_ENV === 'production';\nmodule.exports = \
                         { permalink: live ? false : `/drafts/${page.date}/` };";
    let by_page = "export default { eleventyComputed: { permalink(data) {\n\
                   if (data.draft === true) { return false; }\nreturn data.permalink; } } };";
    for (name, text, kind) in [
        ("wip/wip.json", "{\n\t\"tags\": [\"post\"],\n\t\"draft\": true\n}", Draft),
        ("wip/wip.json", "\u{FEFF}{\"permalink\":false}\r\n", NotRendered),
        ("wip/wip.json", "{\"draft\": true,, }", InDoubt),
        ("wip/wip.json", "\0", InDoubt),
        ("wip/wip.11tydata.json", "{\"eleventyComputed\": {\"permalink\": false}}", NotRendered),
        ("wip/wip.11tydata.yaml", "---\npublished: false\n", Draft),
        ("wip/deep/deep.11tydata.cjs", "module.exports = {\n  'draft' : true,\n};", Draft),
        ("wip/deep/a.11tydata.mjs", "// a\rexport const permalink = false;", NotRendered),
        ("wip/deep/a.json", "{\"date\": \"2999-01-01\"}", NotYet),
        ("wip/wip.11tydata.js", in_production, InDoubt),
        ("wip/wip.11tydata.js", "export default { draft: isLive };", InDoubt),
        ("wip/wip.11tydata.js", "export default { permalink: !isLive && '/a/' };", InDoubt),
        ("wip/wip.11tydata.js", "export default { permalink: live ? false : '/draft/' };", InDoubt),
        (
            "wip/wip.11tydata.js",
            "export default { schema: z.object({ draft: z.boolean() }) };",
            Page,
        ),
        (
            "wip/wip.11tydata.js",
            "export default { permalink: ({ draft }) => !draft && '/a/' };",
            Page,
        ),
        ("wip/wip.11tydata.js", by_page, Page),
        (
            "wip/wip.11tydata.js",
            "// draft: true\nexport default { isDraft: true, a: false };",
            Page,
        ),
        ("wip/wip.json", "{\"layout\": \"post\", \"permalink\": \"/a/\"}", Page),
        ("wip/wip.json", "[{\"draft\": true}]", Page),
        ("wip/other.json", "{\"draft\": true}", Page),
    ] {
        // That git ignores the data file does not stop Eleventy from reading it.
        let folders = Folders::with(&[(name, text), ("wip/deep/a.md", ""), (".gitignore", name)]);
        let report = folders.convert(&gemtext());
        assert_eq!(paths(&report, kind), ["wip/deep/a.md"], "{text}");
        assert_eq!(folders.names().is_empty(), kind != Page, "{text}");
        folders.convert(&gemtext().drafts(true));
        assert_eq!(folders.names().is_empty(), kind == NotRendered, "{text}");
    }
}

#[test]
fn a_nearer_setting_replaces_one_that_is_not_computed() {
    let folders = Folders::with(&[
        ("site.json", r#"{"draft": true}"#),
        ("a.md", ""),
        ("b.md", "---\ndraft: false\n---\n"),
        ("c/c.json", r#"{"draft": false}"#),
        ("c/a.md", ""),
        ("d/d.json", r#"{"eleventyComputed": {"draft": true}}"#),
        ("d/a.md", "---\ndraft: false\n---\n"),
    ]);
    let report = folders.convert(&gemtext());
    assert_eq!(folders.names(), "b.gmi c/a.gmi");
    assert!(report.entries().iter().any(|it| it.to_string() == "a.md: draft: true, in site.json"));
}

#[test]
fn an_ignore_file_counts_from_its_own_folder() {
    let pages =
        ["README.md", "a/README.md", "wip/a.md", "b/c/a.md", "b/a.md", "a/x.old.md", "n.md"];
    let folders = Folders::with(&pages.map(|path| (path, "")));
    folders.write("site/.eleventyignore", "# a\r\nREADME.md\r\n./wip/\r\n");
    folders.write("site/b/.eleventyignore", "c");
    folders.write(".eleventyignore", "site/n.md\r**/*.old.md\na\n");
    folders.convert(&gemtext());
    assert_eq!(folders.names(), "a/README.gmi b/a.gmi");
}
