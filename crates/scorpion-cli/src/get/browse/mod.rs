//! A line-mode reader.

mod console;
mod local;
mod page;
mod screen;
mod visit;

use self::console::{ask, say, terminal};
use page::Page;
use scorpion_doc::{LinkKind, Uri, UriRef};
use screen::Screen;
use smallweb_cli::{Outcome, printable};
use std::error::Error;
use std::process::ExitCode;
use uri_fetch::Client;
use visit::{Visitor, under_hash};

const HELP: &str = "Type a link's number or an address, Enter for the next screen, p for the one before, t for \
                    the table of contents, b to go back, r to reload, or q to quit. An empty answer leaves a question.";
/// Pages are kept whole, so that going back asks the server nothing.
const MAX_HISTORY: usize = 100;

struct Reader {
    visitor: Visitor,
    /// The current page is the last.
    history: Vec<Page>,
    screen: Screen,
    /// Whether the screen has the table of contents, and not the page.
    shows_contents: bool,
}

/// Reads until the user quits. Only a failure of the first page ends the program; for a later one,
/// `advise` says what to do.
pub(crate) fn run(
    client: Client,
    url: &str,
    advise: impl Fn(&uri_fetch::Error) -> Vec<String>,
) -> Outcome {
    let visitor = Visitor { client, secrets: Vec::new() };
    let mut reader =
        Reader { visitor, history: Vec::new(), screen: Screen::default(), shows_contents: false };
    if let Err(error) = reader.open(local::address(url)?.as_ref().map_or(url, |it| it.as_str())) {
        let has_secrets = !reader.visitor.secrets.is_empty();
        let hidden = || reader.visitor.without_secrets(&error.to_string()).into();
        return Err(if has_secrets { hidden() } else { error });
    }
    if screen::size().is_none() {
        say(HELP)?;
    }
    while let Some(line) = ask(">")? {
        let done = match line.trim() {
            "q" => break,
            "" => reader.go_on(),
            "p" => reader.scroll(reader.screen.previous()),
            "t" => reader.show_contents(),
            "b" => reader.back(),
            "r" => reader.reload(),
            "h" | "?" | "help" => Ok(say(HELP)?),
            typed => match (typed.parse(), typed.strip_prefix('t').map(|it| it.trim().parse())) {
                (Ok(number), _) => reader.follow(number),
                (_, Some(Ok(number))) => reader.go_to_heading(number),
                _ => reader.go_to(typed),
            },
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
    fn page(&self) -> Result<&Page, &'static str> {
        self.history.last().ok_or("there is no page")
    }

    fn load(&mut self, url: &str) -> Result<Option<Page>, Box<dyn Error>> {
        match Uri::parse_lenient(url) {
            Ok(url) if url.scheme().is("file") => local::open(&url).map(Some),
            _ => self.visitor.visit(url),
        }
    }

    fn open(&mut self, url: &str) -> Done {
        let Some(mut page) = self.load(url)? else { return Ok(()) };
        page.top = url
            .split_once('#')
            .and_then(|(_, anchor)| page.line_of_anchor(anchor, terminal()))
            .unwrap_or(0);
        if self.history.len() == MAX_HISTORY {
            self.history.remove(1);
        }
        self.history.push(page);
        self.show()
    }

    fn back(&mut self) -> Done {
        if !self.shows_contents {
            if self.history.len() < 2 {
                return Err("there is no page to go back to".into());
            }
            self.history.pop();
        }
        self.show()
    }

    fn reload(&mut self) -> Done {
        let (url, top) = self.page().map(|page| (page.url.clone(), page.top))?;
        let Some(page) = self.load(url.as_str())? else { return Ok(()) };
        self.history.pop();
        self.history.push(Page { top, ..page });
        self.show()
    }

    /// An address that the user has typed.
    fn go_to(&mut self, typed: &str) -> Done {
        let Some(link) = UriRef::parse_lenient(typed).ok().filter(|link| link.scheme().is_none())
        else {
            return self.open(typed);
        };
        self.open_link(link.as_str(), self.page()?.url.resolve(&link).as_str())
    }

    fn follow(&mut self, number: usize) -> Done {
        let page = self.page()?;
        let link = page
            .document()
            .zip(number.checked_sub(1))
            .and_then(|(document, index)| document.links().nth(index));
        let (link, _) = link.ok_or_else(|| format!("this page has no link {number}"))?;
        let resolved = link.resolve(&page.url)?;
        let target = Uri::try_from(resolved.target().into_owned())?;
        // No server may lead the reader to a file here.
        let is_local = target.scheme().is("file") && page.url.scheme().is("file");
        if !is_local && !target.scheme().is("scorpion") && !target.scheme().is("scorpions") {
            return Err(format!("{} is for another program", target.masked()).into());
        }
        let (written, prompt) = (link.url().into_owned(), link.text().into_owned());
        match link.kind() {
            LinkKind::Interactive => Err("this reader has no interactive sessions".into()),
            LinkKind::Input => match self.visitor.answer(&target, &prompt, false)? {
                Some(next) => self.open(&under_hash(Some(resolved), next)?),
                None => Ok(()),
            },
            _ => {
                self.open_link(&written, if is_local { target.as_str() } else { resolved.as_str() })
            }
        }
    }

    fn open_link(&mut self, written: &str, resolved: &str) -> Done {
        let page = self.page()?;
        if let Some(anchor) = written.strip_prefix('#') {
            let line = page
                .line_of_anchor(anchor, terminal())
                .or(["", "top"].contains(&anchor).then_some(0));
            return self.jump(line.ok_or("this page has no such heading")?);
        }
        if page.url.scheme().is("file") && written.starts_with('/') && !written.starts_with("//") {
            return self.open(local::from_root(&self.history[0].url, &page.url, written)?.as_str());
        }
        self.open(resolved)
    }

    fn go_to_heading(&mut self, number: usize) -> Done {
        let line = self.page()?.line_of_heading(number, terminal());
        self.jump(line.ok_or_else(|| format!("this page has no heading {number}"))?)
    }

    fn jump(&mut self, line: usize) -> Done {
        self.history.last_mut().into_iter().for_each(|page| page.top = line);
        self.show()
    }

    fn go_on(&mut self) -> Done {
        match (self.screen.has_more(), self.shows_contents) {
            (true, _) => self.scroll(self.screen.end),
            (false, true) => self.show(),
            (false, false) => Ok(()),
        }
    }

    fn scroll(&mut self, top: usize) -> Done {
        self.history
            .last_mut()
            .filter(|_| !self.shows_contents)
            .into_iter()
            .for_each(|page| page.top = top);
        Ok(self.screen.show_from(top)?)
    }

    fn show_contents(&mut self) -> Done {
        let lines = Some(self.page()?.contents())
            .filter(|it| !it.is_empty())
            .ok_or("this page has no headings")?;
        (self.screen, self.shows_contents) =
            (Screen { title: "== Contents".into(), lines, ..Screen::default() }, true);
        self.scroll(0)
    }

    fn show(&mut self) -> Done {
        let page = self.page()?;
        let title = printable(&format!(
            "== {}",
            self.visitor.without_secrets(&page.url.masked().to_string())
        ));
        let (lines, top) = (page.lines(terminal()), page.top);
        (self.screen, self.shows_contents) = (Screen { title, lines, ..Screen::default() }, false);
        self.scroll(top)
    }
}
