//! Rounding against its definition, and text against its value.

use progmath_fpformat::{Format, FormatError, Hex, ParseHexError, Rounding, Tf32, pow2};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn formats(max_precision: u32) -> impl Strategy<Value = Format> {
    (2..=8u32, 2..=max_precision).prop_map(|(e, p)| Format::new(e + p, e).unwrap())
}

/// Values across and beyond every format's range, many of them ties or next to one.
fn values() -> impl Strategy<Value = f64> {
    let exponent = prop_oneof![-160..135i32, -12..8i32];
    (any::<u64>(), exponent, 0..52u32, -1..=1i64).prop_map(|(bits, exponent, zeros, nudge)| {
        let fraction = (bits >> 12) >> zeros << zeros;
        let magnitude = (pow2(exponent).to_bits() | fraction).wrapping_add_signed(nudge);
        f64::from_bits(magnitude | bits << 63)
    })
}

/// Rounds by looking at every value of the format.
fn by_search(format: Format, y: f64, mode: Rounding) -> f64 {
    let below = (0..).take_while(|&bits| format.decode(bits) <= y.abs()).last().unwrap();
    let (inner, outer) = (format.decode(below), format.decode(below + 1));
    let step = if outer.is_finite() { outer - inner } else { inner - format.decode(below - 1) };
    let middle = inner + step / 2.0;
    let away = y.abs() != inner
        && match mode {
            Rounding::NearestEven => y.abs() > middle || y.abs() == middle && below % 2 == 1,
            Rounding::NearestAway => y.abs() >= middle,
            Rounding::TowardZero => false,
            Rounding::Up => y > 0.0,
            Rounding::Down => y < 0.0,
        };
    (if away { outer } else { inner }).copysign(y)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 20_000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn rounding_follows_its_definition(format in formats(5), y in values()) {
        for mode in Rounding::ALL {
            prop_assert_eq!(format.round(y, mode).to_bits(), by_search(format, y, mode).to_bits());
        }
    }

    #[test]
    fn f32_agrees_with_the_hardware(y in values()) {
        prop_assert_eq!(Format::F32.encode(y, Rounding::NearestEven), (y as f32).to_bits());
    }

    #[test]
    fn rounding_to_odd_first_changes_nothing(format in formats(24), y in values()) {
        for mode in Rounding::ALL {
            for odd in [format.odd(), Format::F32.odd()] {
                prop_assert_eq!(format.encode(odd.round(y), mode), format.encode(y, mode));
            }
        }
    }

    #[test]
    fn cells_are_tight(format in formats(24), y in values()) {
        let odd = format.odd();
        let (low, high) = odd.cell(y);
        prop_assert_eq!([odd.round(low), odd.round(high)], [odd.round(y); 2]);
        prop_assert!(odd.round(low.next_down()) < odd.round(y));
        prop_assert!(odd.round(high.next_up()) > odd.round(y));
    }

    #[test]
    fn tf32_rounds_as_its_format(bits in any::<u32>(), tie in any::<bool>()) {
        let x = f32::from_bits(if tie { bits & !0xfff } else { bits });
        let expected = Format::TF32.encode(x.into(), Rounding::NearestEven);
        prop_assert_eq!(Tf32::from_f32(x).to_bits(), expected);
    }

    #[test]
    fn hex_text_keeps_every_bit(bits in any::<u64>(), shift in 0..64u32) {
        for y in [f64::from_bits(bits), f64::from_bits(bits >> shift)] {
            let read: Hex = Hex(y).to_string().parse().unwrap();
            prop_assert!(read.0.to_bits() == y.to_bits() || y.is_nan() && read.0.is_nan());
        }
    }
}

#[test]
fn f16_is_rounded_once() {
    assert_eq!(Format::F16.encode(2047.4999999850988, Rounding::NearestEven), 0x67ff);
}

#[test]
fn impossible_formats_name_the_cause() {
    assert_eq!(Format::new(64, 11), Err(FormatError::ExponentBits(11)));
    assert_eq!(Format::new(32, 5), Err(FormatError::Precision(27)));
    assert_eq!(Format::new(3, 8), Err(FormatError::Precision(0)));
    assert_eq!("f64".parse::<Format>(), Err(FormatError::UnknownName));
    assert_eq!("E8M7".parse(), Ok(Format::BF16));
}

#[test]
fn hex_text_is_never_rounded() {
    for text in ["0x1.00000000000001p0", "0x1p1024", "0x1p-1075", "0x10000000000000001p0"] {
        assert_eq!(text.parse::<Hex>(), Err(ParseHexError::Inexact), "{text}");
    }
    for text in ["", "1.5", "0x", "0xp1", "0x1.8", "0x1gp0", "0x1.2.3p0", "--0x1p0"] {
        assert_eq!(text.parse::<Hex>(), Err(ParseHexError::Syntax), "{text}");
    }
    assert_eq!("0x1.80000000000000000000p1".parse(), Ok(Hex(3.0)));
}
