//! What a generator leaves out by its path alone.

use super::front_matter::of_yaml;
use crate::error::Error;
use crate::options::{Globs, Options};
use crate::paths::{is_special, split_folder};
use crate::report::Kind;
use scorpion_doc::publish::is_published;
use smallweb_text::saved::decode;
use std::path::Path;
use std::{fs, io};

const CONTENT_SETTINGS: [&str; 9] = [
    "hugo.toml",
    "hugo.yaml",
    "hugo.yml",
    "hugo.json",
    "zola.toml",
    "config.toml",
    "config.yaml",
    "config.yml",
    "config/_default",
];
const PACKAGES: [&str; 4] = ["vendor/bundle/", "vendor/cache/", "vendor/gems/", "vendor/ruby/"];

#[derive(Clone, Default)]
pub(super) struct Names {
    options: Options,
    /// Hugo and Zola take pages from `content/` alone.
    has_content_folder: bool,
    /// The names that Jekyll is told to publish despite their `_`.
    collections: Vec<String>,
    /// What Jekyll is told to leave out.
    left_out: Globs,
}

impl Names {
    pub(super) fn of(root: &Path, options: &Options) -> Result<Self, Error> {
        let has_content_folder = root.join("content").is_dir()
            && CONTENT_SETTINGS.iter().any(|name| root.join(name).exists());
        let mut names = Names { options: options.clone(), has_content_folder, ..Names::default() };
        for path in ["_config.yml", "_config.yaml"].map(|name| root.join(name)) {
            match fs::read(&path) {
                Err(error) if error.kind() == io::ErrorKind::NotFound => {}
                read => {
                    let bytes = read.map_err(|cause| Error::reading(&path, cause))?;
                    let text =
                        decode(&bytes, None).map_err(|cause| Error::reading(&path, cause))?.text;
                    names.read_jekyll(&text).map_err(|cause| Error::reading(&path, cause))?;
                }
            }
        }
        Ok(names)
    }

    fn read_jekyll(&mut self, yaml: &str) -> Result<(), &'static str> {
        let config = of_yaml(yaml);
        let is_broken = config
            .diagnostics()
            .iter()
            .any(|it| it.kind() == scorpion_doc::import::DiagnosticKind::BrokenFrontMatter);
        if is_broken && (yaml.contains("exclude") || yaml.contains("published")) {
            return Err("it is not YAML, and may say what is private");
        }
        let (mut scope, mut left_out) = (String::new(), Vec::new());
        for (key, values) in config.settings() {
            let value = values.first().map_or("", String::as_str);
            let collection =
                key.strip_prefix("collections.").and_then(|it| it.strip_suffix(".output"));
            match (key, collection) {
                (_, Some(name)) if value == "true" => self.collections.push(format!("_{name}")),
                ("include", _) => self
                    .collections
                    .extend(values.iter().map(|it| it.trim_matches('/').to_lowercase())),
                ("exclude", _) => left_out.extend_from_slice(values),
                ("defaults.scope.path", _) => scope = value.into(),
                ("defaults.scope.type", _) if scope.is_empty() && value != "pages" => {
                    scope = format!("_{value}")
                }
                ("defaults.values.published", _) if value == "false" && !scope.is_empty() => {
                    left_out.push(scope.clone())
                }
                _ => {}
            }
        }
        for glob in left_out {
            let glob = glob.trim_start_matches("./").trim_matches('/');
            let glob = if glob.starts_with('*') { glob.into() } else { format!("/{glob}") };
            self.left_out.add(&glob).map_err(|_| "a path in it to exclude is malformed")?;
        }
        Ok(())
    }

    /// Why the last name in `path` keeps it out.
    pub(super) fn refusal(&self, path: &str) -> Option<Kind> {
        let (folder, name) = split_folder(path.trim_end_matches('/'));
        let is_usual = name == "_posts" || name.starts_with("_index.") || is_special(path);
        let is_private =
            name.starts_with('_') && !is_usual && !self.collections.contains(&name.to_lowercase())
                || name.starts_with(['#', '~'])
                || name.ends_with('~')
                || name == "node_modules"
                || PACKAGES.contains(&path)
                || self.left_out.matches_itself(path)
                || self.has_content_folder
                    && folder.is_empty()
                    && !is_usual
                    && !["content", "static", "assets"].contains(&name);
        match name {
            _ if !is_published(name) => Some(Kind::PrivateName),
            _ if self.options.excluded.matches(path) => Some(Kind::Excluded),
            "_drafts" => (!self.options.has_drafts).then_some(Kind::Draft),
            _ => (is_private && !self.options.included.names(path)).then_some(Kind::PrivateName),
        }
    }
}
