//! Shows how far a long job has come.

use smallweb_cli::{printable, report};
use std::io::{self, IsTerminal, Write};

/// On a terminal it is one line, which the next message overwrites.
pub(crate) struct Progress {
    verb: &'static str,
    done: usize,
    total: usize,
    is_terminal: bool,
}

impl Progress {
    pub(crate) fn new(verb: &'static str, total: usize) -> Self {
        Progress { verb, done: 0, total, is_terminal: io::stderr().is_terminal() }
    }

    pub(crate) fn step(&mut self) {
        self.done += 1;
        if self.is_terminal {
            let line = format!("{} {}/{}", self.verb, self.done, self.total);
            let line = if self.done == self.total { " ".repeat(line.len()) } else { line };
            // The job goes on if nobody is watching.
            let _ = io::stderr().write_all((line + "\r").as_bytes());
        }
    }

    /// Takes a step, of which a log gets a line.
    pub(crate) fn list(&mut self, path: &str) {
        self.step();
        if !self.is_terminal {
            report(&printable(&format!("[{}/{}] {path}", self.done, self.total)));
        }
    }
}
