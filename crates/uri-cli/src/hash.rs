//! Makes a hashed URI for a file, and checks a file against one, in constant memory.

use clap::Parser;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use hashed_uri::{Algorithm, HashedUri, Hasher, UriRef};
use smallweb_cli::Outcome;
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Makes a hashed: URI for a file, and checks a file against one.
#[derive(Parser)]
pub(crate) enum Command {
    /// Print a hashed: URI for FILE, as it will be served at URL
    Sign {
        /// The content to hash
        file: PathBuf,
        /// Where it will be served. It may be relative
        url: String,
        /// The hash to use
        #[arg(long, default_value = Algorithm::Sha256.name(), ignore_case = true, value_parser = algorithms())]
        algorithm: Algorithm,
    },
    /// Exit with 0 only if FILE has every hash in URI
    Verify {
        /// The content to check
        file: PathBuf,
        /// The hashed: URI
        uri: String,
        /// Accept MD5 and SHA-1, for which files can be forged
        #[arg(long)]
        allow_weak: bool,
    },
}

fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.iter().map(|known| known.name())).try_map(|name| {
        let named = Algorithm::ALL.iter().find(|known| known.name().eq_ignore_ascii_case(&name));
        named.copied().ok_or("unknown algorithm")
    })
}

pub(crate) fn run(command: Command) -> Outcome {
    match command {
        Command::Sign { file, url, algorithm } => {
            let (target, mut hasher) = (UriRef::parse_lenient(&url)?, Hasher::new(algorithm));
            feed(&file, &mut hasher)?;
            let uri = HashedUri::builder(&target).layer(algorithm, hasher.finish()).build()?;
            writeln!(io::stdout(), "{uri}")?;
        }
        Command::Verify { file, uri, allow_weak } => {
            let uri = HashedUri::parse_lenient(&uri)?;
            if !allow_weak {
                uri.as_borrowed()
                    .refuse_weak()
                    .map_err(|error| format!("{error} (or pass --allow-weak)"))?;
            }
            let mut verifier = uri.verifier()?;
            feed(&file, &mut verifier)?;
            verifier.finish()?;
            writeln!(io::stdout(), "the file matches")?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn feed(file: &Path, sink: &mut impl Write) -> Result<u64, String> {
    File::open(file)
        .and_then(|mut content| io::copy(&mut content, sink))
        .map_err(|error| format!("{}: {error}", file.display()))
}
