//! From a path to a model: finding the file's encoding, its format and its layout.

use crate::encoding::Malformed;
use crate::lines::Lines;
use crate::model::Model;
use crate::mps::Layout;
use crate::remarks::{LineError, Result};
use crate::source::Source;
use crate::{lp, mps};
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use std::path::Path;

pub fn read(path: &Path) -> anyhow::Result<Model> {
    let mut source = Source::open(path)?;
    match read_in(&mut source, UTF_8) {
        Err(LineError { line, cause })
            if cause.downcast_ref().is_some_and(|malformed: &Malformed| malformed.is_guess) =>
        {
            // It gives each byte its own character, so names in any other code page stay distinct.
            let mut model = read_in(&mut source, WINDOWS_1252)?;
            model.notes.add(line, "this is not UTF-8, so the whole file is taken as Windows-1252");
            Ok(model)
        }
        read => Ok(read?),
    }
}

fn read_in(source: &mut Source, guess: &'static Encoding) -> Result<Model> {
    if !mps::recognizes(Lines::new(source, guess)?)? {
        return lp::read(Lines::new(source, guess)?);
    }
    let mut read_as = |layout: Layout| {
        let mut lines = Lines::new(source, guess).map_err(|error| (error.line, error))?;
        mps::read(&mut lines, layout).map_err(|error| (lines.last_number().max(error.line), error))
    };
    // A fixed file is also a free one, unless a name is blank or has spaces. So free is tried first,
    // and the error to report is that of the layout that came further.
    read_as(Layout::Free).or_else(|free| {
        read_as(Layout::Fixed).map_err(|fixed| if fixed.0 > free.0 { fixed.1 } else { free.1 })
    })
}
