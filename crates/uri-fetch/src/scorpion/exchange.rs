//! A request and its first answer, through any redirects.

use super::connection::{Connection, Until};
use crate::client::AsyncClient;
use crate::error::{Error, ErrorKind, try_again};
use crate::net::{Deadline, Server, Stream, with_ascii_host};
use hashed_uri::{HashedUri, Resolved, Verifier};
use rfc3986_core::Uri;
use scorpion_doc::protocol::{BodyLength, Code, DEFAULT_PORT, LineReader};
use scorpion_doc::protocol::{
    Redirect, RedirectWarning, Redirects, Reply, Request, Status, Subprotocol,
};
use smallweb_tls::stream::read_with;
use std::time::Duration;
use tokio::io::{AsyncWriteExt, BufReader};

/// A connection on which the server has said yes.
#[derive(Debug)]
pub(super) struct Exchange {
    pub(super) stream: BufReader<Connection>,
    pub(super) url: Uri,
    pub(super) status: Status,
    pub(super) length: BodyLength,
    /// One for each `hashed:` URL on the way.
    pub(super) verifiers: Vec<Verifier>,
}

impl Exchange {
    pub(super) async fn open(
        client: &AsyncClient,
        pasted: &str,
        subprotocol: Subprotocol<'_>,
    ) -> Result<Self, Error> {
        let mut route =
            Route { client, subprotocol, deadline: client.deadline(), has_been_public: false };
        let limit = client.0.settings.max_scorpion_redirects;
        let (mut next, mut redirects, mut verifiers) =
            (parse(pasted)?, Redirects::with_limit(limit), Vec::new());
        loop {
            let mut url = Uri::try_from(next.target().into_owned()).map_err(Error::invalid)?;
            let place = |error: Error| error.about(next.target().masked()).at(next.as_str());
            if let Resolved::Hashed(hashed) = &next {
                if subprotocol != (Subprotocol::Receive { range: None }) {
                    return Err(place(Error::input(
                        "a hash can be checked only when receiving a whole file",
                    )));
                }
                verifiers.push(hashed.verifier().map_err(|error| place(Error::invalid(error)))?);
            }
            url = with_ascii_host(&url).map_err(place)?.unwrap_or(url);
            let (stream, status, length) = route.ask_for_range(&mut url).await.map_err(place)?;
            let target = match status.reply() {
                Reply::Success(_) | Reply::Ready { .. } | Reply::Interactive(_) => {
                    return Ok(Exchange { stream, url, status, length, verifiers });
                }
                Reply::Redirect { target } => target,
                _ => return Err(place(refusal(&status))),
            };
            next = match redirects.judge(&url, target) {
                Ok(Redirect::Follow(target)) => target,
                Ok(Redirect::Stop(target, why)) => {
                    return Err(place(stop(&target, why, limit).with_status(&status)));
                }
                Err(error) => return Err(place(invalid(error).with_status(&status))),
            };
        }
    }

    /// Whether a file follows the status.
    pub(super) fn has_file(&self) -> bool {
        matches!(self.status.reply(), Reply::Success(_))
    }

    /// Says in an error where it happened.
    pub(super) fn place(&self, error: Error) -> Error {
        error.about(self.url.masked()).at(self.url.as_str())
    }
}

struct Route<'a> {
    client: &'a AsyncClient,
    subprotocol: Subprotocol<'a>,
    deadline: Deadline,
    has_been_public: bool,
}

type Answer = (BufReader<Connection>, Status, BodyLength);

impl Route<'_> {
    /// Asks again for the whole file if the server has no ranges, which it says with a 59.
    async fn ask_for_range(&mut self, url: &mut Uri) -> Result<Answer, Error> {
        loop {
            let answer = self.ask_with_certificate(url).await?;
            match &mut self.subprotocol {
                Subprotocol::Receive { range: range @ Some(_) }
                    if answer.1.code() == Code::BAD_REQUEST =>
                {
                    *range = None
                }
                _ => return Ok(answer),
            }
        }
    }

    /// Asks again over TLS if a plain server wants a certificate and there is one for this URL.
    async fn ask_with_certificate(&mut self, url: &mut Uri) -> Result<Answer, Error> {
        let answer = self.ask(url).await?;
        if url.scheme().is("scorpion")
            && matches!(answer.1.reply(), Reply::CertificateRequired { .. })
        {
            let mut secure = url.clone();
            secure.set_scheme("scorpions").map_err(Error::invalid)?;
            if self.client.0.settings.trust.identity_for(&secure).is_some() {
                drop(answer);
                *url = secure;
                return self.ask(url).await;
            }
        }
        Ok(answer)
    }

    async fn ask(&mut self, url: &mut Uri) -> Result<Answer, Error> {
        let scheme = ["scorpion", "scorpions"].into_iter().find(|name| url.scheme().is(name));
        let scheme =
            scheme.ok_or_else(|| Error::input("the scheme is not scorpion: or scorpions:"))?;
        // The reference server knows its scheme only in lower case.
        url.set_scheme(scheme).map_err(Error::invalid)?;
        let request = Request::new(self.subprotocol, url).map_err(Error::invalid)?;
        let mut connection =
            Connection { stream: self.connect(url).await?, patience: Until::new(self.deadline) };
        let sent = send(&mut connection, &request.to_bytes()).await;
        let mut stream = BufReader::new(connection);
        // Under TLS 1.3 a server refuses the client after the handshake, and may have hung up by now.
        let status = read_status(&mut stream).await.map_err(|error| match sent {
            Err(unsent) if error.kind() != ErrorKind::Tls => unsent,
            _ => error,
        })?;
        let length =
            request.body_length(&status).map_err(|error| invalid(error).with_status(&status))?;
        Ok((stream, status, length))
    }

    async fn connect(&mut self, url: &Uri) -> Result<Stream, Error> {
        let (network, trust) = (&self.client.0.network, &self.client.0.settings.trust);
        let server = Server::of(url, DEFAULT_PORT)?;
        let (stream, is_public) =
            network.connect(&server, self.has_been_public, self.deadline).await?;
        self.has_been_public |= is_public;
        if url.scheme().is("scorpion") {
            return Ok(Box::new(stream));
        }
        trust.secure(stream, network, &server, url, self.deadline).await
    }
}

fn parse(pasted: &str) -> Result<Resolved, Error> {
    if HashedUri::resembles(pasted) {
        HashedUri::parse_lenient(pasted).map(Resolved::Hashed).map_err(Error::invalid)
    } else {
        Uri::parse_lenient(pasted).map(Resolved::Plain).map_err(Error::invalid)
    }
}

pub(super) async fn send(connection: &mut Connection, bytes: &[u8]) -> Result<(), Error> {
    connection.write_all(bytes).await.map_err(|error| Error::network(&error))?;
    connection.flush().await.map_err(|error| Error::network(&error))
}

pub(super) async fn read_status(stream: &mut BufReader<Connection>) -> Result<Status, Error> {
    let mut reader = LineReader::new();
    match read_with(stream, |piece| reader.feed(piece).transpose()).await {
        Ok(Some(Ok(line))) => Status::parse(line).map_err(invalid),
        Ok(Some(Err(error))) => Err(Error::caused(ErrorKind::TooLarge, error)),
        Ok(None) => Err(Error::new(
            ErrorKind::Truncated,
            "the connection closed before a whole status line",
        )),
        Err(error) => Err(Error::network(&error)),
    }
}

pub(super) fn invalid(error: scorpion_doc::Error) -> Error {
    Error::caused(ErrorKind::InvalidReply, error).about("invalid reply")
}

pub(super) fn refusal(status: &Status) -> Error {
    let code = status.code();
    let kind = match code {
        Code::NOT_FOUND | Code::GONE => ErrorKind::NotFound,
        Code::EDIT_CONFLICT => ErrorKind::EditConflict,
        _ => ErrorKind::Status,
    };
    let (wait, words) = match status.reply() {
        Reply::TemporaryError { retry_after, message } => (retry_after, message),
        Reply::Input { prompt: text }
        | Reply::PermanentError { message: text }
        | Reply::CertificateRequired { message: text, .. }
        | Reply::Unknown(text) => (None, text),
        _ => (None, ""),
    };
    let wait = wait.map(|seconds| Duration::from_secs(seconds.into()));
    let (meaning, advice) = (code.description(), try_again(wait));
    let colon = if words.is_empty() { "" } else { ": " };
    Error::new(kind, format_args!("status {code} ({meaning}{advice}){colon}{words}"))
        .with_retry_after(wait)
        .with_status(status)
}

fn stop(target: &Resolved, warning: RedirectWarning, limit: usize) -> Error {
    let (kind, why) = match warning {
        RedirectWarning::TooMany => {
            (ErrorKind::TooManyRedirects, format!("is past the limit of {limit}"))
        }
        RedirectWarning::LeavesTls => (ErrorKind::RedirectRefused, "leaves TLS".into()),
        _ => (ErrorKind::RedirectRefused, "leaves Scorpion".into()),
    };
    Error::new(kind, format_args!("the redirect to {} {why}", target.target().masked()))
        .at(target.as_str())
}
