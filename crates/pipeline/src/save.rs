//! Replacing a file whole.

use crate::Error;
use std::fmt::Display;
use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

/// Writes a coefficient file, or source, so that an interrupted run leaves any old file whole.
///
/// The text goes to a temporary file beside `path`, which then takes its place. A symbolic link is
/// followed, even to a file that does not exist yet. A FIFO or a device is written to as it is.
///
/// # Errors
/// If the directory cannot be made or written to, or `path` is one, or its links form a loop.
pub fn save(path: impl AsRef<Path>, contents: &impl Display) -> Result<(), Error> {
    let path = path.as_ref();
    write(path, contents).map_err(|cause| Error::Write { path: path.to_owned(), cause })
}

fn write(path: &Path, contents: &dyn Display) -> io::Result<()> {
    match fs::metadata(path) {
        Ok(old) if old.is_file() => {
            replace(&fs::canonicalize(path)?, Some(old.permissions()), contents)
        }
        // What its reader has seen cannot be taken back, so the text is made whole first.
        Ok(_) => {
            let text = contents.to_string();
            fs::OpenOptions::new().write(true).open(path)?.write_all(text.as_bytes())
        }
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            replace(&end_of_links(path)?, None, contents)
        }
        Err(error) => Err(error),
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

fn replace(
    path: &Path,
    permissions: Option<fs::Permissions>,
    contents: &dyn Display,
) -> io::Result<()> {
    let directory = path.parent().ok_or(io::ErrorKind::IsADirectory)?;
    fs::create_dir_all(directory)?;
    // Made by `create_new`, the file gets the usual permissions, not those of a private temporary.
    let file = tempfile::Builder::new().make_in(directory, |name| fs::File::create_new(name))?;
    if let Some(permissions) = permissions {
        file.as_file().set_permissions(permissions)?;
    }
    let mut buffered = BufWriter::new(file.as_file());
    write!(buffered, "{contents}")?;
    buffered.into_inner()?.sync_all()?;
    file.persist(path).map(drop).map_err(|error| error.error)
}
