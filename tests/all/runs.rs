//! Command lines with their right answers, from the files in `tests/cases/runs/`.
//!
//! A `[[run]]` writes its `files` into an empty folder, and runs `command` there in Bash.
//!
//! | Key | Must hold |
//! |---|---|
//! | `exit` | the exit status; 0 if it is left out |
//! | `json` | one object for each line of standard output, with at least these keys and values; `"null"` stands for null |
//! | `says`, `never_says` | regexes that match, or do not match, in standard output and error together |

#![cfg(unix)]

use serde_json::Value;

use crate::support::cases;
use crate::support::command::Shell;

macro_rules! run_files {
    ($($file:ident),* $(,)?) => {$(
        #[test]
        fn $file() {
            let runs = cases(concat!("runs/", stringify!($file), ".toml"), "run");
            let faults: Vec<String> = runs.iter().filter_map(fault).collect();
            assert!(faults.is_empty(), "{}", faults.join("\n\n"));
        }
    )*};
}

run_files!(advice, automaton_files, dialects, grammars, groups, large, output, verdicts);

/// What is wrong with the outcome of `run`.
fn fault(run: &toml::Value) -> Option<String> {
    let run = serde_json::to_value(run).unwrap();
    let files = run["files"].as_object().into_iter().flatten();
    let shell = files.fold(Shell::new(), |it, (name, text)| it.with(name, text.as_str().unwrap()));
    let outcome = shell.bash(run["command"].as_str().unwrap());
    let all = format!("{}{}", outcome.stdout, outcome.stderr);
    let each = |key: &str| run[key].as_array().into_iter().flatten();
    let is_said = |it: &&Value| regex::Regex::new(it.as_str().unwrap()).unwrap().is_match(&all);
    let object = |line| serde_json::from_str::<Value>(line).unwrap_or_default();
    let objects = outcome.stdout.lines().map(object);

    let fault = if i64::from(outcome.status) != run["exit"].as_i64().unwrap_or(0) {
        format!("exits with {}", outcome.status)
    } else if let Some(missing) = each("says").find(|it| !is_said(it)) {
        format!("does not say {missing}")
    } else if let Some(unwanted) = each("never_says").find(is_said) {
        format!("says {unwanted}")
    } else if !run["json"].is_null() && !holds(&objects.collect(), &run["json"]) {
        format!("does not print {}", run["json"])
    } else {
        return None;
    };
    Some(format!("{}: {fault}\n{all}", run["name"]))
}

/// Whether `found` has all that `wanted` has.
fn holds(found: &Value, wanted: &Value) -> bool {
    match (found, wanted) {
        (Value::Object(found), Value::Object(wanted)) => {
            wanted.iter().all(|(key, wanted)| found.get(key).is_some_and(|it| holds(it, wanted)))
        }
        (Value::Array(found), Value::Array(wanted)) => {
            found.len() == wanted.len() && found.iter().zip(wanted).all(|(a, b)| holds(a, b))
        }
        (Value::Null, _) => wanted == "null",
        _ => found == wanted,
    }
}
