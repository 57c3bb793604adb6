//! The elements that the other passes left undecided, gathered into whole vectors for the full path.
//!
//! Nothing here depends on the function, so a program has one copy for a type and an instruction set.

use crate::block::first_lanes;
use crate::slices::Slices;
use progmath_polyeval::{MAX_LANES, Wide};

/// What gives the result for any input.
pub(crate) struct Finisher<'a, T, const IN: usize, const OUT: usize> {
    /// Computes every element of slices whose length is a multiple of `lanes`.
    pub full_pass: &'a dyn Fn(&mut Slices<'_, T, IN, OUT>),
    /// A power of two.
    pub lanes: usize,
}

/// Replaces the undecided results of the `pending` steps. If they interleave, the first vector of each has its even
/// elements.
#[inline(always)]
pub(crate) fn last_pass<V: Wide, T: Copy, const IN: usize, const OUT: usize>(
    isa: V,
    slices: &mut Slices<'_, T, IN, OUT>,
    steps: [&[u16]; 2],
    pending: u128,
    interleaves: bool,
    finisher: &Finisher<'_, T, IN, OUT>,
) {
    isa.run(
        #[inline(always)]
        move || {
            let (step, all) = (2 * V::LANES, first_lanes(V::LANES));
            let [per_lane, per_vector] = if interleaves { [2, 1] } else { [1, V::LANES as u32] };
            let (mut indices, mut count) = ([0; 2 * MAX_LANES], 0);
            for (mut pending, first) in [(pending as u64, 0), ((pending >> 64) as u64, 64)] {
                while pending != 0 {
                    let number = first + pending.trailing_zeros() as usize;
                    pending &= pending - 1;
                    let (start, left) =
                        (number * step, [!steps[0][number] & all, !steps[1][number] & all]);
                    if left[0] & left[1] == all {
                        (finisher.full_pass)(&mut slices.part(start..start + step));
                        continue;
                    }
                    let start = start as u32;
                    count += isa.list_bits(left[0], start, per_lane, &mut indices[count..]);
                    count +=
                        isa.list_bits(left[1], start + per_vector, per_lane, &mut indices[count..]);
                    if count >= MAX_LANES {
                        count -= MAX_LANES;
                        finisher.at(slices, &indices[count..][..MAX_LANES]);
                    }
                }
            }
            if count > 0 {
                finisher.at(slices, &indices[..count]);
            }
        },
    );
}

impl<T: Copy, const IN: usize, const OUT: usize> Finisher<'_, T, IN, OUT> {
    /// Replaces the results at 1 to [`MAX_LANES`] indices.
    #[inline(never)]
    fn at(&self, slices: &mut Slices<'_, T, IN, OUT>, indices: &[u32]) {
        let mut inputs = [[slices.dst[0][0]; MAX_LANES]; IN];
        for (number, gathered) in inputs.iter_mut().enumerate() {
            // Spare lanes repeat an input, so they ask for no work that the others do not.
            let input = slices.input(number);
            gathered.fill(input[indices[0] as usize]);
            gathered.iter_mut().zip(indices).for_each(|(x, &index)| *x = input[index as usize]);
        }
        let (length, mut results) =
            ((indices.len() + self.lanes - 1) & !(self.lanes - 1), [inputs[0]; OUT]);
        (self.full_pass)(&mut Slices {
            src: inputs.each_ref().map(|input| Some(&input[..length])),
            dst: results.each_mut().map(|results| &mut results[..length]),
        });
        for (dst, results) in slices.dst.iter_mut().zip(&results) {
            results.iter().zip(indices).for_each(|(&y, &index)| dst[index as usize] = y);
        }
    }
}
