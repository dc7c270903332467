//! Hides the secrets in a log.

use clap::Parser;
use rfc3986_core::mask_secrets_with_keys;
use smallweb_cli::Outcome;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Copies a log to standard output, with the secrets in its addresses hidden.
///
/// These are passwords, tokens, the values of query keys such as sig, and Cabal keys. Every other
/// byte stays as it is, and each line is written as soon as it has come.
#[derive(Parser)]
pub(crate) struct Options {
    /// The logs. With none, or for -, standard input
    #[arg(default_value = "-", hide_default_value = true)]
    files: Vec<PathBuf>,
    /// Also hide the values of this query key. May be repeated
    #[arg(long = "key", value_name = "NAME")]
    keys: Vec<String>,
}

/// While a line is masked, a byte that is not UTF-8 is this far above its value, in a private area. So
/// a password that has one stays one word.
const STAND_INS: u32 = 0xF700;

pub(crate) fn run(options: &Options) -> Outcome {
    let mut out = BufWriter::new(io::stdout().lock());
    let keys: Vec<_> = options.keys.iter().map(String::as_str).collect();
    for path in &options.files {
        let blame = |error: io::Error| io::Error::other(format!("{}: {error}", path.display()));
        let input: Box<dyn Read> = match path == Path::new("-") {
            true => Box::new(io::stdin().lock()),
            false => Box::new(File::open(path).map_err(blame)?),
        };
        let (mut input, mut line) = (BufReader::with_capacity(1 << 16, input), Vec::new());
        while input.read_until(b'\n', &mut line).map_err(blame)? > 0 {
            if is_utf16(&line) {
                let why = "this is UTF-16, in which no secret would be found; convert it to UTF-8";
                return Err(blame(io::Error::other(why)).into());
            }
            match str::from_utf8(&line) {
                Ok(text) => out.write_all(mask_secrets_with_keys(text, &keys).as_bytes())?,
                Err(_) => {
                    out.write_all(&to_bytes(&mask_secrets_with_keys(&to_text(&line), &keys)))?
                }
            }
            if !input.buffer().contains(&b'\n') {
                out.flush()?;
            }
            line.clear();
        }
    }
    Ok(ExitCode::SUCCESS)
}

/// Whether a sign without which no address has a secret stands as UTF-16 writes it, after a letter.
fn is_utf16(line: &[u8]) -> bool {
    line.contains(&0) && line.windows(4).any(|it| matches!(it, [1..=0xFF, 0, b':' | b'=', 0]))
}

fn byte_of(c: char) -> Option<u8> {
    u8::try_from(u32::from(c).checked_sub(STAND_INS)?).ok()
}

fn to_text(bytes: &[u8]) -> String {
    let stand_in = |byte: u8| char::from_u32(STAND_INS + u32::from(byte));
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            match byte_of(c) {
                Some(_) => text.extend(c.to_string().bytes().filter_map(stand_in)),
                None => text.push(c),
            }
        }
        text.extend(chunk.invalid().iter().copied().filter_map(stand_in));
    }
    text
}

fn to_bytes(text: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    for c in text.chars() {
        match byte_of(c) {
            Some(byte) => bytes.push(byte),
            None => bytes.extend(c.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
    bytes
}
