use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, Ipv6Addr, Shutdown, SocketAddr, TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread;

/// Speaks HTTP CONNECT and SOCKS5. Whatever is asked for, every tunnel leads to one server, except
/// that `closed.test` is refused.
pub(crate) struct Proxy {
    pub(crate) address: SocketAddr,
    /// Each `host:port`, and after a space any login as it was sent.
    asked: Arc<Mutex<Vec<String>>>,
}

impl Proxy {
    pub(crate) fn to(server: SocketAddr) -> Self {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
        let proxy = Proxy { address: listener.local_addr().unwrap(), asked: Arc::default() };
        let asked = proxy.asked.clone();
        thread::spawn(move || {
            for client in listener.incoming().flatten() {
                let asked = asked.clone();
                thread::spawn(move || serve(client, server, &asked));
            }
        });
        proxy
    }

    pub(crate) fn asked(&self) -> Vec<String> {
        self.asked.lock().unwrap().clone()
    }
}

fn serve(mut client: TcpStream, server: SocketAddr, asked: &Mutex<Vec<String>>) -> io::Result<()> {
    let is_socks = take(&mut client, 1)? == [5];
    let target = if is_socks { socks(&mut client) } else { connect(&mut client) }?;
    let is_refused = target.starts_with("closed.test");
    asked.lock().unwrap().push(target);
    client.write_all(match (is_socks, is_refused) {
        (true, false) => &[5, 0, 0, 3, 1, b'p', 0, 0],
        (true, true) => &[5, 2, 0, 1, 0, 0, 0, 0, 0, 0],
        (false, false) => b"HTTP/1.0 200 Connection established\r\nVia: test\r\n\r\n",
        (false, true) => b"HTTP/1.1 403 Forbidden\r\n\r\n",
    })?;
    if is_refused {
        return Ok(());
    }
    let pipe = |mut from: TcpStream, mut to: TcpStream| {
        io::copy(&mut from, &mut to).and_then(|_| to.shutdown(Shutdown::Write))
    };
    let server = TcpStream::connect(server)?;
    let (from, to) = (client.try_clone()?, server.try_clone()?);
    thread::spawn(move || pipe(from, to));
    pipe(server, client)
}

fn connect(client: &mut TcpStream) -> io::Result<String> {
    let mut head = String::from("C");
    while !head.ends_with("\r\n\r\n") {
        head.push(take(client, 1)?[0].into());
    }
    let target = head.strip_prefix("CONNECT ").unwrap().split(' ').next().unwrap();
    let login = head.lines().find_map(|line| line.strip_prefix("Proxy-Authorization:"));
    Ok([target, login.unwrap_or("")].concat())
}

fn socks(client: &mut TcpStream) -> io::Result<String> {
    let mut login = String::new();
    if counted(client)?.contains('\x02') {
        client.write_all(&[5, 2])?;
        take(client, 1)?;
        login = format!(" {}:{}", counted(client)?, counted(client)?);
        client.write_all(&[1, 0])?;
    } else {
        client.write_all(&[5, 0])?;
    }
    let host = match take(client, 4)?[3] {
        1 => Ipv4Addr::from(<[u8; 4]>::try_from(take(client, 4)?).unwrap()).to_string(),
        3 => counted(client)?,
        _ => format!("[{}]", Ipv6Addr::from(<[u8; 16]>::try_from(take(client, 16)?).unwrap())),
    };
    let port = u16::from_be_bytes(take(client, 2)?.try_into().unwrap());
    Ok(format!("{host}:{port}{login}"))
}

fn take(client: &mut TcpStream, len: usize) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; len];
    client.read_exact(&mut bytes).map(|()| bytes)
}

fn counted(client: &mut TcpStream) -> io::Result<String> {
    let len = take(client, 1)?[0];
    Ok(String::from_utf8(take(client, len.into())?).unwrap())
}
