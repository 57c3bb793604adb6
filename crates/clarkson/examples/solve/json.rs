//! An answer for a program to read. The crate's README describes the fields.

use crate::answer::{Answer, Floats, Proof, Weighted};
use crate::decimal::nearest;
use crate::remarks::Note;
use crate::run::TimeLimit;
use clarkson::Rational;
use serde_json::{Value, json};

pub fn json(result: &anyhow::Result<Answer>, notes: &[Note]) -> String {
    let mut object = match result {
        Ok(answer) => of_answer(answer),
        Err(error) => json!({
            "status": if error.is::<TimeLimit>() { "time limit" } else { "error" },
            "error": format!("{error:#}"),
        }),
    };
    object["notes"] =
        notes.iter().map(|note| json!({ "line": note.line, "text": note.text })).collect();
    format!("{object:#}\n")
}

/// JSON has no infinity, so beyond the range of `f64` the rounded value is null.
fn number(value: &Rational) -> Value {
    json!({ "rounded": nearest(value), "exact": value.to_string() })
}

fn certificate(rows: &[Weighted], weight_key: &str) -> Value {
    let entry = |Weighted { kind, name, relation, limit, weight }: &Weighted| {
        json!({
            "kind": kind,
            "name": name,
            "relation": relation,
            "limit": number(limit),
            weight_key: number(weight),
        })
    };
    rows.iter().map(entry).collect()
}

fn of_answer(answer: &Answer) -> Value {
    let mut object = json!({
        "status": answer.status(),
        "sense": if answer.maximizing { "maximize" } else { "minimize" },
        "rows": answer.constraints,
        "variables": answer.variables.iter().map(|name| json!({ "name": name })).collect::<Value>(),
    });
    let mut set_each = |key: &str, values: &[Rational]| {
        for (index, value) in values.iter().enumerate() {
            object["variables"][index][key] = number(value);
        }
    };
    match &answer.proof {
        Proof::Optimal { objective, point, tight } => {
            set_each("value", point);
            object["objective"] = number(objective);
            object["certificate"] = certificate(tight, "dual");
            object["feasible_f64"] = match &answer.floats {
                Floats::Found(x) => json!(x),
                _ => Value::Null,
            };
        }
        Proof::Infeasible { conflict } => object["certificate"] = certificate(conflict, "weight"),
        Proof::Unbounded { origin, direction } => {
            set_each("origin", origin);
            set_each("direction", direction);
        }
    }
    object
}
