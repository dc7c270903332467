//! Converts a folder.

use super::folder::{Listing, real_path, write};
use super::options::{Format, Options};
use super::progress::Progress;
use super::summary::Summary;
use scorpion_doc::Document;
use scorpion_doc::import::Importer;
use scorpion_doc::site::{self, Site, Source};
use smallweb_cli::{Outcome, printable, report};
use std::collections::BTreeSet;
use std::error::Error;
use std::fs::{self, File};
use std::path::Path;
use std::process::ExitCode;

pub(crate) fn convert(options: &Options) -> Outcome {
    let output = options.output.as_deref().ok_or("a folder needs --output, the folder to write")?;
    if options.from.is_some() {
        return Err("--from is for a single file: in a folder, each name tells the format".into());
    }
    let cannot_read = |error| format!("cannot read {}: {error}", options.input.display());
    let root = options.input.canonicalize().map_err(cannot_read)?;
    keep_apart(&root, output)?;
    let Listing { paths, skipped } = Listing::of(&root).map_err(cannot_read)?;
    let (folders, files): (Vec<_>, Vec<_>) = paths.iter().partition(|path| path.ends_with('/'));
    folders.iter().try_for_each(|folder| keep_apart(&root, &output.join(folder)))?;
    let format = options.to.unwrap_or(Format::Scorpion).into();
    let mut site = Site::with_options(format, &paths, site_options(options)?)?
        .with_importer(Importer::new().keep_unicode(options.keep_unicode));
    let is_wanted =
        |folder: &&&String| options.drafts || !folder.split('/').any(|it| it == "_drafts");
    for folder in
        folders.iter().filter(is_wanted).map(|folder| output.join(folder)).chain([output.into()])
    {
        fs::create_dir_all(&folder)
            .map_err(|error| format!("cannot make {}: {error}", folder.display()))?;
    }

    let mut summary = Summary::default();
    skipped.iter().for_each(|(path, why)| summary.skip(path, why));
    let sources: Vec<_> = files.iter().filter(|path| site.is_page(path)).collect();
    let mut progress = Progress::new("Reading", sources.len());
    let mut pages = BTreeSet::new();
    for path in &sources {
        progress.list(path);
        match read_page(&mut site, &root, path, &mut summary) {
            Ok(()) => drop(pages.insert(path.as_str())),
            Err(error) => summary.fail(path, &format_args!("not converted: {error}")),
        }
    }

    let indexes = if options.index { site.add_indexes()? } else { Vec::new() };
    pages.extend(indexes.iter().map(String::as_str));
    site.clashes().iter().for_each(|clash| summary.warn(clash.sources()[0], clash));
    summary.drafts = site.drafts().map(String::from).collect();
    summary.unreachable = site.unreachable().into_iter().map(String::from).collect();
    summary.indexes = indexes.len();

    let outputs: Vec<_> = (files.into_iter().chain(&indexes))
        .filter_map(|path| Some((path, output.join(site.output_path(path)?))))
        .collect();
    report(&printable(&format!("Writing {} files to {}", outputs.len(), output.display())));
    let mut progress = Progress::new("Writing", outputs.len());
    for (path, target) in outputs {
        progress.step();
        let written = if pages.contains(path.as_str()) {
            write_page(&site, path, &target, &mut summary)
        } else {
            let copied = File::open(root.join(path)).and_then(|file| write(&target, file));
            copied.map(|()| summary.copied += 1).map_err(Into::into)
        };
        if let Err(error) = written {
            summary.fail(path, &format_args!("not written: {error}"));
        }
    }
    summary.print();
    let has_failed = summary.has_failure() || options.strict && !summary.is_exact();
    Ok(if has_failed { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

fn site_options(options: &Options) -> Result<site::Options, String> {
    options.own_address.iter().try_fold(site::Options::new().drafts(options.drafts), |all, url| {
        all.own_address(url).map_err(|error| printable(&format!("--own-address {url}: {error}")))
    })
}

fn keep_apart(root: &Path, folder: &Path) -> Result<(), Box<dyn Error>> {
    if real_path(folder)?.starts_with(root) {
        let why = "it is in the source folder; choose an --output outside that";
        return Err(format!("will not write to {}: {why}", folder.display()).into());
    }
    Ok(())
}

fn read_page(
    site: &mut Site,
    root: &Path,
    path: &str,
    summary: &mut Summary,
) -> Result<(), Box<dyn Error>> {
    let bytes = fs::read(root.join(path))?;
    site.add_page(path, &bytes)?.iter().for_each(|change| summary.change(path, change));
    if Source::of(path) == Some(Source::Scorpion) {
        Document::parse(&bytes)?.check().iter().for_each(|breach| summary.warn(path, breach));
    }
    Ok(())
}

fn write_page(
    site: &Site,
    path: &str,
    target: &Path,
    summary: &mut Summary,
) -> Result<(), Box<dyn Error>> {
    let page = site.convert(path)?;
    write(target, page.as_bytes())?;
    summary.converted += 1;
    page.dead_links().iter().for_each(|link| summary.dead_link(path, link));
    Ok(())
}
