//! Valid values for property tests and fuzzers.

use crate::document::link::{LinkAttribute, LinkKind};
use crate::document::metadata::{ArticleKind, Metadata, Timestamp};
use crate::document::whole::Document;
use crate::protocol::{
    ByteRange, Capabilities, Code, FileInfo, Reply, Request, Status, Subprotocol,
};
use crate::side_files::crawl::{Command, Policy};
use crate::text::{RichText, Style};
use crate::values::file_type::FileType;
use crate::values::ulfi::Ulfi;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;
use rfc3986_core::{Uri, UriRef};
use smallweb_text::generate::{Dice, Generate, Stored};

smallweb_text::stored_as_text!(Request, Status, Ulfi, Policy);

impl Stored for Document {
    fn read(bytes: &[u8]) -> Result<Self, Range<usize>> {
        let document = Document::parse(bytes).map_err(|error| error.span())?;
        document.check().first().map_or(Ok(document.into_owned()), |fault| Err(fault.span()))
    }

    fn write(&self) -> Vec<u8> {
        self.to_bytes()
    }
}

smallweb_text::generators! {
    /// Documents that break no rule, with every type of block, control code and character set, and
    /// with hazardous text and links.
    document -> Document;
    /// Requests of every subprotocol.
    request -> Request;
    /// Status lines with every code from 00 to 99.
    status -> Status;
    /// Labels with chains, parameters and nesting.
    ulfi -> Ulfi;
    /// Crawl policies with sections, and with commands that are not defined.
    policy -> Policy;
}

const WORDS: &[&str] = &[
    "pier",
    " ",
    "é",
    "☺",
    "<&\">",
    "# ",
    "=> ",
    "```",
    "港",
    "か\u{309A}",
    "汉",
    "한",
    "Ł",
    "ﾌ",
    "⠃",
    "𠂉",
    "ש",
];
const URLS: &[&str] = &[
    "",
    "a.scorp",
    "../b?c#d",
    "//example.org",
    "gemini://example.org/",
    "hashed:0/ab,c",
    "javascript:0",
];
const FILE_TYPES: &[&str] = &[":", "document:scorpion", "text/plain;charset=utf-8", "gzip<text>"];
const CAPABILITIES: &[&str] = &["1L", "80;24x", "2;1a", "T", "?;7$z"];

fn words(dice: &mut Dice<'_>) -> String {
    if dice.one_in(3) {
        // The builder says what a document can hold.
        let text = dice.text(9000);
        if Document::builder().paragraph(&text).build().is_ok() {
            return text;
        }
    }
    let choices = if dice.one_in(2) { WORDS } else { &WORDS[..8] };
    dice.join(choices, 0, 4)
}

fn url(dice: &mut Dice<'_>) -> String {
    let url = if dice.one_in(2) { UriRef::leaning(dice).into() } else { String::new() };
    if url.is_empty() || url.len() > 4000 { dice.pick(URLS).into() } else { url }
}

fn message(dice: &mut Dice<'_>) -> String {
    dice.text(1000).replace(|c| !matches!(c, ' '..='~'), "?")
}

fn rich_text(dice: &mut Dice<'_>) -> RichText {
    (0..dice.below(5)).fold(RichText::new(), |text, _| match dice.below(8) {
        3 => text.item_marker(),
        4 => text.styled(dice.pick(&[Style::Strong, Style::Emphasis, Style::Fixed]), words(dice)),
        5 => text.reversed(words(dice)),
        6 => text.furigana(&words(dice), &words(dice)),
        7 => text.described(
            dice.pick(&["4fr", "1ki:", "0"]),
            RichText::new().furigana(&words(dice), "a"),
        ),
        _ => text.text(&words(dice)),
    })
}

fn file_type(dice: &mut Dice<'_>) -> FileType<'static> {
    FileType::parse(dice.pick(FILE_TYPES)).expect("these are file types")
}

fn capabilities(text: &str) -> Capabilities<'_> {
    Capabilities::parse(text).expect("these are capabilities")
}

fn document(dice: &mut Dice<'_>) -> Document {
    let mut builder = Document::builder();
    for _ in 0..dice.below(10) {
        let without = builder.clone();
        builder = builder.right_to_left(dice.one_in(8));
        builder = match dice.below(8) {
            7 => builder.keep_unicode(true).paragraph(rich_text(dice).text("🚢")),
            1 => builder.heading(1 + dice.below(6) as u8, &words(dice), rich_text(dice)),
            2 => {
                let file = LinkAttribute::File {
                    size: Some(dice.number()),
                    file_type: Some(file_type(dice)),
                };
                let about =
                    LinkAttribute::Metadata { file_type: dice.one_in(2).then(|| file_type(dice)) };
                let attributes =
                    &[file, LinkAttribute::Relations(&[0x81, 3]), about][..dice.below(4)];
                let kind = dice.pick(&[LinkKind::Normal, LinkKind::Input]);
                builder.link_with(kind, url(dice), attributes, rich_text(dice))
            }
            3 => {
                let hint = LinkAttribute::Capabilities(capabilities(dice.pick(CAPABILITIES)));
                builder.link_with(LinkKind::Interactive, url(dice), &[hint], words(dice)).link_with(
                    LinkKind::Alternate,
                    url(dice),
                    &[],
                    "",
                )
            }
            4 => builder.quote(rich_text(dice)),
            5 => {
                let text = RichText::from(words(dice))
                    .sgr(dice.pick(&["1;31", "0", "", "8", "38;5;255", "999999999999"]))
                    .text("\t\n")
                    .text(&words(dice));
                builder.preformatted(dice.pick(&["", "sh"]), text)
            }
            6 => {
                let time = Metadata::Modified(Timestamp::from_seconds(dice.number() as i64));
                let choices =
                    [time, Metadata::Language("ja"), Metadata::Article(ArticleKind::Navigation)];
                builder.metadata(dice.pick(&choices), "")
            }
            _ => builder.paragraph(rich_text(dice)),
        };
        // An anchor or a link that a block cannot hold is left out.
        if builder.clone().build().is_err() {
            builder = without;
        }
    }
    builder.build().expect("every part is valid")
}

fn request(dice: &mut Dice<'_>) -> Request {
    let codes = dice.join(CAPABILITIES, 0, 3);
    let subprotocol = match dice.below(5) {
        0 => Subprotocol::Receive { range: None },
        1 => {
            let start = dice.number();
            let end = dice.one_in(2).then(|| start.saturating_add(dice.number()));
            Subprotocol::Receive { range: Some(ByteRange { start, end }) }
        }
        2 => Subprotocol::Send {
            version: dice.pick(&[None, Some("v1"), Some("a/+")]),
            hmac: dice.pick(&[None, Some("9f3a")]),
        },
        3 => Subprotocol::Interactive(capabilities(&codes)),
        _ => Subprotocol::Unknown { code: 'M', parameter: dice.pick(&["", "text"]) },
    };
    let scheme = dice.pick(&["scorpion", "scorpion", "scorpions", "gemini"]);
    let tail = Uri::leaning(dice);
    let tail = Some(tail.request_target()).filter(|it| it.starts_with('/')).unwrap_or_default();
    let url = Uri::parse(format!(
        "{scheme}://{}{}{}{tail}",
        dice.pick(&["", "", "ann:pw@"]),
        dice.host(),
        dice.pick(&["", "", ":70", ":65535"])
    ));
    let request = Request::new(subprotocol, &url.expect("it is a URL"));
    request
        .or_else(|_| Request::new(subprotocol, &Uri::from_static("scorpion://example.org/")))
        .expect("every part is valid")
}

fn status(dice: &mut Dice<'_>) -> Status {
    let code = Code::new(dice.below(100) as u8).expect("it has two digits");
    let (message, target) =
        (&if dice.one_in(4) { String::new() } else { message(dice) }, url(dice));
    let codes = dice.join(CAPABILITIES, 0, 3);
    let file = FileInfo::new(dice.one_in(2).then(|| dice.number()), file_type(dice));
    let file = if dice.one_in(2) { file.with_version("v2") } else { file };
    let reply = match code.major() {
        0 => Reply::Interactive(capabilities(&codes)),
        1 => Reply::Input { prompt: message },
        2 => Reply::Success(file),
        3 => Reply::Redirect { target: if target.is_empty() { "/" } else { &target } },
        4 => Reply::TemporaryError {
            retry_after: dice.pick(&[None, Some(0), Some(u32::MAX >> 1)]),
            message,
        },
        5 => Reply::PermanentError { message },
        6 => Reply::CertificateRequired { scope: dice.pick(&["=", "+a", "*/", "-"]), message },
        7 => Reply::Ready { message },
        8 => Reply::Accepted(dice.one_in(2).then_some(file)),
        _ => Reply::Unknown(message),
    };
    Status::new(code, reply).expect("every part is valid")
}

fn ulfi(dice: &mut Dice<'_>) -> Ulfi {
    let part = |_| {
        let name = dice.word("abZ_", 1, 2) + &dice.join(&[".a", "+b", "+7", "-"], 0, 3);
        name + dice.pick(&["", "", "[]", "[1:2+3]", "<b+a:a>", "<a[x]>", "<:>"])
    };
    let parts: Vec<_> = (0..4).map(part).collect();
    let text = parts[..dice.below(5)].join(":");
    Ulfi::parse(if text.is_empty() { ":".into() } else { text }).expect("every part is valid")
}

fn policy(dice: &mut Dice<'_>) -> Policy {
    let commands = (0..dice.below(12)).map(|_| {
        let (prefix, number) = (dice.pick(&["/", "/a", "/a/", "/%62?c"]), dice.number());
        let name = dice.pick(&["", "bot", "<SEARCH>"]);
        let unknown = dice.pick(&["a", "zebra", "Zebra"]);
        use Command::*;
        dice.pick(&[
            Allow(prefix),
            Disallow(prefix),
            Index(prefix),
            NoIndex(prefix),
            Dynamic(prefix),
            Crawler(name),
            Comment(name),
            EstimatedFiles(number),
            EstimatedSize(number),
            MaxFiles(number),
            MaxParallel(number),
            Delay(number),
            RestartDelay(number),
            Refresh(number),
            Unknown(unknown),
        ])
    });
    Policy::from_commands(commands).expect("every command is valid")
}
