use crate::fails;
use crate::servers::{Server, builder_for, client_for};
use std::io::{self, Read};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;
use uri_fetch::ErrorKind::*;
use uri_fetch::scorpion::Submitted;
use uri_fetch::scorpion_doc::FileType;
use uri_fetch::scorpion_doc::protocol::{Code, Status as Line, Upload};

const URL: &str = "scorpions://a.test/notes";

/// Says `ready`, and accepts what comes whole. Reports the uploader's line and data.
fn receiver(ready: &'static str) -> (Server, Receiver<(String, Vec<u8>)>) {
    let (report, reports) = channel();
    let server = Server::start(move |peer| {
        peer.send(ready);
        let (line, mut data) = (peer.line().unwrap_or_default(), Vec::new());
        if let Ok(status) = Line::parse(&line) {
            let size = match Upload::from_status(&status).unwrap() {
                Upload::File(file) => file.size().unwrap(),
                _ => 0,
            };
            if peer.take(size).read_to_end(&mut data).is_ok_and(|len| len as u64 == size) {
                peer.send("81 \r\n");
            }
        }
        report.send((line, data)).unwrap();
    });
    (server, reports)
}

#[test]
fn uploads_redirects_and_deletes() {
    let (server, reports) = receiver("71 Replace\r\n");
    let client = client_for(&server);
    let text = FileType::parse("text:plain").unwrap();
    for len in [0, 9, 65_536, 200_000] {
        let data: Vec<u8> = (0..len).map(|at| (at % 251) as u8).collect();
        let status = client.scorpion(URL).replacing("v1").upload(text, len, &data[..]).unwrap();
        assert_eq!(status.code(), Code::MODIFIED);
        assert_eq!(reports.recv().unwrap(), (format!("20 {len} text:plain"), data));
    }
    assert_eq!(server.requests()[0], format!("Sv1 {URL}"));
    client.scorpion(URL).set_redirect("/new", true).unwrap();
    assert_eq!(reports.recv().unwrap().0, "31 /new");
    client.scorpion(URL).delete(false).unwrap();
    assert_eq!(reports.recv().unwrap().0, "51 ");
}

#[test]
fn an_edit_conflict_sends_nothing() {
    let (server, reports) = receiver("55 Changed since\r\n");
    fails(
        client_for(&server).scorpion(URL).replacing("v1").delete(true),
        EditConflict,
        "Changed since",
    );
    assert_eq!(reports.recv().unwrap().0, "");

    let (server, reports) = receiver("71 Replace\r\n");
    let upload =
        client_for(&server).scorpion(URL).only_new().upload(FileType::UNKNOWN, 1, &b"x"[..]);
    fails(upload, EditConflict, "exists");
    assert_eq!(reports.recv().unwrap().0, "");
}

struct Broken;

impl Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other("the disk failed"))
    }
}

#[test]
fn an_upload_of_the_wrong_size_or_from_a_failing_source_is_never_completed() {
    const SIZE: u64 = 100_000;
    let (server, reports) = receiver("70 Ready\r\n");
    let sources: [(Box<dyn Read>, _); 3] = [
        (Box::new(io::repeat(1).take(SIZE - 1)), "declared 100000 bytes"),
        (Box::new(io::repeat(1).take(SIZE + 1)), "declared 100000 bytes"),
        (Box::new(io::repeat(1).take(SIZE - 1).chain(Broken)), "the disk failed"),
    ];
    for (source, words) in sources {
        fails(client_for(&server).scorpion(URL).upload(FileType::UNKNOWN, SIZE, source), Io, words);
        assert!((reports.recv().unwrap().1.len() as u64) < SIZE);
    }
}

#[test]
fn a_server_that_gives_up_or_stops_reading_ends_the_upload() {
    const SIZE: u64 = 1 << 30;
    let upload = |server: &Server, timeout| {
        let client = builder_for(server).timeout(timeout).build().unwrap();
        client.scorpion("scorpion://a.test/").upload(
            FileType::UNKNOWN,
            SIZE,
            io::repeat(0).take(SIZE),
        )
    };
    let full = Server::start(|peer| {
        peer.send("70 Ready\r\n");
        peer.line().unwrap();
        peer.send("54 Over quota\r\n");
    });
    fails(upload(&full, Duration::from_secs(20)), Status, "Over quota");
    let asleep = Server::start(|peer| {
        peer.send("70 Ready\r\n");
        std::thread::sleep(Duration::from_secs(30));
    });
    fails(upload(&asleep, Duration::from_millis(400)), Timeout, "timed out");
}

#[test]
fn no_argument_can_add_a_line_to_the_wire() {
    let (server, _reports) = receiver("70 Ready\r\n");
    let client = client_for(&server);
    fails(client.scorpion(URL).set_redirect("/a\r\n51 ", false), InvalidInput, "invalid");
    fails(client.scorpion(URL).replacing("v1\r\nR").delete(false), InvalidInput, "version");
    assert_eq!(server.connections(), 0);
}

/// Takes three bytes of data, and then says `verdict`.
fn judge(verdict: &'static str) -> Server {
    Server::start(move |peer| {
        peer.send("72 Ready\r\n");
        peer.line().unwrap();
        peer.read_exact(&mut [0; 3]).unwrap();
        peer.send(verdict);
    })
}

#[test]
fn a_file_in_answer_is_read_by_submit_and_is_no_success_for_upload() {
    let submit = |verdict| {
        let client = builder_for(&judge(verdict)).max_size(8).build().unwrap();
        client.scorpion(URL).submit(FileType::UNKNOWN, 3, &b"tea"[..])
    };
    let answer = |verdict| match submit(verdict)? {
        Submitted::Answered(download) => download.into_bytes(),
        other => panic!("{other:?}"),
    };
    assert_eq!(answer("20 3 text:plain\r\nTEA and more").unwrap(), b"TEA");
    assert_eq!(answer("20 ? :\r\nTEA").unwrap(), b"TEA");
    assert!(
        matches!(submit("82 \r\n"), Ok(Submitted::Accepted(status)) if status.code() == Code::ACCEPTED)
    );
    fails(answer("20 5 :\r\nTEA"), Truncated, "3 of 5");
    fails(answer("20 9 :\r\n"), TooLarge, "limit");
    fails(answer("20 ? :\r\n123456789"), TooLarge, "limit");
    for unfit in ["21 3 :\r\nTEA", "10 Milk?\r\n", "00 \r\n"] {
        fails(submit(unfit), InvalidReply, "out of order");
    }

    let client = client_for(&judge("20 3 :\r\nTEA"));
    let upload = client.scorpion(URL).upload(FileType::UNKNOWN, 3, &b"tea"[..]);
    assert_eq!(fails(upload, Status, "does not show").status().unwrap().code(), Code::OK);
}

struct Interrupted(bool);

impl Read for Interrupted {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        if std::mem::take(&mut self.0) { Err(io::ErrorKind::Interrupted.into()) } else { Ok(0) }
    }
}

#[test]
fn an_interrupted_read_is_tried_again() {
    let (server, reports) = receiver("70 Create\r\n");
    let data = Interrupted(true).chain(&b"x"[..]);
    client_for(&server).scorpion(URL).upload(FileType::UNKNOWN, 1, data).unwrap();
    assert_eq!(reports.recv().unwrap().1, b"x");
}
