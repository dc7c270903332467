//! The `'` that keeps a cell of CSV text in a spreadsheet. Importing removes it only where it is needed, since
//! some spreadsheets have removed it already. So these rules are a stored format, and a change needs a new mark.

/// The header of an empty last column, which says that the file is guarded by [`is_needed`].
pub(super) const MARK: &str = "format-2";

/// The words that spreadsheets take as part of a date or a time, and any start of one.
const DATE_WORDS: &str = "january february march april may june july august september october november \
                          december monday tuesday wednesday thursday friday saturday sunday";

/// Whether a spreadsheet would run `text`, change it, or take its own `'` for a guard.
pub(super) fn is_needed(text: &str) -> bool {
    let word = text.trim();
    text.starts_with(['\t', '\r', '\n'])
        || word.starts_with(['\'', '=', '+', '-', '@', '＝', '＋', '－', '＠'])
        || ["true", "false", "#n/a"].iter().any(|value| value.eq_ignore_ascii_case(word))
        || word.starts_with('#') && word.ends_with(['!', '?']) && !word.contains(' ')
        || resembles_value(word)
}

/// `007`, `(5)`, `1/2`, `1e5`, `March 3, 9 pm` and, for other languages, a number before one word: `5 mai`.
fn resembles_value(text: &str) -> bool {
    let words = || text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    let is_in_value = |word: &str| {
        let word = word.to_ascii_lowercase();
        word.chars().count() == 1
            || matches!(&*word, "am" | "pm")
            || word.len() >= 3 && DATE_WORDS.split(' ').any(|known| known.starts_with(&word))
    };
    text.contains(char::is_numeric)
        && (words().all(is_in_value) || text.starts_with(char::is_numeric) && words().count() == 1)
}

/// The text of a cell in a file that has the [`MARK`], or else in one without.
pub(super) fn remove(cell: &str, has_mark: bool) -> &str {
    let is_guarded = |text: &&str| if has_mark { is_needed(text) } else { is_formula(text) };
    cell.strip_prefix('\'').filter(is_guarded).unwrap_or(cell)
}

/// What is guarded in a file without the mark.
fn is_formula(text: &str) -> bool {
    let text = text.trim_start_matches('\'');
    text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@'])
}
