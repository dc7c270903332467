//! One request and its answer.

use crate::clients::{Client, Clients, GRACE, PAUSE};
use crate::folder::{Answer, Folder};
use examples::{printable, report};
use rustls::{ServerConfig, ServerConnection, StreamOwned};
use scorpion_doc::protocol::{Code, LineReader, Request, Subprotocol, is_tls};
use std::io::{self, BufWriter, Read, Write};
use std::net::Shutdown;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// How long a client may take over its whole request.
const REQUEST_TIME: Duration = Duration::from_secs(10);
/// How long a client may seem to read nothing before a full server closes its connection. Buffers
/// on the way hide a slow reader's progress for minutes, so nothing else ends a download.
const STALL_TIME: Duration = Duration::from_secs(600);
const PIECE_LEN: u64 = 64 * 1024;
/// The most that is read and dropped after a request.
const MAX_TRAILING_LEN: u64 = 1 << 20;

pub(crate) struct Server {
    pub(crate) folder: Folder,
    pub(crate) hosts: Vec<String>,
    pub(crate) tls: Arc<ServerConfig>,
    /// A blocked write is woken only when much of its buffer is free. One that is tried again after
    /// this time takes what little there is.
    pub(crate) write_retry: Duration,
}

/// A socket that stops reading at a fixed time, so that a client cannot drip its request.
struct Socket<'a> {
    client: &'a Client<'a>,
    deadline: Instant,
}

impl Read for Socket<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let left = self.deadline.saturating_duration_since(Instant::now());
        self.client.stream.set_read_timeout(Some(left)).map_err(|_| io::ErrorKind::TimedOut)?;
        (&*self.client.stream).read(buffer)
    }
}

impl Write for Socket<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        loop {
            match (&*self.client.stream).write(bytes) {
                Err(error) if is_timeout(&error) => {}
                written => return written,
            }
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Whether the socket's own time limit has passed, rather than the system given up on the peer.
fn is_timeout(error: &io::Error) -> bool {
    error.kind() == if cfg!(windows) { io::ErrorKind::TimedOut } else { io::ErrorKind::WouldBlock }
}

pub(crate) fn serve(client: &Client<'_>, server: &Server) -> io::Result<()> {
    let stream = &client.stream;
    stream.set_read_timeout(Some(REQUEST_TIME))?;
    stream.set_write_timeout(Some(server.write_retry))?;
    let mut socket = Socket { client, deadline: Instant::now() + REQUEST_TIME };
    let mut first = [0];
    // A connection that never says anything is not worth a line in the log.
    if !matches!(stream.peek(&mut first), Ok(1)) {
        return Ok(());
    }
    if is_tls(first[0]) {
        let tls = ServerConnection::new(server.tls.clone()).map_err(io::Error::other)?;
        let mut secure = StreamOwned::new(tls, socket);
        exchange(&mut secure, client, server)?;
        secure.conn.send_close_notify();
        secure.flush()?;
    } else {
        exchange(&mut socket, client, server)?;
    }
    // The client could lose the end of the answer if the socket were closed before it has left:
    // unread bytes would reset the connection, and the system soon gives up on a slow reader.
    let _ = stream.shutdown(Shutdown::Write);
    client.keep_for(Duration::ZERO);
    let socket = Socket { client, deadline: Instant::now() + STALL_TIME };
    let _ = io::copy(&mut socket.take(MAX_TRAILING_LEN), &mut io::sink());
    Ok(())
}

fn exchange(
    stream: &mut (impl Read + Write),
    client: &Client<'_>,
    server: &Server,
) -> io::Result<()> {
    let own_address = client.stream.local_addr()?.ip().to_canonical().to_string();
    let request = read_request(stream)?;
    client.keep_for(STALL_TIME);
    let mut answer = match &request {
        Err(error) => Answer::refusal(Code::BAD_REQUEST, &error.to_string()),
        Ok(request) if request.is_proxy(server.hosts.iter().chain([&own_address])) => {
            Answer::refusal(Code::PROXY_REFUSED, "This server does not answer for that host")
        }
        Ok(request) => match request.subprotocol() {
            Subprotocol::Receive { range } => {
                with_room(client.clients, || server.folder.answer(&request.url(), range))
            }
            _ => Answer::refusal(Code::BAD_REQUEST, "This server only sends files"),
        },
    }?;
    let asked = request.map_or_else(|_| "-".into(), |request| request.url().masked().to_string());
    report(&printable(&format!("{} {asked}", answer.status.code())));

    let mut out = BufWriter::with_capacity(PIECE_LEN as usize, stream);
    out.write_all(&answer.status.to_bytes())?;
    while io::copy(&mut (&mut answer.body).take(PIECE_LEN), &mut out)? > 0 {
        client.keep_for(STALL_TIME);
    }
    out.flush()
}

/// If the server is out of file descriptors, closes idle connections and tries again, until even
/// the newest of those has had its time.
fn with_room(clients: &Clients<'_>, find: impl Fn() -> io::Result<Answer>) -> io::Result<Answer> {
    let deadline = Instant::now() + 2 * GRACE;
    while Instant::now() < deadline {
        match find()? {
            answer if answer.status.code() != Code::TEMPORARY_ERROR && clients.keep_spare() => {
                return Ok(answer);
            }
            _ => clients.make_room(),
        };
        std::thread::sleep(PAUSE);
    }
    Answer::busy()
}

fn read_request(stream: &mut impl Read) -> io::Result<Result<Request, scorpion_doc::Error>> {
    let (mut reader, mut buffer) = (LineReader::new(), [0; 1024]);
    loop {
        let len = stream.read(&mut buffer)?;
        if len == 0 {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        if let Some(line) = reader.feed(&mut &buffer[..len]).transpose() {
            return Ok(line.and_then(Request::parse));
        }
    }
}
