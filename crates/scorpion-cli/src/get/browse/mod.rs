//! A line-mode reader.

mod console;
mod visit;

use self::console::{ask, say, terminal};
use scorpion_doc::{LinkKind, Uri};
use smallweb_cli::Outcome;
use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;
use uri_fetch::Client;
use visit::{Content, Page, Visitor, under_hash};

const HELP: &str = "Type a link's number or a URL, b to go back, r to reload, or q to quit. \
                    An empty answer leaves a question.";
/// Pages are kept whole, so that going back asks the server nothing.
const MAX_HISTORY: usize = 100;

struct Reader {
    visitor: Visitor,
    /// The current page is the last.
    history: Vec<Page>,
}

/// Reads until the user quits. Only a failure of the first page ends the program; for a later one,
/// `advise` says what to do.
pub(crate) fn run(
    client: Client,
    url: &str,
    advise: impl Fn(&uri_fetch::Error) -> Vec<String>,
) -> Outcome {
    let mut reader =
        Reader { visitor: Visitor { client, secrets: Vec::new() }, history: Vec::new() };
    if let Err(error) = reader.open(url) {
        let has_secrets = !reader.visitor.secrets.is_empty();
        let hidden = || reader.visitor.without_secrets(&error.to_string()).into();
        return Err(if has_secrets { hidden() } else { error });
    }
    say(HELP)?;
    while let Some(line) = ask(">")? {
        let done = match line.trim() {
            "q" => break,
            "" => Ok(()),
            "b" => reader.back(),
            "r" => reader.reload(),
            number if number.bytes().all(|byte| byte.is_ascii_digit()) => reader.follow(number),
            url if url.contains(':') => reader.open(url),
            _ => Ok(say(HELP)?),
        };
        if let Err(error) = done {
            let advice = error.downcast_ref().map(&advise).unwrap_or_default();
            for line in [format!("error: {error}")].iter().chain(&advice) {
                say(&reader.visitor.without_secrets(line))?;
            }
        }
    }
    Ok(ExitCode::SUCCESS)
}

type Done = Result<(), Box<dyn Error>>;

impl Reader {
    fn open(&mut self, url: &str) -> Done {
        let Some(page) = self.visitor.visit(url)? else { return Ok(()) };
        if self.history.len() == MAX_HISTORY {
            self.history.remove(0);
        }
        self.history.push(page);
        self.show()
    }

    fn back(&mut self) -> Done {
        if self.history.len() < 2 {
            return Err("there is no page to go back to".into());
        }
        self.history.pop();
        self.show()
    }

    fn reload(&mut self) -> Done {
        let current = self.history.last_mut().ok_or("there is no page")?;
        let Some(page) = self.visitor.visit(current.url.as_str())? else { return Ok(()) };
        *current = page;
        self.show()
    }

    fn follow(&mut self, number: &str) -> Done {
        let missing = || format!("this page has no link {number}");
        let Some(Page { url, content: Content::Document(document) }) = self.history.last() else {
            return Err(missing().into());
        };
        let index = number.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        let (link, _) = index.and_then(|index| document.links().nth(index)).ok_or_else(missing)?;
        let resolved = link.resolve(url)?;
        let target = Uri::try_from(resolved.target().into_owned())?;
        if !target.scheme().is("scorpion") && !target.scheme().is("scorpions") {
            return Err(format!("{} is for another program", target.masked()).into());
        }
        match link.kind() {
            LinkKind::Interactive => Err("this reader has no interactive sessions".into()),
            LinkKind::Input => match self.visitor.answer(&target, &link.text(), false)? {
                Some(next) => self.open(&under_hash(Some(resolved), next)?),
                None => Ok(()),
            },
            _ => self.open(resolved.as_str()),
        }
    }

    fn show(&self) -> Done {
        let page = self.history.last().ok_or("there is no page")?;
        say(&format!("== {}", self.visitor.without_secrets(&page.url.masked().to_string())))?;
        Ok(match &page.content {
            Content::Document(document) => {
                writeln!(io::stdout(), "\n{}", document.to_terminal(terminal()))
            }
            Content::Text(text) => writeln!(io::stdout(), "\n{text}"),
        }?)
    }
}
