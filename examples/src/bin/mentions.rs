//! Lists the Fediverse handles in a text, with the URL at which to look each one up.

use clap::Parser;
use examples::{Outcome, finish, printable};
use fediverse_id::Finder;
use fediverse_id::webfinger::Request;
use std::io::{self, BufRead, Read, Write};
use std::process::ExitCode;

/// Lists the @name@host and !group@host mentions in a text.
///
/// Each line has the mention's byte range, the mention and its WebFinger URL, divided by tabs.
/// Nothing is fetched.
#[derive(Parser)]
struct Args {
    /// The text. Without it, UTF-8 is read from standard input.
    text: Option<String>,
    /// Also list @name with no host.
    #[arg(long)]
    local: bool,
    /// Pass over Markdown's code spans and fenced blocks.
    #[arg(long)]
    skip_code: bool,
    /// Also take hosts such as localhost:4000.
    #[arg(long)]
    dev_hosts: bool,
}

fn main() -> ExitCode {
    finish(run(Args::parse()))
}

fn run(args: Args) -> Outcome {
    let mut input: Box<dyn BufRead> = match args.text {
        Some(text) => Box::new(io::Cursor::new(text)),
        None => Box::new(io::stdin().lock()),
    };
    let mut out = io::stdout().lock();
    let (mut bytes, mut offset) = (Vec::new(), 0);
    let finder =
        Finder::new().local(args.local).skip_code(args.skip_code).dev_hosts(args.dev_hosts);
    while input.read_until(b'\n', &mut bytes)? > 0 {
        // Code can span lines.
        if args.skip_code {
            input.read_to_end(&mut bytes)?;
        }
        // UTF-16 without a byte-order mark can pass for UTF-8, and would show no mentions.
        let line =
            str::from_utf8(&bytes).ok().filter(|line| !line.contains('\0')).ok_or_else(|| {
                let part = if args.skip_code { "input" } else { "line" };
                format!("the {part} at byte {offset} is not UTF-8 text; convert the file first")
            })?;
        for mention in finder.find(line) {
            let url = match mention.to_id().map(|id| Request::new(&id)) {
                Some(Ok(request)) => request.url().into(),
                Some(Err(error)) => format!("({error})"),
                None => "(local)".into(),
            };
            let (start, end) = (offset + mention.span().start, offset + mention.span().end);
            writeln!(out, "{start}..{end}\t{}\t{url}", printable(mention.as_str()))?;
        }
        offset += bytes.len();
        bytes.clear();
    }
    Ok(ExitCode::SUCCESS)
}
