//! Scripts of format version 1 give the answers that commit 5747569 gave. Never record these files anew.

use serde_json::Value;

use crate::support::{assert_close, project, run_in};

fn run(arguments: &[&str]) -> String {
    run_in(&project("tests/data/release-1"), arguments, "").with_status(0).out
}

/// Later releases may add keys, and round the last digits otherwise.
fn assert_holds(now: &Value, then: &Value, path: &str) {
    match then {
        Value::Object(keys) => {
            keys.iter().for_each(|(key, then)| assert_holds(&now[key], then, &format!("{path}.{key}")))
        }
        Value::Array(items) => {
            assert_eq!(now.as_array().map(Vec::len), Some(items.len()), "{path}");
            items
                .iter()
                .enumerate()
                .for_each(|(index, then)| assert_holds(&now[index], then, &format!("{path}[{index}]")));
        }
        Value::Number(number) => {
            let wanted = number.as_f64().unwrap();
            assert_close(now.as_f64().unwrap_or(f64::NAN), wanted, 1e-10 * wanted.abs().max(1.0), path);
        }
        _ => assert_eq!(now, then, "{path}"),
    }
}

#[test]
fn json_holds_all_that_it_did() {
    let now = run(&["first.sec", "overlaps.sec", "session.sec", "--format", "json"]);
    let then = include_str!("../data/release-1/answers.json");
    assert_holds(&serde_json::from_str(&now).unwrap(), &serde_json::from_str(then).unwrap(), "");
}

/// Later releases may add columns.
#[test]
fn csv_keeps_its_columns_in_their_order() {
    let columns = |csv: &str| -> Vec<Value> {
        let cell = |text: &str| text.parse::<f64>().map_or(Value::from(text), Value::from);
        let rows: Vec<Vec<Value>> = csv.lines().map(|line| line.split(',').map(cell).collect()).collect();
        (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
    };
    let then = columns(include_str!("../data/release-1/answers.csv"));
    let mut now = columns(&run(&["first.sec", "session.sec", "--format", "csv"]));
    now.retain(|column| then.iter().any(|released| released[0] == column[0]));
    assert_holds(&now.into(), &then.into(), "");
}
