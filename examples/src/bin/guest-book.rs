//! A guest book over Scorpion, which anybody can read and holders of a client certificate can sign.

use clap::Parser;
use examples::{Outcome, finish, printable, report};
use scorpion_doc::protocol::{Code, DEFAULT_PORT, Subprotocol};
use scorpion_doc::{Document, LinkKind};
use scorpion_server::{Certificate, Fingerprint, Handler, Request, Response, Server};
use std::collections::VecDeque;
use std::io::{self, Write};
use std::net::Ipv4Addr;
use std::process::ExitCode;
use tokio::sync::Mutex;

const MAX_ENTRIES: usize = 100;
const MAX_ENTRY_LEN: usize = 500;

/// Serves a guest book on this machine. It keeps the last 100 entries, in memory.
#[derive(Parser)]
#[command(name = "guest-book")]
struct Options {
    /// The port to listen on, or 0 for any that is free
    #[arg(long, default_value_t = DEFAULT_PORT)]
    port: u16,
    /// The heading of the page
    #[arg(default_value = "Guest book")]
    title: String,
}

struct GuestBook {
    title: String,
    /// The newest first.
    entries: Mutex<VecDeque<(Fingerprint, String)>>,
}

impl Handler for GuestBook {
    async fn handle(&self, request: Request) -> Response {
        match (request.subprotocol(), request.path()) {
            (Subprotocol::Receive { .. }, "/") => self.page().await,
            (Subprotocol::Receive { .. }, "/sign") => self.sign(&request).await,
            (Subprotocol::METADATA, "/") => {
                let count = self.entries.lock().await.len();
                Response::text(format!("Entries: {count}\n")).into_metadata()
            }
            _ => Response::not_found(),
        }
    }
}

impl GuestBook {
    async fn page(&self) -> Response {
        let mut page = Document::builder().heading(1, "", &self.title);
        page = page.link_with(LinkKind::Input, "/sign", &[], "Sign the book");
        for (guest, words) in self.entries.lock().await.iter() {
            page = page.paragraph(format!("Guest {guest:.16} wrote:")).quote(words);
        }
        match page.build() {
            Ok(page) => Response::document(&page),
            Err(error) => Response::error(Code::DYNAMIC_FILE_ERROR, &error.to_string()),
        }
    }

    async fn sign(&self, request: &Request) -> Response {
        let Some(guest) = request.client_certificate() else {
            return Response::certificate_required("Any certificate will do, to tell guests apart");
        };
        let words = match request.input().map(|words| printable(words.trim())) {
            None => return Response::input("What would you like to write?"),
            Some(words) if words.is_empty() => return Response::redirect("/sign"),
            Some(words) if words.chars().count() > MAX_ENTRY_LEN => {
                let why = format!("An entry may have {MAX_ENTRY_LEN} characters at most");
                return Response::error(Code::BAD_REQUEST, &why);
            }
            Some(words) => words,
        };
        // One entry that a document cannot hold would spoil the page for everybody.
        if let Err(error) = Document::builder().quote(&words).build() {
            return Response::error(Code::BAD_REQUEST, &error.to_string());
        }
        let mut entries = self.entries.lock().await;
        entries.push_front((guest.fingerprint(), words));
        entries.truncate(MAX_ENTRIES);
        Response::redirect("/")
    }
}

#[tokio::main]
async fn main() -> ExitCode {
    finish(run(Options::parse()).await)
}

async fn run(Options { port, title }: Options) -> Outcome {
    let certificate = Certificate::self_signed(["localhost"])?;
    let listener = tokio::net::TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await?;
    let (address, pin) = (listener.local_addr()?, certificate.fingerprint());
    writeln!(io::stdout(), "scorpion://{address}/\nscorpions://{address}/ --pin {pin}")?;
    let server = Server::new(GuestBook { title, entries: Mutex::default() });
    let server = server.certificate(&certificate).on_event(|event| report(&event.to_string()));
    server.serve(listener).await?;
    Ok(ExitCode::SUCCESS)
}
