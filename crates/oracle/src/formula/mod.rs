//! A formula as text, evaluated in interval arithmetic until its rounding is certain.

mod enclosure;
mod evaluate;
mod exact;
mod f64_ends;
mod images;
mod mpfr_ends;
mod names;
mod parse;
mod rewrite;
mod runs;
mod syntax;
mod tokens;

use crate::error::{Doubt, OracleError};
use crate::flags::watch;
use crate::odd::{Alike, always_alike};
use enclosure::Enclosure;
use evaluate::evaluate;
use exact::Tracked;
use progmath_fpformat::{QUIET_NAN, pow2};
use rewrite::Identity;
use syntax::Node;

const FIRST_PRECISION: u32 = 64;
const LAST_PRECISION: u32 = 8192;

#[derive(Clone)]
pub(crate) struct Formula {
    /// As typed, with each run of white space as one space.
    pub text: String,
    root: Node,
    /// Those by which the tree differs from the text.
    pub identities: Vec<Identity>,
}

impl Formula {
    pub fn new(text: &str) -> Result<Self, OracleError> {
        let root = parse::parse(text)?;
        let words = text.split(|c: char| c.is_whitespace() || c == '\u{feff}');
        let text = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
        Ok(Self { text, root, identities: Vec::new() })
    }

    pub fn rewritten(mut self) -> Self {
        rewrite::rewrite(&mut self.root, &mut self.identities);
        self
    }

    pub fn is_constant(&self) -> bool {
        !self.root.nodes().any(|node| matches!(node, Node::Input))
    }

    /// See [`Oracle::decide_run`](crate::Oracle::decide_run).
    pub fn decide_run(
        &self,
        first: f64,
        step: f64,
        values: &mut [f64],
        alike: Alike<'_>,
    ) -> Vec<usize> {
        runs::decide(&self.root, first, step, values, alike)
    }

    /// A value that rounds as the true one does, if intervals in `f64` find one.
    pub fn estimate(&self, x: f32, alike: Alike<'_>) -> Option<f64> {
        let [low, high] = evaluate::<Enclosure<f64>>(&self.root, x, 53).ok()?.bounds();
        if x.is_nan() || low.is_nan() {
            return Some(QUIET_NAN);
        }
        (always_alike(low, high) || alike(low, high)).then_some(low)
    }

    /// A value that rounds as the true one does in every format, and is within 2^-50 of it if it is
    /// in their range. Or, as soon as the bounds are `alike` and yet hold a boundary, the lower one.
    pub fn evaluate(&self, x: f32, alike: Alike<'_>) -> Result<f64, Doubt> {
        let is_huge = || self.angle_bits(x) > LAST_PRECISION - FIRST_PRECISION;
        let cause = |doubt| if is_huge() { Doubt::HugeAngle } else { doubt };
        self.at_rising_precision(x, alike).map_err(cause)
    }

    /// The most bits before the point in a finite argument of a periodic function. They say nothing of
    /// its place in a period.
    fn angle_bits(&self, x: f32) -> u32 {
        let bits = |node: &Node| match node {
            Node::Call(function, angle) if function.is_periodic() => {
                let angle = evaluate::<Tracked>(angle, x, FIRST_PRECISION).ok()?;
                angle.enclosure.abs().ends()[0].at.get_exp()?.try_into().ok()
            }
            _ => None,
        };
        self.root.nodes().filter_map(bits).max().unwrap_or(0)
    }

    /// Each precision is twice the last, and from the third it also has room for the angles.
    fn precisions(&self, x: f32) -> impl Iterator<Item = u32> {
        let mut last = 0;
        std::iter::from_fn(move || {
            let room = if last == 2 * FIRST_PRECISION {
                self.angle_bits(x) + last
            } else {
                FIRST_PRECISION
            };
            (last < LAST_PRECISION).then(|| {
                last = (2 * last).max(room).min(LAST_PRECISION);
                last
            })
        })
    }

    fn at_rising_precision(&self, x: f32, alike: Alike<'_>) -> Result<f64, Doubt> {
        if x.is_nan() {
            return Ok(QUIET_NAN);
        }
        let mut best = Err(Doubt::Cancellation);
        for precision in self.precisions(x) {
            let (value, flags) = watch(|| evaluate::<Tracked>(&self.root, x, precision));
            let bounds = value.map(|value| value.enclosure.bounds());
            best = match bounds {
                Ok([low, _]) if low.is_nan() => return Ok(QUIET_NAN),
                Ok([low, high]) if always_alike(low, high) => {
                    if low == high || is_tight(low, high) || !is_in_range(low) {
                        return Ok(low);
                    }
                    Ok(low)
                }
                Ok([low, high]) if alike(low, high) => return Ok(low),
                // No precision brings back what an overflow lost.
                Ok([low, high])
                    if flags.out_of_range
                        && low.abs().max(high.abs()) > pow2(999)
                        && precision >= 1024 =>
                {
                    return Err(Doubt::Overflow);
                }
                _ if flags.out_of_range => Err(Doubt::Overflow),
                Ok([low, high]) => Err(doubt(low, high)),
                Err(doubt) => Err(doubt),
            };
        }
        best
    }
}

fn is_tight(low: f64, high: f64) -> bool {
    high - low <= low.abs() * pow2(-50)
}

fn is_in_range(y: f64) -> bool {
    (pow2(-151)..pow2(129)).contains(&y.abs())
}

/// Why the bounds round differently.
fn doubt(low: f64, high: f64) -> Doubt {
    if low.abs().max(high.abs()) < pow2(-151) {
        Doubt::Boundary(0.0)
    } else if is_tight(low, high) {
        // The boundary between them has its last 28 bits clear.
        Doubt::Boundary(f64::from_bits((low.to_bits() + (1 << 27)) >> 28 << 28))
    } else {
        Doubt::Cancellation
    }
}

#[cfg(test)]
mod tests;
