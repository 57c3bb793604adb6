//! Replacing a file whole.

use crate::Error;
use std::{fmt::Display, fs, io, io::Write, path::Path};

/// Writes a coefficient file, or source, so that an interrupted run leaves any old file whole.
///
/// The text goes to a temporary file beside `path`, which then takes its place.
///
/// # Errors
/// If the directory cannot be made or written to.
pub fn save(path: impl AsRef<Path>, contents: &impl Display) -> Result<(), Error> {
    let path = path.as_ref();
    replace(path, &contents.to_string())
        .map_err(|cause| Error::Write { path: path.to_owned(), cause })
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    // Write through a symbolic link, not over it.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let directory = path.parent().ok_or(io::ErrorKind::IsADirectory)?;
    fs::create_dir_all(directory)?;
    // Made by `create_new`, the file gets the usual permissions, not those of a private temporary.
    let mut file =
        tempfile::Builder::new().make_in(directory, |name| fs::File::create_new(name))?;
    if let Ok(old) = fs::metadata(&path) {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.write_all(text.as_bytes())?;
    file.as_file().sync_all()?;
    file.persist(&path).map(drop).map_err(|error| error.error)
}
