//! What the passes over a block of a slice have decided, with a bit for each lane.

use crate::slices::Slices;
use progmath_polyeval::{U32, Wide};

/// The steps of a block. Its elements are still in a near cache when the next pass comes.
pub(crate) const STEPS: usize = 128;

/// A bit for each lane that is decided, in each of the two vectors of a step.
pub type Decided<'a> = [&'a mut u16; 2];

/// Those of every step. The two vectors lie apart, or the compiler would spend operations on joining their stores.
pub(crate) type Block = [[u16; STEPS]; 2];

/// The bits of `count` lanes, from 1 to 16.
#[inline(always)]
pub(crate) const fn first_lanes(count: usize) -> u16 {
    u16::MAX >> (16 - count)
}

/// One pass over the steps of `slices`. `run` takes the index of a step's first element, what the last step left, and its bits.
#[inline(always)]
pub(crate) fn each_step<V: Wide, T, State: Default, const IN: usize, const OUT: usize>(
    isa: V,
    slices: &mut Slices<'_, T, IN, OUT>,
    [first, second]: &mut Block,
    mut run: impl FnMut(&mut Slices<'_, T, IN, OUT>, usize, &mut State, Decided<'_>),
) {
    isa.run(
        #[inline(always)]
        move || {
            // The state is a local of this loop. So it is never copied, and the frame for spilled vectors is aligned as it is.
            let (step, mut start, mut state) = (2 * V::LANES, 0, State::default());
            // The limit lets the optimizer drop every check of bounds.
            let mut slices = slices.part(0..slices.len().min(STEPS * step));
            while start + step <= slices.len() {
                run(
                    &mut slices,
                    start,
                    &mut state,
                    [&mut first[start / step], &mut second[start / step]],
                );
                start += step;
            }
        },
    );
}

/// A bit for each of the first `count` steps that has left a lane. No branch waits for any one step.
#[inline(always)]
pub(crate) fn pending<V: Wide>(isa: V, [first, second]: &Block, count: usize) -> u128 {
    isa.run(
        #[inline(always)]
        move || {
            let mut found = 0;
            for group in (0..count.min(STEPS).div_ceil(V::LANES)).rev() {
                let start = group * V::LANES;
                let in_both = U32::new(isa, isa.load_u16(&first[start..]))
                    & U32::new(isa, isa.load_u16(&second[start..]));
                let is_pending = !in_both.is(first_lanes(V::LANES).into());
                found = found << V::LANES | u128::from(isa.mask_bits(is_pending.raw()));
            }
            found & u128::MAX >> (STEPS - count)
        },
    )
}
