//! Links, commands and sentences, as people share them.

use rad_uri::{ErrorKind, Id, NodeAddress, NodeId, RadUri, RepoId, WebLink, WebLinkKind};

const RID: &str = "z2o1sXgaoyezXVqTvRk1yRFAB6ypd";
const NID: &str = "z6MkqkGUdp1GB9X74QrWUXv2oYBNxpP6vqUQQxALieuepyqR";
const OID: &str = "4f1c9a07be52d3386ac1e0f49b7d25c8a3e6f091";

fn fill(text: &str) -> String {
    let text = text.replace("PAGE", "https://app.example/nodes/seed.example:8080/rad:RID");
    text.replace("RID", RID).replace("NID", NID).replace("OID", OID)
}

#[test]
fn every_route_and_command_reads() {
    for (text, named) in [
        ("PAGE/", "rad:RID"),
        ("PAGE/history", "rad:RID"),
        ("PAGE/history/release%2F1", "rad:RID/commit/release/1"),
        ("PAGE/remotes/NID/tree/OID/", "rad:RID/NID/commit/OID"),
        (
            "PAGE/tree/OID/a b/c&d+é.md?x=1#L3",
            "rad:RID/commit/OID?path=a%20b/c%26d%2B%C3%A9.md&x=1#L3",
        ),
        ("PAGE/issues?status=closed", "rad:RID/cob/xyz.radicle.issue?status=closed"),
        ("(PAGE/patches/OID).", "rad:RID/cob/xyz.radicle.patch/OID"),
        ("HTTP://seed.example/rad%3aRID/NID", "rad:RID/NID"),
        ("https://seed.example/raw/RID/head/README.md", "rad:RID?path=README.md"),
        ("https://seed.example/raw/rad:RID/blobs/OID", "rad:RID/blob/OID"),
        ("git+rad://RID/NID", "rad:RID/NID"),
        ("$ rad clone 'rad:RID'", "rad:RID"),
        ("git clone https://seed.example/RID.git tides", "rad:RID"),
        ("rad:RID/NID/commits/OID", "rad:RID/NID/commit/OID"),
        ("rad://NID/RID/patches/", "rad://NID/RID/cob/xyz.radicle.patch"),
        ("rad:RID/tree/OID", "rad:RID/tree/OID"),
        ("rad:RID/commit/OID.", "rad:RID/commit/OID"),
        ("rad:RID/commit/main,", "rad:RID/commit/main"),
        ("rad:RID?)", "rad:RID"),
        ("<rad:RID。>", "rad:RID"),
        ("<rad:RID/tag/v1.>", "rad:RID/tag/v1."),
    ] {
        assert_eq!(RadUri::parse_lenient(&fill(text)).map(String::from), Ok(fill(named)), "{text}");
    }
}

#[test]
fn what_has_two_meanings_or_would_lose_a_part_is_refused_by_cause() {
    use ErrorKind::*;
    let doubt = Syntax(rfc3986_core::ErrorKind::SentencePunctuation);
    for (text, kind, part) in [
        ("PAGE/tree/main/src", BranchOrPath, "main/src"),
        ("PAGE/patches/OID/OID", PatchRevision, "OID"),
        ("PAGE/issues/OID/x", UnknownRoute, "x"),
        ("PAGE/wiki", UnknownRoute, "wiki"),
        ("PAGE/commits/4f1c9a0", IdLength(Id::Object), "4f1c9a0"),
        ("https://app.example/nodes/s/users/did:key:NID", UserLink, "NID"),
        ("https://app.example/nodes/a@s/RID", InvalidSeed, "a@s"),
        ("https://example.org/zebra", NotAWebLink, "/zebra"),
        ("rad:RID/NID/remotes/NID", UnknownResource, "remotes"),
        ("rad clone rad:RID --seed NID", WrongScheme, ""),
        ("rad:RID/commit/main.", doubt, "."),
        ("\"rad:RID#L1,\"", doubt, ","),
        ("PAGE/tree/OID/a.md.", doubt, "."),
    ] {
        let text = fill(text);
        let error = RadUri::parse_lenient(&text).unwrap_err();
        assert_eq!((error.kind(), &text[error.span()]), (kind, &*fill(part)), "{text}");
    }
    for text in
        ["rad://RID", "git+rad://RID/NID", "rad://NID/RID", "rad://z3gqcJUoA1n9HaHKufZs5FCSGazvL"]
    {
        assert_eq!(
            RadUri::parse_lenient(&fill(text).to_lowercase()).unwrap_err().kind(),
            LowerCasedId
        );
    }
}

#[test]
fn a_link_gives_what_it_can() {
    let link = |text| WebLink::parse(fill(text)).unwrap();
    let page = link("PAGE/tree/main");
    assert_eq!((page.kind(), page.seed().as_str()), (WebLinkKind::Explorer, "seed.example:8080"));
    assert_eq!((page.repo(), page.user(), page.patch_revision()), (RID.parse().ok(), None, None));

    let user = link("https://app.example/seeds/s/users/did%3Akey%3ANID");
    assert_eq!(
        (user.kind(), user.repo(), user.user()),
        (WebLinkKind::User, None, NID.parse().ok())
    );

    let (patch, revision) = link("PAGE/patches/OID/OID#c").patch_revision().unwrap();
    assert_eq!(
        (patch.to_string(), revision.to_string()),
        (fill("rad:RID/cob/xyz.radicle.patch/OID#c"), OID.into())
    );

    let clone = link("https://ann:hunter2@[::1]:1/RID.git");
    assert_eq!((clone.kind(), clone.seed().as_str()), (WebLinkKind::Clone, "[::1]:1"));
    assert!(!format!("{clone:?}").contains("hunter2"));
}

#[test]
fn links_are_written_only_for_what_they_can_name() {
    let explorer = |text| {
        RadUri::parse(fill(text)).unwrap().to_explorer_link("app.example", "seed.example:8080")
    };
    for (text, link) in [
        ("rad:RID/NID/commit/OID?path=a%20b/c?#L1", "PAGE/remotes/NID/tree/OID/a%20b/c%3F#L1"),
        ("rad:RID/commit/OID", "PAGE/commits/OID"),
        ("rad:RID/commit/a/b", "PAGE/history/a/b"),
        ("rad:RID/cob/xyz.radicle.issue/OID", "PAGE/issues/OID"),
    ] {
        assert_eq!(explorer(text).unwrap(), fill(link));
    }
    for text in [
        "rad://NID/RID",
        "rad:RID/tag/v1",
        "rad:RID/commit/../a",
        "rad:RID/commit/a?path=b",
        "rad:RID/commit/OID?path=../a",
        "rad:RID/commit/OID?path=a&path=b",
        "rad:RID/cob/a.b",
    ] {
        assert_eq!(explorer(text).unwrap_err().kind(), ErrorKind::NotInWebLink, "{text}");
    }
    let uri = RadUri::from(RepoId::parse(RID).unwrap());
    for seed in ["", "a/b", "u@h", "https://h"] {
        assert_eq!(uri.to_clone_url(seed).unwrap_err().kind(), ErrorKind::InvalidSeed);
    }
}

#[test]
fn an_address_ends_with_its_port() {
    assert_eq!(NodeAddress::parse_lenient(&fill("`NID@h:1`.")).unwrap(), fill("NID@h:1"));
    assert_eq!(NodeAddress::parse_lenient(&fill("NID@h:1,")).unwrap(), fill("NID@h:1"));
    assert_eq!(fill("did:key:NIDx").parse::<NodeId>().unwrap_err().span().start, 8);
}

#[cfg(feature = "serde")]
#[test]
fn radicles_own_json_reads_and_ours_is_written_as_before() {
    let ids: (RepoId, NodeId) =
        serde_json::from_str(&fill(r#"["rad:RID","did:key:NID"]"#)).unwrap();
    assert_eq!(serde_json::to_string(&ids).unwrap(), fill(r#"["RID","NID"]"#));
}

#[test]
fn only_one_folder_may_follow_and_only_after_clone() {
    assert!(RadUri::parse_lenient(&fill("rad clone rad:RID tides")).is_ok());
    for command in [
        "rad clone rad:RID --bare",
        "rad clone rad:RID rad:RID",
        "rad clone rad:RID tides charts",
        "rad seed rad:RID tides",
    ] {
        assert!(RadUri::parse_lenient(&fill(command)).is_err(), "{command}");
    }
}

#[test]
fn an_id_that_was_lower_cased_is_pointed_at() {
    let text = fill("rad://RID/NID").to_lowercase();
    let error = RadUri::parse_lenient(&text).unwrap_err();
    assert_eq!(
        (error.kind(), &text[error.span()]),
        (ErrorKind::LowerCasedId, &*RID.to_lowercase())
    );
}

#[test]
fn only_a_patch_has_revisions() {
    let kind = |text| RadUri::parse_lenient(&fill(text)).unwrap_err().kind();
    assert_eq!(kind("PAGE/patches/OID/OID"), ErrorKind::PatchRevision);
    assert_ne!(kind("PAGE/issues/OID/OID"), ErrorKind::PatchRevision);
    assert_ne!(kind("PAGE/patches/OID/files"), ErrorKind::PatchRevision);
}

#[test]
fn an_explorer_has_pages_for_patches_and_none_for_a_node() {
    let link =
        |text| RadUri::parse(fill(text))?.to_explorer_link("app.example", "seed.example:8080");
    assert_eq!(link("rad:RID/cob/xyz.radicle.patch").unwrap().as_str(), fill("PAGE/patches"));
    let error = link("rad://NID/RID").unwrap_err();
    assert_eq!(
        (error.kind(), &fill("rad://NID/RID")[error.span()]),
        (ErrorKind::NotInWebLink, NID)
    );
}

#[test]
fn a_full_stop_goes_after_a_users_id_and_is_in_doubt_after_a_path() {
    let user = fill("https://app.example/nodes/seed.example/users/did:key:NID");
    assert_eq!(WebLink::parse_lenient(&format!("{user}.")).unwrap().as_str(), user);
    assert!(WebLink::parse_lenient(&fill("PAGE/tree/main/README.")).is_err());
}

#[test]
fn debug_of_a_link_masks_its_password() {
    let link = WebLink::parse(fill("https://ann:hunter2@seed.example/RID.git")).unwrap();
    assert_eq!(format!("{link:?}"), fill(r#"WebLink("https://ann:***@seed.example/RID.git")"#));
}

#[test]
fn a_command_after_a_prompt_may_have_any_options() {
    for command in [
        "$ rad clone rad:RID --timeout 3s",
        "$ rad clone --seed NID 'rad:RID' tides && cd tides",
        "`$ rad seed RID --scope all`",
        "$ git clone --depth=1 \\\n  https://seed.example/RID.git",
        "rad clone rad:RID --timeout 3s --no-confirm",
        "[tides](PAGE)",
        "[rad:RID](rad:RID)",
        "~~rad:RID~~.",
    ] {
        assert_eq!(RadUri::parse_lenient(&fill(command)).unwrap(), fill("rad:RID"), "{command}");
    }
    for command in
        ["$ rad diff rad:RID rad:RID -v", "$ rad clone rad:RID/$NODE -v", "$ rad clone -v"]
    {
        assert!(RadUri::parse_lenient(&fill(command)).is_err(), "{command}");
    }
}

#[test]
fn a_line_break_is_named() {
    for text in ["rad:RID?a=b\nc", "rad:RID\nrad:RID", "PAGE/tree/OID/a\tb"] {
        let message = RadUri::parse_lenient(&fill(text)).unwrap_err().to_string();
        assert!(message.contains("line break"), "{text}: {message}");
    }
}
