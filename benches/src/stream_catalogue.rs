//! Streams a million records through a pipe, and prints the process's peak memory in KiB.

use std::io::{self, BufReader, BufWriter, Write};
use uri_catalogue::{Event, Reader};

const RECORDS: usize = 1_000_000;

fn main() -> io::Result<()> {
    let (source, sink) = io::pipe()?;
    std::thread::spawn(move || {
        let mut sink = BufWriter::new(sink);
        // With gaps between them, every ID has to be remembered on its own.
        benches::catalogue_records(RECORDS).try_for_each(|record| {
            sink.write_all(record.replacen("\r\nDATE", "000\r\nDATE", 1).as_bytes())
        })
    });
    let events = Reader::new(BufReader::new(source));
    assert_eq!(events.filter(|event| matches!(event, Ok(Event::Record(_)))).count(), RECORDS);
    let status = std::fs::read_to_string("/proc/self/status")?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    writeln!(io::stdout(), "{}", peak.expect("Linux reports the peak").trim())
}
