//! Eleventy's data files, which hold settings for one page or for all below a folder, and its ignore files.

use super::front_matter::{Refusal, Verdicts, of_yaml, verdicts};
use crate::error::Error;
use crate::options::{Globs, Options};
use crate::paths::{folders_above, split_folder, stem};
use crate::report::Kind;
use scorpion_doc::import::FrontMatter;
use smallweb_text::saved::decode;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::fs;
use std::path::Path;

const IGNORE_FILE: &str = ".eleventyignore";
/// Those that Eleventy prefers come first.
const PROGRAMS: [&str; 4] = [".11tydata.js", ".11tydata.cjs", ".11tydata.mjs", ".11tydata.ts"];
const DATA: [&str; 6] =
    [".11tydata.json", ".11tydata.yaml", ".11tydata.yml", ".json", ".yaml", ".yml"];
const SETTINGS: [(&str, &str); 5] = [
    ("draft", "true"),
    ("private", "true"),
    ("published", "false"),
    ("permalink", "false"),
    ("status", "draft"),
];

/// They count even if they are not published themselves.
#[derive(Default)]
pub(crate) struct Eleventy {
    /// The endings of the data files, by the rest of their paths.
    data: HashMap<String, Vec<&'static str>>,
    /// Only those that belong to a page are read, and each once.
    read: HashMap<String, Result<Verdicts, &'static str>>,
    /// By the folder that they start from.
    ignored: BTreeMap<String, Globs>,
}

impl Eleventy {
    /// Takes note of an entry of the source.
    pub(super) fn see(&mut self, root: &Path, path: &str) -> Result<(), Error> {
        let mut endings = PROGRAMS.into_iter().chain(DATA);
        if let Some((start, ending)) = endings.find_map(|it| Some((path.strip_suffix(it)?, it))) {
            self.data.entry(start.into()).or_default().push(ending);
        }
        match split_folder(path) {
            (folder, IGNORE_FILE) => self.read_ignore_file(&root.join(path), folder, ""),
            _ => Ok(()),
        }
    }

    /// A project's pages are often in a folder such as `src`, and its ignore file is beside that.
    pub(super) fn see_project(&mut self, root: &Path) -> Result<(), Error> {
        match root.with_file_name(IGNORE_FILE) {
            file if file.is_file() => self.read_ignore_file(&file, "", &format!("{}/", name(root))),
            _ => Ok(()),
        }
    }

    /// `way` leads from the file to `folder`.
    fn read_ignore_file(&mut self, file: &Path, folder: &str, way: &str) -> Result<(), Error> {
        let text = text_of(file)?;
        let globs = self.ignored.entry(folder.into()).or_default();
        for line in text.split(['\r', '\n']).map(str::trim).filter(|it| !it.starts_with(['#', '!']))
        {
            let line = line.trim_start_matches("./").trim_start_matches('/');
            let glob = line.strip_prefix(way).or(line.starts_with("**").then_some(line));
            if let Some(glob) = glob.filter(|it| !it.is_empty()) {
                globs.add(&format!("/{glob}")).map_err(|cause| Error::reading(file, cause))?;
            }
        }
        Ok(())
    }

    /// Why the page at `path`, whose own front matter is `own`, is withheld.
    pub(crate) fn judge(
        &mut self,
        root: &Path,
        path: &str,
        own: &FrontMatter,
        options: &Options,
    ) -> Option<Refusal> {
        let is_ignored = folders_above(path).any(|folder| {
            self.ignored.get(folder).is_some_and(|globs| globs.matches(&path[folder.len()..]))
        });
        if is_ignored && !options.included.names(path) {
            return Some((Kind::Excluded, format!("in {IGNORE_FILE}")));
        }
        let of_folder = |folder: &str| match folder.strip_suffix('/') {
            Some(bare) => format!("{folder}{}", split_folder(bare).1),
            None => name(root),
        };
        let mut files = Vec::new();
        for start in [stem(path).into()].into_iter().chain(folders_above(path).rev().map(of_folder))
        {
            let Some(found) = self.data.get(&start) else { continue };
            let endings = PROGRAMS.into_iter().chain(DATA).filter(|it| found.contains(it));
            files.extend(endings.map(|ending| format!("{start}{ending}")));
        }
        if files.is_empty() {
            return None;
        }
        // A nearer setting replaces one further up. No page can replace what is computed, whose key differs.
        let mut replaced: HashSet<String> =
            own.settings().filter(|it| !it.1.is_empty()).map(|it| it.0.into()).collect();
        files.into_iter().find_map(|file| {
            let read = || settings(root, &file).map(|matter| verdicts(&matter, options));
            match self.read.entry(file.clone()).or_insert_with(read) {
                Err(_) if options.has_drafts => None,
                Err(doubt) => Some((Kind::InDoubt, format!("{file} {doubt}"))),
                Ok(verdicts) => verdicts.iter().find_map(|(key, verdict)| {
                    let is_first = replaced.insert(key.clone());
                    let (kind, setting) = verdict.as_ref().filter(|_| is_first)?;
                    Some((*kind, format!("{setting}, in {file}")))
                }),
            }
        })
    }
}

fn name(root: &Path) -> String {
    root.file_name().unwrap_or_default().to_string_lossy().into()
}

fn text_of(file: &Path) -> Result<String, Error> {
    let bytes = fs::read(file).map_err(|cause| Error::reading(file, cause))?;
    Ok(decode(&bytes, None).map_err(|cause| Error::reading(file, cause))?.text.into())
}

/// The error is why they are in doubt.
fn settings(root: &Path, file: &str) -> Result<FrontMatter, &'static str> {
    let text = text_of(&root.join(file)).or(Err("cannot be read"))?;
    match PROGRAMS.iter().any(|ending| file.ends_with(ending)) {
        true => settings_of_program(&text),
        // A list is some other program's data.
        false if text.trim_start().starts_with('[') => Ok(FrontMatter::default()),
        false => Ok(of_yaml(&text)),
    }
}

/// A program is not run. It counts as setting what it spells out, such as `draft: true`. If it works out a `draft`,
/// or may give `false` for a `permalink`, without asking about the page, it may withhold every page.
fn settings_of_program(program: &str) -> Result<FrontMatter, &'static str> {
    let code = tokens(program);
    let has = |tokens: &str| code.contains(&format!(" {tokens} "));
    let scope = if has("eleventyComputed") { "eleventyComputed." } else { "" };
    let spelt = SETTINGS.iter().filter(|(key, value)| {
        [":", "=", ": ( ) = >"].iter().any(|sign| has(&format!("{key} {sign} {value}")))
    });
    let yaml: String = spelt.map(|(key, value)| format!("{scope}{key}: {value}\n")).collect();
    let may_give_false = has("return false")
        || has("& &")
        || code.split([',', ';']).any(|piece| piece.contains('?') && piece.contains(" false "));
    // `z.boolean()` is the schema of a page's own setting.
    let works_out = |key: &str| {
        code.split(&format!(" {key} : "))
            .skip(1)
            .any(|value| !["false ", "true ", "z . "].iter().any(|it| value.starts_with(it)))
    };
    let reads =
        |key: &str| [". _", "{ _ }", "{ _ ,", ", _ }"].iter().any(|it| has(&it.replace('_', key)));
    let asks = ["draft", "private", "published", "status", "now"].into_iter().any(reads)
        || has("Date ( )");
    let may_withhold = has("permalink") && may_give_false
        || ["draft", "private", "published"].into_iter().any(works_out);
    match yaml.is_empty() && may_withhold && !asks {
        true => Err("may withhold every page"),
        false => Ok(of_yaml(&yaml)),
    }
}

/// The words and signs, without quotes or lines of comment, each between single spaces.
fn tokens(program: &str) -> String {
    let lines = program.split(['\r', '\n']).filter(|line| !line.trim_start().starts_with("//"));
    let spaced = lines.flat_map(|line| line.chars().chain([' '])).map(|c| match c {
        '"' | '\'' | '`' => " ".into(),
        _ if c.is_alphanumeric() || c == '_' => c.to_string(),
        _ => format!(" {c} "),
    });
    spaced.collect::<String>().split_whitespace().fold(" ".into(), |all, token| all + token + " ")
}
