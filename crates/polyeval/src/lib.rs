//! Arithmetic over lanes, and polynomials evaluated with it.
//!
//! Code is written once, generic over an instruction set [`Isa`], with the lane types [`F32`],
//! [`F64`], [`U32`], [`U64`] and [`Mask`]. All five have the same number of lanes: one for
//! [`Scalar`], more for the sets in [`cpu`].
//!
//! ```
//! use progmath_polyeval::{F64, Polynomial, Real, Scalar, Unfused};
//!
//! let v = F64::splat(Scalar(Unfused), 0.5);
//! let q = Polynomial::new(&[1.0, 2.0, 4.0]);
//! assert_eq!(q.horner(v).raw(), 3.0);
//! assert_eq!(q.prefix(2).horner(v).raw(), 2.0);
//! ```
#![no_std]

#[cfg(feature = "std")]
extern crate std;

mod binary16;
pub mod cpu;
mod isa;
mod lanes;
mod mul_add;
mod pairs;
mod partial;
mod polynomial;
mod real;
mod scalar;
mod table;
mod twice;
mod vector;
mod wide;

pub use cpu::native::Native;
pub use isa::{Internal, Isa};
pub use lanes::{F32, F64, Mask, U32, U64};
pub use mul_add::{MulAdd, Unfused};
#[doc(hidden)]
pub use pairs::{Offsets, Pairs};
#[doc(hidden)]
pub use partial::Plain;
pub use polynomial::Polynomial;
pub use real::{Bits, Real};
pub use scalar::Scalar;
pub use table::Table;
pub use twice::Twice;
pub use vector::{MAX_LANES, Vector};
#[doc(hidden)]
pub use wide::Wide;
