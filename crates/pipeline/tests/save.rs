//! Saving a file over whatever is there.

use progmath_pipeline::{Error, save};
use std::{fmt, fs, panic, path::Path};

fn sizes_in(directory: &Path) -> Vec<u64> {
    let entries = fs::read_dir(directory).unwrap();
    entries.map(|entry| entry.unwrap().metadata().unwrap().len()).collect()
}

#[test]
fn an_interrupted_save_leaves_the_old_file() {
    /// Stops when part of the new text is on the disk, and gives what a crash would have left.
    struct Interrupted<'a>(&'a Path);
    impl fmt::Display for Interrupted<'_> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str(&"new ".repeat(1 << 18))?;
            let largest = sizes_in(self.0.parent().unwrap()).into_iter().max().unwrap();
            panic::panic_any((largest, fs::read_to_string(self.0).unwrap()))
        }
    }
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("new/file.txt");
    save(&path, &"old").unwrap();
    let stopped = panic::catch_unwind(|| save(&path, &Interrupted(&path))).unwrap_err();
    let (written, meanwhile) = *stopped.downcast::<(u64, String)>().unwrap();
    assert!(written > 1 << 19, "it was interrupted after {written} bytes");
    assert!(meanwhile == "old" && fs::read_to_string(&path).unwrap() == "old");
    assert_eq!(sizes_in(path.parent().unwrap()), [3]);
}

#[test]
fn a_path_that_can_be_no_file_is_an_error() {
    let directory = tempfile::tempdir().unwrap();
    let file = directory.path().join("file.txt");
    save(&file, &"old").unwrap();
    for path in [&file.join("below"), directory.path()] {
        assert!(
            matches!(save(path, &"new"), Err(Error::Write { path: named, .. }) if named == path)
        );
    }
    assert_eq!(fs::read_to_string(&file).unwrap(), "old");
}

#[cfg(unix)]
mod unix {
    use super::*;
    use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};

    #[test]
    fn links_are_written_through_even_when_they_dangle() {
        let directory = tempfile::tempdir().unwrap();
        let at = |name: &str| directory.path().join(name);
        fs::create_dir(at("sub")).unwrap();
        symlink("sub/second", at("first")).unwrap();
        symlink("../made/target.txt", at("sub/second")).unwrap();
        save(at("first"), &"old").unwrap();
        fs::set_permissions(at("made/target.txt"), fs::Permissions::from_mode(0o640)).unwrap();
        save(at("first"), &"new").unwrap();
        assert!(at("first").is_symlink() && at("sub/second").is_symlink());
        assert_eq!(fs::read_to_string(at("made/target.txt")).unwrap(), "new");
        assert_eq!(
            fs::metadata(at("made/target.txt")).unwrap().permissions().mode() & 0o777,
            0o640
        );

        symlink("circle", at("circle")).unwrap();
        assert!(matches!(save(at("circle"), &"text"), Err(Error::Write { .. })));
        assert!(at("circle").is_symlink());
    }

    #[test]
    fn a_fifo_gets_the_text_and_stays_a_fifo() {
        let directory = tempfile::tempdir().unwrap();
        let path = directory.path().join("fifo");
        assert!(std::process::Command::new("mkfifo").arg(&path).status().unwrap().success());
        let read = path.clone();
        let reader = std::thread::spawn(move || fs::read_to_string(read).unwrap());
        save(&path, &"text").unwrap();
        assert!(fs::metadata(&path).unwrap().file_type().is_fifo());
        assert_eq!(reader.join().unwrap(), "text");
    }
}
