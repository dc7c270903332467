//! What the parsers' own tests do not reach.

use smallweb_text::invisible::{
    Invisible, changes_layout, is_blank, is_hidden, is_invisible, is_space, is_unprintable,
};

fn count(test: impl Fn(char) -> bool) -> usize {
    // Planes 2 to 13 have no invisible character.
    ('\0'..'\u{20000}').chain('\u{E0000}'..'\u{F0000}').filter(|&c| test(c)).count()
}

#[test]
fn the_list_has_as_many_characters_as_unicode_gives_each_property() {
    assert_eq!(count(is_invisible), 4174, "Default_Ignorable_Code_Point");
    let is_direction =
        |c| matches!(Invisible::of(c), Some(Invisible::DirectionMark | Invisible::DirectionScope));
    assert_eq!(count(is_direction), 12, "Bidi_Control");
}

#[test]
fn each_test_takes_the_kinds_that_it_names() {
    for (c, expected) in [
        ('a', "-----"),
        (' ', "sb---"),
        ('\n', "sb--u"),
        ('\u{2028}', "sb-lu"),
        ('\u{FEFF}', "sbh-u"),
        ('\u{61C}', "-bh-u"),
        ('\u{202E}', "-bhlu"),
        ('\u{3164}', "-bh-u"),
        ('\u{E0041}', "--h-u"),
        ('\u{200D}', "-----"),
    ] {
        let answers =
            [is_space(c), is_blank(c), is_hidden(c), changes_layout(c), is_unprintable(c)];
        let letters: String = answers
            .iter()
            .zip("sbhlu".chars())
            .map(|(&is, it)| if is { it } else { '-' })
            .collect();
        assert_eq!(letters, expected, "{c:?}");
    }
}
