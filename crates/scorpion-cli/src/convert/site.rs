//! Converts a folder.

use super::options::{Format, Options};
use super::summary;
use scorpion_site::{Outcome::*, Progress};
use smallweb_cli::Outcome;
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

pub(crate) fn convert(options: &Options) -> Outcome {
    let output = options.output.as_deref().ok_or("a folder needs --output, the folder to write")?;
    if options.from.is_some() {
        return Err("--from is for a single file: in a folder, each name tells the format".into());
    }
    // Once it is caught, passing `ulimit -f` is an ordinary failure to write.
    #[cfg(unix)]
    signal_hook::flag::register(
        signal_hook::consts::SIGXFSZ,
        std::sync::Arc::new(std::sync::atomic::AtomicBool::new(false)),
    )?;
    let report = scorpion_site::convert(&options.input, output, &site_options(options)?)?;
    if options.dry_run {
        let mut out = io::BufWriter::new(io::stdout().lock());
        for (verb, outcome) in [("publish", Published), ("withhold", Withheld), ("remove", Removed)]
        {
            report
                .with(outcome)
                .try_for_each(|entry| writeln!(out, "{verb} {entry} ({})", entry.kind()))?;
        }
        out.flush()?;
    }
    summary::print(&report, options);
    let has = |outcome| report.with(outcome).next().is_some();
    Ok(if has(Failure) || options.strict && has(Warning) {
        ExitCode::FAILURE
    } else {
        ExitCode::SUCCESS
    })
}

fn site_options(options: &Options) -> Result<scorpion_site::Options, String> {
    use scorpion_site::Options as Site;
    let mut site = (Site::new().format(options.to.unwrap_or(Format::Scorpion).into()))
        .drafts(options.drafts)
        .indexes(options.index)
        .keep_unicode(options.keep_unicode)
        .dry_run(options.dry_run);
    for (flag, values, add) in [
        ("--own-address", &options.own_address, Site::own_address as fn(Site, &str) -> _),
        ("--include", &options.include, Site::include),
        ("--exclude", &options.exclude, Site::exclude),
    ] {
        site = values
            .iter()
            .try_fold(site, |site, value| add(site, value))
            .map_err(|error| format!("{flag} {error}"))?;
    }
    Ok(if io::stderr().is_terminal() { site.on_progress(show) } else { site })
}

/// One line, which the next message overwrites.
fn show(Progress { is_writing, done, total, .. }: Progress) {
    let line = format!("{} {done}/{total}", if is_writing { "Writing" } else { "Reading" });
    let line = if done == total { " ".repeat(line.len()) } else { line };
    // The job goes on if nobody is watching.
    let _ = io::stderr().write_all((line + "\r").as_bytes());
}
