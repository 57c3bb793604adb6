//! Both formats, however they were saved, and damaged files.

use crate::{LP, MPS, assert_prints, solve};

#[test]
fn both_formats_give_the_exact_answer_and_its_duals() {
    let answer = ["maximum 639/100 (6.39)", "light 3.0 3", "heavy 2.0 2", "spare -0.9 -9/10"];
    assert_prints(LP, &answer);
    assert_prints(
        LP,
        &["row tank >= 41/10 -0.1 -1/10", "row demand <= 9 0.1 1/10", "bound light <= 3 0.3 3/10"],
    );
    assert_eq!(solve(MPS), solve(LP));
}

#[test]
fn the_other_outcomes_have_certificates() {
    let conflict = "min\n x\nst\n a: x + y >= 0.3\n b: 10 y <= 1\nbounds\n x <= 0.1\nend";
    assert_prints(conflict, &["infeasible", "conflict weight"]);
    let printed = solve(conflict).unwrap();
    assert!(
        ["row a >= 3/10", "row b <= 1", "bound x <= 1/10"].iter().all(|row| printed.contains(row))
    );
    assert_prints("max\n x\nst\n 2 x - y <= 0\nend", &["unbounded", "x 0 1/2", "y 0 1"]);
    // In floats, 0.1 + 0.2 is more than 0.3.
    assert_prints(
        "min\n x\nst\n x + y <= 0.3\nbounds\n x >= .1\n y >= .2\nend",
        &["minimum 1/10 (0.1)"],
    );
}

#[test]
fn the_way_a_file_was_saved_changes_nothing() {
    for clean in [LP, MPS] {
        let marked = format!("\u{feff}{}", clean.replace('\n', "\r\n"));
        let files: [Vec<u8>; 11] = [
            clean.replace('\n', "\r").into(),
            clean.to_lowercase().into(),
            clean.replace(' ', "\t").into(),
            clean.replace(' ', "\u{a0}").replace('\n', "  \n\n").into(),
            format!("{clean}\x1a").into(),
            clean.chars().map(|c| c as u8).collect(),
            clean.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            marked.into(),
        ];
        for (number, file) in files.iter().enumerate() {
            assert_eq!(solve(file).unwrap(), solve(clean).unwrap(), "file {number}");
        }
    }
}

#[test]
fn mps_may_be_free_or_have_spaces_in_fixed_names() {
    let expected = solve(MPS).unwrap();
    let free: Vec<String> =
        MPS.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    assert_eq!(solve(free.join("\n").replace("OBJSENSE\n", "OBJSENSE ")).unwrap(), expected);
    let spaced = MPS
        .replace("light", "li ht")
        .replace("tank", "t nk")
        .replace("    RHS ", "        ")
        .replace("BND", "   ");
    assert_eq!(
        solve(spaced.replace("2.5e0", "2.5D0")).unwrap(),
        expected.replace("light", "li ht").replace("tank", "t nk")
    );
}

#[test]
fn a_range_goes_by_its_rows_type_and_for_an_equality_by_its_sign() {
    for (kind, range, low, high) in
        [("G", -2, 5, 7), ("L", -2, 3, 5), ("L", 2, 3, 5), ("E", 2, 5, 7), ("E", -2, 3, 5)]
    {
        for (sense, end) in [("MIN", low), ("MAX", high)] {
            let rows = format!("OBJSENSE {sense}\nROWS\n N c\n {kind} r\nCOLUMNS\n x c 1 r 1\n");
            assert_prints(
                &format!("{rows}RHS\n r 5\nRANGES\n r {range}\nENDATA"),
                &[&format!("x {end}.0 {end}")],
            );
        }
    }
}

#[test]
fn the_lp_format_in_its_looser_spellings() {
    let file = "MAXIMISE 2x+3e - -1e1gen\nsuch  that\n st: x + x\n + e =< 4 bin: e<1\n gen + 1 = 3\n none: >= -1\n\
                Bounds\n gen free\n -inf <= x <= 1e30\n 5 >= e\nGenerals\nBinary\nEND";
    assert_prints(file, &["maximum 26 (26.0)", "x 1.5 3/2", "e 1.0 1", "gen 2.0 2"]);
}

#[test]
fn a_damaged_or_unsuitable_file_is_refused_with_its_line() {
    let marker = "COLUMNS\n    M         'MARKER'                 'INTORG'";
    for (clean, from, to, message) in [
        (LP, "4.1", "4,1", "line 5: \"4,1\" is not a decimal"),
        (LP, "= 4.1", "= 4 spare", "line 5: expected the end of the line"),
        (LP, "<= 0.05", "", "line 6: expected `<=`, `>=` or `=`"),
        (LP, "- 0.2", "\u{2212} 0.2", "line 6: '\u{2212}' has no meaning"),
        (LP, "<= 9", ">= 9", "line 7: a range has two"),
        (LP, "Bounds", "Bonds", "line 9: expected `<=`, `>=` or `=`, not `light`"),
        (LP, "End", "", "line 11: the file ends without End"),
        (LP, "End", "General\n light\nEnd", "line 13: `light` is an integer variable"),
        (LP, "+ 5", "+ [ light ^ 2 ] / 2", "line 3: `[` belongs to a quadratic term"),
        (LP, "End", "End\n x <= 1", "line 13: there is text after End"),
        (LP, "Maximize", "", "line 3: an LP file starts with"),
        (LP, "<= 3", "<= 3e99999", "line 9: the exponent"),
        (MPS, "4.1", "4.l", "line 17: \"4.l\" is not a decimal"),
        (MPS, " L  blend", " L  tank", "line 8: the row `tank` is declared twice"),
        (MPS, "heavy     blend", "heavy     bland", "line 14: ROWS has no row `bland`"),
        (MPS, "heavy     blend", "heavy     tank ", "line 14: `heavy` has a second coefficient"),
        (MPS, "-0.2   demand               3", "-0.2   demand", "line 14: a line of COLUMNS has"),
        (MPS, "RANGES", "RANGE", "line 19: `RANGE` is not a section"),
        (MPS, "ENDATA", "", "line 25: the file ends without ENDATA"),
        (MPS, "COLUMNS", marker, "line 12: `light` is an integer variable"),
        (MPS, " FR ", " BV ", "line 23: a bound BV makes an integer variable"),
        (MPS, "light                3", "light               -3", "line 22: solvers disagree"),
        (MPS, "ENDATA", "QUADOBJ\nENDATA", "line 26: the file has a section QUADOBJ"),
        (MPS, "RNG", "R\0G", "line 20: the control character"),
    ] {
        let refusal = solve(clean.replace(from, to)).unwrap_err();
        assert!(refusal.contains(message), "{to}: {refusal}");
    }
    let terms: String = (0..65).map(|j| format!(" + x{j}")).collect();
    assert!(
        solve(format!("min\n{terms}\nend"))
            .unwrap_err()
            .contains("has 65, and clarkson takes at most 64")
    );
}

#[test]
fn no_file_that_is_cut_short_is_solved() {
    for clean in [LP, MPS] {
        for length in 0..clean.trim_end().len() {
            assert!(solve(&clean.as_bytes()[..length]).unwrap_err().contains("line "), "{length}");
        }
    }
}
