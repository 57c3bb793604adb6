//! A basis and its dense inverse. Its rules are those of the exact simplex method, up to noise.

use super::scaling::row_factor;
use crate::Side;
use crate::half_space::Face;
use crate::real::Real;

/// `normal · x ≤ bound + reach · M`, in the scaled variables.
pub(super) struct Plane<T> {
    pub face: Face,
    normal: Vec<T>,
    bound: T,
    reach: T,
    /// Whether it stands in for a side that the row lacks.
    pub is_stand_in: bool,
    /// The [`Real::log2`] of the normal's length.
    log_length: i64,
}

impl<T: Real> Plane<T> {
    /// One side of the row `coefficients · x`, scaled.
    pub fn of_row(index: usize, side: Side, coefficients: &[T], bound: T) -> Self {
        let factor =
            if side == Side::Upper { row_factor(coefficients) } else { -row_factor(coefficients) };
        let normal: Vec<T> = coefficients.iter().map(|&a| a * factor).collect();
        Self {
            face: Face::Row { index, side },
            log_length: T::dot(&normal, &normal).log2() / 2,
            normal,
            bound: bound * factor,
            reach: T::ZERO,
            is_stand_in: false,
        }
    }

    fn of_box(axis: usize, side: Side, box_size: &[T]) -> Self {
        let (mut normal, one) = (vec![T::ZERO; box_size.len()], T::power_of_two(0));
        normal[axis] = if side == Side::Upper { one } else { -one };
        let face = Face::Box { axis, side };
        Self {
            face,
            normal,
            bound: T::ZERO,
            reach: box_size[axis],
            is_stand_in: false,
            log_length: 0,
        }
    }
}

/// How far a point is beyond a plane. Any multiple of `M` is more than any number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Violation {
    is_infinite: bool,
    log_distance: i64,
}

pub(super) struct Tableau<T> {
    basis: Vec<Plane<T>>,
    /// One after another, each column of the basis's inverse and then its product with `c`.
    columns: Vec<T>,
    /// The vertex is `finite + M · infinite`.
    finite: Vec<T>,
    /// Empty for a finite vertex.
    infinite: Vec<T>,
    /// The box is `|x[i]| ≤ box_size[i] · M`.
    box_size: Vec<T>,
    /// The normal of the last plane to enter, as a combination of the basis before it.
    rates: Vec<T>,
}

/// `a·b - less`, or zero if that is noise.
#[inline]
fn clean_dot<T: Real>(a: &[T], b: &[T], less: T) -> T {
    (T::dot(a, b) - less).unless_noise(T::dot_size(a, b))
}

#[inline]
fn subtract_multiple<T: Real>(from: &mut [T], factor: T, vector: &[T]) {
    if !factor.is_zero() {
        for (entry, &along) in from.iter_mut().zip(vector) {
            *entry = (*entry - factor * along).unless_noise(*entry);
        }
    }
}

impl<T: Real> Tableau<T> {
    /// A corner of the box. It is not ready to pivot before [`Self::orient`].
    pub fn new(objective: &[T], box_size: &[T]) -> Self {
        let dimension = objective.len();
        let basis: Vec<Plane<T>> =
            (0..dimension).map(|axis| Plane::of_box(axis, Side::Upper, box_size)).collect();
        let mut columns = Vec::with_capacity(dimension * (dimension + 1));
        for (face, gain) in basis.iter().zip(objective) {
            columns.extend(face.normal.iter().chain([gain]));
        }
        let (finite, box_size) = (vec![T::ZERO; dimension], box_size.to_vec());
        Self { basis, columns, rates: finite.clone(), finite, infinite: Vec::new(), box_size }
    }

    /// The basis, with each stand-in named by the side that it was turned from.
    pub fn faces(&self) -> Vec<Face> {
        let name =
            |plane: &Plane<T>| if plane.is_stand_in { plane.face.opposite() } else { plane.face };
        self.basis.iter().map(name).collect()
    }

    pub fn is_finite(&self) -> bool {
        self.infinite.is_empty()
    }

    fn column(&self, j: usize) -> &[T] {
        &self.columns[j * (self.basis.len() + 1)..][..=self.basis.len()]
    }

    /// Puts a plane in place of a face of the box that `walls` leave free, unless it depends on the
    /// other faces.
    pub fn insert(&mut self, plane: Plane<T>, walls: &[Face]) -> bool {
        self.find_rates(&plane);
        let usable = |&j: &usize| !self.rates[j].is_zero() && self.basis[j].face.is_free_for(walls);
        let leaving = (0..self.basis.len()).filter(usable).max_by_key(|&j| self.rates[j].log2());
        leaving.map(|leaving| self.exchange(leaving, plane)).is_some()
    }

    /// Makes the vertex optimal for its basis, by turning each plane that faces the wrong way. A
    /// row that has no `other_side` gets a stand-in beyond the box.
    pub fn orient(&mut self, other_side: impl Fn(Face) -> Option<Plane<T>>) {
        let dimension = self.basis.len();
        for (plane, column) in
            self.basis.iter_mut().zip(self.columns.chunks_exact_mut(dimension + 1))
        {
            let mut losses =
                [-column[dimension]].into_iter().chain(column[..dimension].iter().copied());
            if !losses.find(|loss| !loss.is_zero()).is_some_and(T::is_positive) {
                continue;
            }
            let numbers =
                plane.normal.iter_mut().chain([&mut plane.bound]).chain(column.iter_mut());
            numbers.for_each(|number| *number = -*number);
            plane.face = plane.face.opposite();
            if let Some(other) = other_side(plane.face) {
                subtract_multiple(&mut self.finite, plane.bound - other.bound, column);
                *plane = other;
            } else if plane.face.row().is_some() {
                let extent = T::sum_over(&plane.normal, &self.box_size, |a, size| a.abs() * size);
                (plane.reach, plane.is_stand_in) = (extent + extent, true);
            }
        }
        self.find_direction();
    }

    /// It is not updated like the finite part, since a box's sides may differ too much in size.
    fn find_direction(&mut self) {
        let dimension = self.basis.len();
        self.infinite.clear();
        for (plane, column) in self.basis.iter().zip(self.columns.chunks_exact(dimension + 1)) {
            if !plane.reach.is_zero() {
                self.infinite.resize(dimension, T::ZERO);
                subtract_multiple(&mut self.infinite, -plane.reach, column);
            }
        }
    }

    /// The side of `low ≤ coefficients · x ≤ high` that the vertex violates by more than `least`.
    #[inline]
    pub fn violated_side(
        &self,
        coefficients: &[T],
        [low, high]: [Option<T>; 2],
        least: Option<Violation>,
        log_length: impl Fn() -> i64,
    ) -> Option<(Side, Violation)> {
        let rate = if self.is_finite() {
            T::ZERO
        } else {
            clean_dot(coefficients, &self.infinite, T::ZERO)
        };
        let is_infinite = !rate.is_zero();
        let (side, excess) = if is_infinite {
            let (side, bound) =
                if rate.is_positive() { (Side::Upper, high) } else { (Side::Lower, low) };
            (side, bound.map(|_| rate)?)
        } else {
            let value = T::dot(coefficients, &self.finite);
            let sides = [
                (Side::Upper, high.map(|high| value - high)),
                (Side::Lower, low.map(|low| low - value)),
            ];
            sides
                .into_iter()
                .find_map(|(side, excess)| Some((side, excess.filter(|e| e.is_positive())?)))?
        };
        let violation = Violation { is_infinite, log_distance: excess.log2() - log_length() };
        let is_real = || {
            is_infinite || !excess.unless_noise(T::dot_size(coefficients, &self.finite)).is_zero()
        };
        (Some(violation) > least && is_real()).then_some((side, violation))
    }

    /// The position of the plane that the vertex is furthest beyond.
    pub fn most_violated(&self, planes: &[Plane<T>]) -> Option<usize> {
        let (mut best, mut worst) = (None, None);
        for (at, plane) in planes.iter().enumerate() {
            let bounds = [None, Some(plane.bound)];
            if let Some((_, violation)) =
                self.violated_side(&plane.normal, bounds, worst, || plane.log_length)
                && self.basis.iter().all(|member| member.face != plane.face)
            {
                (best, worst) = (Some(at), Some(violation));
            }
        }
        best
    }

    /// A face of the box that the vertex is beyond.
    pub fn violated_face(&self) -> Option<Plane<T>> {
        self.infinite.iter().enumerate().find_map(|(axis, &q)| {
            let beyond = (q.abs() - self.box_size[axis]).unless_noise(q);
            let outward = if q.is_positive() { self.finite[axis] } else { -self.finite[axis] };
            let side = Side::upper_if(q.is_positive());
            let is_violated = beyond.is_positive() || beyond.is_zero() && outward.is_positive();
            let is_new = || self.basis.iter().all(|plane| plane.face != Face::Box { axis, side });
            (is_violated && is_new()).then(|| Plane::of_box(axis, side, &self.box_size))
        })
    }

    /// Takes a violated plane into the basis, and gives the one that leaves. Or gives back its face,
    /// if it seems to conflict with the basis.
    pub fn pivot(&mut self, entering: Plane<T>) -> Result<Plane<T>, Face> {
        self.find_rates(&entering);
        let candidates = (0..self.basis.len()).filter(|&j| self.rates[j].is_positive());
        let leaving = candidates.reduce(|best, j| if self.loses_less(j, best) { j } else { best });
        let face = entering.face;
        let left = self.exchange(leaving.ok_or(face)?, entering);
        self.find_direction();
        Ok(left)
    }

    /// The lexicographic ratio test, between two columns.
    fn loses_less(&self, a: usize, b: usize) -> bool {
        let dimension = self.basis.len();
        let difference = |i: usize| {
            let first = self.column(a)[i] * self.rates[b];
            (first - self.column(b)[i] * self.rates[a]).unless_noise(first)
        };
        let mut savings =
            [-difference(dimension)].into_iter().chain((0..dimension).map(difference));
        savings.find(|saving| !saving.is_zero()).is_some_and(T::is_positive)
    }

    fn find_rates(&mut self, plane: &Plane<T>) {
        for j in 0..self.basis.len() {
            self.rates[j] = clean_dot(&plane.normal, self.column(j), T::ZERO);
        }
    }

    fn exchange(&mut self, leaving: usize, entering: Plane<T>) -> Plane<T> {
        let (height, inverse) = (self.basis.len() + 1, self.rates[leaving].recip());
        let (before, rest) = self.columns.split_at_mut(leaving * height);
        let (edge, after) = rest.split_at_mut(height);
        edge.iter_mut().for_each(|entry| *entry = *entry * inverse);
        let others = before.chunks_exact_mut(height).zip(&self.rates);
        for (column, &rate) in
            others.chain(after.chunks_exact_mut(height).zip(&self.rates[leaving + 1..]))
        {
            subtract_multiple(column, rate, edge);
        }
        let excess = clean_dot(&entering.normal, &self.finite, entering.bound);
        subtract_multiple(&mut self.finite, excess, edge);
        std::mem::replace(&mut self.basis[leaving], entering)
    }
}
