//! A [`Kernel`] as the drivers run it: elements of 32 bits or fewer, in lanes of `f32`.

use crate::block::Decided;
use crate::slices::Slices;
use crate::table::LongCall;
use crate::tier::Tier;
use crate::{Element, History, Kernel, Mode, Stepwise, Values};
use core::ops::Range;
use progmath_polyeval::{F32, Isa, Mask, MulAdd, Native, Real, Scalar, Twice, U32, Vector, Wide};

impl<T: Element, K: Kernel<IN, OUT>, const IN: usize, const OUT: usize> Stepwise<T, IN, OUT> for K {
    type Arguments = K::Inputs<T>;
    type Results = K::Outputs<T>;
    type Lanes<V: Wide> = F32<V>;
    type State = History;

    const PREFERS_SINGLE_FPU: bool = K::HAS_DOUBLE_WORD_PATH && T::Tier::INDEX == 0;

    #[inline(always)]
    fn try_one(self, x: K::Inputs<T>, mode: impl Mode, with: impl MulAdd) -> Option<K::Outputs<T>> {
        let (x, mut results) = (x.to_array(), [U32::new(Scalar(with), 0); OUT]);
        let decided = self.fast_path::<T, _>(load_one(x, with), mode, &mut results);
        if decided { Some(Values::from_array(store_one(x[0], &results))) } else { None }
    }

    #[inline(always)]
    fn try_lanes<V: Wide>(self, x: [F32<V>; IN], mode: impl Mode) -> Option<[F32<V>; OUT]> {
        let (mut bits, mut results) = ([x[0].to_bits(); OUT], [x[0]; OUT]);
        if !self.fast_path::<T, V>(x, mode, &mut bits) {
            return None;
        }
        for output in 0..OUT {
            results[output] = F32::from_bits(bits[output]);
        }
        Some(results)
    }

    #[inline(always)]
    fn finish_one<M: Mode>(self, x: K::Inputs<T>, mode: M) -> K::Outputs<T> {
        let x = x.to_array();
        Values::from_array(store_one(x[0], &self.full_path::<T, _, M>(load_one(x, Native), mode)))
    }

    #[inline(always)]
    fn step<V: Wide>(
        self,
        isa: V,
        slices: &mut Slices<'_, T, IN, OUT>,
        start: usize,
        mode: impl Mode,
        history: &mut History,
        [first, second]: Decided<'_>,
    ) {
        let x = slices.load(Twice(isa), start);
        let mut results = [x[0].to_bits(); OUT];
        let decided = self.first_pass::<T, _>(x, mode, history, &mut results);
        (*first, *second) = (bits_of(isa, decided, 0), bits_of(isa, decided, 1));
        slices.store(keeping_input(slices, x, decided, results), start);
    }

    const HAS_SPECIAL_PASS: bool = <K as Kernel<IN, OUT>>::HAS_SPECIAL_PASS;

    #[inline(always)]
    fn special_step<V: Wide>(
        self,
        isa: V,
        slices: &mut Slices<'_, T, IN, OUT>,
        start: usize,
        mode: impl Mode,
        [first, second]: Decided<'_>,
    ) {
        let twice = Twice(isa);
        let x = slices.load(twice, start);
        let mut results = [x[0].to_bits(); OUT];
        // In place, a lane that is decided no longer holds its input.
        let before =
            Mask::new(twice, twice.opaque_mask([isa.mask_of(*first), isa.mask_of(*second)]));
        let special = self.special_pass::<T, _>(x, mode, &mut results) & !before;
        for output in 0..OUT {
            let written =
                T::load_lanes(twice, &slices.dst[output][start..start + 2 * V::LANES]).to_bits();
            results[output] = special.select(results[output], written);
        }
        slices.store(results, start);
        (*first, *second) = (bits_of(isa, before | special, 0), bits_of(isa, before | special, 1));
    }

    const INTERLEAVES: bool = T::INTERLEAVES;

    #[inline(always)]
    fn partial_step<V: Wide>(
        self,
        isa: V,
        slices: &mut Slices<'_, T, IN, OUT>,
        range: Range<usize>,
        mode: impl Mode,
    ) -> u16 {
        let x = slices.load_partial(isa, range.clone());
        let mut results = [x[0].to_bits(); OUT];
        let mut decided = self.first_pass::<T, V>(x, mode, &mut History::default(), &mut results);
        if <K as Kernel<IN, OUT>>::HAS_SPECIAL_PASS && (!decided).any() {
            crate::hint::rarely();
            let mut special_results = results;
            let special = self.special_pass::<T, V>(x, mode, &mut special_results);
            for output in 0..OUT {
                results[output] = special.select(special_results[output], results[output]);
            }
            decided = decided | special;
        }
        slices.store_partial(keeping_input(slices, x, decided, results), range);
        isa.mask_bits(decided.raw()) as u16
    }

    const HAS_TABLES: bool = cfg!(feature = "std") && size_of::<T>() == 2 && IN == 1 && OUT == 1;

    #[inline(always)]
    fn with_tables(call: LongCall<'_, T>) {
        match K::tables() {
            Some(tables) => T::with_tables(tables, call),
            None => call.compute_all(),
        }
    }

    #[inline(always)]
    fn lanes_to_finish<V: Wide>() -> usize {
        V::LANES
    }

    #[inline(always)]
    fn finish_all<V: Wide, M: Mode>(self, isa: V, slices: &mut Slices<'_, T, IN, OUT>, mode: M) {
        isa.run(
            #[inline(always)]
            move || {
                let mut slices = slices.reborrow();
                for vector in 0..slices.len() / V::LANES {
                    let x = slices.load(isa, vector * V::LANES);
                    slices.store(self.full_path::<T, V, M>(x, mode), vector * V::LANES);
                }
            },
        );
    }
}

#[inline(always)]
fn load_one<T: Element, W: MulAdd, const IN: usize>(x: [T; IN], with: W) -> [F32<Scalar<W>>; IN] {
    // The first stays out of the loop, from which both arms of a conversion would be hoisted.
    let mut lanes = [T::load_lanes(Scalar(with), &[x[0]]); IN];
    for input in 1..IN {
        lanes[input] = T::load_lanes(Scalar(with), &[x[input]]);
    }
    lanes
}

#[inline(always)]
fn store_one<T: Element, W: MulAdd, const OUT: usize>(
    any: T,
    lanes: &[U32<Scalar<W>>; OUT],
) -> [T; OUT] {
    let mut results = [any; OUT];
    T::store_lanes(lanes[0], &mut results);
    for output in 1..OUT {
        T::store_lanes(lanes[output], &mut results[output..]);
    }
    results
}

/// The bits of one of the two vectors.
#[inline(always)]
fn bits_of<V: Vector>(isa: V, mask: Mask<Twice<V>>, vector: usize) -> u16 {
    isa.mask_bits(mask.raw()[vector]) as u16
}

/// `results`, but where the first output is also an input: there a lane that is not decided keeps that.
#[inline(always)]
fn keeping_input<T, V: Vector, const IN: usize, const OUT: usize>(
    slices: &Slices<'_, T, IN, OUT>,
    x: [F32<V>; IN],
    decided: Mask<V>,
    mut results: [U32<V>; OUT],
) -> [U32<V>; OUT] {
    for input in 0..IN {
        if slices.src[input].is_none() {
            crate::hint::rarely();
            results[0] = decided.select(results[0], x[input].to_bits());
        }
    }
    results
}
