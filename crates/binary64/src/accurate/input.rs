//! An input, examined by its bits, so that denormals-are-zero changes no answer.

const SIGN: u64 = 1 << 63;
const FRACTION: u64 = (1 << 52) - 1;

/// The encoding of an `f64`.
#[derive(Clone, Copy, Debug)]
pub struct Input(u64);

impl Input {
    /// The optimizer must not know these for a float's bits, or it would compare them as a float.
    #[inline]
    pub const fn new(x: f64) -> Self {
        Self(core::hint::black_box(x.to_bits()))
    }

    #[inline]
    pub(crate) const fn of_both([first, second]: [f64; 2]) -> [Self; 2] {
        [Self::new(first), Self::new(second)]
    }

    /// Its size.
    #[inline]
    pub(crate) const fn abs(self) -> Self {
        Self(self.0 & !SIGN)
    }

    #[inline]
    pub(crate) const fn is_finite(self) -> bool {
        self.is_smaller_than(f64::INFINITY)
    }

    #[inline]
    pub(crate) const fn value(self) -> f64 {
        f64::from_bits(self.0)
    }

    #[inline]
    pub(crate) const fn bits(self) -> u64 {
        self.0
    }

    #[inline]
    pub(crate) const fn is(self, value: f64) -> bool {
        self.0 == value.to_bits()
    }

    /// Whether the sign bit is set.
    #[inline]
    pub(crate) const fn is_negative(self) -> bool {
        self.0 & SIGN != 0
    }

    #[inline]
    pub(crate) const fn is_zero(self) -> bool {
        self.0 & !SIGN == 0
    }

    #[inline]
    pub(crate) const fn is_infinite(self) -> bool {
        self.0 & !SIGN == f64::INFINITY.to_bits()
    }

    #[inline]
    pub(crate) const fn is_nan(self) -> bool {
        self.0 & !SIGN > f64::INFINITY.to_bits()
    }

    /// Whether its size is below a positive `limit`. That of NaN is not.
    #[inline]
    pub(crate) const fn is_smaller_than(self, limit: f64) -> bool {
        self.0 & !SIGN < limit.to_bits()
    }

    /// `(m, e)`, where a finite input has the size `m·2^e`, and `m` is below `2^53`.
    #[inline]
    pub(crate) const fn parts(self) -> (u64, i32) {
        match (self.0 & !SIGN) >> 52 {
            0 => (self.0 & FRACTION, -1074),
            field => (self.0 & FRACTION | 1 << 52, field as i32 - 1075),
        }
    }

    /// [`Self::parts`] with an odd `m`, for a finite input that is not zero.
    #[inline]
    pub(crate) const fn odd_part_and_exponent(self) -> (u64, i32) {
        let (m, e) = self.parts();
        (m >> m.trailing_zeros(), e + m.trailing_zeros() as i32)
    }

    /// An `e` for which the size of a finite input is from `0.7·2^e` to `1.5·2^e`. It is not zero.
    #[inline]
    pub(crate) const fn nearest_exponent(self) -> i32 {
        let (m, e) = self.parts();
        e + (m + m * 13 / 32).ilog2() as i32
    }

    /// The input, if it is an integer below `2^20` in size.
    #[inline]
    pub(crate) const fn small_integer(self) -> Option<i32> {
        if self.is_zero() {
            return Some(0);
        }
        match self.odd_part_and_exponent() {
            (odd, e @ 0..) if self.is_smaller_than((1 << 20) as f64) => {
                let size = (odd << e) as i32;
                Some(if self.is_negative() { -size } else { size })
            }
            _ => None,
        }
    }
}
