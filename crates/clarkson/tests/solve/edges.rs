//! Text that could be dropped, split or taken in two ways. In these files, `|` ends a line.

use crate::{LP, MPS, json, run, solve};

/// The exact objective or the status, and what goes to standard error.
fn outcome(file: &str) -> (String, String) {
    let (_, printed, message) = run(&["--json"], file.replace('|', "\n"));
    let answer: serde_json::Value = serde_json::from_str(&printed).unwrap();
    let value = answer["objective"]["exact"].as_str().or(answer["status"].as_str());
    (value.unwrap().to_owned(), message)
}

#[track_caller]
fn assert_read(cases: &[(&str, &str)]) {
    for (file, expected) in cases {
        assert_eq!(outcome(file), ((*expected).to_owned(), String::new()), "{file}");
    }
}

/// Each has one note or one error, which holds the text given.
#[track_caller]
fn assert_remarked(cases: &[(&str, &str, &str)]) {
    for (file, expected, remark) in cases {
        let (value, message) = outcome(file);
        let is_it = message.contains(remark) && message.lines().count() == 1;
        assert!(value == *expected && is_it, "{file}\n{value}\n{message}");
    }
}

/// Minimize `a`, with `a` in the row `need`. The text given starts in line 6.
fn mps(rest: &str) -> String {
    format!("ROWS| N cost| G need|COLUMNS| a cost 1 need 1|{rest}|ENDATA")
}

#[test]
fn only_a_star_in_column_1_hides_data() {
    assert_read(&[
        (&mps("RHS|    *RHS*  need  3"), "3"),
        (&mps("RHS|*RHS*  need  3"), "0"),
        (&mps(" *b cost 1 need 2|RHS| r need 3"), "3/2"),
        (&format!("OBJSENSE MAX|{}", mps("RHS| r need 3|RANGES|\t*RNG* need 4")), "7"),
        ("OBJNAME| *c|ROWS| N *c| G *r|COLUMNS| a *c 1 *r 1|RHS| *r 3|ENDATA", "3"),
    ]);
    assert_remarked(&[
        (&mps(" * a remark of mine"), "error", "only a `*` in column 1 opens a comment"),
        (
            &format!(" * a title|{}", mps("RHS| r need 3")),
            "3",
            "line 1: this is taken as a comment",
        ),
        (
            "ROWS|N c|G need|COLUMNS|a c 1 need 1|RHS|*RHS* need 3|ENDATA",
            "0",
            "line 7: this is taken",
        ),
    ]);
}

#[test]
fn a_dollar_opens_a_comment_unless_it_starts_a_name() {
    let fixed = |line: &str| {
        format!(
            "ROWS| N  co st| G  $need|COLUMNS|    a         co st     1{line}|RHS|              $need     3|ENDATA"
        )
    };
    assert_read(&[
        (
            "ROWS| N c $cost| G r $ need|COLUMNS| a c 1 $x| a r 1 $a b|RHS| r 3 $z|BOUNDS| LO b a 4 $y|ENDATA",
            "4",
        ),
        ("ROWS| N $| G $r|COLUMNS| $a $ 1 $r 1|RHS| $s $r 3|BOUNDS| FR $b $a|$ done|ENDATA", "3"),
        (&fixed("              $need     2"), "3/2"),
        (&fixed("              $need     2            $remark"), "3/2"),
        (&fixed("              $remark"), "infeasible"),
    ]);
    assert_remarked(&[
        (&mps(" b cost 1 $ned 2"), "0", "line 6: `$ned` is taken as a comment"),
        (&mps("BOUNDS| $LO b a 2"), "0", "line 7: `$LO` is taken as a comment"),
    ]);
}

#[test]
fn the_sense_and_the_objective_may_be_named_in_any_place() {
    let most = "RHS| r need 3|BOUNDS| UP b a 9";
    assert_read(&[
        (&mps(most).replace("COLUMNS", "OBJSENSE|    MAX|COLUMNS"), "9"),
        (&mps(&format!("OBJSENSE MAXIMIZE|{most}")), "9"),
        (&mps(&format!("{most}|OBJSENSE|MAX")), "9"),
        ("ROWS| N c| G OBJSENSE|COLUMNS| a c 1 OBJSENSE 1|RHS| OBJSENSE 3|ENDATA", "3"),
    ]);
    let two = "ROWS| N first| N name|COLUMNS| a first 1 name 2|BOUNDS| LO b a 1|ENDATA";
    assert_remarked(&[
        (two, "1", "line 3: `name` is ignored"),
        (&format!("OBJNAME|name|{two}"), "2", "line 4: `first` is ignored"),
        (&two.replace("COLUMNS", "OBJNAME name|COLUMNS"), "2", "line 2: `first` is ignored"),
        (&format!("OBJNAME other|{two}"), "error", "line 1: OBJNAME names `other`"),
        (&format!("OBJSENSE|{two}"), "error", "line 2: the sense is MIN or MAX, not `ROWS`"),
        (&mps("BOUNDS| UP b a -1"), "error", "line 7: solvers disagree"),
        (&mps("OBJSENSE MAX|OBJSENSE MIN"), "error", "line 7: `MIN` contradicts"),
        (&format!("*SENSE:Maximize|{}", mps(most)), "9", "line 1: this comment of PuLP's"),
        (&format!("*SENSE:Maximize|OBJSENSE MIN|{}", mps(most)), "3", "line 1: OBJSENSE overrules"),
    ]);
}

#[test]
fn a_blank_name_in_fixed_mps_is_the_column_before() {
    let blank = MPS
        .replace("light     blend", "          blend")
        .replace("heavy     blend", "          blend");
    assert!(blank != MPS && json(blank) == json(MPS));
    let first = MPS.replace("light     profit", "          profit");
    assert!(solve(first).unwrap_err().contains("line 11: a"));
    assert_remarked(&[(&mps(" need 2"), "error", "line 6: a line of COLUMNS has")]);
}

#[test]
fn nothing_else_in_mps_goes_without_a_word() {
    let spaced = MPS.replace("tank", "t nk");
    let numbered = |end: &str| spaced.replace(" L  blend", &format!("{:72}{end}", " L  blend"));
    assert_read(&[(MPS, "639/100"), (&numbered("00000080"), "639/100")]);
    assert_remarked(&[
        (&numbered(" L  other"), "639/100", "line 8: the text after column 72"),
        (&mps("RHS| one need 3|RHS| two cost 1"), "error", "line 9: the section has two sets"),
        (&mps("RHS| r need 3|BOUNDS| MI b a 5"), "3", "line 9: the number of a bound MI"),
        (
            "ROWS| N c| G r|COLUMNS| a c 1| b c 1| a r 1|RHS| r 2|ENDATA",
            "2",
            "line 7: `a` is taken",
        ),
    ]);
}

#[test]
fn where_solvers_differ_on_a_limit_the_choice_is_noted() {
    let most = |rest: &str| format!("OBJSENSE MAX|{}", mps(rest));
    let (e20, nines) = (format!("1{:020}", 0), "9".repeat(30));
    let large_row = "OBJSENSE MAX|ROWS| N c| L r|COLUMNS| a c 1 r 1e30|RHS| r 1e30|ENDATA";
    assert_remarked(&[
        (
            &most("BOUNDS| UP b a 3| UP b a 5"),
            "5",
            "line 9: this upper bound of `a` replaces that of line 8",
        ),
        (&most("BOUNDS| FR b a| UP b a 5"), "5", "line 9: this upper bound"),
        (
            "max|x|bounds|x <= 3|x <= 5|end",
            "5",
            "line 5: this upper bound of `x` replaces that of line 4",
        ),
        (&most("BOUNDS| UP b a 1e20"), &e20, "line 8: 1e20 is taken as finite"),
        (&most("RANGES| r need -1e20"), &e20, "line 8: -1e20 is taken as finite"),
        (&mps("RHS| r need 1e20"), &e20, "line 7: 1e20 is taken as finite"),
        (&format!("max|x|st|x <= {nines}|end"), &nines, "line 4: 1e30 is taken as finite"),
        (large_row, "unbounded", "line 8: a limit of 1e30 or more on `r` is taken as infinite"),
        ("max|x|st|r: 2e30 x|<= 1e30|end", "unbounded", "line 5: a limit of 1e30 or more on `r`"),
        ("max|x|bounds|x <= -1|end", "infeasible", "line 4: `x` has a negative upper bound"),
    ]);
    assert_read(&[
        (&most("BOUNDS| MI b a| UP b a 5| UP b a 5.0"), "5"),
        (&format!("max|x|st|x <= {}|end", &nines[..20]), &nines[..20]),
        ("max|x|st|x <= 1e30|2e30 x <= inf|end", "unbounded"),
    ]);
}

#[test]
fn a_note_on_every_row_is_counted() {
    let (_, message) = outcome(&format!("max|x|st|{}end", "x <= 1e25|".repeat(1000)));
    assert!(message.lines().count() == 5 && message.contains("995 more like it, up to line 1003"));
}

#[test]
fn a_bracketed_name_is_read_whole() {
    let lp = |name: &str| format!("Minimize| {name}|Subject To| r[1:-2]: 2 {name} >= 6|End");
    for name in ["x[a-b]", "x[-1]", "x[New York,a+b]", "x[a[<=]][*]_2", "x[a\\b]", "x(1,2)", "(a)"]
    {
        assert_read(&[(&lp(name), "3")]);
        assert_eq!(json(lp(name).replace('|', "\n"))["variables"][0]["name"], name);
    }
    for name in ["x(a-b)", "x{-1}", "x(a", "x]", "x;", "x/2"] {
        assert_remarked(&[(&lp(name), "3", &format!("line 2: `{name}` is taken as one name"))]);
    }
    assert_remarked(&[
        (&lp("x[a - b"), "error", "line 2: `x[` opens a bracket"),
        (&lp("(x + y)"), "error", "line 2: `(x + y)` is ambiguous"),
        (&lp("(x+y)"), "error", "line 2: `(x+y)` is ambiguous"),
        (&lp("abs(x - y)"), "error", "line 2: `abs(x - y)` is ambiguous"),
    ]);
}

#[test]
fn a_keyword_that_is_a_variable_is_read_or_refused() {
    assert_read(&[
        ("min|2 st + x|st|st - x >= 3|end", "6"),
        ("min|st - x|Subject To|st|- x >= 3|end", "3"),
        ("min|x + 2|bounds|st|bounds - x >= 3|end", "6"),
        ("min|x + st|st|st|>= 3|bounds|st|<= 4|end", "3"),
        ("max|gen|st|x + 2|gen|<= 6|end", "3"),
        ("min|x +|end|st|r: end >= 3|end", "3"),
        ("max|x|st -x >= -3|bounds -1 <= x|end", "3"),
        ("min|obj: 0|st|-x >= -3|bin|gen|semi|end", "0"),
    ]);
    assert_remarked(&[
        ("min|x|Subject To|st - x >= 0|end", "error", "line 4: `st` is ambiguous"),
        ("min|2|s.t. + 1|st|+ x <= 5|end", "error", "line 4: `st` is ambiguous"),
        ("min|x|st|x >= 1|SOS|s: S1:: x:1|end", "error", "line 5: the file has a section SOS"),
        ("min|2|st|st - x >= 0|end", "error", "line 4: `st` is ambiguous"),
        ("min|x|st|x >= 1|bounds|st|<= 3|end", "error", "line 6: `st` is ambiguous"),
        ("max|gen|bounds|gen <= 3|end", "error", "line 2: `gen` is ambiguous"),
        ("max|2 bin|st|bin <= 0.5|Generals|bin|End", "error", "line 6: `bin` is an integer"),
        ("min|x|st|x <= 3|Bounds:|x >= -5|end", "0", "line 5: this line is taken as the label"),
    ]);
}

#[test]
fn nothing_else_in_an_lp_file_goes_without_a_word() {
    assert_read(&[
        (LP, "639/100"),
        ("\\* a title *\\|min|x+y \\ cost|st|x-y>=2e1|3 x-2 y >= 0|end", "20"),
        ("min|x\u{200e} + 1\u{2029}st|\u{2060}x >= 2|end", "3"),
    ]);
    assert_remarked(&[
        ("min|x \\* c *\\ + 5|end", "0", "line 2: the text after `*\\`"),
        ("min|x|\\* constant term = 7 *\\|end", "0", "line 3: GLPK puts"),
        ("min|a\\b + 5|end", "0", "line 2: the `\\` inside a word"),
        ("min|a|st|2 a-b >= 6|end", "3", "line 4: `a-b` is taken as a difference"),
        ("min|2e1|st|e1 >= 3|end", "20", "line 2: `e1` after a digit is taken as an exponent"),
        ("min|x|st|r: 1 <= 2|x <= 9|end", "error", "line 5: this line is ambiguous"),
        ("max|x|st|x >= 1|<= 9|end", "unbounded", "line 5: this is taken as a new row"),
        ("max|x|bounds|X <= 3|end", "unbounded", "line 4: `X` is taken as a new variable"),
        ("min|x|\x1a|st|x >= 3|end", "error", "line 3: the control character"),
    ]);
}

#[test]
fn bytes_that_are_no_characters_never_merge_two_names() {
    let legacy = b"min\na\xe9 + 2 a\xe8\nst\na\xe8 >= 3\nend";
    let answer = json(legacy);
    assert!(answer["objective"]["exact"] == "6" && answer["notes"][0]["line"] == 2, "{answer}");
    let marked = [&b"\xef\xbb\xbf"[..], legacy].concat();
    assert!(solve(marked).unwrap_err().contains("line 2: the text is not valid UTF-8"));
    let halves = legacy.map(|byte| u16::from(byte) | if byte < 128 { 0 } else { 0xd800 });
    let halves = halves.map(u16::to_le_bytes).concat();
    assert!(solve(halves).unwrap_err().contains("line 2: the text is not valid UTF-16"));
}

#[test]
fn a_character_or_a_line_end_may_straddle_two_blocks() {
    // The reader takes 65,536 bytes at a time.
    for padding in 65_515..65_536 {
        let file = format!("\\{}\nmin\r\r\n€\r\nst\r€ >= 1e20\nend", "-".repeat(padding));
        let answer = json(file);
        assert!(
            answer["variables"][0]["name"] == "€" && answer["notes"][0]["line"] == 5,
            "{answer}"
        );
    }
}

#[test]
fn decimals_of_any_length_stay_exact() {
    let long = "0.1234567890123456789012345678901234567890";
    for number in [
        long,
        "18446744073709551615e-19",
        "18446744073709551616e-19",
        "1e-400",
        "5e-324",
        "7e-1000",
    ] {
        let exact = clarkson::decimal(number).unwrap();
        assert_read(&[
            (&format!("min|x|st|x >= {number}|end"), &exact.to_string()),
            (&format!("max|x|st|x + {number} - 1 <= {number}|end"), "1"),
            (
                &format!("min|x|st|-{number} x - {number} x <= -2|end"),
                &(clarkson::Rational::from(1) / exact).to_string(),
            ),
        ]);
    }
    // Among so many rows the solver scans. The one that counts is close to the others, or beyond f64.
    for (usual, tighter, expected) in [
        ("x <= 1", "x <= 0.99999999999999999999", "99999999999999999999/100000000000000000000"),
        ("x <= 1", "10.001 x <= 1e1", "10000/10001"),
        ("x <= 1", "1e1 x <= 9.999", "9999/10000"),
        ("x <= 1", "2e-400 x <= 1e-400", "1/2"),
        ("x <= 1", "-2e400 x >= -0.5e1", &format!("1/4{:0399}", 0)),
    ] {
        let rows = format!("{usual}|").repeat(3000);
        assert_read(&[(&format!("max|x|st|{rows}{tighter}|{rows}end"), expected)]);
    }
}
