//! The instruction set of one lane, in portable Rust.

use crate::cpu::{SingleFpu, in_register, sqrt};
use crate::{Isa, MulAdd, Native, Offsets, Pairs, U32, Vector, Wide, binary16};

/// One lane, on any CPU.
#[derive(Clone, Copy, Debug)]
pub struct Scalar<M: MulAdd = Native>(pub M);

macro_rules! define {
    ($($name:ident($($arg:ident: $ty:ty),*) -> $out:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($arg: $ty),*) -> $out {
            $body
        }
    )*};
}

impl<M: MulAdd> crate::Internal for Scalar<M> {}

impl<M: MulAdd> Isa for Scalar<M> {
    type F32 = f32;
    type F64 = f64;
    type U32 = u32;
    type U64 = u64;
    type Mask = bool;

    const IS_SCALAR: bool = true;
    const IS_DIRECTED: bool = M::IS_DIRECTED;
    // A load reads a table of any size, so one lane takes the largest that a double-word path has.
    const PERMUTED_ENTRIES: usize = if M::TAKES_DOUBLE_WORDS { 32 } else { 0 };
    const ROUNDS_TO_BINARY16: bool = M::CONVERTS_BINARY16;

    define! {
        splat_f32(value: f32) -> f32 = value;
        add_f32(a: f32, b: f32) -> f32 = a + b;
        sub_f32(a: f32, b: f32) -> f32 = a - b;
        mul_f32(a: f32, b: f32) -> f32 = a * b;
        div_f32(a: f32, b: f32) -> f32 = a / b;
        sqrt_f32(a: f32) -> f32 = SingleFpu::sqrt(a).unwrap_or_else(|| sqrt::sqrt_f32(a));
        min_f32(a: f32, b: f32) -> f32 = if a < b { a } else { b };
        max_f32(a: f32, b: f32) -> f32 = if a > b { a } else { b };
        to_bits_f32(a: f32) -> u32 = a.to_bits();
        f32_from_bits(a: u32) -> f32 = f32::from_bits(a);
        splat_f64(value: f64) -> f64 = value;
        add_f64(a: f64, b: f64) -> f64 = a + b;
        sub_f64(a: f64, b: f64) -> f64 = a - b;
        mul_f64(a: f64, b: f64) -> f64 = a * b;
        div_f64(a: f64, b: f64) -> f64 = a / b;
        sqrt_f64(a: f64) -> f64 = sqrt::sqrt_f64(a);
        min_f64(a: f64, b: f64) -> f64 = if a < b { a } else { b };
        max_f64(a: f64, b: f64) -> f64 = if a > b { a } else { b };
        to_bits_f64(a: f64) -> u64 = a.to_bits();
        f64_from_bits(a: u64) -> f64 = f64::from_bits(a);
        splat_u32(value: u32) -> u32 = value;
        add_u32(a: u32, b: u32) -> u32 = a.wrapping_add(b);
        sub_u32(a: u32, b: u32) -> u32 = a.wrapping_sub(b);
        and_u32(a: u32, b: u32) -> u32 = a & b;
        or_u32(a: u32, b: u32) -> u32 = a | b;
        xor_u32(a: u32, b: u32) -> u32 = a ^ b;
        shl_u32(a: u32, count: u32) -> u32 = a << count;
        shr_u32(a: u32, count: u32) -> u32 = a >> count;
        eq_u32(a: u32, b: u32) -> bool = a == b;
        lt_i32(a: u32, b: u32) -> bool = (a as i32) < b as i32;
        select_u32(mask: bool, a: u32, b: u32) -> u32 = if mask { a } else { b };
        splat_u64(value: u64) -> u64 = value;
        add_u64(a: u64, b: u64) -> u64 = a.wrapping_add(b);
        sub_u64(a: u64, b: u64) -> u64 = a.wrapping_sub(b);
        and_u64(a: u64, b: u64) -> u64 = a & b;
        or_u64(a: u64, b: u64) -> u64 = a | b;
        xor_u64(a: u64, b: u64) -> u64 = a ^ b;
        shl_u64(a: u64, count: u32) -> u64 = a << count;
        shr_u64(a: u64, count: u32) -> u64 = a >> count;
        splat_mask(value: bool) -> bool = value;
        and_mask(a: bool, b: bool) -> bool = a & b;
        or_mask(a: bool, b: bool) -> bool = a | b;
        xor_mask(a: bool, b: bool) -> bool = a ^ b;
        widen(a: f32) -> f64 = a.into();
        narrow(a: f64) -> f32 = a as f32;
        i32_to_f32(a: u32) -> f32 = a as i32 as f32;
        i32_to_f64(a: u32) -> f64 = (a as i32).into();
        extend(a: u32) -> u64 = a.into();
        shr_i32(a: u32, count: u32) -> u32 = (a as i32 >> count) as u32;
        low_words(a: u64) -> u32 = a as u32;
        high_words(a: u64) -> u32 = (a >> 32) as u32;
        any(mask: bool) -> bool = mask;
        fence_f32(a: f32) -> f32 = in_register::fence_f32(a);
        fence_f64(a: f64) -> f64 = in_register::fence_f64(a);
    }

    #[inline(always)]
    fn nearest_integer(self, a: f64) -> Option<f64> {
        self.0.nearest_integer(a)
    }
    #[inline(always)]
    fn mul_add_f32(self, a: f32, b: f32, c: f32) -> f32 {
        self.0.narrow(a, b, c)
    }
    #[inline(always)]
    fn mul_add_f64(self, a: f64, b: f64, c: f64) -> f64 {
        self.0.wide(a, b, c)
    }
    #[inline(always)]
    fn lookup_f32<const N: usize>(self, table: &[f32; N], index: u32) -> f32 {
        table[index as usize % N]
    }
    #[inline(always)]
    fn lookup_f64<const N: usize>(self, table: &[f64; N], index: u64) -> f64 {
        table[index as usize % N]
    }
}

impl<M: MulAdd> Vector for Scalar<M> {
    const LANES: usize = 1;

    define! {
        mask_bits(mask: bool) -> u32 = mask.into();
        load_u32(from: &[u32]) -> u32 = from[0];
        load_u16(from: &[u16]) -> u32 = from[0].into();
        store_u32(lane: u32, to: &mut [u32]) -> () = to[0] = lane;
        store_u16(lane: u32, to: &mut [u16]) -> () = to[0] = lane as u16;
        load_pairs(from: &[u16]) -> u32 = u32::from(from[0]) | u32::from(from[1]) << 16;
        store_pairs(lane: u32, to: &mut [u16]) -> () =
            to[..2].copy_from_slice(&[lane as u16, (lane >> 16) as u16]);
        store_f64(lane: f64, to: &mut [f64]) -> () = to[0] = lane;
    }

    #[inline(always)]
    fn load_f16(self, from: &[u16]) -> u32 {
        match self.0.decode_binary16(from[0]) {
            Some(value) => value.to_bits(),
            None => binary16::decode(U32::new(self, from[0].into())),
        }
    }

    #[inline(always)]
    fn store_f16(self, lane: u32, to: &mut [u16]) {
        to[0] = match self.0.encode_binary16(f32::from_bits(lane)) {
            Some(bits) => bits,
            None => binary16::encode(U32::new(self, lane)) as u16,
        };
    }

    #[inline(never)]
    fn run<T>(self, job: impl FnOnce() -> T) -> T {
        job()
    }
}

#[inline(always)]
fn all_ones_if(holds: bool) -> u64 {
    u64::from(holds).wrapping_neg()
}

impl<M: MulAdd> Wide for Scalar<M> {
    const FUSES: bool = M::FUSES_WIDE;

    #[inline(always)]
    fn load_f64(self, from: &[f64]) -> f64 {
        from[0]
    }
    #[inline(always)]
    fn keep_bits(self, a: f64, mask: u64) -> f64 {
        in_register::keep_bits(a, mask)
    }
    #[inline(always)]
    fn lt_f64(self, a: f64, b: f64) -> u64 {
        all_ones_if(a < in_register::alone(b))
    }
    #[inline(always)]
    fn lt_i64(self, a: u64, b: u64) -> u64 {
        all_ones_if((a as i64) < b as i64)
    }
    #[inline(always)]
    fn select_f64(self, holds: u64, a: f64, b: f64) -> f64 {
        if holds != 0 { a } else { b }
    }
    #[inline(always)]
    fn comparison_bits(self, holds: u64) -> u32 {
        (holds != 0).into()
    }
    #[inline(always)]
    fn pairs_at<const N: usize>(
        self,
        table: &Pairs<N>,
        offsets: &Offsets,
        first: usize,
    ) -> [f64; 2] {
        table.0[offsets.within::<N>(first)[0] as usize / 16]
    }
    #[inline(always)]
    fn lookup_pairs<const N: usize>(self, table: &Pairs<N>, index: u64) -> [f64; 2] {
        // An index of numbers, unlike one of pairs, fits an address with no shift of its own.
        let (numbers, first) = (table.0.as_flattened(), (index as usize).wrapping_mul(2) % (2 * N));
        [numbers[first], numbers[first + 1]]
    }
}
