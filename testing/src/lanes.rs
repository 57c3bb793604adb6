//! Each operation of each vector back end, against the same operation on one lane.

use alloc::{vec, vec::Vec};
use progmath::Backend;
use progmath::internal::Selected;
use progmath_polyeval::{MAX_LANES, MulAdd, Pairs, Plain, Scalar, Twice, Vector, Wide};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// Checks one back end, with one vector and with two. Gives how many operations it compared.
///
/// # Panics
/// If a lane differs, naming the operation and its operands.
#[inline]
pub fn check(backend: Backend) -> usize {
    match backend.select().expect("it is available") {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        Selected::Avx512(isa) => check_both(isa, true),
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        Selected::Avx2(isa) => {
            // The generator checks unfused code in these lanes.
            check_both(progmath_polyeval::cpu::Avx2::<false>::detect().expect("AVX2"), false);
            check_both(isa, true)
        }
        #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
        Selected::Neon(isa) => check_both(isa, true),
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
        Selected::Simd128(isa) => check_both(isa, false),
        Selected::Portable => check_both(Scalar(progmath_polyeval::Unfused), false),
    }
}

fn check_both<V: Wide>(isa: V, fuses: bool) -> usize {
    assert_eq!(V::FUSES, fuses, "the error bound would be that of the other arithmetic");
    let operands = Operands::new();
    let expected = operands.results(Scalar(Software { fuses }));
    for found in [operands.results(isa), operands.results(Twice(isa))] {
        for ((name, found), (_, expected)) in found.iter().zip(&expected) {
            if let Some(lane) = (0..expected.len()).find(|&lane| found[lane] != expected[lane]) {
                let (narrow, wide) = (
                    operands.narrow.each_ref().map(|a| a[lane]),
                    operands.wide.each_ref().map(|a| a[lane]),
                );
                panic!(
                    "{name} gives {:x}, not {:x}, on {narrow:x?} or {wide:x?}",
                    found[lane], expected[lane]
                );
            }
        }
    }
    check_masks(isa)
        + check_masks(Twice(isa))
        + check_bits(isa)
        + check_parts(isa, |i| i as u16)
        + check_parts(isa, |i| i as f32)
        + check_scaling(isa)
        + expected.len()
}

/// The multiply-add that the vectors are to match, which owes nothing to this CPU.
#[derive(Clone, Copy)]
struct Software {
    fuses: bool,
}

impl MulAdd for Software {
    fn narrow(self, a: f32, b: f32, c: f32) -> f32 {
        if self.fuses { libm::fmaf(a, b, c) } else { a * b + c }
    }
    fn wide(self, a: f64, b: f64, c: f64) -> f64 {
        if self.fuses { libm::fma(a, b, c) } else { a * b + c }
    }
}

/// The encodings of three operands in each width, for a whole number of the longest vectors.
struct Operands {
    narrow: [Vec<u32>; 3],
    wide: [Vec<u64>; 3],
}

impl Operands {
    /// Every pair of some edges, then any encodings, then numbers of about one size.
    fn new() -> Self {
        let sizes = [0.0, 1.0, 1.5, 1e-40, 1e-310, f64::from(f32::MAX), f64::INFINITY, f64::NAN];
        let edges: Vec<f64> = sizes.into_iter().flat_map(|size| [size, -size]).collect();
        let (mut rng, mut narrow, mut wide) =
            (ChaCha8Rng::seed_from_u64(1), [const { Vec::new() }; 3], [const { Vec::new() }; 3]);
        for lane in 0..1024 {
            for operand in 0..3 {
                let bits = rng.next_u64();
                let value = match lane {
                    0..256 => edges[[lane / 16, lane % 16, lane % 15][operand]],
                    256..640 => f64::from_bits(bits),
                    _ => bits as i64 as f64 / 1e18,
                };
                let is_any = (256..640).contains(&lane);
                narrow[operand].push(if is_any { bits as u32 } else { (value as f32).to_bits() });
                wide[operand].push(value.to_bits());
            }
        }
        Self { narrow, wide }
    }

    /// The name of each operation, and its result in each lane.
    fn results<V: Wide>(&self, isa: V) -> Vec<(&'static str, Vec<u64>)> {
        let mut all: Vec<(&str, Vec<u64>)> = Vec::new();
        for start in (0..self.narrow[0].len()).step_by(V::LANES) {
            for (index, (name, lanes)) in self.results_at(isa, start).into_iter().enumerate() {
                if start == 0 {
                    all.push((name, Vec::new()));
                }
                all[index].1.extend(lanes);
            }
        }
        all
    }

    fn results_at<V: Wide>(&self, isa: V, start: usize) -> Vec<(&'static str, Vec<u64>)> {
        let load = |words: Vec<u32>| isa.load_u32(&words);
        let [i, j, k] = self.narrow.each_ref().map(|words| isa.load_u32(&words[start..]));
        let [l, m, n] = self.wide.each_ref().map(|words| {
            let half = |shift: u32| {
                words[start..][..V::LANES].iter().map(|&w| (w >> shift) as u32).collect()
            };
            isa.or_u64(isa.shl_u64(isa.extend(load(half(32))), 32), isa.extend(load(half(0))))
        });
        let ([a, b, c], [x, y, z]) = (
            [i, j, k].map(|bits| isa.f32_from_bits(bits)),
            [l, m, n].map(|bits| isa.f64_from_bits(bits)),
        );
        let (p, q) = (isa.lt_i32(i, j), isa.lt_i32(j, k));
        let halves: Vec<u16> =
            self.narrow[0][start..][..V::LANES].iter().map(|&w| (w >> 16) as u16).collect();
        let pairs: Vec<u16> = self.narrow[1][start..][..V::LANES]
            .iter()
            .flat_map(|&w| [w as u16, (w >> 16) as u16])
            .collect();

        // Each of these stores lanes of one type. Any NaN stands for every other.
        let words = |lanes: V::U32| {
            let mut words = [0; MAX_LANES];
            isa.store_u32(lanes, &mut words);
            words[..V::LANES].iter().map(|&word| u64::from(word)).collect::<Vec<u64>>()
        };
        let longs = |lanes: V::U64| {
            let (high, low) = (words(isa.high_words(lanes)), words(isa.low_words(lanes)));
            high.into_iter().zip(low).map(|(high, low)| high << 32 | low).collect::<Vec<u64>>()
        };
        let singles = |lanes: V::F32| {
            let one_nan =
                |bits: u64| if f32::from_bits(bits as u32).is_nan() { u64::MAX } else { bits };
            words(isa.to_bits_f32(lanes)).into_iter().map(one_nan).collect::<Vec<u64>>()
        };
        let doubles = |lanes: V::F64| {
            let mut values = [0.0; MAX_LANES];
            isa.store_f64(lanes, &mut values);
            values[..V::LANES]
                .iter()
                .map(|y| if y.is_nan() { u64::MAX } else { y.to_bits() })
                .collect::<Vec<u64>>()
        };
        let mask =
            |lanes: V::Mask| words(isa.select_u32(lanes, isa.splat_u32(1), isa.splat_u32(0)));
        let stored = |store: &dyn Fn(&mut [u16]), each: usize| {
            let mut to = vec![0; each * V::LANES];
            store(&mut to);
            to.chunks(each)
                .map(|lane| lane.iter().fold(0, |all, &h| all << 16 | u64::from(h)))
                .collect::<Vec<u64>>()
        };

        // A minimum or a maximum is free on NaN and on zeros, so these operands are neither.
        let [d, e] = [i, j].map(|bits| {
            isa.f32_from_bits(
                isa.or_u32(isa.and_u32(bits, isa.splat_u32(!(1 << 29))), isa.splat_u32(1)),
            )
        });
        let (u, v) = (isa.widen(d), isa.widen(e));
        // A conversion is free to change a NaN, so each becomes an infinity.
        let numbers: Vec<u16> =
            halves.iter().map(|&h| if h & 0x7c00 == 0x7c00 { h & 0xfc00 } else { h }).collect();
        let numbers_in_f64: Vec<f64> =
            self.wide[2][start..][..V::LANES].iter().map(|&bits| f64::from_bits(bits)).collect();

        let mut all = Vec::new();
        macro_rules! each {
            ($($store:ident: $($name:ident $operands:tt)*;)*) => {
                $($(all.push((stringify!($name), $store(isa.$name $operands)));)*)*
            };
        }
        each! {
            singles: splat_f32(-1.5) add_f32(a, b) sub_f32(a, b) mul_f32(a, b) div_f32(a, b) mul_add_f32(a, b, c)
                sqrt_f32(a) min_f32(d, e) max_f32(d, e) f32_from_bits(i) narrow(x) i32_to_f32(i);
            doubles: splat_f64(-0.1) add_f64(x, y) sub_f64(x, y) mul_f64(x, y) div_f64(x, y) mul_add_f64(x, y, z)
                sqrt_f64(x) min_f64(u, v) max_f64(u, v) f64_from_bits(l) widen(a) i32_to_f64(i)
                load_f64(&numbers_in_f64) keep_bits(x, !0 << 27) select_f64(isa.lt_i64(l, m), x, z);
            words: splat_u32(!6) add_u32(i, j) sub_u32(i, j) and_u32(i, j) or_u32(i, j) xor_u32(i, j)
                select_u32(p, i, k) to_bits_f32(d) low_words(l) high_words(l) opaque(i) load_u16(&halves)
                load_pairs(&pairs) load_f16(&numbers);
            longs: splat_u64(!6 << 20) add_u64(l, m) sub_u64(l, m) and_u64(l, m) or_u64(l, m) xor_u64(l, m)
                to_bits_f64(u) extend(i) lt_f64(x, y) lt_i64(l, m);
            mask: splat_mask(true) splat_mask(false) eq_u32(i, j) lt_i32(i, j) and_mask(p, q) or_mask(p, q)
                xor_mask(p, q) opaque_mask(p) outside_u32(i, 1, 0x7f80_0000) outside_u32(i, 0x3f80_0000, 0xbf80_0000);
        }
        for count in [0, 1, 13, 31] {
            each! {
                words: shl_u32(i, count) shr_u32(i, count) shr_i32(i, count);
                longs: shl_u64(l, 2 * count + 1) shr_u64(l, 2 * count);
            }
        }
        // Each size of table has its own instructions.
        macro_rules! lookups {
            ($($size:literal)*) => {$(each! {
                singles: lookup_f32(&core::array::from_fn::<_, $size, _>(|entry| entry as f32), i);
                doubles: lookup_f64(&core::array::from_fn::<_, $size, _>(|entry| entry as f64), l);
            })*};
        }
        lookups!(1 2 4 8 16 32 64 512);
        let pairs_of_f64 =
            Pairs::<512>(core::array::from_fn(|entry| [entry as f64, -0.5 - entry as f64]));
        all.extend(
            isa.lookup_pairs(&pairs_of_f64, l).map(|lanes| ("lookup_pairs", doubles(lanes))),
        );
        all.extend([
            ("store_u16", stored(&|to| isa.store_u16(isa.shr_u32(i, 16), to), 1)),
            ("store_pairs", stored(&|to| isa.store_pairs(i, to), 2)),
            ("store_f16", stored(&|to| isa.store_f16(isa.load_f16(&numbers), to), 1)),
            // The lanes may be in any order, so an operation stands between the two.
            (
                "high_halves",
                stored(
                    &|to| isa.store_high_halves(isa.shl_u32(isa.load_high_halves(&halves), 1), to),
                    1,
                ),
            ),
        ]);
        all
    }
}

/// The operations that look across the lanes, with each lane set alone and with none.
fn check_masks<V: Wide>(isa: V) -> usize {
    for lane in 0..=V::LANES {
        let words: [u32; MAX_LANES] = core::array::from_fn(|index| u32::from(index == lane));
        let bit = if lane < V::LANES { 1 << lane } else { 0 };
        let mask = isa.eq_u32(isa.load_u32(&words), isa.splat_u32(1));
        assert_eq!((isa.any(mask), isa.mask_bits(mask)), (bit != 0, bit), "any and mask_bits");
        let holds = isa.lt_f64(isa.splat_f64(0.5), isa.load_f64(&words.map(f64::from)));
        let found = (isa.holds_anywhere(holds), isa.comparison_bits(holds));
        assert_eq!(found, (bit != 0, bit), "holds_anywhere and comparison_bits");
    }
    4
}

/// The two that read a bit for each lane of one vector.
fn check_bits<V: Vector>(isa: V) -> usize {
    for bits in (0..=u16::MAX >> (16 - V::LANES)).rev().step_by(1 + V::LANES / 16 * 16) {
        assert_eq!(isa.mask_bits(isa.mask_of(bits)), bits.into(), "mask_of");
        let (mut found, set) = ([0; MAX_LANES], (0..16).filter(|lane| bits >> lane & 1 == 1));
        let count = isa.list_bits(bits, 70, 2, &mut found);
        assert_eq!(found[..count], set.map(|lane| 70 + 2 * lane).collect::<Vec<_>>(), "list_bits");
    }
    2
}

/// The loads and stores of part of a vector, of each length.
fn check_parts<V: Vector, T: Plain + PartialEq + core::fmt::Debug>(
    isa: V,
    of: fn(usize) -> T,
) -> usize {
    let lanes: [T; MAX_LANES] = core::array::from_fn(|lane| of(lane + 1));
    for length in 1..=V::LANES {
        let padded: Vec<T> = (0..V::LANES).map(|lane| lanes[lane.min(length - 1)]).collect();
        assert_eq!(isa.padded(&lanes[..length])[..V::LANES], padded, "padded");
        let (mut found, mut expected) = ([of(0); MAX_LANES + 2], [of(0); MAX_LANES + 2]);
        isa.store_partial(&lanes, &mut found[1..=length]);
        expected[1..=length].copy_from_slice(&lanes[..length]);
        assert_eq!(found, expected, "store_partial");
    }
    2
}

/// One lane has no such operation, so this compares with its definition.
fn check_scaling<V: Vector>(isa: V) -> usize {
    let exponents: [f32; MAX_LANES] = core::array::from_fn(|lane| 1.75 * lane as f32 - 9.0);
    let exponent = isa.load_u32(&exponents.map(f32::to_bits));
    let skip = isa.eq_u32(exponent, isa.splat_u32(exponents[2].to_bits()));
    let Some(scaled) = isa.scale_f32(isa.splat_f32(1.5), isa.f32_from_bits(exponent), skip) else {
        return 0;
    };
    let mut found = [0; MAX_LANES];
    isa.store_u32(isa.to_bits_f32(scaled), &mut found);
    for lane in 0..V::LANES {
        let expected =
            if lane == 2 { 0.0 } else { libm::scalbnf(1.5, libm::floorf(exponents[lane]) as i32) };
        assert_eq!(found[lane], expected.to_bits(), "scale_f32 in lane {lane}");
    }
    1
}
