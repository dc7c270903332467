//! The arguments of a template's tag.

/// Each with its name, or an empty one: `"a.md"`, `src=a.png`, `caption="The \"Wren\""` or `alt: 'Pier'`.
pub(super) struct Arguments<'a>(Vec<(&'a str, String)>);

impl<'a> Arguments<'a> {
    pub(super) fn read(text: &'a str) -> Self {
        let is_gap = |c: char| c.is_whitespace() || "(),".contains(c);
        let (mut all, mut rest) = (Vec::new(), text.trim_start_matches(is_gap));
        while !rest.is_empty() {
            let (name, after) =
                rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(0));
            let (name, start) =
                match after.trim_start().strip_prefix('=').or(after.strip_prefix(": ")) {
                    Some(value) if !name.is_empty() => (name, value.trim_start()),
                    _ => ("", rest),
                };
            let (value, after) = value(start);
            all.push((name, value));
            rest = after.trim_start_matches(is_gap);
        }
        Arguments(all)
    }

    /// The first of `names` that has a value.
    pub(super) fn get(&self, names: &[&str]) -> Option<&str> {
        let named = |name: &&str| self.0.iter().find(|it| it.0 == *name && !it.1.trim().is_empty());
        names.iter().find_map(named).map(|it| it.1.trim())
    }
}

fn value(text: &str) -> (String, &str) {
    let mut chars = text.chars();
    let Some(quote @ ('"' | '\'' | '`')) = chars.next() else {
        let (word, rest) = text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()));
        return (word.into(), rest);
    };
    let mut value = String::new();
    while let Some(c) = chars.next().filter(|&c| c != quote) {
        let is_escape = c == '\\' && chars.as_str().starts_with(quote);
        value.extend(if is_escape { chars.next() } else { Some(c) });
    }
    (value, chars.as_str())
}
