//! The bytes of a file or a pipe, which can be read more than once.

use anyhow::{Result, ensure};
use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;

const MAX_GIBIBYTES: u64 = 2;
const MAX_BYTES: u64 = MAX_GIBIBYTES << 30;

pub enum Source {
    File(File),
    /// A pipe cannot be rewound, so its bytes are kept.
    Kept(Vec<u8>),
}

impl Source {
    /// The path `-` is standard input.
    pub fn open(path: &Path) -> Result<Self> {
        if path == Path::new("-") {
            return Self::keep(io::stdin());
        }
        let file = File::open(path)?;
        let metadata = file.metadata()?;
        if !metadata.is_file() {
            return Self::keep(file);
        }
        check_size(metadata.len())?;
        Ok(Self::File(file))
    }

    fn keep(pipe: impl Read) -> Result<Self> {
        let mut bytes = Vec::new();
        check_size(pipe.take(MAX_BYTES + 1).read_to_end(&mut bytes)? as u64)?;
        Ok(Self::Kept(bytes))
    }

    /// The bytes, from the first.
    pub fn bytes(&mut self) -> io::Result<Box<dyn Read + '_>> {
        Ok(match self {
            // A file that grows meanwhile is cut, and then refused for its missing end.
            Self::File(file) => Box::new(file.rewind().map(|()| file.take(MAX_BYTES))?),
            Self::Kept(bytes) => Box::new(&bytes[..]),
        })
    }
}

fn check_size(bytes: u64) -> Result<()> {
    ensure!(
        bytes <= MAX_BYTES,
        "the file is too large: the limit is {MAX_GIBIBYTES} GiB. The library takes any number of \
         rows, through the trait `Rows`"
    );
    Ok(())
}
