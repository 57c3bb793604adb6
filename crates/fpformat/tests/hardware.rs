//! The small formats of hardware, against OCP's specifications and `ml_dtypes`.

use progmath_fpformat::Rounding::{Down, NearestAway, NearestEven, TowardZero, Up};
use progmath_fpformat::{Format, FormatError, Rounding, pow2};

const ALL: [Format; 7] = [
    Format::E4M3FN,
    Format::E5M2,
    Format::E4M3FNUZ,
    Format::E5M2FNUZ,
    Format::E2M1FN,
    Format::E2M3FN,
    Format::E3M2FN,
];

fn digest(words: impl Iterator<Item = u32>) -> String {
    let step = |value: u64, word: u32| (value ^ u64::from(word)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", words.fold(0xcbf2_9ce4_8422_2325, step))
}

/// `ml_dtypes_digests.py` writes the file.
#[test]
fn every_encoding_and_every_rounding_to_nearest_is_that_of_ml_dtypes() {
    let mut seen = Vec::new();
    for line in include_str!("ml_dtypes.txt").lines() {
        let format: Format = line.split(' ').next().unwrap().parse().unwrap();
        let values =
            (0..1 << format.total_bits()).map(|bits| (format.decode(bits) as f32).to_bits());
        let probes = (0..1u32 << 16)
            .flat_map(|high| [-1, 0, 1].map(|by| (high << 16).wrapping_add_signed(by)));
        let rounded = probes.map(|bits| format.encode(f32::from_bits(bits).into(), NearestEven));
        assert!(line.ends_with(&format!(" {} {}", digest(values), digest(rounded))), "{format}");
        seen.push(format);
    }
    assert!(ALL.iter().all(|format| seen.contains(format)));
}

/// OFP8 revision 1.0 and MX version 1.0 define a value by its bias and fields, and list the exceptions.
#[test]
fn every_encoding_is_that_of_ocp() {
    let formats = [
        (Format::E4M3FN, 7, 448.0, pow2(-9), 0x7f..0x80),
        (Format::E5M2, 15, 57344.0, pow2(-16), 0x7d..0x80),
        (Format::E2M1FN, 1, 6.0, 0.5, 0..0),
        (Format::E2M3FN, 1, 7.5, 0.125, 0..0),
        (Format::E3M2FN, 3, 28.0, 0.0625, 0..0),
    ];
    for (format, bias, greatest, least, nans) in formats {
        assert_eq!((format.max_finite(), format.min_subnormal()), (greatest, least));
        let (fraction_bits, sign) = (format.precision() - 1, 1 << (format.total_bits() - 1));
        for bits in 0..sign {
            let (field, fraction) = ((bits >> fraction_bits) as i32, bits % (1 << fraction_bits));
            let fraction = f64::from(fraction) / f64::from(1 << fraction_bits);
            let value = match field {
                _ if nans.contains(&bits) => f64::NAN,
                _ if (format, bits) == (Format::E5M2, 0x7c) => f64::INFINITY,
                0 => pow2(1 - bias) * fraction,
                _ => pow2(field - bias) * (1.0 + fraction),
            };
            let found = [bits, bits | sign].map(|bits| format.decode(bits));
            assert_eq!(
                format!("{found:?}"),
                format!("{:?}", [value, -value]),
                "{format} {bits:#x}"
            );
        }
    }
}

/// Rounds in a list of the format's magnitudes and the one that would follow them.
fn by_search(format: Format, y: f64, mode: Rounding) -> f64 {
    let mut sizes: Vec<f64> =
        (0..1 << (format.total_bits() - 1)).map(|bits| format.decode(bits)).collect();
    sizes.retain(|size| size.is_finite());
    let (last, greatest) = (sizes.len() - 1, sizes[sizes.len() - 1]);
    sizes.push(greatest + pow2(greatest.log2().floor() as i32 + 1 - format.precision() as i32));
    let below = sizes[..=last].partition_point(|&size| size <= y.abs()) - 1;
    let middle = sizes[below].midpoint(sizes[below + 1]);
    let away = y.abs() != sizes[below]
        && match mode {
            _ if y.is_infinite() => true,
            NearestEven => y.abs() > middle || y.abs() == middle && below % 2 == 1,
            NearestAway => y.abs() >= middle,
            TowardZero => false,
            Up => y > 0.0,
            Down => y < 0.0,
        };
    match sizes[below + usize::from(away)] {
        0.0 if format.decode(1 << (format.total_bits() - 1)).is_nan() => 0.0,
        size if size <= greatest => size.copysign(y),
        _ if format.is_saturating() => greatest.copysign(y),
        _ if format.has_infinity() => f64::INFINITY.copysign(y),
        _ => f64::NAN,
    }
}

#[test]
fn every_mode_follows_its_definition_through_rounding_to_odd_too() {
    let grid =
        (0..1u32 << 14).map(|high| f64::from(f32::from_bits(high << 18))).filter(|y| !y.is_nan());
    let probes = grid.filter(|y| {
        !(pow2(18)..pow2(127)).contains(&y.abs()) && !(pow2(-126)..pow2(-20)).contains(&y.abs())
    });
    for y in probes.flat_map(|y| [y.next_down(), y, y.next_up()]) {
        for (format, mode) in ALL
            .into_iter()
            .flat_map(|f| [f, f.saturating()])
            .flat_map(|f| Rounding::ALL.map(|m| (f, m)))
        {
            let expected = by_search(format, y, mode).to_bits();
            for y in [y, format.odd().round(y), Format::F32.odd().round(y)] {
                assert_eq!(format.round(y, mode).to_bits(), expected, "{format} {mode} {y:e}");
                assert_eq!(
                    format.decode(format.encode(y, mode)).to_bits(),
                    expected,
                    "{format} {mode} {y:e}"
                );
            }
        }
    }
}

#[test]
fn nan_stays_nan_even_where_it_has_no_encoding() {
    let encodings = ALL.map(|format| format.saturating().encode(-f64::NAN, Up));
    assert_eq!(encodings, [0x7f, 0x7e, 0x80, 0x80, 0x8, 0x20, 0x20]);
    assert!(ALL.iter().all(|format| format.saturating().round(f64::NAN, Down).is_nan()));
}

#[test]
fn names_are_read_as_people_write_them() {
    for format in ALL.into_iter().chain([Format::BF16, Format::new(8, 4).unwrap()]) {
        for format in [format, format.saturating()] {
            assert_eq!(format.to_string().parse(), Ok(format));
        }
    }
    for name in
        ["e4m3fn", "E4M3FN", "float8_e4m3fn", "torch.float8_e4m3fn", "fp8_e4m3fn", "f8E4M3FN"]
    {
        assert_eq!(name.parse(), Ok(Format::E4M3FN), "{name}");
    }
    assert_eq!("float8_e5m2-saturating".parse(), Ok(Format::E5M2.saturating()));
    assert_eq!(
        ["e4m3", "e2m1"].map(|name| name.parse::<Format>().unwrap().max_finite()),
        [240.0, 3.0]
    );
    for name in
        ["float8_e2m1fn", "e5m2fn", "float8_e8m0fnu", "float8_e4m3b11fnuz", "float8_", "_sat", "é"]
    {
        assert_eq!(name.parse::<Format>(), Err(FormatError::UnknownName), "{name}");
    }
}
