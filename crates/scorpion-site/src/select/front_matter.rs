//! Whether a page's own settings withhold it. Where some generator would, they do.

use crate::options::Options;
use crate::paths::{folder_and_name, split_date};
use crate::report::Kind;
use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::Offset;
use scorpion_doc::import::{Date, FrontMatter};
use std::collections::BTreeMap;

/// The starts of the keys that can withhold a page.
const WITHHOLDING: [&str; 11] = [
    "draft",
    "pub",
    "private",
    "status",
    "date",
    "expir",
    "unpublish",
    "headless",
    "render",
    "permalink",
    "cascade",
];

/// Why a file is not published, with any detail.
pub(crate) type Refusal = (Kind, String);

pub(crate) fn judge(path: &str, matter: &FrontMatter, options: &Options) -> Option<Refusal> {
    let is_post = path.split('/').any(|name| name == "_posts");
    let named = split_date(folder_and_name(path).1)
        .filter(|(date, _)| is_post && is_future(date) == Some(true));
    let refusals = refusals(matter).map(|(_, refusal)| refusal);
    refusals
        .chain(named.map(|_| (Kind::NotYet, String::new())))
        .find(|refusal| holds(refusal, options))
}

/// Whether the front matter of an `_index.md` withholds all that is below it.
pub(crate) fn judge_section(matter: &FrontMatter, options: &Options) -> bool {
    refusals(matter).any(|(cascades, refusal)| {
        (cascades || matches!(refusal.0, Kind::Draft | Kind::InDoubt)) && holds(&refusal, options)
    })
}

/// What settings say to the pages that get them from elsewhere: `None` for a key that lets them through.
pub(super) type Verdicts = BTreeMap<String, Option<Refusal>>;

/// Only the keys that could withhold a page are kept, so a large file of data costs each page nothing.
pub(super) fn verdicts(matter: &FrontMatter, options: &Options) -> Verdicts {
    let keys = matter.settings().map(|it| it.0);
    let keys = keys.filter(|key| !key.contains('.') && may_withhold(key));
    let mut verdicts: Verdicts = keys.map(|key| (key.into(), None)).collect();
    for (_, refusal) in refusals(matter).filter(|it| holds(&it.1, options)) {
        let key = refusal.1.split(':').next().unwrap_or_default();
        verdicts.insert(key.into(), Some(refusal));
    }
    verdicts
}

/// The settings in a whole file of YAML or JSON.
pub(super) fn of_yaml(yaml: &str) -> FrontMatter {
    let lines = yaml.lines().filter(|line| !matches!(line.trim_end(), "---" | "..."));
    let text = format!("---yaml\n{}\n---", lines.collect::<Vec<_>>().join("\n"));
    FrontMatter::read(&text).unwrap_or_default()
}

fn holds((kind, _): &Refusal, options: &Options) -> bool {
    !(options.has_drafts && matches!(kind, Kind::Draft | Kind::NotYet | Kind::InDoubt))
}

/// Each with whether it is handed down to other pages.
fn refusals(matter: &FrontMatter) -> impl Iterator<Item = (bool, Refusal)> {
    let settings =
        matter.settings().flat_map(|(key, values)| values.iter().map(move |value| (key, value)));
    let read = settings.filter_map(|(key, value)| {
        let own = key.strip_prefix("cascade.");
        Some((own.is_some(), (refusal(own.unwrap_or(key), value)?, format!("{key}: {value}"))))
    });
    let unread =
        matter.unread().split(['\n', '\r', '{', ',', ';']).find(|piece| may_withhold(piece));
    read.chain(
        unread.map(|piece| (false, (Kind::InDoubt, piece.trim().chars().take(80).collect()))),
    )
}

fn refusal(key: &str, value: &str) -> Option<Kind> {
    let is = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(value));
    let (is_no, is_yes) =
        (is(&["false", "f", "no", "n", "off", "0"]), is(&["true", "t", "yes", "y", "on", "1"]));
    let by_date = |is_start: bool, kind| match is_future(&Date::new(value)) {
        Some(is_future) => (is_future == is_start).then_some(kind),
        None => Some(Kind::InDoubt),
    };
    match key.strip_prefix("eleventycomputed.").unwrap_or(key) {
        "draft" | "private" => (!is_no).then_some(Kind::Draft),
        "published" | "publish" if is_no || is_yes => is_no.then_some(Kind::Draft),
        "status" => is(&["draft", "skip", "private"]).then_some(Kind::Draft),
        "published" | "publish" | "publishdate" | "pubdate" => by_date(true, Kind::NotYet),
        // Such as `Spring 2020` or `Last Modified`.
        "date" => by_date(true, Kind::NotYet).filter(|&kind| kind == Kind::NotYet),
        "expirydate" | "unpublishdate" => by_date(false, Kind::Expired),
        "headless" => (!is_no).then_some(Kind::NotRendered),
        "render" | "permalink" => is(&["false"]).then_some(Kind::NotRendered),
        "build.render" | "_build.render" => {
            (is_no || is(&["never", "link"])).then_some(Kind::NotRendered)
        }
        _ => None,
    }
}

/// Whether a key, or a line that could not be read, names such a setting.
fn may_withhold(piece: &str) -> bool {
    let key = piece.split([':', '=']).next().unwrap_or(piece).to_ascii_lowercase();
    let mut words = key.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| !word.is_empty());
    words.clone().count() <= 3
        && words.any(|word| WITHHOLDING.iter().any(|start| word.starts_with(start)))
}

/// A date without a zone is in UTC. One that cannot be read is in the future if its year is.
fn is_future(date: &Date) -> Option<bool> {
    let now = Timestamp::now();
    let exact = date.day().and_then(|[year, month, day]| {
        let [hour, minute, second] = date.time().map(|it| it.min(99) as i8);
        let at = |hour, minute, second| {
            DateTime::new(year as i16, month as i8, day as i8, hour, minute, second, 0)
        };
        let offset =
            Offset::from_seconds(i32::from(date.offset_minutes().unwrap_or(0)) * 60).ok()?;
        offset.to_timestamp(at(hour, minute, second).or_else(|_| at(0, 0, 0)).ok()?).ok()
    });
    let is_later = |digits: &str| {
        digits.len() == 4
            && digits.parse().is_ok_and(|it: i16| it > Offset::UTC.to_datetime(now).year())
    };
    exact.map(|exact| exact > now).or_else(|| {
        date.to_string().split(|c: char| !c.is_ascii_digit()).any(is_later).then_some(true)
    })
}
