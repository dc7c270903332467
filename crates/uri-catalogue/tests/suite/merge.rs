//! `Catalogue::merge`.

use uri_catalogue::{Catalogue, Id, Merged};

/// Records between `|`, with fields between `;`.
fn catalogue(records: &str) -> Catalogue {
    let record =
        |fields: &str| format!("URI: {}\nDATE: 29/02/2024 08:31:32\n\n", fields.replace(';', "\n"));
    let (read, _) =
        Catalogue::parse_lenient(records.split('|').map(record).collect::<String>()).unwrap();
    Catalogue::from_records(read.records().map(|it| it.to_ascii().unwrap())).unwrap()
}

fn differences(merged: &Merged) -> Vec<(usize, &str, &str)> {
    merged.differences.iter().map(|it| (it.position, &*it.field, &*it.value)).collect()
}

#[test]
fn a_link_is_there_once_and_what_differs_is_kept_or_reported() {
    let mut ours = catalogue("http://z.example/;NAME: Z;X-Tags: a,b|a:;NAME: Café");
    let theirs = catalogue(
        "m:;NAME: M|HTTP://Z.example:80;NAME: Z;X-Tags: b,é;CATEGORY: Île|a:;NAME: Cafè|m:;NAME: M|b:;NAME: B",
    );
    let merged = ours.merge(theirs);
    assert!(ours.records().map(|it| it.name()).eq(["Z", "Cafe", "M", "B"]));
    assert_eq!(
        (&*ours[0].exact("X-Tags").unwrap(), &*ours[0].exact_category().unwrap()),
        ("a,b,é", "Île")
    );
    assert_eq!((merged.added, merged.duplicates), (2, 3));
    assert_eq!(differences(&merged), [(0, "URI", "HTTP://Z.example:80"), (1, "NAME", "Cafè")]);
    let (before, again) = (ours.clone(), ours.merge(ours.clone()));
    assert_eq!((ours, differences(&again)), (before, vec![]));
}

#[test]
fn ids_stay_unique_and_change_only_where_they_clash() {
    let mut ours = catalogue("a:;NAME: A;ID: 1|b:;NAME: B|c:;NAME: C");
    let merged = ours.merge(catalogue("d:;NAME: D;ID: 01|e:;NAME: E;ID: 2|b:;NAME: B;ID: 3"));
    assert_eq!(differences(&merged), [(3, "ID", "01")]);
    assert_eq!(differences(&ours.merge(catalogue("c:;NAME: C;ID: 2"))), [(2, "ID", "2")]);
    assert_eq!(
        [1, 2, 3, 4].map(|id| ours.get(&Id::new(id).unwrap()).unwrap().name()),
        ["A", "E", "B", "D"]
    );
}

#[test]
fn all_of_a_record_that_is_too_large_to_join_is_reported() {
    let mut ours = catalogue(&format!("a:;NAME: {}", "a".repeat(70_000)));
    assert_eq!(ours.merge(catalogue("a:;NAME: A;RATING: 5")).differences.len(), 4);
}

#[cfg(feature = "bookmarks")]
#[test]
fn stand_ins_give_way_and_folders_of_one_name_become_one() {
    use uri_catalogue::bookmarks::{export, import};
    let file =
        |links: &str| import(format!("<DL><DT><H3>Sea</H3><DL>{links}</DL></DL>")).unwrap().0;
    let mut ours = file("<DT><A HREF=a:></A><DT><A HREF=b: ADD_DATE=5>B</A>");
    let merged = ours.merge(file("<DT><A HREF=c:>C</A><DT><H3>Empty</H3><DL></DL><DT><A HREF=a: ADD_DATE=7>É</A><DT><A HREF=b:></A>"));
    assert_eq!(differences(&merged), []);
    assert_eq!((&*ours[0].exact_name(), ours[0].date().second(), ours[1].name()), ("É", 7, "B"));
    assert!(ours[0].fields().all(|(name, _)| !name.contains("Stand-In")));
    let (html, _) = export(&ours);
    assert_eq!((html.matches(">Sea<").count(), html.matches(">Empty<").count()), (1, 1));
}
