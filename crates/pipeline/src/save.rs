//! Replacing files whole, and all of a set or none.

use crate::{Error, emit};
use std::fmt::Display;
use std::fs;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use tempfile::TempPath;

/// Writes a coefficient file, or source, so that an interrupted run leaves any old file whole.
///
/// The text goes to a temporary file beside `path`, which then takes its place. A symbolic link is
/// followed, even to a file that does not exist yet. A FIFO or a device is written to as it is.
///
/// # Errors
/// If the directory cannot be made or written to, or `path` is one, or its links form a loop.
pub fn save(path: impl AsRef<Path>, contents: &impl Display) -> Result<(), Error> {
    save_all(&[(path, contents)])
}

/// [`save`] for files that belong together: if one cannot be written, none is changed.
///
/// Every text is on the disk before the first takes its place, so only a crash between two renames
/// can leave some old and some new. What a FIFO or a device has received cannot be taken back.
///
/// # Errors
/// As for [`save`].
pub fn save_all(files: &[(impl AsRef<Path>, impl Display)]) -> Result<(), Error> {
    let (mut staged, mut streams) = (Vec::new(), Vec::new());
    for (path, contents) in files {
        let path = path.as_ref();
        match Staged::new(path, contents).map_err(failure_at(path))? {
            Some(file) => staged.push((path, file)),
            None => streams.push((path, contents.to_string())),
        }
    }
    for (path, text) in streams {
        let stream = fs::OpenOptions::new().write(true).open(path);
        stream.and_then(|mut it| it.write_all(text.as_bytes())).map_err(failure_at(path))?;
    }
    put_in_place(staged)
}

/// Whether [`save`] would lose nothing at `path` but what a generator wrote.
///
/// A generated file is known by its first line, so any edits below that do not protect it.
///
/// # Errors
/// [`Error::NotGenerated`] if another file is there and is not empty. [`Error::Write`] if a
/// directory is, or the file cannot be read.
pub fn check_replaceable(path: impl AsRef<Path>) -> Result<(), Error> {
    let path = path.as_ref();
    let start = || {
        let mut start = Vec::new();
        if existing(path)?.is_some_and(|old| old.is_file()) {
            fs::File::open(path)?.take(4096).read_to_end(&mut start)?;
        }
        Ok(start)
    };
    let start = start().map_err(failure_at(path))?;
    let text = String::from_utf8_lossy(&start);
    match text.trim_start_matches('\u{feff}').lines().next() {
        None => Ok(()),
        Some(line) if line.starts_with("progmath-coefficients ") || emit::is_title(line) => Ok(()),
        Some(_) => Err(Error::NotGenerated(path.to_owned())),
    }
}

fn failure_at(path: &Path) -> impl Fn(io::Error) -> Error {
    |cause| Error::Write { path: path.to_owned(), cause }
}

/// What `path` leads to, if anything. A directory is an error.
fn existing(path: &Path) -> io::Result<Option<fs::Metadata>> {
    match fs::metadata(path) {
        Ok(old) if old.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        found => found.map(Some),
    }
}

/// The missing file that `path` leads to. The system found it missing, so the links form no loop.
fn end_of_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    while let Ok(target) = fs::read_link(&path) {
        // A relative target starts from the link's directory; an absolute one replaces it all.
        path.pop();
        path.push(target);
    }
    Ok(path)
}

/// A text on the disk, beside the file whose place it will take.
struct Staged {
    new: TempPath,
    target: PathBuf,
}

impl Staged {
    /// `None` for a FIFO or a device.
    fn new(path: &Path, contents: &dyn Display) -> io::Result<Option<Self>> {
        let (target, permissions) = match existing(path)? {
            Some(old) if old.is_file() => (fs::canonicalize(path)?, Some(old.permissions())),
            Some(_) => return Ok(None),
            None => (end_of_links(path)?, None),
        };
        fs::create_dir_all(directory_of(&target)?)?;
        // Made by `create_new`, the file gets the usual permissions, not those of a private temporary.
        let file = tempfile::Builder::new()
            .make_in(directory_of(&target)?, |name| fs::File::create_new(name))?;
        if let Some(permissions) = permissions {
            file.as_file().set_permissions(permissions)?;
        }
        let mut buffered = BufWriter::new(file.as_file());
        write!(buffered, "{contents}")?;
        buffered.into_inner()?.sync_all()?;
        Ok(Some(Self { new: file.into_temp_path(), target }))
    }

    /// A copy of the file that is to be replaced, if there is one.
    fn backup(&self) -> io::Result<Option<TempPath>> {
        let copy = || {
            let copy = tempfile::NamedTempFile::new_in(directory_of(&self.target)?)?;
            fs::copy(&self.target, &copy).map(|_| copy.into_temp_path())
        };
        self.target.exists().then(copy).transpose()
    }
}

fn directory_of(path: &Path) -> io::Result<&Path> {
    Ok(path.parent().ok_or(io::ErrorKind::IsADirectory)?)
}

/// Renames each text to its target. If one fails, the earlier ones are undone.
fn put_in_place(staged: Vec<(&Path, Staged)>) -> Result<(), Error> {
    // Nothing can fail after the last rename, so that one needs no backup.
    let undoable = &staged[..staged.len().saturating_sub(1)];
    let backups = undoable.iter().map(|(path, file)| file.backup().map_err(failure_at(path)));
    let backups: Vec<Option<TempPath>> = backups.collect::<Result<_, _>>()?;
    let mut done: Vec<PathBuf> = Vec::new();
    for (path, Staged { new, target }) in staged {
        if let Err(failed) = new.persist(&target) {
            // Each was renamed in this same directory a moment ago. The first error is the cause.
            for (target, backup) in done.into_iter().zip(backups) {
                let _ = match backup {
                    Some(old) => old.persist(target).map_err(io::Error::from),
                    None => fs::remove_file(target),
                };
            }
            return Err(failure_at(path)(failed.error));
        }
        done.push(target);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_rename_undoes_the_earlier_ones() {
        let directory = tempfile::tempdir().unwrap();
        let paths = ["old", "missing", "blocked"].map(|name| directory.path().join(name));
        fs::write(&paths[0], "old").unwrap();
        let staged =
            paths.iter().map(|path| (&**path, Staged::new(path, &"new").unwrap().unwrap()));
        let staged = staged.collect();
        fs::create_dir(&paths[2]).unwrap();
        assert!(matches!(put_in_place(staged), Err(Error::Write { path, .. }) if path == paths[2]));
        assert_eq!(fs::read_to_string(&paths[0]).unwrap(), "old");
        assert_eq!(fs::read_dir(&directory).unwrap().count(), 2);
    }
}
