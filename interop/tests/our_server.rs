//! scorpion-protocol's client against `scorpion serve`, on loopback.

use scorpion_protocol::client::{Limits, Response, exchange, fetch};
use scorpion_protocol::{Range, Request, Status, document, tls};
use smallweb_cli::testing::Served;
use std::process::Command;

async fn ask(request: Request) -> Response {
    if request.url.starts_with("scorpion:") {
        return fetch(&request, Limits::default()).await.unwrap();
    }
    let mut stream = tls::connect_with(&request.url, tls::accept_any_verifier()).await.unwrap();
    exchange(&mut stream, &request, Limits::default()).await.unwrap()
}

#[tokio::test]
async fn every_kind_of_answer_is_understood_with_and_without_tls() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("dir")).unwrap();
    std::fs::write(folder.path().join("az.txt"), "abcdefghijklmnopqrstuvwxyz").unwrap();
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
    command.args(["run", "--quiet", "-p", "scorpion-cli", "--", "serve"]);
    let served = Served::start(command, folder.path());

    for scheme in ["scorpion", "scorpions"] {
        let url = |path| format!("{scheme}://{}/{path}", served.address);
        assert_eq!(ask(Request::receive(url("az.txt"))).await.body.len(), 26);
        let part = ask(Request::receive_range(url("az.txt"), Range::new(3, 9))).await;
        assert_eq!((part.header.status, part.text()), (Status::PARTIAL, Some("defghi")));

        let listing = document::parse(&ask(Request::receive(url(""))).await.body).unwrap();
        let links: Vec<_> = listing.iter().filter_map(|block| block.url()).collect();
        assert_eq!(links, ["az.txt", "dir/"]);

        let moved = ask(Request::receive(url("dir"))).await.header;
        assert_eq!(
            (moved.status, moved.parameters),
            (Status::PERMANENT_REDIRECT, vec![url("dir/")])
        );
        assert_eq!(ask(Request::receive(url("none"))).await.header.status, Status::NOT_FOUND);
        assert_eq!(ask(Request::meta(url("az.txt"))).await.header.status, Status::BAD_REQUEST);
    }
}
