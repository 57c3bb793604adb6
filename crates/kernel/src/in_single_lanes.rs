//! A [`Kernel`] as the drivers run it: elements of 32 bits or fewer, in lanes of `f32`.

use crate::slices::Slices;
use crate::tier::Tier;
use crate::{Element, History, Kernel, Mode, Stepwise, Values};
use core::ops::Range;
use progmath_polyeval::{F32, MulAdd, Native, Real, Scalar, Twice, U32, Vector, Wide};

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
    ) -> Option<u32> {
        let x = slices.load(Twice(isa), start);
        let (results, lanes) = first_pass(self, slices, x, mode, history);
        slices.store(results, start);
        lanes
    }

    #[inline(always)]
    fn in_element_order<V: Wide>(lanes: u32) -> u32 {
        T::in_element_order::<Twice<V>>(lanes)
    }

    #[inline(always)]
    fn partial_step<V: Wide>(
        self,
        isa: V,
        slices: &mut Slices<'_, T, IN, OUT>,
        range: Range<usize>,
        mode: impl Mode,
    ) -> Option<u32> {
        let x = slices.load_partial(isa, range.clone());
        let (results, lanes) = first_pass(self, slices, x, mode, &mut History::default());
        slices.store_partial(results, range);
        lanes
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

/// The results, and a bit for each undecided lane.
#[inline(always)]
fn first_pass<T: Element, V: Vector, const IN: usize, const OUT: usize>(
    kernel: impl Kernel<IN, OUT>,
    slices: &Slices<'_, T, IN, OUT>,
    x: [F32<V>; IN],
    mode: impl Mode,
    history: &mut History,
) -> ([U32<V>; OUT], Option<u32>) {
    let (isa, mut results) = (x[0].isa(), [x[0].to_bits(); OUT]);
    let Some(undecided) = kernel.first_pass::<T, V>(x, mode, history, &mut results) else {
        return (results, None);
    };
    for input in 0..IN {
        if slices.src[input].is_none() {
            crate::hint::rarely();
            results[0] = undecided.select(x[input].to_bits(), results[0]);
        }
    }
    (results, Some(isa.mask_bits(undecided.raw())))
}
