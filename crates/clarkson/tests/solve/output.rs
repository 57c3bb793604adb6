//! The summary, JSON, and the limits of time and size.

use crate::{LP, command, json, run, solve};
use clarkson::Rational;
use serde_json::json;

#[test]
fn json_has_each_outcome_with_its_certificate() {
    let number = |rounded: f64, exact: &str| json!({ "rounded": rounded, "exact": exact });
    let best = json(LP);
    assert_eq!([&best["status"], &best["sense"]], ["optimal", "maximize"]);
    assert_eq!((&best["objective"], &best["rows"]), (&number(6.39, "639/100"), &json!(3)));
    assert_eq!(best["variables"][2], json!({ "name": "spare", "value": number(-0.9, "-9/10") }));
    let (limit, dual) = (number(4.1, "41/10"), number(-0.1, "-1/10"));
    let tight =
        json!({ "kind": "row", "name": "tank", "relation": ">=", "limit": limit, "dual": dual });
    assert_eq!(best["certificate"][0], tight);
    assert!(
        run(&["--json"], "max\nx\nst\nx <= 1.1\nend").1.contains("[\n    1.0999999999999999\n  ]")
    );

    let conflict = json("min\nx\nst\nr: x <= -2\nend");
    assert_eq!([&conflict["status"], &conflict["certificate"][1]["kind"]], ["infeasible", "bound"]);
    assert_eq!(conflict["certificate"][0]["weight"], conflict["certificate"][1]["weight"]);
    let ray = json("max\nx\nst\n2 x - y <= 0\nend");
    assert_eq!(ray["variables"][0]["direction"], number(0.5, "1/2"));
    assert_eq!(json("max\nx\nst\n1e-400 x <= 1\nend")["objective"]["rounded"], json!(null));

    let (succeeds, printed, message) = run(&["--json"], "min\nx");
    assert!(!succeeds && printed.contains(r#""status": "error""#) && message.contains("line 2"));
}

#[test]
fn the_summary_has_short_lines_and_the_options_have_every_digit() {
    let name = |j: usize| format!("a_variable_with_a_name_as_long_as_some_tools_write[{j}]");
    let sum = |i: usize| -> String {
        let entry = |j: usize| if i == j { 9.0 } else { 1.0 / (3 + 7 * i + j * j) as f64 };
        (0..12).map(|j| format!(" + {} {}", entry(j), name(j))).collect()
    };
    let file = |relation: &str, extra: &str| {
        let row = |i| format!("{}: {} {relation} 1.234567890123456789e-7\n", name(i), sum(i));
        format!("max\n{}\nst\n{}{extra}\nend", sum(12), (0..12).map(row).collect::<String>())
    };
    let too_much = format!("{} >= 1e-400 \n{} >= 1", name(0), sum(13));
    for file in [file("<=", ""), file("=", ""), file("<=", &too_much), file(">=", "")] {
        let summary = solve(&file).unwrap();
        assert!(summary.lines().all(|line| line.chars().count() <= 100), "{summary}");
        assert!(summary.contains("--exact") && summary.contains(&name(0)), "{summary}");
    }
    let (answer, in_full) = (json(file("<=", "")), run(&["--exact"], file("<=", "")).1);
    let exact = answer["objective"]["exact"].as_str().unwrap();
    assert!(exact.len() > 200 && exact.parse::<Rational>().is_ok());
    assert!(in_full.contains(&format!("maximum {exact} (")) && !in_full.contains("--exact"));
}

#[test]
fn the_time_limit_ends_a_read_that_never_would() {
    let mut child = command().args(["-", "--json", "--time-limit", "0.05"]).spawn().unwrap();
    let _open_pipe = child.stdin.take();
    let output = child.wait_with_output().unwrap();
    let answer: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert!(!output.status.success() && answer["status"] == "time limit");
    assert!(String::from_utf8_lossy(&output.stderr).contains("50ms, which ran out while reading"));
    assert_eq!(run(&["--time-limit", "600"], LP).1, solve(LP).unwrap());
}

#[test]
fn a_file_beyond_the_size_limit_is_refused_unread() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let message = |length: u64| {
        std::fs::write(&file, "nonsense\n").unwrap();
        file.as_file().set_len(length).unwrap();
        String::from_utf8(command().arg(file.path()).output().unwrap().stderr).unwrap()
    };
    assert!(message((2 << 30) + 1).contains("the limit is 2 GiB"));
    assert!(message(2 << 30).contains("line 1: an LP file starts with"));
}
