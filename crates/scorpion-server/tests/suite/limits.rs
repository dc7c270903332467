//! Limits and stopping. The tests in memory move the clock themselves.

use crate::running::{Running, said};
use crate::subprotocols::site;
use scorpion_server::{Limits, Response, Server};
use std::time::Duration;
use tokio::io::{AsyncReadExt, AsyncWriteExt, DuplexStream, duplex};
use tokio::net::{TcpListener, TcpStream};
use tokio::time::{Instant, sleep};

const MINUTE: Duration = Duration::from_secs(60);

fn limited(change: impl FnOnce(&mut Limits)) -> Limits {
    let mut limits = Limits::default();
    change(&mut limits);
    limits
}

/// Gives the client's end, and how many seconds the server went on.
async fn connect(sent: &str) -> (DuplexStream, tokio::task::JoinHandle<u64>) {
    let ((mut client, stream), start) = (duplex(1024), Instant::now());
    client.write_all(sent.as_bytes()).await.unwrap();
    let serve = async move {
        Server::new(site).serve_stream(stream).await;
        start.elapsed().as_secs()
    };
    (client, tokio::spawn(serve))
}

#[tokio::test(start_paused = true)]
async fn a_silent_or_stalled_client_is_dropped_in_time() {
    for (sent, seconds) in [
        ("", 10),
        ("R scorpion://a/by", 10),
        ("R scorpion://a/bytes\r\n", 600),
        ("R scorpion://a/stream\r\n", 600),
        ("R scorpion://a/say\r\n", 600),
        ("S scorpion://a/blind\r\n", 600),
        ("S scorpion://a/blind\r\n20 5 :\r\nabc", 600),
        ("I scorpion://a/echo\r\n", 600),
    ] {
        let (_client, served) = connect(sent).await;
        assert_eq!(served.await.unwrap(), seconds, "{sent:?}");
    }
    let never = Server::new(async |_| std::future::pending::<Response>().await);
    assert!(said(&never, "R scorpion://a/\r\n").await.starts_with("42 "));
}

#[tokio::test(start_paused = true)]
async fn a_request_cannot_be_dripped_but_a_download_can() {
    let (mut client, served) = connect("R").await;
    while client.write_u8(b'0').await.is_ok() {
        sleep(Duration::from_millis(300)).await;
    }
    assert_eq!(served.await.unwrap(), 10);

    let (mut client, _served) = connect("R scorpion://a/file\r\n").await;
    let mut total = 0;
    while let len @ 1.. = client.read(&mut [0; 1024]).await.unwrap() {
        total += len;
        sleep(9 * MINUTE).await;
    }
    assert_eq!(total, "20 200000 :\r\n".len() + 200_000);
}

#[tokio::test(start_paused = true)]
async fn a_session_lives_while_bytes_pass_either_way() {
    let ticker = Server::new(async |_| {
        Response::interactive(Default::default(), async |session| {
            let (mut from, mut to) = tokio::io::split(session);
            let tick = async {
                for _ in 0..5 {
                    sleep(9 * MINUTE).await;
                    to.write_u8(b'.').await?;
                }
                Ok(())
            };
            tokio::try_join!(from.read_u8(), tick).map(drop)
        })
    });
    let ((mut client, stream), start) = (duplex(1024), Instant::now());
    client.write_all(b"I scorpion://a/\r\n").await.unwrap();
    ticker.serve_stream(stream).await;
    assert_eq!(start.elapsed().as_secs(), 55 * 60);
}

#[tokio::test]
async fn an_upload_over_the_limit_is_refused_before_its_data() {
    let server = Server::new(site).limits(limited(|it| it.upload_size = 3));
    let refusal = said(&server, "S scorpion://a/blind\r\n20 4 :\r\n").await;
    assert_eq!(refusal, "72 Ready\r\n54 An upload may have 3 bytes at most\r\n");
    assert_eq!(said(&server, "S scorpion://a/blind\r\n20 3 :\r\nabc").await, "72 Ready\r\n82 \r\n");
}

async fn echoing(address: std::net::SocketAddr) -> TcpStream {
    let mut stream = TcpStream::connect(address).await.unwrap();
    stream.write_all(b"I scorpion://a/echo\r\n").await.unwrap();
    stream.read_exact(&mut [0; 5]).await.unwrap();
    stream
}

async fn echoes(stream: &mut TcpStream) -> bool {
    stream.write_u8(7).await.is_ok() && stream.read_u8().await.is_ok()
}

#[tokio::test]
async fn a_full_server_closes_whoever_has_made_no_progress_for_longest() {
    let limits = limited(|it| (it.connections, it.request_time) = (2, Duration::MAX));
    let server = Running::start(Server::new(site).limits(limits)).await;
    let mut first = echoing(server.address).await;
    let mut idle = TcpStream::connect(server.address).await.unwrap();
    let keep_moving = async {
        while echoes(&mut first).await {
            sleep(Duration::from_millis(20)).await;
        }
    };
    let newcomers = async {
        let mut second = echoing(server.address).await;
        assert_eq!(idle.read(&mut [0]).await.unwrap(), 0);
        let mut third = echoing(server.address).await;
        assert!(echoes(&mut third).await && !echoes(&mut second).await);
    };
    tokio::select! { () = keep_moving => panic!("the busy one was closed"), () = newcomers => {} }
}

#[tokio::test]
async fn stopping_waits_for_the_busy_but_not_for_ever() {
    for shutdown_time in [Duration::MAX, Duration::from_millis(50)] {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let (address, (stop, stopped)) =
            (listener.local_addr().unwrap(), tokio::sync::oneshot::channel());
        let limits =
            limited(|it| (it.shutdown_time, it.request_time) = (shutdown_time, Duration::MAX));
        let serving = tokio::spawn(Server::new(site).limits(limits).serve_until(listener, stopped));
        let mut idle = TcpStream::connect(address).await.unwrap();
        let mut busy = echoing(address).await;
        stop.send(()).unwrap();
        assert_eq!(idle.read(&mut [0]).await.unwrap(), 0);
        if shutdown_time == Duration::MAX {
            sleep(Duration::from_millis(400)).await;
            assert!(echoes(&mut busy).await && !serving.is_finished());
            busy.shutdown().await.unwrap();
        }
        serving.await.unwrap().unwrap();
        assert!(!echoes(&mut busy).await);
    }
}

#[tokio::test]
async fn a_stream_that_fails_does_not_look_whole() {
    struct Broken;
    impl tokio::io::AsyncRead for Broken {
        fn poll_read(
            self: std::pin::Pin<&mut Self>,
            _: &mut std::task::Context<'_>,
            _: &mut tokio::io::ReadBuf<'_>,
        ) -> std::task::Poll<std::io::Result<()>> {
            Err(std::io::ErrorKind::Other.into()).into()
        }
    }
    let unknown = scorpion_server::scorpion_doc::FileType::UNKNOWN;
    let handler = move |_| async move { Response::stream(unknown, None, b"half".chain(Broken)) };
    let server = Running::start(Server::new(handler)).await;
    // Wine often gives a program the end of the stream where a connection was reset.
    let has_resets = !cfg!(windows) || std::env::var_os("WINEPREFIX").is_none();
    let plain = has_resets.then(|| server.url("").replace("scorpions", "scorpion"));
    for url in plain.into_iter().chain([server.url("")]) {
        let whole = async { server.client().scorpion(&url).receive().await?.into_bytes().await };
        whole.await.expect_err(&url);
    }
}
