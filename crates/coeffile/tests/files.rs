//! Each version of the format, and damaged copies.

use progmath_coeffile::approximation::Constants;
use progmath_coeffile::{CoefficientFile, Lookup, Shortcut};
use progmath_fpformat::{Format, Rounding};

/// Every kind of record. Files like this are in users' hands: never change it.
const VERSION_1: &str = include_str!("version-1.txt");

/// The records that version 2 adds. Never change this one either.
const VERSION_2: &str = include_str!("version-2.txt");

/// The records that version 3 adds. Nor this one.
const VERSION_3: &str = include_str!("version-3.txt");

/// The records and the formats that version 4 adds. Nor this one.
const VERSION_4: &str = include_str!("version-4.txt");

/// The records that version 5 adds. Nor this one.
const VERSION_5: &str = include_str!("version-5.txt");

/// The records that version 6 adds. Nor this one.
const VERSION_6: &str = include_str!("version-6.txt");

/// The record that version 7 adds. Nor this one.
const VERSION_7: &str = include_str!("version-7.txt");

fn text() -> String {
    VERSION_1.replace("\r\n", "\n")
}

#[test]
fn version_1_opens_whole_and_is_written_back_the_same() {
    let file: CoefficientFile = text().parse().unwrap();
    assert_eq!((&file.function[..], file.seed, file.domain), ("sample", 7, [-2.0, f32::INFINITY]));
    assert_eq!((&file.powers[..], file.max_pieces, file.max_special_inputs), (&[0, 2][..], 2, 3));
    assert_eq!(file.reduction.tables, [("powers".to_owned(), vec![1.0, 0.75])]);
    assert_eq!(file.reduction.splits, [("log2_base".to_owned(), [1.0, 0.0, -0.5])]);
    assert_eq!(
        (&file.pieces, &file.breaks),
        (&vec![vec![1.0, 0.0, 0.5], vec![2.0, 0.0, -3.0]], &vec![0.25])
    );
    assert_eq!(file.prefixes[0].shortcut, Some(Shortcut { terms: 1, guard_bits: 19 }));
    assert_eq!(
        file.prefix(Format::new(8, 4).unwrap()).unwrap().modes,
        [Rounding::Up, Rounding::Down]
    );
    assert_eq!(
        (file.special_inputs[0], file.plateaus[0]),
        ((-0.5, 1.25), ([8.0, f32::INFINITY], 1.0))
    );
    let scalar = file.tabled_shortcut(Lookup::Scalar).unwrap();
    assert_eq!(
        (scalar.reduction.table_size, scalar.guard_bits, &scalar.coefficients[..]),
        (Some(8), 16, &[4.0][..])
    );
    assert_eq!(scalar.reduction.tables[0].1.len(), 8);
    assert_eq!(scalar.shortcut(Format::BF16), Some(Shortcut { terms: 1, guard_bits: 3 }));
    assert_eq!(file.tabled_shortcut(Lookup::Register).unwrap().coefficients, [1.0, 0.0]);
    assert_eq!(file.to_string(), text());
}

#[test]
fn line_ends_and_encodings_change_nothing() {
    let utf16 = |unit: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{}", text()).encode_utf16().flat_map(unit).collect()
    };
    let texts = [
        text().replace('\n', "\r\n"),
        text().replace('\n', "\r"),
        format!("\u{feff}{}\n\n", text().replace(' ', " \t")),
    ];
    for bytes in texts
        .map(String::into_bytes)
        .into_iter()
        .chain([utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)])
    {
        assert_eq!(CoefficientFile::from_bytes(&bytes), text().parse());
    }
}

#[test]
fn damage_is_reported_with_its_line() {
    let cases = [
        ("coefficients 1", "coefficients 99", "line 1: unknown format version 99"),
        ("seed 7", "seed seven", "line 4: `seven`"),
        ("0x1.8p-1", "0x1.8q-1", "line 12: `0x1.8q-1`: not a hex float"),
        ("powers 2\n", "powers 4\n", "line 11: `table` declares 4 numbers but has 2"),
        ("break 0x1p-2", "break nan", "line 16: `nan` is not finite"),
        ("up,down terms 1", "up,down terms 9", "line 20: 9 terms are asked"),
        ("format e4m3", "format e9m3", "line 20: `e9m3`: a format has 2 to 8 exponent bits"),
        ("special -0x1p-1", "special 0x1.0000001p0", "line 21: `0x1.0000001p+0` is no f32"),
        ("bf16 shortcut 1", "bf16 shortcut 2", "line 30: 2 terms are asked"),
        ("plateau", "plato", "line 22: unexpected keyword `plato`"),
    ];
    for (good, bad, message) in cases {
        let error = text().replace(good, bad).parse::<CoefficientFile>().unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn no_lost_line_and_no_cut_goes_unnoticed() {
    assert_losses_are_noticed(&text());
    assert_losses_are_noticed(VERSION_3);
    assert_losses_are_noticed(VERSION_4);
    assert_losses_are_noticed(VERSION_5);
    assert_losses_are_noticed(VERSION_6);
    assert_losses_are_noticed(VERSION_7);
}

fn assert_losses_are_noticed(text: &str) {
    let lines: Vec<&str> = text.lines().collect();
    for lost in
        (0..lines.len()).filter(|&index| !lines[index].is_empty() && !lines[index].starts_with('#'))
    {
        let rest = [&lines[..lost], &lines[lost + 1..]].concat().join("\n");
        assert!(rest.parse::<CoefficientFile>().is_err(), "without `{}`", lines[lost]);
    }
    for (length, _) in text.trim_end().char_indices() {
        assert!(text[..length].parse::<CoefficientFile>().is_err(), "cut at {length}");
    }
}

#[test]
fn version_2_opens_whole_and_is_written_back_the_same() {
    let text = VERSION_2.replace("\r\n", "\n");
    let file: CoefficientFile = text.parse().unwrap();
    let [wide, narrow] = [Lookup::DoubleWord32, Lookup::DoubleWord8]
        .map(|lookup| file.tabled_shortcut(lookup).unwrap());
    assert_eq!((wide.guard_bits, &wide.coefficients[..]), (17, &[0.5][..]));
    assert_eq!((narrow.guard_bits, &narrow.coefficients[..]), (20, &[0.5, 0.125][..]));
    assert_eq!(narrow.reduction.tables, [("offsets".to_owned(), vec![0.0, 0.25])]);
    let vector = file.tabled_shortcut(Lookup::Vector).unwrap();
    assert_eq!((vector.guard_bits, &vector.coefficients[..]), (9, &[0.25][..]));
    assert_eq!(file.to_string(), text);

    let error = text.replace("coefficients 2", "coefficients 1").parse::<CoefficientFile>();
    assert!(error.unwrap_err().to_string().contains("is not in format version 1"));
}

#[test]
fn version_3_opens_whole_and_is_written_back_the_same() {
    let text = VERSION_3.replace("\r\n", "\n");
    let file: CoefficientFile = text.parse().unwrap();
    assert_eq!(file.formula.as_deref(), Some("x − 1 # 100%"));
    assert_eq!(file.given_values, [(f32::NEG_INFINITY, -0.0)]);
    let [pieces, table] = &file.piecewise[..] else { panic!("{:?}", file.piecewise) };
    assert_eq!((pieces.folds[0].step, pieces.folded_inputs()), (-1, 16 * 128));
    assert_eq!(pieces.pieces[1].coefficients, [9_000_000, -70_000, 300, -2]);
    assert_eq!(table.table, [0, 4, 9, 12, 17, 20, 24, 28]);
    assert_eq!((file.to_string(), file.polynomial_bytes()), (text, 2 * 16 + 8 + 2));
}

#[test]
fn pieces_that_could_not_be_evaluated_are_refused() {
    let cases = [
        ("coefficients 3", "coefficients 2", "`formula` is not in format version 2"),
        ("100%25;", "100%", "line 11: a `%` starts no escape"),
        ("parity odd", "parity uneven", "`uneven` is no parity"),
        ("period 3", "period 0", "for bf16, a fold is empty"),
        ("repeats 80", "repeats 4000000000", "a fold passes the last binade"),
        ("start 0", "start 1", "do not increase from 0"),
        ("start 16", "start 2048", "starts after the last input"),
        ("shift 5", "shift 32", "a shift is too large"),
        ("offset 7", "offset 512", "an offset is too large"),
        ("-70000", "-7000000", "a coefficient is too wide"),
        ("terms 4", "terms 5 0", "too many terms"),
        ("parity even", "parity none", "for e2m1, the table has the wrong length"),
        (" 28", " 64", "a result is too wide"),
        ("format bf16", "format f16", "each `format` needs one `piecewise`"),
    ];
    for (good, bad, message) in cases {
        let error = VERSION_3.replace(good, bad).parse::<CoefficientFile>().unwrap_err();
        assert!(error.to_string().contains(message), "{error}");
    }
}

#[test]
fn version_4_opens_whole_and_is_written_back_the_same() {
    let text = VERSION_4.replace("\r\n", "\n");
    let file: CoefficientFile = text.parse().unwrap();
    let formats = [Format::E2M1FN, Format::new(4, 2).unwrap().saturating()];
    assert!(file.prefixes.iter().map(|prefix| prefix.format).eq(formats));
    let narrow = file.tabled_shortcut(Lookup::Narrow).unwrap();
    let taken = [Format::F32, Format::TF32, Format::BF16].map(|format| narrow.shortcut(format));
    assert_eq!(
        taken.map(|taken| Some((taken?.terms, taken?.guard_bits))),
        [None, Some((2, 1)), Some((1, 6))]
    );
    assert_eq!(file.to_string(), text);

    let cases = [
        ("coefficients 4", "coefficients 3", "line 11: this format is not in format version 3"),
        ("guard-bits 1 2", "guard-bits 12 2", "too many for tf32"),
        ("narrow-format bf16", "narrow-format f32", "f32 is too wide for this path"),
        ("e2m1fn parity none", "e2m1fn parity odd", "every result must be listed"),
        (" 124", " 256", "a result is too wide"),
    ];
    for (good, bad, message) in cases {
        let error = text.replace(good, bad).parse::<CoefficientFile>().unwrap_err();
        assert!(error.to_string().contains(message), "{error}");
    }
}

#[test]
fn version_5_opens_whole_and_is_written_back_the_same() {
    let text = VERSION_5.replace("\r\n", "\n");
    let file: CoefficientFile = text.parse().unwrap();
    let [scalar, accurate] = &file.approximations[..] else { panic!("{:?}", file.approximations) };
    assert_eq!(
        (&scalar.path[..], &scalar.kind[..], scalar.error),
        ("scalar", "TabledPower", 0.375)
    );
    assert_eq!(scalar.constants[0], ("powers".to_owned(), Constants::Entries(vec![1.0, 0.75])));
    assert_eq!(scalar.constants[1].1, Constants::Numbers(vec![2.0, -0.5, 0.25]));
    assert_eq!(accurate.constants[0].1, Constants::Integers(vec![u128::MAX, 1 << 64, 0]));
    assert_eq!(file.to_string(), text);

    let cases = [
        ("coefficients 5", "coefficients 4", "`approximation` is not in format version 4"),
        ("error 0x1.8p-2", "error -0x1.8p-2", "the error is not between 0 and 1"),
        ("entries powers 2\n", "entries powers 3\n 0x0p0", "no power of two"),
        ("numbers log2", "numbers powers", "`powers` is listed twice"),
        ("211455", "211456", "too large"),
        ("end 12", "piece 1 0x1p0\nend 13", "has no other polynomial"),
    ];
    for (good, bad, message) in cases {
        let error = text.replace(good, bad).parse::<CoefficientFile>().unwrap_err();
        assert!(error.to_string().contains(message), "{error}");
    }
}

#[test]
fn version_6_opens_whole_and_is_written_back_the_same() {
    use progmath_coeffile::binary64::Constant;
    let text = VERSION_6.replace("\r\n", "\n");
    let file: CoefficientFile = text.parse().unwrap();
    let records = file.binary64.as_ref().unwrap();
    assert_eq!((records.fused_error / records.unfused_error, records.constants.len()), (0.75, 4));
    assert_eq!(records.constant("steps_per_unit"), Some(&Constant::Number(256.0)));
    assert_eq!(
        records.constant("ln_2_digits"),
        Some(&Constant::Digits(vec![0, u64::MAX, 1, 2, 3]))
    );
    let table = Constant::Pairs(vec![[1.0, 0.0], [1.5, -f64::EPSILON / 4.0]]);
    assert_eq!(records.constant("table"), Some(&table));
    assert_eq!(file.to_string(), text);

    let cases = [
        ("coefficients 6", "coefficients 5", "`binary64` is not in format version 5"),
        ("unfused-error 0x1p-67", "unfused-error 0x0p0", "an error is not between 0 and 1"),
        ("pairs table 4\n", "pairs table 5\n 0x0p0", "a pair has two numbers"),
        ("words step", "words steps_per_unit", "`steps_per_unit` is listed twice"),
        ("551615", "551616", "too large"),
        ("binary64 fused", "# fused", "`binary64` is missing"),
        ("end 12", "piece 1 0x1p0\nend 13", "has no other polynomial"),
    ];
    for (good, bad, message) in cases {
        let error = text.replace(good, bad).parse::<CoefficientFile>().unwrap_err();
        assert!(error.to_string().contains(message), "{error}");
    }
}

#[test]
fn version_7_opens_whole_and_is_written_back_the_same() {
    let text = VERSION_7.replace("\r\n", "\n");
    let mut file: CoefficientFile = text.parse().unwrap();
    assert!(file.clamps_inputs && file.formula.as_deref() == Some("a = 2; x / a"));
    assert_eq!(file.to_string(), text);
    file.clamps_inputs = false;
    assert!(file.to_string().starts_with("progmath-coefficients 3"));

    let in_version_1 = VERSION_1.replace("coefficients 1", "coefficients 7");
    let (body, count) = in_version_1.trim_end().rsplit_once("end ").unwrap();
    let cases = [
        (
            text.replace("coefficients 7", "coefficients 6"),
            "`clamp-inputs` is not in format version 6",
        ),
        (text.replace("end 12", "clamp-inputs\nend 13"), "listed twice"),
        (
            format!("{body}clamp-inputs\nend {}", count.parse::<u32>().unwrap() + 1),
            "needs a `piecewise`",
        ),
    ];
    for (text, message) in cases {
        let error = text.parse::<CoefficientFile>().unwrap_err();
        assert!(error.to_string().contains(message), "{error}");
    }
}
