//! From a request to the last byte of its answer.

use crate::event::Event;
use crate::limits::Limits;
use crate::response::{Answer, File, Response};
use crate::session::Session;
use crate::upload::{Upload, cut_short};
use crate::wire::{Boxed, Wire, abort, lend, read_line, stalled};
use scorpion_doc::protocol::{ByteRange, Code, Request, Status, Subprotocol};
use scorpion_doc::protocol::{UploadSequence, UploadStage};
use std::future::poll_fn;
use std::net::SocketAddr;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::pin;
use std::task::Poll;
use std::{fmt, io};
use tokio::io::{AsyncBufReadExt, AsyncReadExt, AsyncWriteExt};
use tokio::time::Instant;

pub(crate) type Log = dyn Fn(Event<'_>) + Send + Sync;

pub(crate) struct Exchange<'a> {
    /// `None` if it was malformed.
    pub(crate) request: Option<&'a Request>,
    pub(crate) client: Option<SocketAddr>,
    pub(crate) limits: &'a Limits,
    pub(crate) log: &'a Log,
}

/// Runs an app's code, and gives `None` if it panics.
pub(crate) async fn unless_it_panics<T>(work: impl Future<Output = T>) -> Option<T> {
    let mut work = pin!(work);
    poll_fn(|context| match catch_unwind(AssertUnwindSafe(|| work.as_mut().poll(context))) {
        Ok(poll) => poll.map(Some),
        Err(_) => Poll::Ready(None),
    })
    .await
}

/// Refuses a line that the client sent. The cause may quote it.
pub(crate) fn malformed(cause: &scorpion_doc::Error) -> Response {
    Response::error(Code::BAD_REQUEST, &cause.to_string().replace(|c: char| !c.is_ascii(), "?"))
}

pub(crate) fn wrong_subprotocol() -> Response {
    Response::error(Code::BAD_REQUEST, "Improper subprotocol")
}

impl Exchange<'_> {
    /// Tells the app of its own fault, and gives what to tell the client.
    pub(crate) fn fault(&self, cause: impl fmt::Display) -> Response {
        let error = &io::Error::other(format!("the handler {cause}"));
        (self.log)(Event::Failed { client: self.client, error });
        Response::error(Code::DYNAMIC_FILE_ERROR, "The server could not make this page")
    }

    /// Carries out the first answer and all that follows from it, and gives the wire back.
    pub(crate) async fn run(&self, response: Response, mut wire: Wire) -> io::Result<Wire> {
        let range = match self.request.map(Request::subprotocol) {
            Some(Subprotocol::Receive { range }) => range,
            _ => None,
        };
        let (status, answer) = settle(response, |it| self.check_first(it, range));
        match answer {
            Some(Answer::Upload(_, receive)) => Box::pin(self.upload(status, receive, wire)).await,
            Some(Answer::Session(_, talk)) => {
                self.send(&status, None, None, &mut wire).await?;
                let (loan, lent) = lend(wire);
                let ended = unless_it_panics(async { talk(Session(lent)).await }).await;
                ended.unwrap_or_else(|| Err(io::Error::other("the handler panicked")))?;
                Ok(loan.end())
            }
            answer => self.send(&status, file_of(answer), range, &mut wire).await.map(|()| wire),
        }
    }

    /// The status of a first answer, or what to answer in its place.
    fn check_first(&self, answer: &Response, range: Option<ByteRange>) -> Result<Status, Response> {
        let status = self.status_of(answer, range)?;
        let Some(request) = self.request else { return Ok(status) };
        let is_misplaced =
            |file: &File| file.is_metadata != (request.subprotocol() == Subprotocol::METADATA);
        match &answer.0 {
            Ok(Answer::File(file)) if is_misplaced(file) => Err(wrong_subprotocol()),
            Ok(Answer::File(file)) if range.is_some() && !file.has_ranges() => {
                Err(Response::error(Code::BAD_REQUEST, "This file is only sent whole"))
            }
            _ if request.may_answer(&status) => Ok(status),
            _ if request.body_length(&status).is_err() => Err(wrong_subprotocol()),
            _ => Err(self.fault(format_args!("may not answer this request with {status}"))),
        }
    }

    fn status_of(&self, answer: &Response, range: Option<ByteRange>) -> Result<Status, Response> {
        let invalid = |error: &_| self.fault(format_args!("made an invalid status: {error}"));
        match answer.0.as_ref().map_err(invalid)? {
            Answer::File(file) => file.status(range).map_err(|error| invalid(&error)),
            Answer::Status(status) if matches!(status.code().major(), 0 | 2 | 7) => {
                Err(self.fault(format_args!("gave nothing to follow {status}")))
            }
            Answer::Status(status) | Answer::Upload(status, _) | Answer::Session(status, _) => {
                Ok(status.clone())
            }
        }
    }

    async fn send(
        &self,
        status: &Status,
        file: Option<File>,
        range: Option<ByteRange>,
        wire: &mut Wire,
    ) -> io::Result<()> {
        (self.log)(Event::Answered { client: self.client, request: self.request, status });
        match file {
            Some(file) => {
                let has_size = file.size.is_some();
                let sent = file.send(status.to_bytes(), range, wire).await;
                if sent.is_err() && !has_size {
                    abort(&*wire.stream);
                }
                sent?
            }
            None => wire.write_all(&status.to_bytes()).await?,
        }
        wire.flush().await
    }

    async fn upload(
        &self,
        ready: Status,
        receive: Box<dyn FnOnce(Upload) -> Boxed<Response> + Send>,
        mut wire: Wire,
    ) -> io::Result<Wire> {
        let mut sequence = UploadSequence::new();
        sequence.server_status(&ready).map_err(io::Error::other)?;
        self.send(&ready, None, None, &mut wire).await?;
        let alarm = wire.patience.alarm(Instant::now());
        let next_line = async {
            match wire.stream.fill_buf().await? {
                [] => Ok(None),
                _ => read_line(&mut *wire.stream).await.map(Some),
            }
        };
        let line = tokio::select! {
            biased;
            line = next_line => line?,
            () = alarm => return Err(stalled()),
        };
        // A client declines to upload by closing, as when it learns that the file exists.
        let Some(line) = line else { return Ok(wire) };
        let announced = line.and_then(Status::parse).and_then(|line| {
            let size = match sequence.client_status(&line)? {
                UploadStage::Data(size) => size,
                _ => 0,
            };
            Ok((line, size))
        });
        let verdict = match announced {
            Err(error) => malformed(&error),
            Ok((_, size)) if size > self.limits.upload_size => {
                let limit = self.limits.upload_size;
                Response::error(
                    Code::FORBIDDEN,
                    &format!("An upload may have {limit} bytes at most"),
                )
            }
            Ok((line, size)) => {
                let (loan, data) = lend(wire.take(size));
                let verdict =
                    unless_it_panics(async { receive(Upload { line, data }).await }).await;
                let verdict = verdict.unwrap_or_else(|| self.fault("panicked"));
                let mut data = loan.end();
                // Only a refusal may come before the end of the data.
                if !is_refusal(&verdict) {
                    tokio::io::copy(&mut data, &mut tokio::io::sink()).await?;
                    if data.limit() > 0 {
                        return Err(cut_short(data.limit()));
                    }
                }
                sequence.client_data(size - data.limit()).map_err(io::Error::other)?;
                wire = data.into_inner();
                verdict
            }
        };
        let (status, answer) = settle(verdict, |verdict| {
            let status = self.status_of(verdict, None)?;
            match sequence.server_status(&status) {
                Ok(_) => Ok(status),
                Err(_) => Err(self.fault(format_args!("may not end an upload with {status}"))),
            }
        });
        self.send(&status, file_of(answer), None, &mut wire).await.map(|()| wire)
    }
}

/// The status to send and what goes with it. `check` may put a refusal in place of the response.
fn settle(
    mut response: Response,
    mut check: impl FnMut(&Response) -> Result<Status, Response>,
) -> (Status, Option<Answer>) {
    loop {
        match check(&response) {
            Ok(status) => return (status, response.0.ok()),
            Err(refusal) => response = refusal,
        }
    }
}

fn file_of(answer: Option<Answer>) -> Option<File> {
    if let Some(Answer::File(file)) = answer { Some(file) } else { None }
}

fn is_refusal(response: &Response) -> bool {
    matches!(&response.0, Ok(Answer::Status(status)) if matches!(status.code().major(), 4..=6))
}
