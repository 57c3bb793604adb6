//! The directory that gets a function's files.

use anyhow::{Context, Result, anyhow};
use progmath_pipeline::{Error, check_replaceable, save_all};
use std::fs;
use std::path::{Path, PathBuf};

pub struct Destination {
    directory: PathBuf,
    /// Whether a file that the generator did not write may be replaced.
    is_forced: bool,
}

impl Destination {
    pub fn new(directory: &Path, is_forced: bool) -> Result<Self> {
        fs::create_dir_all(directory)
            .with_context(|| format!("cannot make the directory {}", directory.display()))?;
        Ok(Self { directory: directory.to_owned(), is_forced })
    }

    fn path(&self, name: &str, extension: &str) -> PathBuf {
        self.directory.join(format!("{name}.{extension}"))
    }

    /// Fails if something is in the way. A run asks before its work, so that none is wasted.
    pub fn check(&self, name: &str, extensions: &[&str]) -> Result<()> {
        extensions.iter().try_for_each(|extension| {
            match check_replaceable(self.path(name, extension)) {
                Err(Error::NotGenerated(_)) if self.is_forced => Ok(()),
                Err(error @ Error::NotGenerated(_)) => {
                    Err(anyhow!("{error}: choose another directory or name, or add --force"))
                }
                checked => Ok(checked?),
            }
        })
    }

    /// Writes each text under its extension, all or none. Gives the lines for the report.
    pub fn write<'a>(
        &self,
        name: &str,
        texts: impl IntoIterator<Item = (&'a str, String)>,
    ) -> Result<String> {
        let mut files = Vec::new();
        for (extension, text) in texts {
            // The work may have taken long enough for a file to appear.
            self.check(name, &[extension])?;
            files.push((self.path(name, extension), text));
        }
        save_all(&files)?;
        let lines = files.iter().map(|(path, _)| format!("  wrote           {}", path.display()));
        Ok(lines.collect::<Vec<_>>().join("\n"))
    }
}
