//! A new file, written whole or not at all, and never over another.

use smallweb_cli::Draft;
use std::fmt::Display;
use std::fs::File;
use std::io::BufWriter;
use std::path::Path;
use uri_catalogue::{Catalogue, Writer};

pub(crate) struct Output<'a> {
    path: &'a Path,
    draft: Draft,
}

impl<'a> Output<'a> {
    pub(crate) fn create(path: &'a Path) -> Result<Self, String> {
        if path.symlink_metadata().is_ok() {
            return Err(format!("{} exists already; name a new file", path.display()));
        }
        Ok(Output { path, draft: Draft::new(path).map_err(|error| blame(path, error))? })
    }

    /// It must be flushed.
    pub(crate) fn sink(&self) -> BufWriter<&File> {
        BufWriter::new(self.draft.file())
    }

    pub(crate) fn blame(&self, error: impl Display) -> String {
        blame(self.path, error)
    }

    pub(crate) fn keep_with(self, catalogue: &Catalogue) -> Result<(), String> {
        let mut writer = Writer::new(self.sink());
        catalogue
            .records()
            .try_for_each(|it| writer.write(it))
            .map_err(|error| self.blame(error))?;
        writer.finish().map_err(|error| self.blame(error))?;
        self.keep()
    }

    pub(crate) fn keep(self) -> Result<(), String> {
        self.draft.keep_new().map_err(|error| blame(self.path, error))
    }
}

pub(crate) fn blame(path: &Path, error: impl Display) -> String {
    format!("{}: {error}", path.display())
}
