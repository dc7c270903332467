//! Writes and reads the records that lead from a domain to a cabal.

use cabal_uri::{CabalUri, TtlUnit, TxtRecord, WellKnown};
use clap::Parser;
use examples::{Outcome, finish, printable, read_file};
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

/// Writes and reads the records that lead from a domain to a cabal.
#[derive(Parser)]
#[command(name = "cabal-record")]
enum Command {
    /// Print a TXT record for a zone file
    Txt {
        /// The cabal's key or address
        cabal: String,
    },
    /// Print a .well-known/cabal file
    WellKnown {
        /// The cabal's key or address
        cabal: String,
        /// How long it may be cached, written in seconds as the deployed client expects
        #[arg(long, value_name = "SECONDS")]
        ttl: Option<u64>,
    },
    /// Show what a .well-known/cabal file says
    Read { file: PathBuf },
}

fn main() -> ExitCode {
    finish(run(Command::parse()))
}

fn run(command: Command) -> Outcome {
    let mut out = io::stdout().lock();
    match command {
        Command::Txt { cabal } => {
            let record = TxtRecord::new(CabalUri::parse_lenient(&cabal)?)?;
            writeln!(out, "@ IN TXT {}", record.to_zone_text())?;
        }
        Command::WellKnown { cabal, ttl } => {
            let mut record = WellKnown::new(CabalUri::parse_lenient(&cabal)?)?;
            record.set_ttl(ttl.map(Duration::from_secs), TtlUnit::Seconds);
            out.write_all(&record.to_bytes())?;
        }
        Command::Read { file } => {
            let record = WellKnown::parse(read_file(&file)?)?;
            writeln!(out, "{}", record.uri())?;
            if let (Some(specified), Some(deployed)) =
                (record.ttl(), record.ttl_in(TtlUnit::Seconds))
            {
                writeln!(out, "ttl: {specified:?} by the specification, {deployed:?} as deployed")?;
            }
            for (name, value) in record.entries() {
                writeln!(out, "{}: {}", printable(name), printable(value))?;
            }
        }
    }
    Ok(ExitCode::SUCCESS)
}
