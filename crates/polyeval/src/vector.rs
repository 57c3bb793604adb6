//! Moving an instruction set's lanes to and from memory.

use crate::partial::copy_start;
use crate::{Isa, Plain, U32, binary16};

/// No [`Vector`] has more lanes than this.
pub const MAX_LANES: usize = 32;

/// An [`Isa`] whose lanes are loaded from and stored to memory.
///
/// Loads and stores touch the first elements of a slice, and panic if it has too few.
pub trait Vector: Isa {
    /// The number of lanes.
    const LANES: usize;

    /// Loads 32-bit lanes.
    fn load_u32(self, from: &[u32]) -> Self::U32;
    /// Loads 16-bit values into the low halves of the lanes.
    fn load_u16(self, from: &[u16]) -> Self::U32;
    /// Stores 32-bit lanes.
    fn store_u32(self, lanes: Self::U32, to: &mut [u32]);
    /// Stores lanes that are below 2^16.
    fn store_u16(self, lanes: Self::U32, to: &mut [u16]);
    /// Stores `f64` lanes.
    fn store_f64(self, lanes: Self::F64, to: &mut [f64]);
    /// Loads two 16-bit values into each lane, the first into its low half.
    fn load_pairs(self, from: &[u16]) -> Self::U32;
    /// Stores two 16-bit values from each lane, the low half first.
    fn store_pairs(self, lanes: Self::U32, to: &mut [u16]);

    /// Loads 16-bit values into the high halves of the lanes, in whatever order is cheapest.
    #[inline(always)]
    fn load_high_halves(self, from: &[u16]) -> Self::U32 {
        self.shl_u32(self.load_u16(from), 16)
    }

    /// Undoes [`Self::load_high_halves`]. The low halves are zero.
    #[inline(always)]
    fn store_high_halves(self, lanes: Self::U32, to: &mut [u16]) {
        self.store_u16(self.shr_u32(lanes, 16), to);
    }

    /// Loads IEEE binary16 values, as the encodings of the equal `f32` values.
    #[inline(always)]
    fn load_f16(self, from: &[u16]) -> Self::U32 {
        binary16::decode(U32::new(self, self.load_u16(from)))
    }

    /// Undoes [`Self::load_f16`]. A lane may also be ±65536, which gives ±∞, and NaN must be quiet.
    #[inline(always)]
    fn store_f16(self, lanes: Self::U32, to: &mut [u16]) {
        self.store_u16(binary16::encode(U32::new(self, lanes)), to);
    }

    /// Bit `i` is set where the mask holds in lane `i`. It is no part of the public interface.
    #[doc(hidden)]
    fn mask_bits(self, mask: Self::Mask) -> u32;

    /// Undoes [`Self::mask_bits`], for up to 16 lanes. It is no part of the public interface.
    #[doc(hidden)]
    #[inline(always)]
    fn mask_of(self, bits: u16) -> Self::Mask {
        const OF_LANES: [u32; MAX_LANES] = {
            let (mut bits, mut lane) = ([0; MAX_LANES], 0);
            while lane < MAX_LANES {
                (bits[lane], lane) = (1 << lane, lane + 1);
            }
            bits
        };
        let of_lanes = self.load_u32(&OF_LANES);
        self.eq_u32(self.and_u32(of_lanes, self.splat_u32(bits.into())), of_lanes)
    }

    /// Writes `first + i·stride` for each bit `i` that is set, and counts them. It may write to any of the first `LANES`
    /// places. It is no part of the public interface.
    #[doc(hidden)]
    #[inline(always)]
    fn list_bits(self, mut bits: u16, first: u32, stride: u32, to: &mut [u32]) -> usize {
        let mut count = 0;
        while bits != 0 {
            to[count] = first + bits.trailing_zeros() * stride;
            (bits, count) = (bits & (bits - 1), count + 1);
        }
        count
    }

    /// The 1 to `LANES` elements of `from`, and then its last one again in each lane that is left.
    /// It is no part of the public interface.
    #[doc(hidden)]
    #[inline(always)]
    fn padded<T: Plain>(self, from: &[T]) -> [T; MAX_LANES] {
        let mut lanes = [from[from.len() - 1]; MAX_LANES];
        for lane in 0..Self::LANES {
            lanes[lane] = from[lane.min(from.len() - 1)];
        }
        lanes
    }

    /// Fills the 1 to `LANES` elements of `to` from the first lanes. It is no part of the public
    /// interface.
    #[doc(hidden)]
    #[inline(always)]
    fn store_partial<T: Plain>(self, lanes: &[T; MAX_LANES], to: &mut [T]) {
        let length = to.len().min(Self::LANES);
        copy_start(lanes, &mut to[..length]);
    }

    /// Runs `job` in a function of its own, compiled with this instruction set enabled.
    ///
    /// Mark the closure, and all that it calls, `#[inline(always)]`.
    fn run<T>(self, job: impl FnOnce() -> T) -> T;
}
