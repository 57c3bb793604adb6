//! The elements that a first pass left undecided, gathered into whole vectors for the full path.
//!
//! Nothing here depends on the function or the instruction set, so a program has one copy for a type.

use crate::slices::Slices;
use progmath_polyeval::MAX_LANES;

/// A step of the first pass that left some elements undecided.
#[derive(Clone, Copy, Default)]
pub(crate) struct Undecided {
    /// The index of its first element.
    pub start: usize,
    /// A bit for each element that it left.
    pub elements: u32,
}

/// Computes every element of slices that are a whole number of vectors long.
pub(crate) type FullPass<'a, T, const IN: usize, const OUT: usize> =
    &'a dyn Fn(&mut Slices<'_, T, IN, OUT>);

/// Replaces the undecided results. A step has at most `step` elements, and the full pass takes `lanes` at once.
#[inline(never)]
pub(crate) fn second_pass<T: Copy, const IN: usize, const OUT: usize>(
    slices: &mut Slices<'_, T, IN, OUT>,
    steps: &[Undecided],
    step: usize,
    lanes: usize,
    full_pass: FullPass<'_, T, IN, OUT>,
) {
    let mut gathered = Gathered::new(slices, steps[0].start + steps[0].elements.ilog2() as usize);
    for &Undecided { start, mut elements } in steps {
        if elements == u32::MAX >> (32 - step) {
            full_pass(&mut slices.part(start..start + step));
            continue;
        }
        while elements != 0 {
            gathered.push(slices, start + elements.trailing_zeros() as usize);
            elements &= elements - 1;
            if gathered.count == MAX_LANES {
                gathered.decide(slices, lanes, full_pass);
            }
        }
    }
    gathered.decide(slices, lanes, full_pass);
}

struct Gathered<T, const IN: usize> {
    inputs: [[T; MAX_LANES]; IN],
    indices: [usize; MAX_LANES],
    count: usize,
}

impl<T: Copy, const IN: usize> Gathered<T, IN> {
    /// Spare lanes repeat the inputs at `index`, so they ask for no work that the others do not.
    #[inline(always)]
    fn new<const OUT: usize>(slices: &Slices<'_, T, IN, OUT>, index: usize) -> Self {
        let inputs = core::array::from_fn(|input| [slices.input(input)[index]; MAX_LANES]);
        Self { inputs, indices: [0; MAX_LANES], count: 0 }
    }

    #[inline(always)]
    fn push<const OUT: usize>(&mut self, slices: &Slices<'_, T, IN, OUT>, index: usize) {
        for input in 0..IN {
            self.inputs[input][self.count] = slices.input(input)[index];
        }
        self.indices[self.count] = index;
        self.count += 1;
    }

    #[inline(always)]
    fn decide<const OUT: usize>(
        &mut self,
        slices: &mut Slices<'_, T, IN, OUT>,
        lanes: usize,
        full_pass: FullPass<'_, T, IN, OUT>,
    ) {
        // The number of lanes is a power of two.
        let (length, mut results) =
            ((self.count + lanes - 1) & !(lanes - 1), [self.inputs[0]; OUT]);
        full_pass(&mut Slices {
            src: self.inputs.each_ref().map(|input| Some(&input[..length])),
            dst: results.each_mut().map(|results| &mut results[..length]),
        });
        for (place, &index) in self.indices[..self.count].iter().enumerate() {
            for output in 0..OUT {
                slices.dst[output][index] = results[output][place];
            }
        }
        self.count = 0;
    }
}
