//! Which of Markdown's `_`, `~~` and `==` are open, since a URI may also end in these of its own.

const MARKS: [u8; 3] = *b"_~=";

/// Reads the text only when asked, and no part of it twice.
#[derive(Clone, Copy, Default)]
pub(super) struct Emphasis {
    position: usize,
    /// How many of each of the [`MARKS`] are open.
    open: [usize; 3],
}

impl Emphasis {
    /// `tail` without the marks that close what is open at `start`, and without what `trim` takes off
    /// between them. `start` does not decrease from one call to the next.
    pub(super) fn trim<'t>(
        &mut self,
        text: &str,
        start: usize,
        mut tail: &'t str,
        trim: impl Fn(&'t str) -> &'t str,
    ) -> &'t str {
        if !tail.bytes().next_back().is_some_and(|last| MARKS.contains(&last)) {
            return tail;
        }
        self.read_to(text, start);
        let mut open = self.open;
        while let Some(index) = MARKS.iter().position(|mark| tail.as_bytes().last() == Some(mark)) {
            let run = tail.bytes().rev().take_while(|&byte| byte == MARKS[index]).count();
            let closed = core::mem::take(&mut open[index]).min(run);
            if closed < shortest(MARKS[index]) {
                break;
            }
            tail = trim(&tail[..tail.len() - closed]);
        }
        tail
    }

    fn read_to(&mut self, text: &str, end: usize) {
        let bytes = text.as_bytes();
        while self.position < end {
            let (at, byte) = (self.position, bytes[self.position]);
            self.position += 1;
            if let Some(index) = MARKS.iter().position(|&mark| mark == byte) {
                self.position += bytes[at + 1..end].iter().take_while(|&&it| it == byte).count();
                self.read_run(index, &text[..at], self.position - at, &text[self.position..]);
            } else if byte == b'\n'
                && text[self.position..].trim_start_matches([' ', '\t', '\r']).starts_with('\n')
            {
                self.open = [0; 3];
            }
        }
    }

    fn read_run(&mut self, index: usize, before: &str, len: usize, after: &str) {
        let is_text = |c: char| !c.is_whitespace();
        // Scripts without spaces run on into `~~` and `==`. After other ASCII a mark is part of a word.
        let may_precede = |c: char| match c {
            _ if c.is_ascii() => c.is_whitespace() || "([\"'*_~>".contains(c),
            _ => MARKS[index] != b'_' || !c.is_alphanumeric(),
        };
        let is_in_word = after.starts_with(char::is_alphanumeric) && MARKS[index] == b'_';
        if !(shortest(MARKS[index])..=3).contains(&len) {
        } else if self.open[index] > 0 && before.ends_with(is_text) && !is_in_word {
            self.open[index] = self.open[index].saturating_sub(len);
        } else if before.chars().next_back().is_none_or(may_precede) && after.starts_with(is_text) {
            self.open[index] = len;
        }
    }
}

fn shortest(mark: u8) -> usize {
    if mark == b'_' { 1 } else { 2 }
}
