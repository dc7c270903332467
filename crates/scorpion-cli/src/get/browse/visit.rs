//! Fetching one page, and asking the user what the server wants to know.

use super::console::{ask, ask_secretly};
use super::page::{Content, Page};
use crate::get::options::{host_of, target_of};
use crate::get::text::as_text;
use scorpion_doc::protocol::{Code, Reply, with_input};
use scorpion_doc::{HashedUri, Resolved, Uri};
use std::error::Error;
use uri_fetch::Client;

pub(super) struct Visitor {
    pub(super) client: Client,
    /// The queries that were typed without echo, which no address or error may show.
    pub(super) secrets: Vec<String>,
}

impl Visitor {
    /// Gives `None` if the user leaves a question unanswered.
    pub(super) fn visit(&mut self, url: &str) -> Result<Option<Page>, Box<dyn Error>> {
        let mut url = url.to_owned();
        loop {
            let refusal = match self.client.scorpion(&url).receive() {
                Ok(download) => {
                    let url = download.url().clone();
                    let file_type = download.file().file_type();
                    let name = file_type
                        .as_str()
                        .split(';')
                        .next()
                        .unwrap_or_default()
                        .to_ascii_lowercase();
                    let content = match &*name.replace(':', "/") {
                        _ if file_type.is_document() => {
                            Content::Document(download.into_bytes()?.try_into()?)
                        }
                        "text/gemini" => Content::gemtext(&download.into_bytes()?)?,
                        uri_catalogue::MEDIA_TYPE => Content::catalogue(&download.into_bytes()?)?,
                        _ => Content::Text(as_text(download)?),
                    };
                    return Ok(Some(Page { url, content, top: 0 }));
                }
                Err(refusal) => refusal,
            };
            let (Some(status), Some(asker)) = (refusal.status(), refusal.url()) else {
                return Err(refusal.into());
            };
            let asker = target_of(asker)?;
            let next = match status.reply() {
                // Scorpion defines only 10, but servers that also speak Gemini mean a secret by 11.
                Reply::Input { prompt } => {
                    self.answer(&asker, prompt, status.code().minor() == 1)?
                }
                Reply::PermanentError { message }
                    if status.code() == Code::CREDENTIALS_REQUIRED =>
                {
                    log_in(asker, message)?
                }
                _ => return Err(refusal.into()),
            };
            let Some(next) = next else { return Ok(None) };
            let hashed = [&url, refusal.url().unwrap_or(&url)].map(HashedUri::parse_lenient);
            url = under_hash(hashed.into_iter().flatten().next().map(Resolved::Hashed), next)?;
        }
    }

    /// `url` with the user's answer to `prompt`.
    pub(super) fn answer(
        &mut self,
        url: &Uri,
        prompt: &str,
        is_secret: bool,
    ) -> Result<Option<Uri>, Box<dyn Error>> {
        let prompt = format!("{} asks: {prompt}", asker(url));
        let answer = if is_secret { ask_secretly(&prompt) } else { ask(&prompt) }?;
        let next = answer.filter(|it| !it.is_empty()).map(|answer| with_input(url, answer));
        if let Some(query) = next.as_ref().and_then(Uri::query).filter(|_| is_secret) {
            self.secrets.push(format!("?{query}"));
            // So that a secret that starts with an earlier one is hidden whole.
            self.secrets.sort_by_key(|secret| std::cmp::Reverse(secret.len()));
        }
        Ok(next)
    }

    pub(super) fn without_secrets(&self, text: &str) -> String {
        self.secrets.iter().fold(text.into(), |text, secret| text.replace(secret, "?***"))
    }
}

/// `url` inside the hashes of `outer`, if it has any, so that answering a question sheds none.
pub(super) fn under_hash(outer: Option<Resolved>, url: Uri) -> Result<String, Box<dyn Error>> {
    Ok(match outer {
        Some(Resolved::Hashed(hashed)) => hashed.to_builder().target(&url).build()?.to_string(),
        _ => url.to_string(),
    })
}

fn log_in(mut url: Uri, message: &str) -> Result<Option<Uri>, Box<dyn Error>> {
    super::console::say(&format!("{} wants a login: {message}", asker(&url)))?;
    let Some(user) = ask("User name:")?.filter(|user| !user.is_empty()) else { return Ok(None) };
    let Some(password) = ask_secretly("Password:")? else { return Ok(None) };
    url.set_user(&*user)?;
    url.set_password(&*password)?;
    Ok(Some(url))
}

/// A redirect may have led elsewhere, so the user is told who will get the answer.
fn asker(url: &Uri) -> String {
    [host_of(url), if url.scheme().is("scorpions") { "" } else { " (not encrypted)" }].concat()
}
