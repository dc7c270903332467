//! A source folder and its output.

use scorpion_site::{Format, Kind, Options, Report};
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

pub(crate) struct Folders(tempfile::TempDir);

pub(crate) fn gemtext() -> Options {
    Options::new().format(Format::Gemtext)
}

pub(crate) fn paths(report: &Report, kind: Kind) -> Vec<&str> {
    report.entries().iter().filter(|entry| entry.kind() == kind).map(|entry| entry.path()).collect()
}

impl Folders {
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let folders = Folders(tempfile::tempdir().unwrap());
        fs::create_dir(folders.at("site")).unwrap();
        files.iter().for_each(|(path, text)| folders.write(&format!("site/{path}"), text));
        folders
    }

    pub(crate) fn at(&self, path: &str) -> PathBuf {
        self.0.path().join(path)
    }

    pub(crate) fn write(&self, path: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.at(path).parent().unwrap())
            .and_then(|()| fs::write(self.at(path), content))
            .unwrap();
    }

    pub(crate) fn try_convert(&self, options: &Options) -> Result<Report, scorpion_site::Error> {
        scorpion_site::convert(self.at("site"), self.at("out"), options)
    }

    pub(crate) fn convert(&self, options: &Options) -> Report {
        self.try_convert(options).unwrap()
    }

    pub(crate) fn text(&self, path: &str) -> String {
        fs::read_to_string(self.at("out").join(path)).unwrap()
    }

    /// All of the output but its record.
    pub(crate) fn output(&self) -> BTreeMap<String, Vec<u8>> {
        fn add(folder: &Path, prefix: &str, all: &mut BTreeMap<String, Vec<u8>>) {
            for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
                let path = format!("{prefix}{}", entry.file_name().to_str().unwrap());
                match entry.path().is_dir() {
                    true => add(&entry.path(), &(path + "/"), all),
                    false => drop(all.insert(path, fs::read(entry.path()).unwrap())),
                }
            }
        }
        let mut all = BTreeMap::new();
        add(&self.at("out"), "", &mut all);
        all.remove(".scorpion-site");
        all
    }

    pub(crate) fn names(&self) -> String {
        self.output().into_keys().collect::<Vec<_>>().join(" ")
    }
}
