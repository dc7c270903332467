//! Printing the records, or some of them.

use super::source::{Reading, Source};
use crate::shown::printable_json;
use smallweb_cli::{Outcome, printable};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use uri_catalogue::{Date, Language, MediaType, Rating, Record, Search};

/// Print the URI and name of each record that fits all that is asked, in any letter case
#[derive(clap::Args)]
pub(crate) struct Options {
    /// The catalogue, which is read leniently
    file: PathBuf,
    /// Texts, each of which the name, the category or the description has
    words: Vec<String>,
    /// The name has this text
    #[arg(long, value_name = "TEXT")]
    name: Option<String>,
    /// The category has this text
    #[arg(long, value_name = "TEXT")]
    category: Option<String>,
    /// The description has this text
    #[arg(long, value_name = "TEXT")]
    description: Option<String>,
    /// The date is this or later, such as 2024-02-29
    #[arg(long, value_name = "DATE", value_parser = Date::parse_lenient)]
    since: Option<Date>,
    /// The date is earlier than this
    #[arg(long, value_name = "DATE", value_parser = Date::parse_lenient)]
    before: Option<Date>,
    /// The rating is at least this
    #[arg(long, value_name = "1-5")]
    rating: Option<Rating>,
    /// The language is this one or a variety of it, such as en
    #[arg(long, value_name = "TAG")]
    language: Option<String>,
    /// The media type is this one, such as text/html
    #[arg(long = "type", value_name = "TYPE")]
    media_type: Option<String>,
    /// Print the whole records, as a JSON array
    #[arg(long)]
    json: bool,
    /// Read 3/4/2024 in the file as the 4th of March
    #[arg(long)]
    month_first: bool,
}

pub(super) fn run(options: &Options) -> Outcome {
    let searches = [
        options.name.as_deref().map(Search::Name),
        options.category.as_deref().map(Search::Category),
        options.description.as_deref().map(Search::Description),
        options.since.map(|date| Search::Date(date..=Date::MAX)),
        options.rating.map(|least| Search::Rating(least..=Rating::MAX)),
        options.language.as_deref().map(Language::parse).transpose()?.map(Search::Language),
        options.media_type.as_deref().map(MediaType::parse).transpose()?.map(Search::MediaType),
    ];
    let fits = |record: &Record| {
        let has = |word: &String| {
            [Search::Name, Search::Category, Search::Description]
                .iter()
                .any(|it| it(word).matches(record))
        };
        searches.iter().flatten().all(|search| search.matches(record))
            && options.before.is_none_or(|date| record.date() < date)
            && options.words.iter().all(has)
    };
    let reading = Reading::new(true, options.month_first);
    if options.json {
        return json(&options.file, reading, fits);
    }
    let (mut source, mut out) =
        (Source::open(&options.file, reading)?, BufWriter::new(io::stdout().lock()));
    while let Some(record) = source.next_record()? {
        if fits(&record) {
            writeln!(out, "{}\t{}", record.uri(), printable(&record.exact_name()))?;
        }
    }
    out.flush()?;
    Ok(source.exit_code())
}

pub(super) fn json(file: &Path, reading: Reading, is_wanted: impl Fn(&Record) -> bool) -> Outcome {
    let mut source = Source::open(file, reading)?;
    let mut out = BufWriter::new(io::stdout().lock());
    let mut lead = "[";
    while let Some(record) = source.next_record()? {
        if !is_wanted(&record) {
            continue;
        }
        write!(out, "{lead}\n  {}", printable_json(&serde_json::to_string(&record)?))?;
        lead = ",";
    }
    writeln!(out, "{}]", if lead == "[" { lead } else { "\n" })?;
    out.flush()?;
    Ok(source.exit_code())
}
