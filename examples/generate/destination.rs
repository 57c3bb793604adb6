//! The directory that gets a function's files.

use anyhow::{Context, Result, anyhow};
use progmath_pipeline::{CoefficientFile, Error, check_replaceable, save_all};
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

    /// A warning for each format of which the header here has modes that `file` lacks.
    pub fn modes_replaced(&self, file: &CoefficientFile) -> Vec<String> {
        let path = self.path(&file.function, "h");
        let header = path.is_file().then(|| fs::read_to_string(&path).ok()).flatten();
        let warning = |line: &str| {
            let (format, modes) =
                line.strip_prefix("/* Modes for ")?.strip_suffix(" */")?.split_once(": ")?;
            let kept = file.prefix(format.parse().ok()?).map_or(&[][..], |prefix| &prefix.modes);
            let is_lost = |mode: &&str| !kept.iter().any(|kept| kept.name() == *mode);
            let lost = modes.split(", ").filter(is_lost).collect::<Vec<_>>().join(", ");
            (!lost.is_empty()).then(|| {
                format!(
                    "warning: the files that were replaced had {format} in the modes {lost}, and these do \
                     not. To keep both, name all the modes in one run, or use another directory."
                )
            })
        };
        header.iter().flat_map(|header| header.lines()).filter_map(warning).collect()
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
