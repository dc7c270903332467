use crate::fediverse::jrd;
use crate::servers::{Dns, Proxy, ROOT, Server, Txt, ok, redirect, status};
use crate::{KEY, fails};
use uri_fetch::ErrorKind::*;
use uri_fetch::fediverse_id::webfinger::PlainHttp;
use uri_fetch::{Client, ClientBuilder};

fn through(proxy: &Proxy, start: &str) -> ClientBuilder {
    Client::builder().roots([ROOT.pem()]).proxy(&format!("{start}{}", proxy.address))
}

fn site() -> Server {
    Server::keeping_alive(|request| match request {
        "R scorpions://a.test/" | "R scorpion://[::1]/" => "20 2 :\r\nhi".into(),
        "https://a.test/.well-known/cabal" => ok(&format!("cabal://{KEY}")),
        _ if request.contains("webfinger") => jrd("wren@a.test", "https://a.test/1"),
        _ => status(404),
    })
}

#[test]
fn every_protocol_goes_through_and_no_name_is_resolved_here() {
    for (start, login) in [
        ("http://", ""),
        ("socks5://", ""),
        ("http://ann:p%40ss@", " Basic YW5uOnBAc3M="),
        ("SOCKS5H://ann:p%40ss@", " ann:p@ss"),
        ("socks5h://ann@", " ann:"),
    ] {
        let (proxy, dns) = (Proxy::to(site().address), Dns::start(Txt::Failure));
        let client = through(&proxy, start).dns_server(dns.address).build().unwrap();
        client.fediverse("@wren@a.test").unwrap();
        client.cabal_well_known("a.test").unwrap();
        for url in ["scorpions://a.test/", "scorpion://[::1]/"] {
            assert_eq!(client.scorpion(url).receive().unwrap().into_bytes().unwrap(), b"hi");
        }
        let targets = ["a.test:443", "a.test:1517", "[::1]:1517"];
        assert_eq!(proxy.asked(), targets.map(|target| [target, login].concat()));
        assert_eq!(dns.asked(), [""; 0]);

        let error = fails(
            client.fediverse("@wren@closed.test"),
            Unreachable,
            "no tunnel to closed.test:443",
        );
        assert!(!format!("{error:?} {client:?}").contains("p@ss"));
        fails(client.fediverse("@wren@c.test"), Certificate, "not valid for name");
    }
}

#[test]
fn an_onion_name_needs_a_proxy_and_never_reaches_dns() {
    let web = Server::answering(|url| match url.ends_with("/cabal") {
        true => ok(&format!("cabal://{KEY}")),
        false => jrd("wren@pier.onion", "http://pier.onion/1"),
    });
    let (proxy, dns) = (Proxy::to(web.address), Dns::start(Txt::Failure));
    let direct =
        Client::builder().dns_server(dns.address).fediverse_plain_http(PlainHttp::OnionAndI2p);
    fails(direct.clone().build().unwrap().fediverse("@wren@pier.onion"), Unreachable, "proxy");

    let tor = direct.proxy(&format!("socks5h://{}", proxy.address)).build().unwrap();
    assert_eq!(tor.fediverse("@wren@pier.onion").unwrap().id(), "@wren@pier.onion");
    fails(tor.cabal_txt("pier.onion"), NotFound, "no cabal TXT record");
    assert_eq!((proxy.asked(), dns.asked()), (vec!["pier.onion:80".into()], vec![]));
}

#[test]
fn txt_records_are_asked_for_only_at_a_named_server() {
    let proxy = Proxy::to(site().address);
    let client = through(&proxy, "http://").build().unwrap();
    fails(client.cabal_txt("a.test"), Unreachable, "behind a proxy");
    fails(client.cabal("b.test"), Unreachable, "no such file");
    assert!(client.cabal("a.test").is_ok());

    let dns = Dns::start(Txt::Records(vec![vec![format!("cabalkey={KEY}")]]));
    assert!(
        client.to_builder().dns_server(dns.address).build().unwrap().cabal_txt("b.test").is_ok()
    );
}

#[test]
fn the_guard_still_refuses_what_is_local_on_its_face() {
    let local = ["127.0.0.1", "2130706433", "0x7f.1", "[::1]", "LOCALHOST.", "a.localhost"];
    for host in local.into_iter().chain(["127.0.0.08", "0127.0.0.1", "010.0.0.1", "a.1"]) {
        let web = Server::answering(move |request| match request.starts_with("https") {
            true => redirect(&format!("https://{host}/")),
            false => format!("30 scorpion://{host}/\r\n"),
        });
        let proxy = Proxy::to(web.address);
        let client = through(&proxy, "socks5h://").build().unwrap();
        fails(client.fediverse("@wren@a.test"), LocalAddress, "not a public address");
        fails(client.scorpion("scorpion://a.test/").receive(), LocalAddress, "not a public");
        assert_eq!(proxy.asked(), ["a.test:443", "a.test:1517"]);
    }
}

#[test]
fn a_wrong_proxy_or_host_is_named_before_anything_is_sent() {
    let long_user = format!("socks5h://{}@a.test", "a".repeat(256));
    for url in [
        "",
        "127.0.0.1:9050",
        "https://a.test",
        "socks4://a.test",
        "http://a.test/x.pac",
        &long_user,
    ] {
        let builder = Client::builder().proxy(url).roots([ROOT.pem()]);
        fails(builder.build(), InvalidInput, "cannot use the proxy");
    }
    let proxy = Proxy::to(site().address);
    let client = through(&proxy, "http://").build().unwrap();
    fails(client.scorpion("scorpion://a%0D%0Ab.test/").receive(), InvalidInput, "");
    assert_eq!(proxy.asked(), [""; 0]);

    let lost = Client::builder().dns_server(Dns::start(Txt::Failure).address);
    let lost = lost.proxy("http://missing.test:3128").build().unwrap();
    fails(lost.cabal_well_known("a.test"), Unreachable, "proxy missing.test:3128");
}

#[test]
fn an_address_of_a_future_ip_version_is_never_dialled() {
    let (server, dns) = (site(), Dns::start(Txt::Failure));
    let proxy = Proxy::to(server.address);
    for builder in [through(&proxy, "socks5h://"), crate::servers::builder(&dns, &server)] {
        let client = builder.build().unwrap();
        fails(client.scorpion("scorpion://[v1.x]/").receive(), InvalidInput, "unknown IP version");
    }
    assert_eq!((proxy.asked(), dns.asked(), server.connections()), (vec![], vec![], 0));
}
