//! A file's fast paths as one list, whichever records hold them.
//!
//! It is for the other crates of this workspace, and no part of the public interface.

use crate::{CoefficientFile, Lookup, ReductionConstants, Shortcut};
use progmath_fpformat::Format;

/// One fast path of a file.
#[derive(Clone, Debug)]
pub struct FastPathRecord<'a> {
    /// The kind of code that it serves. With none, it serves all.
    pub lookup: Option<Lookup>,
    /// Its reduction.
    pub reduction: &'a ReductionConstants,
    /// The coefficients of its pieces, one piece after another.
    pub coefficients: Vec<f64>,
    /// Where each piece after the first begins.
    pub breaks: &'a [f64],
    /// The formats that it serves.
    pub formats: Vec<(Format, Shortcut)>,
}

impl FastPathRecord<'_> {
    /// How `format` takes it, if it does.
    pub fn serving(&self, format: Format) -> Option<Shortcut> {
        self.formats.iter().find(|served| served.0 == format).map(|served| served.1)
    }
}

#[doc(hidden)]
impl CoefficientFile {
    /// The fast paths. A call takes the first that serves its format and its kind of code.
    pub fn fast_paths(&self) -> Vec<FastPathRecord<'_>> {
        let tabled = self.tabled_shortcuts.iter().map(|path| FastPathRecord {
            lookup: Some(path.lookup),
            reduction: &path.reduction,
            coefficients: path.coefficients.clone(),
            breaks: &[],
            formats: ([path.lookup.widest_format()].into_iter())
                .filter_map(|widest| Some((widest, path.shortcut(widest)?)))
                .chain(path.prefixes.iter().copied())
                .collect(),
        });
        let on_main_reduction = FastPathRecord {
            lookup: None,
            reduction: &self.reduction,
            coefficients: self.pieces.concat(),
            breaks: &self.breaks,
            formats: self.prefixes.iter().filter_map(|p| Some((p.format, p.shortcut?))).collect(),
        };
        let mut paths: Vec<_> = tabled.chain([on_main_reduction]).collect();
        // Where both serve, a double-word path is the quicker.
        paths.sort_by_key(|path| !path.lookup.is_some_and(Lookup::is_double_word));
        paths
    }

    /// Those of [`Self::fast_paths`] that some format takes.
    #[doc(hidden)]
    pub fn used_fast_paths(&self) -> impl Iterator<Item = FastPathRecord<'_>> {
        self.fast_paths().into_iter().filter(|path| !path.formats.is_empty())
    }

    /// Replaces how `format` takes the fast path for `lookup`. With `None` it no longer does, and
    /// a tabled path that loses its widest format is removed, since no record can hold it.
    pub fn set_fast_path(&mut self, lookup: Option<Lookup>, format: Format, to: Option<Shortcut>) {
        let tabled = self.tabled_shortcuts.iter().position(|path| Some(path.lookup) == lookup);
        let is_widest = lookup.map(Lookup::widest_format) == Some(format);
        match (tabled, to) {
            (Some(index), Some(whole)) if is_widest => {
                self.tabled_shortcuts[index].coefficients.truncate(whole.terms);
                self.tabled_shortcuts[index].guard_bits = whole.guard_bits;
            }
            (Some(index), None) if is_widest => {
                self.tabled_shortcuts.remove(index);
            }
            (Some(index), _) => {
                let prefixes = &mut self.tabled_shortcuts[index].prefixes;
                let place = prefixes.iter().position(|prefix| prefix.0 == format);
                let old = place.map_or(prefixes.len()..prefixes.len(), |place| place..place + 1);
                prefixes.splice(old, to.map(|to| (format, to)));
            }
            (None, _) if lookup.is_none() => {
                let of_format = self.prefixes.iter_mut().filter(|prefix| prefix.format == format);
                of_format.for_each(|prefix| prefix.shortcut = to);
            }
            (None, _) => {}
        }
    }
}
