//! The multiply-add of scalar code.

/// How [`Scalar`](crate::Scalar) computes `a * b + c`.
pub trait MulAdd: Copy {
    /// In `f32`.
    fn narrow(self, a: f32, b: f32, c: f32) -> f32;
    /// In `f64`.
    fn wide(self, a: f64, b: f64, c: f64) -> f64;
}

/// Rounds the product, then the sum.
#[derive(Clone, Copy, Debug)]
pub struct Unfused;

impl MulAdd for Unfused {
    #[inline(always)]
    fn narrow(self, a: f32, b: f32, c: f32) -> f32 {
        a * b + c
    }
    #[inline(always)]
    fn wide(self, a: f64, b: f64, c: f64) -> f64 {
        a * b + c
    }
}
