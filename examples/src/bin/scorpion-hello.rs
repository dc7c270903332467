//! The smallest Scorpion server: one page, with and without TLS.

use scorpion_server::{Certificate, Request, Response, Server};
use tokio::net::TcpListener;

async fn hello(request: Request) -> Response {
    Response::text(format!("Hello from {}\n", request.path()))
}

#[tokio::main]
async fn main() -> std::io::Result<()> {
    let certificate = Certificate::self_signed(["localhost"])?;
    let listener = TcpListener::bind("127.0.0.1:1517").await?;
    println!("scorpions://localhost/ --pin {}", certificate.fingerprint());
    Server::new(hello).certificate(&certificate).serve(listener).await
}
