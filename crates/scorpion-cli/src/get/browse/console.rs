//! The user's terminal.

use scorpion_doc::Terminal;
use smallweb_cli::printable;
use std::io::{self, IsTerminal, Write};

/// Longer lines are hard to read.
const MAX_WIDTH: usize = 100;

/// As it is now, since a window can be resized.
pub(super) fn terminal() -> Terminal {
    let width = console::Term::stdout().size_checked().map_or(80, |(_, columns)| columns.into());
    let has_colours = io::stdout().is_terminal() && console::colors_enabled();
    Terminal::new(MAX_WIDTH.min(width)).colours(has_colours)
}

/// Writes a line that may quote a server.
pub(super) fn say(line: &str) -> io::Result<()> {
    writeln!(io::stdout(), "{}", printable(line))
}

/// Gives `None` at the end of the input.
pub(super) fn ask(prompt: &str) -> io::Result<Option<String>> {
    show_prompt(prompt)?;
    let mut line = Vec::new();
    let len = io::BufRead::read_until(&mut io::stdin().lock(), b'\n', &mut line)?;
    if len == 0 || !io::stdin().is_terminal() {
        say("")?;
    }
    Ok((len > 0).then(|| String::from_utf8_lossy(&line).trim_end_matches(['\r', '\n']).into()))
}

fn show_prompt(prompt: &str) -> io::Result<()> {
    write!(io::stdout(), "{} ", printable(prompt))?;
    io::stdout().flush()
}

/// Asks without showing what is typed.
pub(super) fn ask_secretly(prompt: &str) -> io::Result<Option<String>> {
    if io::stdin().is_terminal() { ask_without_echo(prompt) } else { ask(prompt) }
}

/// The echo is off before the prompt shows, so that not even the quickest answer is seen. Ctrl-C only
/// ends the line meanwhile, since ending the program would leave the echo off.
#[cfg(unix)]
fn ask_without_echo(prompt: &str) -> io::Result<Option<String>> {
    use rustix::termios::{
        LocalModes, OptionalActions::Now, SpecialCodeIndex, tcgetattr, tcsetattr,
    };
    let usual = tcgetattr(io::stdin())?;
    let (mut quiet, interrupt) = (usual.clone(), usual.special_codes[SpecialCodeIndex::VINTR]);
    quiet.local_modes.remove(LocalModes::ECHO | LocalModes::ISIG);
    quiet.special_codes[SpecialCodeIndex::VEOL] = interrupt;
    tcsetattr(io::stdin(), Now, &quiet)?;
    let mut line = Vec::new();
    let read = show_prompt(prompt).and_then(|()| {
        for byte in io::Read::bytes(io::stdin().lock()) {
            match byte? {
                b'\n' => return Ok(true),
                byte if byte == interrupt => break,
                byte => line.push(byte),
            }
        }
        Ok(false)
    });
    tcsetattr(io::stdin(), Now, &usual)?;
    say("")?;
    Ok(read?.then(|| String::from_utf8_lossy(&line).into()))
}

#[cfg(not(unix))]
fn ask_without_echo(prompt: &str) -> io::Result<Option<String>> {
    show_prompt(prompt)?;
    let terminals = [console::Term::stderr(), console::Term::stdout()];
    let terminal = terminals.iter().find(|it| it.is_term());
    terminal
        .ok_or_else(|| io::Error::other("the answer cannot be hidden"))?
        .read_secure_line()
        .map(Some)
}
