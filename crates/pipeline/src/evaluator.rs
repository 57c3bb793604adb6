//! Running a reduction's own code, under each arithmetic that it ships with.

use crate::emit::trace::{self, Trace};
use progmath_coeffile::ReductionConstants;
use progmath_polyeval::{F32, F64, MAX_LANES, MulAdd, Polynomial, Real, Scalar, U32, Vector};
use progmath_rangered::{Care, Constant, Reduced, Reduction, Symmetry, stand_in};

/// How `a·b + c` is rounded. A polynomial must be right under both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    /// Once.
    Fused,
    /// Twice.
    Unfused,
}

impl Arithmetic {
    /// Both kinds.
    pub const BOTH: [Self; 2] = [Self::Fused, Self::Unfused];
}

impl MulAdd for Arithmetic {
    #[inline(always)]
    fn narrow(self, a: f32, b: f32, c: f32) -> f32 {
        if self == Self::Fused { a.mul_add(b, c) } else { a * b + c }
    }
    #[inline(always)]
    fn wide(self, a: f64, b: f64, c: f64) -> f64 {
        if self == Self::Fused { a.mul_add(b, c) } else { a * b + c }
    }
}

pub(crate) type Lane = F64<Scalar<Arithmetic>>;

/// Which of a reduction's paths to run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Path {
    /// Settled results, and the polynomial for the rest.
    Full,
    /// Settled results. The other outputs are left as they are.
    Settled,
    /// The short cut in `f64` lanes. The outputs of unusual inputs are left as they are.
    QuickWide,
    /// The same in `f32` lanes.
    QuickNarrow,
}

/// A [`Reduction`] behind a pointer.
pub(crate) trait Evaluator: Send + Sync {
    fn symmetry(&self) -> Symmetry;
    fn settles(&self, x: f32) -> bool;
    /// Whether the short cut in `f64` lanes cannot take `x`.
    fn is_unusual(&self, x: f32) -> bool;
    fn reduce(&self, x: f32, arithmetic: Arithmetic) -> Reduced<Lane>;
    fn compensate(&self, reduced: &Reduced<Lane>, p: f64) -> f64;
    /// Says whether some input was open to the polynomial.
    fn run(
        &self,
        path: Path,
        q: Polynomial<'_>,
        arithmetic: Arithmetic,
        inputs: &[f32],
        out: &mut [f64],
    ) -> bool;
    fn describe(&self) -> ReductionConstants;
    fn trace(&self, q: Polynomial<'_>) -> Trace;
}

pub(crate) struct Reducing<K>(pub K);

impl<K: Reduction + Send + Sync> Evaluator for Reducing<K> {
    fn symmetry(&self) -> Symmetry {
        K::SYMMETRY
    }

    fn settles(&self, x: f32) -> bool {
        self.0.settle(F32::new(Scalar(Arithmetic::Unfused), x)).mask.any()
    }

    fn is_unusual(&self, x: f32) -> bool {
        self.0.unusual::<Lane>(F32::new(Scalar(Arithmetic::Unfused), x)).any()
    }

    fn reduce(&self, x: f32, arithmetic: Arithmetic) -> Reduced<Lane> {
        self.0.reduce(F32::new(Scalar(arithmetic), x), Care::Full)
    }

    fn compensate(&self, reduced: &Reduced<Lane>, p: f64) -> f64 {
        self.0.compensate(reduced, reduced.v.constant(p), Care::Full).raw()
    }

    fn run(
        &self,
        path: Path,
        q: Polynomial<'_>,
        arithmetic: Arithmetic,
        inputs: &[f32],
        out: &mut [f64],
    ) -> bool {
        let (done, open) = self.run_vectors(path, q, arithmetic, inputs, out).unwrap_or((0, false));
        open | self.run_on(Scalar(arithmetic), path, q, &inputs[done..], &mut out[done..]).1
    }

    fn describe(&self) -> ReductionConstants {
        let mut all = ReductionConstants::default();
        (all.name, all.table_size) = (K::NAME.map(str::to_owned), K::TABLE_SIZE);
        self.0.constants(&mut |name, constant| match constant {
            Constant::Split(split) => all.splits.push((name.to_owned(), split.0)),
            Constant::Table(entries) => all.tables.push((name.to_owned(), entries.to_vec())),
        });
        all
    }

    fn trace(&self, q: Polynomial<'_>) -> Trace {
        trace::record(&self.0, q)
    }
}

impl<K: Reduction> Reducing<K> {
    /// [`Self::run_on`] a vector back end, if there is one. Its lanes give the bits that scalar code gives.
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    fn run_vectors(
        &self,
        path: Path,
        q: Polynomial<'_>,
        arithmetic: Arithmetic,
        inputs: &[f32],
        out: &mut [f64],
    ) -> Option<(usize, bool)> {
        use progmath_polyeval::cpu::Avx2;
        Some(match arithmetic {
            Arithmetic::Fused => self.run_on(Avx2::<true>::detect()?, path, q, inputs, out),
            Arithmetic::Unfused => self.run_on(Avx2::<false>::detect()?, path, q, inputs, out),
        })
    }

    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    fn run_vectors(
        &self,
        _: Path,
        _: Polynomial<'_>,
        _: Arithmetic,
        _: &[f32],
        _: &mut [f64],
    ) -> Option<(usize, bool)> {
        None
    }

    /// Runs the whole vectors. Gives how many inputs they hold, and whether any was open.
    fn run_on<V: Vector>(
        &self,
        isa: V,
        path: Path,
        q: Polynomial<'_>,
        inputs: &[f32],
        out: &mut [f64],
    ) -> (usize, bool) {
        macro_rules! each_vector {
            (|$x:ident, $out:ident| $body:expr) => {
                isa.run(
                    #[inline(always)]
                    move || {
                        let mut open = false;
                        for (inputs, $out) in
                            inputs.chunks_exact(V::LANES).zip(out.chunks_exact_mut(V::LANES))
                        {
                            let mut bits = [0; MAX_LANES];
                            for lane in 0..V::LANES {
                                bits[lane] = inputs[lane].to_bits();
                            }
                            let $x = F32::from_bits(U32::new(isa, isa.load_u32(&bits)));
                            open |= $body;
                        }
                        open
                    },
                )
            };
        }
        let open = match path {
            Path::Full | Path::Settled => {
                each_vector!(|x, out| self.full(x, (path == Path::Full).then_some(q), out))
            }
            Path::QuickWide | Path::QuickNarrow => {
                each_vector!(|x, out| self.quick(x, q, path, out))
            }
        };
        (inputs.len() - inputs.len() % V::LANES, open)
    }

    #[inline(always)]
    fn full<V: Vector>(&self, x: F32<V>, q: Option<Polynomial<'_>>, out: &mut [f64]) -> bool {
        let settled = self.0.settle(x);
        let open = (!settled.mask).any();
        if let Some(q) = q
            && open
        {
            x.isa().store_f64(self.0.approximate::<F64<V>>(q, x, Care::Full).raw(), out);
        }
        if settled.mask.any() {
            let (nearest, side) = (words(settled.result.nearest), words(settled.result.side));
            let (known, out) = (words(settled.mask.then(1)), &mut out[..V::LANES]);
            if open {
                for lane in (0..V::LANES).filter(|&lane| known[lane] == 1) {
                    out[lane] = stand_in(nearest[lane], side[lane]);
                }
            } else {
                for lane in 0..V::LANES {
                    out[lane] = stand_in(nearest[lane], side[lane]);
                }
            }
        }
        open
    }

    #[inline(always)]
    fn quick<V: Vector>(&self, x: F32<V>, q: Polynomial<'_>, path: Path, out: &mut [f64]) -> bool {
        let unusual = match path {
            Path::QuickNarrow => self.0.unusual::<F32<V>>(x),
            _ => self.0.unusual::<F64<V>>(x),
        };
        if !(!unusual).any() {
            return false;
        }
        let y = match path {
            Path::QuickNarrow => self.0.approximate::<F32<V>>(q, x, Care::Quick).widen(),
            _ => self.0.approximate::<F64<V>>(q, x, Care::Quick),
        };
        if !unusual.any() {
            x.isa().store_f64(y.raw(), out);
            return true;
        }
        let (mut values, skipped) = ([0.0; MAX_LANES], words(unusual.then(1)));
        x.isa().store_f64(y.raw(), &mut values);
        for lane in (0..V::LANES).filter(|&lane| skipped[lane] == 0) {
            out[lane] = values[lane];
        }
        true
    }
}

#[inline(always)]
fn words<V: Vector>(lanes: U32<V>) -> [u32; MAX_LANES] {
    let mut words = [0; MAX_LANES];
    lanes.isa().store_u32(lanes.raw(), &mut words);
    words
}

/// Runs a plain loop compiled for the widest vectors that sweeps use. Mark it `#[inline(always)]`.
#[inline(always)]
pub(crate) fn vectorized<T>(job: impl FnOnce() -> T) -> T {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(isa) = progmath_polyeval::cpu::Avx2::<true>::detect() {
        return isa.run(job);
    }
    job()
}
