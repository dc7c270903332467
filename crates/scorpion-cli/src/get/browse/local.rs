//! Pages on this machine, so that an author needs no server.

use super::page::{Content, Page, link};
use rfc3986_core::file::{Style, to_path, to_uri};
use rfc3986_core::percent::{self, Set};
use scorpion_doc::publish::is_published;
use scorpion_doc::{Document, Uri};
use scorpion_site::Source;
use smallweb_cli::printable;
use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

const STYLE: Style = if cfg!(windows) { Style::Windows } else { Style::Unix };
const INDEXES: [&str; 4] = ["default.scorp", "index.gmi", "index.md", "_index.md"];

/// The `file:` URL that a user means, if `typed` is one or is a path.
pub(super) fn address(typed: &str) -> Result<Option<Uri>, Box<dyn Error>> {
    if Path::new(typed).exists() || !typed.contains(':') {
        let path = Path::new(typed).canonicalize();
        return url_of(
            &path.map_err(|error| format!("{typed} is neither a URL nor a file: {error}"))?,
        )
        .map(Some);
    }
    Ok(Uri::parse_lenient(typed).ok().filter(|url| url.scheme().is("file")))
}

fn url_of(path: &Path) -> Result<Uri, Box<dyn Error>> {
    let mut url = to_uri(path.to_str().ok_or("the path is not UTF-8")?, STYLE)?;
    if path.is_dir() && !url.path().as_str().ends_with('/') {
        url.push_segment("")?;
    }
    Ok(url)
}

fn path_of(url: &Uri) -> Result<PathBuf, Box<dyn Error>> {
    // Opening a share would send the user's login to its host.
    if url.authority().is_some_and(|it| !["", "localhost"].contains(&it.host_str())) {
        return Err(format!("{} is on another machine", url.masked()).into());
    }
    let mut url = url.without_fragment().into_owned();
    url.remove_query();
    Ok(to_path(&url, STYLE)?.into())
}

/// Where `link`, which starts with a slash, leads from the page at `base`. The root of the site is the folder
/// that was opened first, or else the nearest one above the page that has such a file.
pub(super) fn from_root(first: &Uri, base: &Uri, link: &str) -> Result<Uri, Box<dyn Error>> {
    let mut roots = Vec::from_iter(
        (first.path().as_str().ends_with('/') && base.as_str().starts_with(first.as_str()))
            .then(|| first.clone()),
    );
    for steps in 0..base.path().segments().count() {
        roots.push(base.join(&format!("./{}", "../".repeat(steps)))?);
    }
    let targets: Vec<_> =
        roots.iter().map(|root| root.join(&format!(".{link}"))).collect::<Result<_, _>>()?;
    let found = targets
        .iter()
        .find(|target| path_of(target).is_ok_and(|path| with_extension(path).exists()));
    Ok(found.or(targets.first()).ok_or("the page is in no folder")?.clone())
}

/// A link in Markdown may leave it out.
fn with_extension(path: PathBuf) -> PathBuf {
    let longer = ["md", "gmi"].map(|extension| path.with_added_extension(extension));
    if path.exists() { path } else { longer.into_iter().find(|it| it.is_file()).unwrap_or(path) }
}

pub(super) fn open(url: &Uri) -> Result<Page, Box<dyn Error>> {
    let path = with_extension(path_of(url)?);
    let content = match INDEXES.iter().map(|name| path.join(name)).find(|index| index.is_file()) {
        None if path.is_dir() => listing(&path),
        index => read(index.as_ref().unwrap_or(&path)),
    };
    Ok(Page {
        content: content.map_err(|error| format!("{}: {error}", path.display()))?,
        url: url_of(&path)?,
        top: 0,
    })
}

fn read(path: &Path) -> Result<Content, Box<dyn Error>> {
    let metadata = path.metadata()?;
    if !metadata.is_file() || metadata.len() > uri_fetch::DEFAULT_MAX_SIZE {
        return Err("it is not a plain file of at most 64 MiB".into());
    }
    let (bytes, name) = (fs::read(path)?, path.to_string_lossy());
    match Source::of(&name) {
        Some(Source::Scorpion) => Ok(Content::Document(bytes.try_into()?)),
        Some(Source::Markdown) => {
            let options = scorpion_site::Options::new().keep_unicode(true);
            Ok(Content::Document(scorpion_site::convert_page(&name, &bytes, &options)?.0))
        }
        Some(_) => Content::gemtext(&bytes),
        None if path
            .extension()
            .is_some_and(|it| it.eq_ignore_ascii_case(uri_catalogue::EXTENSION)) =>
        {
            Content::catalogue(&bytes)
        }
        None => Ok(Content::text(&smallweb_text::saved::decode(&bytes, None)?.text)),
    }
}

fn listing(folder: &Path) -> Result<Content, Box<dyn Error>> {
    let mut names: Vec<_> = fs::read_dir(folder)?
        .flatten()
        .filter_map(|it| it.file_name().into_string().ok())
        .collect();
    names.sort();
    let links: Vec<_> = (names.iter().filter(|name| is_published(name)))
        .map(|name| {
            let slash = if folder.join(name).is_dir() { "/" } else { "" };
            link(
                &format!("{}{slash}", percent::encode(name, Set::Unreserved)),
                &(printable(name) + slash),
            )
        })
        .collect();
    Ok(Content::Document(links.iter().flat_map(|link| link.blocks()).collect::<Document>()))
}
