//! Taking connections, making room when there is none, and stopping.

use crate::connection::{Ends, Service};
use crate::handler::Handler;
use crate::room::PAUSE;
use socket2::{Domain, SockRef};
use std::convert::Infallible;
use std::io;
use std::sync::Arc;
use tokio::net::TcpListener;
use tokio::task::JoinSet;
use tokio::time::{sleep, timeout};

/// With the usual queue of 128, a burst of connections makes some wait a second to try again.
const BACKLOG: i32 = 4096;

pub(crate) async fn serve_until<H: Handler>(
    service: Service<H>,
    listener: TcpListener,
    stop: impl Future,
) -> io::Result<()> {
    let (service, domain) = (Arc::new(service), Domain::for_address(listener.local_addr()?));
    tune(&listener)?;
    let mut connections = JoinSet::new();
    tokio::select! {
        biased;
        _ = stop => {}
        never = accept(&service, listener, domain, &mut connections) => match never {},
    }
    service.room.close();
    let ended = async { while connections.join_next().await.is_some() {} };
    let _ = timeout(service.limits.shutdown_time, ended).await;
    connections.shutdown().await;
    Ok(())
}

/// Accepted sockets inherit these options.
fn tune(listener: &TcpListener) -> io::Result<()> {
    let socket = SockRef::from(listener);
    // Both only make things quicker, and not every system has them for a listener.
    let _ = socket.set_tcp_nodelay(true);
    // A blocked write is otherwise woken only when a megabyte is free, which hides a slow reader.
    #[cfg(any(target_os = "linux", target_os = "android"))]
    let _ = socket.set_tcp_notsent_lowat(128 << 10);
    socket.listen(BACKLOG)
}

async fn accept<H: Handler>(
    service: &Arc<Service<H>>,
    listener: TcpListener,
    domain: Domain,
    connections: &mut JoinSet<()>,
) -> Infallible {
    use io::ErrorKind::{ConnectionAborted, ConnectionReset, Interrupted};
    loop {
        while !service.room.restock(domain) && !connections.is_empty() {
            make_room(service, connections).await;
        }
        let (stream, client) = match listener.accept().await {
            Ok(accepted) => accepted,
            Err(error)
                if matches!(error.kind(), ConnectionAborted | ConnectionReset | Interrupted) =>
            {
                continue;
            }
            // The system is out of file descriptors or memory.
            Err(_) => {
                make_room(service, connections).await;
                continue;
            }
        };
        while connections.try_join_next().is_some() {}
        while connections.len() >= service.limits.connections.max(1) {
            make_room(service, connections).await;
        }
        let own = service.hosts.as_ref().and_then(|_| Some(stream.local_addr().ok()?.ip()));
        let service = service.clone();
        connections
            .spawn(async move { service.serve(stream, Ends { client: Some(client), own }).await });
    }
}

/// Waits a moment at most for a connection to end, and ends one if it can.
async fn make_room<H>(service: &Service<H>, connections: &mut JoinSet<()>) {
    if connections.try_join_next().is_none() {
        service.room.make();
        tokio::select! { Some(_) = connections.join_next() => {}, () = sleep(PAUSE) => {} }
    }
}
