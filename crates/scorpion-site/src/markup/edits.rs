//! Changes to a text, and the way back to its lines.

use std::ops::Range;

/// In order, and without overlap.
#[derive(Default)]
pub(super) struct Edits(Vec<(Range<usize>, String)>);

/// Each pair is a line after the edits, and which one it was before.
pub(super) struct Lines(Vec<(usize, usize)>);

impl Edits {
    pub(super) fn replace(&mut self, old: Range<usize>, new: impl Into<String>) {
        let floor = self.0.last().map_or(0, |last| last.0.end);
        self.0.push((old.start.max(floor)..old.end.max(floor), new.into()));
    }

    /// Takes the line along if nothing else is on it, so that its paragraph or list stays whole.
    pub(super) fn remove(&mut self, text: &str, old: Range<usize>) {
        let before = text[..old.start].trim_end_matches([' ', '\t']);
        let after = text[old.end..].trim_start_matches([' ', '\t']);
        let starts_line = before.is_empty() || before.ends_with('\n');
        match after.strip_prefix('\n') {
            Some(rest) if starts_line => self.replace(before.len()..text.len() - rest.len(), ""),
            // Blanks that are left over would make code of the line, or break it.
            None if starts_line => self.replace(old.start..text.len() - after.len(), ""),
            Some(_) => self.replace(before.len()..old.end, ""),
            None if text[old.end..].starts_with(' ') => self.replace(before.len()..old.end, ""),
            None => self.replace(old, ""),
        }
    }

    pub(super) fn apply(self, text: &str) -> Option<(String, Lines)> {
        self.0.first()?;
        let breaks = |text: &str| text.bytes().filter(|&byte| byte == b'\n').count();
        let (mut edited, mut lines, mut at) = (String::with_capacity(text.len()), Vec::new(), 0);
        let (mut line, mut old_line) = (1, 1);
        for (old, new) in self.0 {
            edited.extend([&text[at..old.start], &new]);
            line += breaks(&text[at..old.start]) + breaks(&new);
            old_line += breaks(&text[at..old.end]);
            lines.push((line, old_line));
            at = old.end;
        }
        Some((edited + &text[at..], Lines(lines)))
    }
}

impl Lines {
    pub(super) fn before(&self, line: usize) -> usize {
        let earlier = &self.0[..self.0.partition_point(|pair| pair.0 <= line)];
        earlier.last().map_or(line, |(new, old)| line - new + old)
    }
}
