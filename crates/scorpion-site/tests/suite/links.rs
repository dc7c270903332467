//! Names and links across a site.

use crate::folders::{Folders, gemtext, paths};
use scorpion_site::{Format, Kind, Options};

/// What each link from `from` becomes, or why it is dead.
fn follow(folders: &Folders, options: &Options, from: &str, links: &[(&str, &str)]) {
    for (written, expected) in links {
        folders.write(&format!("site/{from}.md"), format!("# Here\n{written}"));
        let report = folders.convert(options);
        let dead = report.entries().iter().find(|entry| entry.kind() == Kind::DeadLink);
        let url = || match folders.at(&format!("out/{from}.html")).exists() {
            true => folders
                .text(&format!("{from}.html"))
                .split("href=\"")
                .nth(1)
                .unwrap()
                .split('"')
                .next()
                .unwrap()
                .to_owned(),
            false => folders
                .text(&format!("{from}.gmi"))
                .split("=> ")
                .nth(1)
                .unwrap()
                .split([' ', '\n'])
                .next()
                .unwrap()
                .into(),
        };
        assert_eq!(dead.map_or_else(url, |dead| dead.detail().into()), *expected, "{written}");
    }
}

#[test]
fn links_that_worked_still_work() {
    let pages = [
        "index.gmi",
        "log/index.gmi",
        "log/a b.md",
        "docs/README.md",
        "Tides.GMI",
        "map.png",
        "maps/a.png",
    ];
    let folders = Folders::with(&pages.map(|path| (path, "# Café times")));
    for (written, served, from_disk) in [
        (
            "a%20b.md?q#caf%c3%a9-times",
            "a%20b.gmi?q#caf%C3%A9-times",
            "a%20b.html?q#caf%C3%A9-times",
        ),
        (
            "../Tides.GMI#Café%20Times",
            "../Tides.gmi#caf%C3%A9-times",
            "../Tides.html#caf%C3%A9-times",
        ),
        ("index.gmi#top", "index.gmi#top", "index.html#top"),
        ("/log/a%20b.md", "/log/a%20b.gmi", "a%20b.html"),
        ("/", "/", "../index.html"),
        ("./", "./", "index.html"),
        ("/log", "/log/", "index.html"),
        ("../../../Tides.GMI", "../Tides.gmi", "../Tides.html"),
        ("/map.png#x", "/map.png#x", "../map.png#x"),
        ("/maps", "/maps/", "../maps/"),
        ("../docs/", "../docs/README.gmi", "../docs/README.html"),
        ("/Tides.html", "/Tides.gmi", "../Tides.html"),
        ("#Here", "#here", "#here"),
        ("?again", "?again", "?again"),
        ("gemini://h/a.gmi", "gemini://h/a.gmi", "gemini://h/a.gmi"),
    ] {
        follow(&folders, &gemtext(), "log/from", &[(&format!("[]({written})"), served)]);
        follow(
            &folders,
            &Options::new().format(Format::Html),
            "log/from",
            &[(&format!("[]({written})"), from_disk)],
        );
    }
    follow(
        &folders,
        &gemtext(),
        "log/from",
        &[
            ("[](lost.gmi)", "lost.gmi (no such file)"),
            ("[](/log%2Findex.gmi)", "/log%2Findex.gmi (no such file)"),
            ("[](/map.png/)", "/map.png/ (no such file)"),
            ("[](/#lost)", "/#lost (no such heading)"),
            ("[](hashed:0/ab,a%20b.md)", "hashed:0/ab,a%20b.md (the page's hash changes)"),
            ("[](hashed:0/ab,/map.png)", "hashed:0/ab,/map.png"),
        ],
    );
}

#[test]
fn links_find_pages_by_their_published_addresses() {
    let folders = Folders::with(
        &[
            ("_posts/2020-01-02-a.md", "---\ncategories: [sea]\n---\n"),
            ("_posts/2020-01-09-a.md", ""),
            ("post/b.md", "+++\nslug = 'bee'\ndate = 2021-03-04\naliases = ['/old/b']\n+++\n"),
            ("c.md", "---\npermalink: /about/me/\n---\n"),
            ("posts/tides/index.md", "# Don't wait: v1.2\n# Don't wait: v1.2"),
            ("posts/2018-10-10T12:00:00Z_my_first_café.md", ""),
            ("posts/7.md", "---\ntitle: The Long Pier\n---\n"),
            ("soon.md", "---\ndraft: true\n---\n"),
            ("old/soon.md", ""),
            ("static/img/pier.png", ""),
        ]
        .map(|(path, text)| {
            (
                if cfg!(windows) && path.contains(':') {
                    "posts/2018-10-10_my_first_café.md"
                } else {
                    path
                },
                text,
            )
        }),
    );
    let options = gemtext()
        .own_address("https://example.org/blog/")
        .unwrap()
        .own_address("old.example")
        .unwrap();
    let first = if cfg!(windows) { "" } else { "T12:00:00Z" };
    follow(
        &folders,
        &options,
        "from",
        &[
            ("[](/2020/01/02/a/)", "/_posts/2020-01-02-a.gmi"),
            ("[](/sea/2020/01/02/a.html)", "/_posts/2020-01-02-a.gmi"),
            ("[]({% post_url 2020-01-09-a %})", "/_posts/2020-01-09-a.gmi"),
            ("[](/2021/03/bee/)", "/post/b.gmi"),
            ("[](/post/bee/index.html)", "/post/b.gmi"),
            ("[](/old/b/)", "/post/b.gmi"),
            ("[](@/post/b.md)", "post/b.gmi"),
            ("[](post%5Cb.md)", "post/b.gmi"),
            ("[](/blog/about/me)", "/c.gmi"),
            ("<http://EXAMPLE.org/blog/about/me/?q>", "/c.gmi?q"),
            ("<gemini://old.example/c.md>", "/c.gmi"),
            ("<https://example.org/blogs/c.md>", "https://example.org/blogs/c.md"),
            ("[](/tides/#don-t-wait-v1-2)", "/posts/tides/index.gmi#dont-wait-v12"),
            ("[](/articles/tides#don-t-wait-v1-2-1)", "/posts/tides/index.gmi#dont-wait-v12-1"),
            ("[]({{< ref \"tides\" >}})", "posts/tides/index.gmi"),
            (
                "[](/posts/my-first-cafe/)",
                &format!("/posts/2018-10-10{first}_my_first_caf%C3%A9.gmi"),
            ),
            ("[](/2019/05/the-long-pier/)", "/posts/7.gmi"),
            ("[](/img/pier.png)", "/static/img/pier.png"),
            ("[](lost/b.md)", "lost/b.md (no such file)"),
            ("[](/tags/tides/)", "/tags/tides/ (no such file)"),
            ("[](/soon/)", "/soon/ (it is withheld)"),
            (
                "[](/2020/01/a/)",
                "/2020/01/a/ (it could mean _posts/2020-01-02-a.md or _posts/2020-01-09-a.md)",
            ),
        ],
    );
}

#[test]
fn a_wikilink_finds_its_name_in_any_folder() {
    let names =
        ["a/C++.md", "a/C.md", "a/Log.md", "b/Log.md", "b/v1.2: notes?.md", "img/Pier 1.png"];
    let folders = Folders::with(&names.map(|path| {
        (if cfg!(windows) && path.contains('?') { "b/x.md" } else { path }, "# High water")
    }));
    follow(
        &folders,
        &gemtext(),
        "c/from",
        &[
            ("[[c++#High water|x]]", "../a/C++.gmi#high-water"),
            ("[[C.md]]", "../a/C.gmi"),
            ("[[b/Log]]", "../b/Log.gmi"),
            ("| a |\n|-|\n| [[C\\|x]] |", "../a/C.gmi"),
            ("![[pier 1.png]]", "../img/Pier%201.png"),
            ("[[Log]]", "Log (it could mean a/Log.md or b/Log.md)"),
            ("[[Lost]]", "Lost (no such file)"),
        ],
    );
    #[cfg(unix)]
    follow(&folders, &gemtext(), "c/from", &[("[[v1.2: notes?]]", "../b/v1.2:%20notes%3F.gmi")]);
}

#[test]
fn indexes_list_the_newest_first_and_reach_every_page() {
    let folders = Folders::with(&[
        ("_index.md", "---\ntitle: Home\n---\n"),
        ("log/2020/a.md", "+++\ntitle = 'Old'\npath = 'log/2020/01/02/a'\n+++\n"),
        ("log/2020/b/index.md", "---\ntitle: New\ndate: 2020-11-02\n---\nB"),
        ("log/2020/c.md", "# Undated"),
    ]);
    assert_eq!(paths(&folders.convert(&gemtext()), Kind::Unreachable).len(), 3);
    let report = folders.convert(&gemtext().indexes(true));
    assert_eq!(paths(&report, Kind::Index), ["log/2020/index.gmi", "log/index.gmi"]);
    let list = "=> b/index.gmi 2020-11-02 New\n=> a.gmi 2020-01-02 Old\n=> c.gmi Undated\n";
    assert!(
        folders.text("log/2020/index.gmi").ends_with(list)
            && paths(&report, Kind::Unreachable).is_empty()
    );
    assert_eq!(folders.text("log/2020/a.gmi"), "# Old\n\n2020-01-02\n");
}

#[test]
fn a_summary_gives_the_order() {
    let summary = "# Summary\n\n[Z](z.md)\n- [B](part/b.md)\n  - [A](./part/a.md)\n- [Soon]()\n";
    let folders = Folders::with(&[
        ("SUMMARY.md", summary),
        ("part/a.md", "# A"),
        ("part/b.md", "# B"),
        ("z.md", "# Z"),
    ]);
    folders.convert(&gemtext().indexes(true));
    assert!(folders.text("part/index.gmi").ends_with("=> b.gmi B\n=> a.gmi A\n"));
    assert!(folders.text("index.gmi").contains("=> z.gmi Z\n=> part/index.gmi part\n"));
}

#[test]
fn clashes_are_reported_and_the_rest_converts() {
    let folders = Folders::with(&[
        ("e.gmi", "=> e.md"),
        ("e.md", "M"),
        ("A.md", ""),
        ("a.gmi", ""),
        ("f.md", ""),
        ("f.gmi/g.md", ""),
    ]);
    assert_eq!(paths(&folders.convert(&gemtext()), Kind::Clash), ["a.gmi", "e.md", "f.md"]);
    assert!(folders.text("e.gmi") == "=> e.gmi\n" && !folders.names().contains(".md"));
}

#[test]
fn a_link_to_where_a_draft_would_be_says_so() {
    let folders = Folders::with(&[
        ("a.md", "[](/2020/01/02/tides/) [](/soon/) [](/wip/deep/) [](/none/)"),
        ("_posts/2020-01-02-tides.md", "---\npublished: false\n---\n"),
        ("b.md", "---\ndraft: true\npermalink: /soon/\n---\n"),
        ("content/wip/_index.md", "---\ndraft: true\n---\n"),
        ("content/wip/deep.md", ""),
    ]);
    let report = folders.convert(&gemtext());
    let dead = report.entries().iter().filter(|it| it.kind() == scorpion_site::Kind::DeadLink);
    let withheld: Vec<_> = dead.map(|it| it.detail().ends_with("(it is withheld)")).collect();
    assert_eq!(withheld, [true, true, true, false]);
}
