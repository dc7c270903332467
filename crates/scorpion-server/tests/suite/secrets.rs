//! What a server gives its app for a log.

use crate::running::said;
use scorpion_server::scorpion_doc::protocol::Code;
use scorpion_server::{Request, Response, Server};
use smallweb_text::planted::{MARK, addresses};

#[tokio::test]
async fn no_event_or_debug_shows_a_secret() {
    for (address, _) in addresses(&["a", "b"]) {
        let (log, lines) = std::sync::mpsc::channel();
        let (events, target) = (log.clone(), address.clone());
        let handler = move |request: Request| {
            let (log, target) = (log.clone(), target.clone());
            log.send(format!("{request:?} {:?}", Response::redirect(&target))).unwrap();
            std::future::ready(match request.path() {
                "/go" => Response::redirect(&target),
                "/talk" => Response::interactive(Default::default(), async |_| {
                    Err(std::io::Error::other(target))
                }),
                _ => Response::upload(Code::READY_NEW, async move |upload| {
                    log.send(format!("{upload:?}")).map(|()| Response::not_found()).unwrap()
                }),
            })
        };
        let server =
            Server::new(handler).on_event(move |it| events.send(format!("{it} {it:?}")).unwrap());
        said(&server, &format!("R {address}\r\n")).await;
        said(&server, &format!("R scorpion://ann:{MARK}@a/go?token={MARK}\r\n")).await;
        said(&server, "I scorpion://a/talk\r\n").await;
        said(&server, &format!("S scorpion://a/\r\n30 {address}\r\n")).await;
        let lines: Vec<_> = lines.try_iter().collect();
        assert!(lines.len() > 8 && !lines.concat().contains(MARK), "{lines:#?}");
    }
}
