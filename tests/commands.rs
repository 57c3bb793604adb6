//! The commands as people run them. `cargo test` builds them before it runs this.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Output, Stdio};

fn example(name: &str, arguments: &str) -> Command {
    let path =
        std::env::current_exe().unwrap().parent().unwrap().with_file_name("examples").join(name);
    let path = path.with_extension(std::env::consts::EXE_EXTENSION);
    assert!(path.exists(), "{} is not built; run `cargo test` without `--test`", path.display());
    let mut command = Command::new(path);
    command
        .args(arguments.split_whitespace())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

fn run(name: &str, arguments: &str, input: &[u8]) -> Output {
    let mut child = example(name, arguments).spawn().unwrap();
    // A command that refuses its input may stop reading it.
    let _ = child.stdin.take().unwrap().write_all(input);
    child.wait_with_output().unwrap()
}

/// All that it prints, on success or on failure.
fn run_in(directory: &std::path::Path, name: &str, arguments: &str) -> Result<String, String> {
    let output = example(name, arguments).current_dir(directory).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    if output.status.success() { Ok(text) } else { Err(text) }
}

#[track_caller]
fn printed(name: &str, arguments: &str, input: &[u8]) -> String {
    let output = run(name, arguments, input);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
fn assert_refused(name: &str, arguments: &str, input: &[u8], cause: &str) {
    let output = run(name, arguments, input);
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(
        !output.status.success() && message.contains(cause) && !message.contains("panicked"),
        "{message}"
    );
}

#[test]
fn eval_takes_names_and_numbers_as_typed() {
    assert_eq!(printed("eval", "exp2 0x1.8p1", b""), "exp2(3.0) = 8.0  0x1p+3  0x41000000\n");
    let expected = "ln(-1.5) = NaN  nan  0x7fc0\nln(-inf) = NaN  nan  0x7fc0\nln(2.0) = 0.69140625  0x1.62p-1  0x3f31\n";
    for name in ["log", "logf", "LN"] {
        assert_eq!(
            printed("eval", &format!("{name} -1.5 -inf --mode down 2e0 --format bfloat16"), b""),
            expected
        );
    }
}

#[test]
fn eval_has_the_formats_of_hardware() {
    let cases = [
        (
            "exp 6 7 --format float8_e4m3fn",
            "exp(6.0) = 416.0  0x1.ap+8  0x7d\nexp(7.0) = NaN  nan  0x7f\n",
        ),
        ("exp 7 --format e4m3fn --saturating", "exp(7.0) = 448.0  0x1.cp+8  0x7e\n"),
        ("erf inf --format e5m2_sat --mode down", "erf(inf) = 1.0  0x1p+0  0x3c\n"),
        ("gelu -8 --format e4m3fnuz", "gelu(-8.0) = 0.0  0x0p+0  0x00\n"),
        ("ln -1 --format e2m1fn", "ln(-1.0) = NaN  nan  none\n"),
    ];
    for (arguments, expected) in cases {
        let output = run("eval", arguments, b"");
        assert_eq!((str::from_utf8(&output.stdout), output.stderr.len()), (Ok(expected), 0));
    }
}

#[test]
fn a_bare_name_keeps_its_meaning_and_gets_a_note() {
    for (name, arguments) in [("eval", "exp 7"), ("generate", "--formula exp(x) --name f")] {
        for format in ["e4m3", "e2m1"] {
            let output = run(name, &format!("{arguments} --format {format}"), b"");
            let note = format!("has `fn` in its name: {format}fn");
            assert!(
                output.status.success() && String::from_utf8_lossy(&output.stderr).contains(&note)
            );
        }
    }
    assert!(printed("eval", "exp 7 --format e4m3", b"").starts_with("exp(7.0) = inf"));
}

#[test]
fn eval_rounds_a_decimal_once() {
    assert!(
        printed("eval", "exp --format bf16 1.00390625000000000001", b"")
            .starts_with("exp(1.0078125) =")
    );
}

#[test]
fn eval_reads_files_as_editors_save_them() {
    let (expected, text) =
        (printed("eval", "exp 0.5 -1e-3 nan", b""), "\u{feff}0.5\r\n\r\n  -1e-3\t\r\nNaN");
    let utf16 = |unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect::<Vec<u8>>();
    for bytes in [
        text.into(),
        text.replace("\r\n", "\r").into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ] {
        assert_eq!(printed("eval", "exp", &bytes), expected);
    }
}

#[test]
fn eval_takes_quotes_trailing_separators_and_comments() {
    let text = "# inputs\n\"0.5\",\n'-1e-3'; # small\n,\n“2”#last";
    assert_eq!(printed("eval", "exp", text.as_bytes()), printed("eval", "exp 0.5 -1e-3 2", b""));
    assert_eq!(printed("eval", "exp 0.5, -inf,", b""), printed("eval", "exp 0.5 -inf", b""));
}

#[test]
fn eval_reads_pairs_as_people_save_them() {
    let expected = "powf(-2.0, 3.0) = -8.0  -0x1p+3  0xc1000000\n";
    for arguments in ["powf -2 3", "pow -2,3", "POWF -2, 3", "powf (-2;3)"] {
        assert_eq!(printed("eval", arguments, b""), expected);
    }
    let rows = [
        "-2 3",
        "-2,3",
        " -2.0 , 0x3 ,,",
        "-2;3;",
        "-2\t\t3\t",
        "\"-2\",\"3\"",
        "(-2, 3),",
        "[-2,3] # x, y",
    ];
    let text = format!("\u{feff}# x,y\r\n{}", rows.join("\r\n"));
    assert_eq!(printed("eval", "powf", text.as_bytes()), expected.repeat(rows.len()));
    assert_eq!(
        printed("eval", "atan2 -inf,inf -0,1 --format bf16 --mode down", b""),
        "atan2(-inf, inf) = -0.7890625  -0x1.94p-1  0xbf4a\natan2(-0.0, 1.0) = -0.0  -0x0p+0  0x8000\n"
    );
}

#[test]
fn eval_guesses_at_no_row() {
    let rows = [
        ("hypot", "3", "line 1: expected 2 value(s), found 1"),
        ("hypot", "3,4\n3,4,5", "line 2: expected 2 value(s), found 3"),
        ("hypot", "1,5;2,5", "`1,5` is ambiguous"),
        ("hypot", "1,5 2", "`1,5` is ambiguous"),
        ("hypot", "\"1,5\"", "found 1"),
        ("hypot", ",3,4", "a value is missing"),
        ("hypot", "3,,4", "a value is missing"),
        ("hypot", "\"3,4", "a quote is not closed"),
        ("hypot", "\"3\"4", "a separator is missing"),
        ("hypot", "x,y\n3,4", "put `#` before it"),
        ("exp", "3 4", "expected 1 value(s), found 2"),
        ("exp", "(2)", "`(2)` is ambiguous"),
        ("hypot (3) 4", "", "`(3)` is ambiguous"),
        ("exp", "1.#INF", "`1.#INF` is not a number"),
        ("exp", "1\n#N/A", "line 2: `#N/A` is not a number"),
        ("hypot 3 4 5", "", "has no partner"),
        ("hypot 1,5 2 3", "", "ambiguous"),
    ];
    for (arguments, input, cause) in rows {
        assert_refused("eval", arguments, input.as_bytes(), cause);
    }
}

#[test]
fn eval_streams_and_ends_quietly_on_a_closed_pipe() {
    let mut child = example("eval", "exp").spawn().unwrap();
    let (mut input, mut line) = (child.stdin.take().unwrap(), String::new());
    input.write_all(b"0.0\n").unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
    assert!(line.starts_with("exp(0.0) = 1.0"));
    while input.write_all(b"1\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn bad_input_gets_its_cause() {
    assert_refused("eval", "exp", b"1\r\n\r\n1,5\r\n", "line 3: `1,5` is ambiguous");
    assert_refused("eval", "exp", &vec![b'1'; 1 << 24], "line 1: longer than");
    assert_refused("eval", "exp", b"1\0\n\0", "byte-order mark");
    assert_refused("eval", "zeta 1", b"", "unknown function; the functions are ln log2");
    assert_refused("eval", "exp 1 --format e11m52", b"", "2 to 8 exponent bits, not 11");
    assert_refused("eval", "exp 1 --mode sideways", b"", "unknown rounding mode");
    assert_refused("generate", "exp2 zeta", b"", "unknown function `zeta`");
    assert_refused("generate", "all --plot x.svg", b"", "--plot takes one function");
    assert_refused("generate", "hypot", b"", "hypot has no constants");
    assert_refused("verify", "zeta", b"", "`zeta`: unknown function");
}

#[test]
fn verify_prints_its_counts() {
    let report = printed("verify", "exp10 --stride 65521", b"");
    assert_eq!(report.lines().filter(|line| line.contains(" 0 wrong")).count(), 4, "{report}");
}

#[test]
fn verify_takes_pairs_by_part_and_from_a_file() {
    let clean = |report: String| report.lines().filter(|line| line.contains(" 0 wrong")).count();
    assert_eq!(clean(printed("verify", "pow --stride 65521", b"")), 12);
    assert_eq!(clean(printed("verify", "atan2 hypot --stride 65521 --part seeded", b"")), 4);
    assert_refused("verify", "hypot --part bases", b"", "no such part");
    assert_refused("verify", "exp --part seeded", b"", "only functions of two arguments");

    let file = tempfile::NamedTempFile::new().unwrap();
    let verify = |text: &str| {
        std::fs::write(&file, text).unwrap();
        let output = example("verify", "hypot --pairs").arg(file.path()).output().unwrap();
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
    };
    assert!(verify("40400000 40800000\r\n0x7f800000,7fc00000").contains(" 2 inputs"));
    assert!(verify("3 4").contains("line 1: \"3\" is not an encoding"));
    assert!(verify("# none").contains("it has no pairs"));
}

#[test]
fn the_small_examples_reach_their_answers() {
    assert!(printed("custom", "", b"").contains("checked         65524 inputs"));
    assert!(printed("largest_ball", "", b"").contains("radius 1 at [1.0, 1.0]"));
    assert!(printed("minimax", "", b"").contains("worst error 5.4479"));
}

#[test]
fn every_command_has_help() {
    for name in ["generate", "verify", "eval", "paper", "record", "custom"] {
        assert!(printed(name, "--help", b"").contains("Usage:"), "{name}");
    }
}

#[test]
fn generate_takes_a_formula_to_source_and_its_file_back() {
    let directory = tempfile::tempdir().unwrap();
    let generate = |arguments: &str| run_in(directory.path(), "generate", arguments);
    let read = |name: &str| std::fs::read_to_string(directory.path().join(name)).unwrap();
    let swish = "--formula x/(1+exp(-x)) --name swish --format bf16 --out";
    let report = generate(&format!("{swish} a")).unwrap();
    assert!(report.contains("no value at -inf, so that input is left out"), "{report}");
    assert!(report.contains("checked         65281 inputs"), "{report}");

    generate("--from a/swish.txt --out b").unwrap();
    for name in ["swish.h", "swish.rs"] {
        let source = read(&format!("a/{name}"));
        assert!(
            source.contains("Formula: x/(1+exp(-x))") && source.contains("swish_bf16_up_array")
        );
        assert_eq!(source, read(&format!("b/{name}")));
    }

    let spoiled = read("a/swish.txt").replace("1+exp", "2+exp");
    std::fs::write(directory.path().join("spoiled.txt"), spoiled).unwrap();
    assert!(generate("--from spoiled.txt --out c").unwrap_err().contains("get a wrong result"));
    assert!(!directory.path().join("c/swish.h").exists());

    let options = "--domain -inf..0.1 --mode up,down --value-at -inf=-0";
    assert!(!generate(&format!("{swish} d {options}")).unwrap().contains("left out"));
    let header = read("d/swish.h");
    for line in ["Value at -inf: -0.0", "Domain: -inf to 0.099999994.", "Modes for bf16: up, down"]
    {
        assert!(header.contains(line), "{line}");
    }
}

#[test]
fn generate_replaces_only_its_own_files_unless_forced() {
    let directory = tempfile::tempdir().unwrap();
    let generate = |arguments: &str| run_in(directory.path(), "generate", arguments);
    let at = |name: &str| directory.path().join(name);
    let read = |name: &str| std::fs::read_to_string(at(name)).unwrap();
    let formula = |text: &str| format!("--formula {text} --name f --format e5m2 --out .");
    generate(&formula("x/2")).unwrap();
    generate(&formula("x/3")).unwrap();

    for name in ["f.h", "log2.txt", "sigmoid.rs"] {
        std::fs::write(at(name), "mine").unwrap();
    }
    for arguments in [&formula("x/5"), "--from f.txt --out .", "exp2 log2 --out ."] {
        let refusal = generate(arguments).unwrap_err();
        assert!(refusal.contains("did not write it") && refusal.contains("--force"), "{refusal}");
    }
    assert!(run_in(directory.path(), "custom", ".").unwrap_err().contains("did not write it"));
    assert_eq!(["f.h", "log2.txt", "sigmoid.rs"].map(read), ["mine"; 3]);
    assert!(read("f.rs").contains("x/3") && !at("exp2.txt").exists());

    generate(&(formula("x/5") + " --force")).unwrap();
    assert!(read("f.h").contains("x/5"));

    std::fs::remove_file(at("f.h")).unwrap();
    std::fs::create_dir(at("f.h")).unwrap();
    assert!(generate(&(formula("x/7") + " --force")).unwrap_err().contains("cannot write"));
    assert!(read("f.txt").contains("x/5") && read("f.rs").contains("x/5"));
}

#[test]
fn generate_rewrites_by_identities_and_says_so() {
    let directory = tempfile::tempdir().unwrap();
    let generate = |arguments: &str| run_in(directory.path(), "generate", arguments);
    let cases = [
        ("ln_1p(exp(x))", "softplus"),
        ("sin(pi*x)/(pi*x)", "sinpi"),
        ("asin(x)/pi", "asinpi"),
        ("ln(x)/ln(2)", "log2"),
    ];
    for (formula, function) in cases {
        let report =
            generate(&format!("--formula {formula} --name f --format bf16 --out .")).unwrap();
        assert!(
            report.contains("rewritten") && report.contains(&format!("= {function}(a)")),
            "{report}"
        );
        assert!(generate("--from f.txt").unwrap().contains("f: right"));
    }
}

#[test]
fn a_refusal_has_all_the_inputs_and_a_cure_that_works() {
    let generate =
        |arguments: &str| run_in(".".as_ref(), "generate", &format!("--name f {arguments}"));
    let logarithm = "--formula ln(x*1024)/ln(3) --format f16";
    let refusal = generate(logarithm).unwrap_err();
    let (_, cure) = refusal.lines().find_map(|line| line.split_once("add: ")).unwrap();
    assert_eq!(cure.matches("--value-at").count(), 6, "{refusal}");
    generate(&format!("{logarithm} {cure}")).unwrap();
    assert!(refusal.contains("--mode nearest-even"), "{refusal}");
    generate(&format!("{logarithm} --mode nearest-even")).unwrap();

    let angle = "--formula sin(exp(x)) --format bf16";
    let refusal = generate(angle).unwrap_err();
    assert!(refusal.contains("periodic") && !refusal.contains("subtraction"), "{refusal}");
    let (_, cure) = refusal.lines().find_map(|line| line.split_once("is in ")).unwrap();
    generate(&format!("{angle} {cure}")).unwrap();
}

#[test]
fn generate_clamps_takes_expressions_and_warns_of_lost_modes() {
    let directory = tempfile::tempdir().unwrap();
    let generate = |options: &str| {
        let arguments = format!("--formula k=2;atan(k*x) --name f --format f16 --out . {options}");
        run_in(directory.path(), "generate", &arguments).unwrap()
    };
    assert!(
        !generate("--mode up,down --domain -pi..inf --clamp --value-at inf=pi/2")
            .contains("warning")
    );
    let header = std::fs::read_to_string(directory.path().join("f.h")).unwrap();
    for line in [
        "Value at inf: 1.570796326794896",
        "Domain: -3.1415925 to inf. Any other number is clamped",
    ] {
        assert!(header.contains(line), "{line}");
    }
    assert!(generate("--mode down").contains("replaced had f16 in the modes up, and these do not"));
    assert!(!generate("").contains("warning"));
}

#[test]
fn each_zero_takes_its_own_value_and_a_repeat_is_no_conflict() {
    let options = "--value-at 0=1 --value-at -0=2 --value-at 0.0=1.0";
    let report = printed("generate", &format!("--formula x --name f --format e5m2 {options}"), b"");
    assert!(report.contains("checked"), "{report}");
}

#[test]
#[cfg_attr(not(feature = "peers"), ignore = "it needs --features peers")]
fn a_second_opinion_names_what_it_did_not_compare() {
    assert_refused("verify", "gelu silu --second-opinion", b"", "core-math has no gelu, silu");
    let report = printed("verify", "gelu exp --second-opinion --stride 65521", b"");
    assert!(report.contains("not compared, since core-math lacks them: gelu\n"), "{report}");
}

#[test]
fn generate_names_what_is_wrong_with_a_formula_or_its_options() {
    let cases = [
        ("--formula -epx(x) --name f --format f16", "column 2"),
        ("--formula x --name ../f --format f16", "the name must be"),
        ("--formula x --name f", "--format"),
        ("--formula x --name f --format f16 --domain 2..1", "no greater than"),
        ("--formula x --name f --format f16 --value-at 0.1=1", "0.1 is no f32"),
        ("--formula x --name f --format f16 --domain 0..1 --value-at 2=1", "outside the domain"),
        ("--formula x --name f --format f16 --value-at 1=2 --value-at 1.0=3", "1.0 two values"),
        ("--formula x --name f --format f16 --value-at 1=0 --value-at 1=-0", "1.0 two values"),
        ("--formula x --name f --format f16 --value-at inf=x/2", "must not have x"),
        ("--formula x --name f --format f16 --value-at inf=pj/2", "the nearest is `pi`"),
        ("--formula x --name f --format f16 --value-at 0=1,5", "ambiguous"),
        ("exp2 --formula x --name f --format f16", "cannot be used with"),
        ("--from crates/functions/coefficients/exp.txt", "has no formula"),
    ];
    for (arguments, cause) in cases {
        assert_refused("generate", arguments, b"", cause);
    }
}

#[test]
fn the_tables_of_the_documentation_follow_from_the_list() {
    assert!(include_str!("../README.md").contains(&printed("list", "names", b"")));
    assert!(include_str!("../docs/generating.md").contains(&printed("list", "polynomials", b"")));
}

#[test]
fn eval_reads_and_rounds_in_f64() {
    assert_eq!(
        printed("eval", "exp --format f64 --mode up 1 -inf", b""),
        "exp(1.0) = 2.7182818284590455  0x1.5bf0a8b14576ap+1  0x4005bf0a8b14576a\n\
         exp(-inf) = 0.0  0x0p+0  0x0000000000000000\n"
    );
    // A tie, a number just above it, one just above half of the least subnormal, and an overflow.
    let lines = b"9007199254740993\n9007199254740993.00000000000000000001\n2.48e-324\n1e309\n";
    let text = printed("eval", "log2 --format double", lines);
    let calls: Vec<&str> = text.lines().map(|line| line.split(' ').next().unwrap()).collect();
    assert_eq!(
        calls,
        ["log2(9007199254740992.0)", "log2(9007199254740994.0)", "log2(5e-324)", "log2(inf)"]
    );
    assert_refused(
        "eval",
        "gelu --format f64",
        b"",
        "gelu has no f64 form; these have one: ln log2",
    );
    assert_eq!(
        printed("eval", "pow --format f64 --mode up", b"94906267, 2\n"),
        "powf(94906267.0, 2.0) = 9007199515875290.0  0x1.0000007c84bedp+53  0x4340000007c84bed\n"
    );
    assert_refused("eval", "exp --format f64 --saturating 1", b"", "32 bits or fewer");
}

#[test]
fn verify_takes_f64_inputs_seeded_or_from_a_file() {
    let directory = tempfile::tempdir().unwrap();
    let verify = |arguments: &str, inputs: &str| {
        std::fs::write(directory.path().join("x.txt"), inputs).unwrap();
        run_in(directory.path(), "verify", arguments)
    };
    let text = verify("exp log1p --format f64 --stride 100001", "").unwrap();
    assert_eq!(text.matches(" 1000 inputs").count(), 2, "{text}");
    let listed = "exp --format f64 --inputs x.txt";
    let text =
        verify(listed, "# hard\r\n3CB000000000000C\r\n0x40862e42fefa39ef\n-0x1.8p3").unwrap();
    assert!(text.contains(" 6 inputs") && text.contains("no result is wrong"), "{text}");
    let text = verify("atan2 --format f64 --inputs x.txt", "3ff0000000000000 0x1.8p3\n").unwrap();
    assert!(text.contains(" 4 inputs") && text.contains("no result is wrong"), "{text}");
    for (arguments, inputs, cause) in [
        ("atan2 --format f64 --inputs x.txt", "3ff0000000000000\n", "line 1"),
        ("atan2 atan --format f64 --inputs x.txt", "", "but not both"),
        (listed, "3ff0000000000000\n1.5\n", "line 2: \"1.5\" is neither an encoding"),
        (listed, "3ff00000", "16 hex digits"),
        (listed, "", "it has no inputs"),
        ("exp --inputs x.txt", "", "--inputs needs --format f64"),
        ("gelu --format f64", "", "gelu has no f64 form"),
        ("exp --format bf16", "", "give f64, or f32"),
    ] {
        let text = verify(arguments, inputs).unwrap_err();
        assert!(text.contains(cause), "{text}");
    }
    assert_refused("generate", "f64::sin_cos", b"", "sin_cos has no constants");
    assert_refused("generate", "f64::gelu", b"", "`gelu` has no f64 form");
}

#[test]
fn the_record_of_f64_is_the_oracles() {
    printed("record", "--format f64 --check --keep-inputs", b"");
}
