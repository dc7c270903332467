//! Lines, a screen at a time.

use console::{Term, measure_text_width};
use std::io::{self, IsTerminal, Write};

/// The rows and columns of the terminal, if somebody reads and types there.
pub(super) fn size() -> Option<(usize, usize)> {
    let (rows, columns) = Term::stdout().size_checked().filter(|_| io::stdin().is_terminal())?;
    Some((rows.into(), usize::from(columns).max(1)))
}

#[derive(Default)]
pub(super) struct Screen {
    pub(super) title: String,
    pub(super) lines: Vec<String>,
    /// The first line that was shown last, and the first after those.
    pub(super) top: usize,
    pub(super) end: usize,
}

impl Screen {
    pub(super) fn has_more(&self) -> bool {
        self.end < self.lines.len()
    }

    /// How many of `lines` fit beside the title, a status line and the prompt.
    fn fitting<'a>(&self, lines: impl Iterator<Item = &'a String>) -> usize {
        let Some((rows, columns)) = size() else { return usize::MAX };
        let height = |line: &str| {
            measure_text_width(&line.replace('\t', "        ")).div_ceil(columns).max(1)
        };
        let mut used = height(&self.title) + 1 + height(&status(100)) + 1;
        let fits = |line: &&String| {
            used += height(line);
            used <= rows
        };
        lines.take_while(fits).count().max(1)
    }

    /// The top of the screen before this one.
    pub(super) fn previous(&self) -> usize {
        self.top.saturating_sub(self.fitting(self.lines[..self.top].iter().rev()))
    }

    pub(super) fn show_from(&mut self, top: usize) -> io::Result<()> {
        self.top = top.min(self.lines.len().saturating_sub(1));
        self.end = self
            .top
            .saturating_add(self.fitting(self.lines[self.top..].iter()))
            .min(self.lines.len());
        let text = self.lines[self.top..self.end].join("\n");
        let last = match self.has_more() {
            // A colour may go on past the end of the screen.
            true if text.contains('\x1B') => {
                format!("\x1B[0m{}", status(100 * self.end / self.lines.len()))
            }
            true => status(100 * self.end / self.lines.len()),
            false if size().is_some() => "-- h for help".into(),
            false => String::new(),
        };
        writeln!(io::stdout(), "{}\n\n{text}\n{last}", self.title)
    }
}

fn status(percent: usize) -> String {
    format!("-- {percent}%: Enter for more, h for help")
}
