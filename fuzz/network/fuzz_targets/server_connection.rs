//! Whatever a client sends and however it is cut up, the server ends, and says only what the protocol allows.
#![no_main]

use scorpion_server::scorpion_doc::FileType;
use scorpion_server::scorpion_doc::protocol::{self, BodyLength, Code, LineReader, Status};
use scorpion_server::scorpion_doc::protocol::{Subprotocol, UploadSequence, UploadStage};
use scorpion_server::{Certificate, Handler, Limits, Request, Response, Server};
use std::sync::LazyLock;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::runtime::{Builder, Runtime};

const UPLOAD_SIZE: u64 = 64;

struct Site;

impl Handler for Site {
    async fn handle(&self, request: Request) -> Response {
        let (input, data) = (request.input().unwrap_or_default(), &b"abcdefghijklmnop"[..]);
        match (request.path(), request.subprotocol()) {
            ("/file", _) => Response::file(FileType::UNKNOWN, 16, std::io::Cursor::new(data)),
            ("/stream", _) => Response::stream(FileType::UNKNOWN, Some(9), data),
            ("/about", _) => Response::text(input).into_metadata(),
            ("/ask", _) => Response::input(input),
            ("/go", _) => Response::redirect(input),
            ("/version", _) => Response::text("v").with_version(input),
            ("/code", _) => {
                let code = Code::new(input.bytes().next().unwrap_or(0) % 100).unwrap();
                Response::error(code, input)
            }
            ("/echo", Subprotocol::Interactive(asked)) => {
                Response::interactive(asked, async |it| {
                    let (mut from, mut to) = tokio::io::split(it);
                    tokio::io::copy(&mut from, &mut to).await.map(drop)
                })
            }
            ("/mirror", _) => Response::upload(Code::READY_OTHER, async |upload| {
                match upload.into_bytes().await {
                    Ok(bytes) => Response::bytes(FileType::UNKNOWN, bytes),
                    Err(_) => Response::error(Code::BAD_REQUEST, "Cut short"),
                }
            }),
            ("/blind", _) => {
                Response::upload(Code::READY_NEW, async |_| Response::accepted(Code::CREATED, None))
            }
            _ => Response::text(input),
        }
    }
}

static RUNTIME: LazyLock<Runtime> =
    LazyLock::new(|| Builder::new_current_thread().enable_time().build().unwrap());
static SERVER: LazyLock<Server<Site>> = LazyLock::new(|| {
    let mut limits = Limits::default();
    limits.upload_size = UPLOAD_SIZE;
    let server = Server::new(Site).hosts(["a"]).limits(limits);
    server
        .certificate(&Certificate::self_signed(["a"]).unwrap())
        .on_event(|event| assert!(!event.to_string().contains(char::is_control)))
});

/// All that the server says, through a pipe of so many bytes.
async fn answer(sent: &[u8], pipe_len: usize) -> Vec<u8> {
    let (client, stream) = tokio::io::duplex(pipe_len);
    let ((mut from, mut to), mut answer) = (tokio::io::split(client), Vec::new());
    let send = async { to.write_all(sent).await.and(to.shutdown().await) };
    tokio::join!(SERVER.serve_stream(stream), send, from.read_to_end(&mut answer)).2.unwrap();
    answer
}

fn line(bytes: &mut &[u8]) -> Option<String> {
    LineReader::new().feed(bytes).unwrap_or(Some(String::new()))
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let whole = RUNTIME.block_on(answer(bytes, 1 << 20));
    if bytes.first().is_some_and(|&first| protocol::is_tls(first)) {
        // Nothing but TLS records, since no fuzzer can finish the handshake.
        return assert!(matches!(whole.first(), None | Some(0x14..=0x17)));
    }
    assert_eq!(RUNTIME.block_on(answer(bytes, 1 + bytes.len() / 7)), whole);

    let (mut sent, mut said) = (bytes, &whole[..]);
    let Some(request) = line(&mut sent) else { return assert_eq!(said, b"") };
    let status = Status::parse(line(&mut said).unwrap()).unwrap();
    let Ok(request) = protocol::Request::parse(request) else {
        return assert_eq!((status.code(), said), (Code::BAD_REQUEST, &b""[..]));
    };
    assert!(request.may_answer(&status));
    assert!(!request.is_proxy(["a"]) || status.code() == Code::PROXY_REFUSED);
    match (status.code().major(), request.body_length(&status).unwrap()) {
        (0, _) => assert_eq!(said, sent),
        (7, _) => check_upload(&status, sent, said),
        (_, BodyLength::Exactly(len)) => assert_eq!(said.len() as u64, len),
        _ => assert_eq!(said, b""),
    }
});

/// An upload is taken exactly if it is well formed, whole and within the limit.
fn check_upload(ready: &Status, mut sent: &[u8], mut said: &[u8]) {
    let mut sequence = UploadSequence::new();
    sequence.server_status(ready).unwrap();
    let announced = line(&mut sent).and_then(|line| Status::parse(line).ok());
    let data = match announced.and_then(|line| sequence.client_status(&line).ok()) {
        Some(UploadStage::Data(size @ ..=UPLOAD_SIZE)) => sent.get(..size as usize),
        Some(UploadStage::Result) => Some(&b""[..]),
        _ => None,
    };
    let verdict = line(&mut said).map(|line| Status::parse(line).unwrap().code().major());
    match (verdict, data) {
        (Some(2), Some(data)) => assert_eq!(said, data),
        (Some(8), Some(_)) | (None | Some(5), None) => assert_eq!(said, b""),
        other => panic!("{other:?}"),
    }
}
