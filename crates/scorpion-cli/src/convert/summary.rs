//! What happened to a site, on about one screen.

use super::options::Options;
use scorpion_site::{Entry, Kind, Outcome, Report};
use smallweb_cli::report as say;

/// How many files are named of a kind that needs the owner to act.
const NAMED_IF_URGENT: usize = 5;
const MAX_EXAMPLE_CHARS: usize = 120;

pub(super) fn print(report: &Report, options: &Options) {
    let (mut heading, mut has_more) = (None, false);
    for same in report.entries().chunk_by(|a, b| a.kind() == b.kind()) {
        let (kind, outcome) = (same[0].kind(), same[0].kind().outcome());
        if outcome == Outcome::Published && !options.verbose {
            continue;
        }
        if heading.replace(outcome) != Some(outcome) {
            say(title(outcome));
        }
        let line = format!("{:>7}  {kind}{}", same.len(), advice(kind));
        let is_urgent = outcome == Outcome::Failure || kind == Kind::Foreign;
        let named = match options.verbose {
            true => same.len(),
            false => same.len().min(if is_urgent { NAMED_IF_URGENT } else { 1 }),
        };
        has_more |= named < same.len();
        if options.verbose || is_urgent {
            say(&format!("{line}:"));
            same[..named].iter().for_each(|entry| say(&format!("           {entry}")));
        } else {
            say(&format!("{line}: {}", example(&same[0])));
        }
    }
    let of_kind = |kind| report.entries().iter().filter(|entry| entry.kind() == kind).count();
    let [pages, indexes, stand_ins, dead] =
        [Kind::Page, Kind::Index, Kind::StandIn, Kind::DeadLink].map(of_kind);
    let count = |outcome| report.with(outcome).count();
    if has_more {
        say("--verbose lists them all.");
    }
    if indexes > 0 {
        say(&format!("{} made", counted(indexes, "index page")));
    }
    say(&format!(
        "{} converted, {} copied; {}, {}, {}, {}{}",
        counted(pages, "page"),
        counted(count(Outcome::Published) - pages - indexes, "file"),
        counted(stand_ins, "replacement"),
        counted(dead, "dead link"),
        counted(count(Outcome::Warning) - stand_ins - dead, "other warning"),
        counted(count(Outcome::Failure), "failure"),
        if options.dry_run { " (a dry run: nothing was changed)" } else { "" },
    ));
}

fn title(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Published => "Published",
        Outcome::Withheld => "Withheld",
        Outcome::Removed => "Removed from the output",
        Outcome::Warning => "Warnings",
        Outcome::Failure => "Failed",
        _ => "Notes",
    }
}

fn advice(kind: Kind) -> &'static str {
    match kind {
        Kind::Draft | Kind::NotYet => " (--drafts publishes it)",
        Kind::Unlinked => " (--include copies it)",
        Kind::Unreachable => " (try --index)",
        Kind::StandIn => " (--keep-unicode keeps it)",
        _ => "",
    }
}

fn example(entry: &Entry) -> String {
    let text = entry.to_string();
    text.char_indices()
        .nth(MAX_EXAMPLE_CHARS)
        .map_or(text.clone(), |(at, _)| format!("{}...", &text[..at]))
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
