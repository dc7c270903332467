//! A SOCKS5 tunnel (RFC 1928), with a login (RFC 1929) whose password may be empty.

use super::server::Server;
use std::io;
use std::net::IpAddr;
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt};

const VERSION: u8 = 5;
const NO_LOGIN: u8 = 0;
const PASSWORD: u8 = 2;
const LOGIN_VERSION: u8 = 1;
const CONNECT: u8 = 1;
const IPV4: u8 = 1;
const NAME: u8 = 3;
const IPV6: u8 = 4;

pub(super) async fn connect(
    stream: &mut (impl AsyncRead + AsyncWrite + Unpin),
    login: Option<&(String, String)>,
    target: &Server,
) -> io::Result<()> {
    let offer: &[u8] =
        if login.is_some() { &[VERSION, 2, NO_LOGIN, PASSWORD] } else { &[VERSION, 1, NO_LOGIN] };
    match (ask(stream, offer).await?, login) {
        ([VERSION, NO_LOGIN], _) => {}
        ([VERSION, PASSWORD], Some((user, password))) => {
            let request = [vec![LOGIN_VERSION], counted(user)?, counted(password)?].concat();
            let [_, 0] = ask(stream, &request).await? else {
                return Err(io::Error::other("it does not know this user and password"));
            };
        }
        ([VERSION, _], _) => return Err(io::Error::other("it wants another kind of login")),
        _ => return Err(not_socks()),
    }

    let (kind, address) = match target.host.parse() {
        Ok(IpAddr::V4(address)) => (IPV4, address.octets().into()),
        Ok(IpAddr::V6(address)) => (IPV6, address.octets().into()),
        Err(_) => (NAME, counted(&target.host)?),
    };
    let request = [&[VERSION, CONNECT, 0, kind][..], &address, &target.port.to_be_bytes()].concat();
    match ask(stream, &request).await? {
        [VERSION, 0] => skip_bound_address(stream).await,
        [VERSION, code] => Err(refusal(code)),
        _ => Err(not_socks()),
    }
}

/// Gives the version and the code that every reply starts with.
async fn ask(
    stream: &mut (impl AsyncRead + AsyncWrite + Unpin),
    request: &[u8],
) -> io::Result<[u8; 2]> {
    stream.write_all(request).await?;
    stream.read_u16().await.map(u16::to_be_bytes)
}

async fn skip_bound_address(stream: &mut (impl AsyncRead + Unpin)) -> io::Result<()> {
    let len = match stream.read_u16().await?.to_be_bytes() {
        [_, IPV4] => 4,
        [_, IPV6] => 16,
        [_, NAME] => stream.read_u8().await?,
        _ => return Err(not_socks()),
    };
    stream.read_exact(&mut vec![0; usize::from(len) + size_of::<u16>()]).await.map(drop)
}

fn counted(text: &str) -> io::Result<Vec<u8>> {
    let len = u8::try_from(text.len()).map_err(|_| io::Error::other("a name is over 255 bytes"))?;
    Ok([&[len], text.as_bytes()].concat())
}

fn refusal(code: u8) -> io::Error {
    let meaning = match code {
        2 => "its rules forbid the connection",
        3 => "the network is unreachable",
        4 => "the host is unreachable",
        5 => "the connection was refused",
        6 => "the attempt timed out",
        7 | 8 => "it does not take this kind of request",
        _ => "it has failed",
    };
    io::Error::other(format!("{meaning} (SOCKS5 reply {code})"))
}

fn not_socks() -> io::Error {
    io::Error::other("the answer is not SOCKS5")
}
