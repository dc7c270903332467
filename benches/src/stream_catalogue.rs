//! Reads a million records, and prints the process's peak memory in KiB.
//!
//! | Argument | The records are | The input |
//! |---|---|---|
//! | none | streamed and dropped | goes through a pipe |
//! | `whole` | held as a `Catalogue` | goes through a pipe, so it is not counted |
//! | `parse` | held, by `Catalogue::parse` | is in memory too, and is counted |
//! | `shared` | held, by `Catalogue::parse_shared` | is in memory too, and is counted |
//! | `text` | not read | is in memory, and is counted |

use std::io::{self, BufReader, BufWriter, Write};
use std::sync::Arc;
use uri_catalogue::{Catalogue, Event, Reader, Record};

const RECORDS: usize = 1_000_000;

/// The records, read from a pipe into which `spell` has put each.
fn piped(spell: fn(String) -> String) -> io::Result<impl Iterator<Item = Record>> {
    let (source, sink) = io::pipe()?;
    std::thread::spawn(move || {
        let mut sink = BufWriter::new(sink);
        benches::catalogue_records(RECORDS)
            .try_for_each(|record| sink.write_all(spell(record).as_bytes()))
    });
    Ok(Reader::new(BufReader::new(source)).filter_map(|event| match event {
        Ok(Event::Record(record)) => Some(record),
        _ => None,
    }))
}

fn main() -> io::Result<()> {
    let file = || benches::catalogue_records(RECORDS).collect::<String>();
    let count = match std::env::args().nth(1).as_deref() {
        // With gaps between them, every ID has to be remembered on its own.
        None => piped(|record| record.replacen("\r\nDATE", "000\r\nDATE", 1))?.count(),
        Some("whole") => Catalogue::from_records(piped(|record| record)?).unwrap().len(),
        Some("parse") => Catalogue::parse(file()).unwrap().0.len(),
        Some("shared") => Catalogue::parse_shared(&Arc::new(file())).unwrap().0.len(),
        Some("text") => file().matches("\r\n\r\n").count(),
        Some(_) => {
            return Err(io::Error::other(
                "usage: stream-catalogue [whole | parse | shared | text]",
            ));
        }
    };
    assert_eq!(count, RECORDS);
    let status = std::fs::read_to_string("/proc/self/status")?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    writeln!(io::stdout(), "{}", peak.expect("Linux reports the peak").trim())
}
