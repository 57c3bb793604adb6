//! A basis of a lattice, and its reduction to short steps.

use crate::Error;
use crate::half_space::dot;
use crate::stop::Stop;
use malachite_base::num::arithmetic::traits::{AddMulAssign, DivRound, Square};
use malachite_base::rounding_modes::RoundingMode::Nearest;
use malachite_nz::integer::Integer;

/// One direction of a lattice.
pub(super) struct Generator {
    pub step: Vec<Integer>,
    /// Its product with this step is 1, and with every other step 0.
    pub coordinate: Vec<Integer>,
}

pub(super) fn add_multiple(to: &mut [Integer], factor: &Integer, vector: &[Integer]) {
    to.iter_mut().zip(vector).for_each(|(entry, along)| entry.add_mul_assign(factor, along));
}

/// Adds `times` step `other` to step `target`, which leaves the lattice as it is.
pub(super) fn shear(generators: &mut [Generator], target: usize, times: &Integer, other: usize) {
    if let Ok([target, other]) = generators.get_disjoint_mut([target, other]) {
        add_multiple(&mut target.step, times, &other.step);
        add_multiple(&mut other.coordinate, &-times, &target.coordinate);
    }
}

/// The reduction of Lenstra, Lenstra and Lovász, in integers. Rounding to a lattice moves a point
/// by about the length of its steps, and Euclid's algorithm leaves them very long.
pub(super) fn shorten(generators: &mut [Generator], stop: Stop<'_>) -> Result<(), Error> {
    // `volumes[i]` is the Gram determinant of the first `i` steps, and `leans[i][j]` is the
    // Gram-Schmidt coefficient of step `i` on step `j`, times `volumes[j + 1]`.
    let (mut volumes, mut leans) = (vec![Integer::from(1)], Vec::<Vec<Integer>>::new());
    for i in 0..generators.len() {
        leans.push(Vec::new());
        for j in 0..=i {
            stop.check()?;
            let product = (0..j).fold(dot(&generators[i].step, &generators[j].step), |sum, l| {
                (sum * &volumes[l + 1] - &leans[i][l] * &leans[j][l]) / &volumes[l]
            });
            if j < i { leans[i].push(product) } else { volumes.push(product) }
        }
    }
    let mut i = 1;
    while i < generators.len() {
        for j in (0..i).rev() {
            stop.check()?;
            let times = -(&leans[i][j]).div_round(&volumes[j + 1], Nearest).0;
            if times != 0u32 {
                shear(generators, i, &times, j);
                let (earlier, later) = leans.split_at_mut(i);
                add_multiple(&mut later[0], &times, &earlier[j]);
                later[0][j].add_mul_assign(times, &volumes[j + 1]);
            }
        }
        // Exchange two steps if that shrinks the volume between them by a quarter.
        let lean = leans[i][i - 1].clone();
        let exchanged = (&volumes[i - 1] * &volumes[i + 1] + (&lean).square()) / &volumes[i];
        if &exchanged * Integer::from(4) >= &volumes[i] * Integer::from(3) {
            i += 1;
            continue;
        }
        generators.swap(i - 1, i);
        leans[i].pop();
        leans.swap(i - 1, i);
        leans[i].push(lean.clone());
        for row in &mut leans[i + 1..] {
            let on_second = (&volumes[i + 1] * &row[i - 1] - &lean * &row[i]) / &volumes[i];
            row[i - 1] = (&exchanged * &row[i] + &lean * &on_second) / &volumes[i + 1];
            row[i] = on_second;
        }
        (volumes[i], i) = (exchanged, (i - 1).max(1));
    }
    Ok(())
}
