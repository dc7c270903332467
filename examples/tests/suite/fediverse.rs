//! The `webfinger-serve` and `post-serve` examples, asked by our own client and by hand.

use fediverse_id::Target;
use fediverse_id::webfinger::{HostMeta, Jrd, Lookup, PlainHttp};
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};
use uri_fetch::{Client, ErrorKind};

struct Server {
    host: String,
    child: Child,
}

impl Server {
    fn start() -> Self {
        Self::of(example!("webfinger-serve"), &[])
    }

    fn of(mut command: Command, args: &[&str]) -> Self {
        let mut child =
            command.args(["--port", "0"]).args(args).stdout(Stdio::piped()).spawn().unwrap();
        let url = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Server { host: url.split('/').nth(2).unwrap().into(), child }
    }

    fn lookup(&self, text: &str) -> Lookup {
        let target = Target::parse(&text.replace("HOST", &self.host)).unwrap();
        Lookup::builder()
            .allow_local(true)
            .for_target(&target)
            .unwrap()
            .plain_http(PlainHttp::Always)
    }

    fn get(&self, tail: &str) -> (String, String) {
        self.ask(&format!("GET /.well-known/{} HTTP/1.0\r\n\r\n", tail.replace("HOST", &self.host)))
    }

    fn post(&self, text: &str) -> serde_json::Value {
        let request =
            format!("POST /notes HTTP/1.0\r\nContent-Length: {}\r\n\r\n{text}", text.len());
        serde_json::from_str(&self.ask(&request).1).unwrap()
    }

    /// The head and the body of the response.
    fn ask(&self, request: &str) -> (String, String) {
        let (mut stream, mut response) = (TcpStream::connect(&self.host).unwrap(), String::new());
        stream.write_all(request.as_bytes()).unwrap();
        stream.read_to_string(&mut response).unwrap();
        let (head, body) = response.split_once("\r\n\r\n").unwrap();
        (head.into(), body.into())
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

#[test]
fn our_client_finds_its_accounts() {
    let (server, client) =
        (Server::start(), Client::builder().allow_local_addresses(true).build().unwrap());
    for (text, name, path) in [
        ("WREN@HOST", "wren", "u/wren"),
        ("!pottery@HOST", "pottery", "c/pottery"),
        ("@tides@HOST", "tides", "u/tides"),
        ("http://HOST/c/pottery", "pottery", "c/pottery"),
    ] {
        for lookup in [server.lookup(text), server.lookup(text).host_meta_first()] {
            let account = client.webfinger(lookup).unwrap();
            let url = format!("http://{}/{path}", server.host);
            assert_eq!(*account.id(), format!("@{name}@{}", server.host));
            assert_eq!((account.actor(), account.profile_page()), (Some(&*url), Some(&*url)));
            assert!(
                account.jrd().subscribe_template().is_some()
                    && account.jrd().share_url("a").is_some()
            );
        }
    }
    for text in ["@127.0.0.1@HOST", "http://HOST/"] {
        let instance = client.webfinger(server.lookup(text)).unwrap();
        assert_eq!(instance.actor(), Some(&*format!("http://{}/actor", server.host)));
    }
    for text in ["@ash@HOST", "http://HOST/about"] {
        assert_eq!(client.webfinger(server.lookup(text)).unwrap_err().kind(), ErrorKind::NotFound);
    }
}

#[test]
fn each_reply_has_its_status_type_and_cors_header() {
    let server = Server::start();
    for (tail, status, media_type) in [
        ("webfinger?resource=acct:wren@HOST", 200, "application/jrd+json"),
        ("webfinger?resource=acct:wren@example.org", 404, "text/plain"),
        ("webfinger?resource=urn:isbn:0", 404, "text/plain"),
        ("webfinger", 400, "text/plain"),
        ("webfinger?resource=https://other.example/@wren@HOST", 404, "text/plain"),
        ("webfinger?resource=wren", 400, "text/plain"),
        ("webfinger?resource=a@b&resource=c@d", 400, "text/plain"),
        ("host-meta", 200, "application/xrd+xml"),
        ("host-meta.json", 200, "application/json"),
    ] {
        let (head, _) = server.get(tail);
        assert!(head.starts_with(&format!("HTTP/1.0 {status}")), "{tail}: {head}");
        assert!(head.contains(&format!("content-type: {media_type}")), "{tail}: {head}");
        assert!(head.contains("access-control-allow-origin: *"), "{tail}: {head}");
    }
    let host_meta = |tail| HostMeta::parse(server.get(tail).1).unwrap();
    assert_eq!(host_meta("host-meta"), host_meta("host-meta.json"));
    let (_, only_self) = server.get("webfinger?resource=wren@HOST&rel=self");
    assert_eq!(Jrd::parse(only_self).unwrap().links.len(), 1);
}

#[test]
fn a_posted_text_becomes_html_with_its_mentions_resolved() {
    let accounts = Server::start();
    let host = &*accounts.host;
    let text = format!("@Wren <3 @nobody\n\n!pottery@{host} (´･ω･`)\n#Clay");
    let note = Server::of(example!("post-serve"), &["--dev", "--home", host]).post(&text);
    let expected = r##"{"type": "Note", "tag": [
        {"type": "Mention", "name": "@wren@HOST", "href": "http://HOST/u/wren"},
        {"type": "Mention", "name": "@pottery@HOST", "href": "http://HOST/c/pottery"},
        {"type": "Hashtag", "name": "#Clay", "href": "http://HOST/tags/clay"}]}"##;
    let mut expected: serde_json::Value =
        serde_json::from_str(&expected.replace("HOST", host)).unwrap();
    expected["content"] = concat!(
        r#"<p><span class="h-card" translate="no"><a href="http://HOST/u/wren" class="u-url mention">"#,
        r#"@<span>Wren</span></a></span> &lt;3 @nobody</p>"#,
        r#"<p><span class="h-card" translate="no"><a href="http://HOST/c/pottery" class="u-url mention">"#,
        r#"!<span>pottery@HOST</span></a></span> (´･ω･`)<br />"#,
        r#"<a href="http://HOST/tags/clay" class="mention hashtag" rel="tag">#<span>Clay</span></a></p>"#
    ).replace("HOST", host).into();
    assert_eq!(note, expected);

    let blocking =
        Server::of(example!("post-serve"), &["--dev", "--home", host, "--block", "127.0.0.1"]);
    assert_eq!(blocking.post("@wren")["content"], "<p>@wren</p>");
}
