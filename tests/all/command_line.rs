//! The commands `compile`, `match`, `find`, `sample` and `gen`.

use nerode::{Dfa, Matcher};
use serde_json::json;

use crate::support::command::{Shell, nerode};

#[test]
fn compile_shows_the_stages_and_the_table() {
    let expected = "\
alphabet  3 classes
NFA       6 states
subsets   4 states
minimal   4 states, 3 classes

      a  b
-> 0  1  0
   1  1  2
   2  1  3
 * 3  1  0
";
    assert_eq!(nerode(&["compile", "(a|b)*abb"]).exits(0), expected);
    let summary =
        &nerode(&["compile", "--json", "--algorithm", "brzozowski", r"\w{100}"]).json(0)[0];
    assert_eq!((&summary["states"], &summary["classes"]), (&json!(101), &json!(2)));
}

#[test]
fn classes_are_shown_as_a_person_writes_them() {
    let table = nerode(&["compile", "--emit", "table", r"[\w.+-]+@[\w-]+(\.[\w-]+)+"]);
    let header: Vec<&str> = table.exits(0).lines().next().unwrap().split_whitespace().collect();
    assert_eq!(header, [r"\+", r"[\w\-]", r"\.", "@"]);
    let dot = nerode(&["compile", "--emit", "dot", r#""."#]);
    assert!(dot.exits(0).contains(r#"0 -> 1 [label="\""];"#));
    assert!(dot.exits(0).contains(r#"1 -> 2 [label="[^\\n]"];"#));
}

#[test]
fn compile_saves_files_that_the_library_loads() {
    let shell = Shell::new().with("list", "p\r\npq\r\n");
    for format in ["binary", "json"] {
        shell.run(&["compile", "-f", "list", "--emit", format, "-o", "out"]).exits(0);
        assert_eq!(Dfa::from_bytes(&shell.read("out")).unwrap(), Dfa::new("pq?").unwrap());
        shell.run(&["compile", "-f", "list", "--matcher", "--emit", format, "-o", "out"]).exits(0);
        assert_eq!(Matcher::from_bytes(&shell.read("out")).unwrap().find("pq"), Some(0..1));
    }
}

#[test]
fn a_failure_leaves_the_output_file_alone() {
    let shell = Shell::new().with("out", "precious");
    shell.run(&["compile", "(", "-o", "out"]).refuses(&["unclosed group"]);
    shell.run(&["gen", "-e", "a=(", "-e", "fn=x", "-e", "a=y", "-o", "out"]).refuses(&[
        "unclosed group",
        "`fn` cannot be",
        "two modules called `a`",
    ]);
    shell.run(&["compile", "a", "-o", "missing/out"]).refuses(&["cannot write `missing/out`"]);
    assert_eq!(shell.read("out"), b"precious");
    assert_eq!(shell.path(".").read_dir().unwrap().count(), 1);
}

#[test]
fn match_tests_the_whole_text() {
    assert_eq!(nerode(&["match", "a+", "aa"]).exits(0), "match\n");
    assert_eq!(nerode(&["match", "--json", "a+", "aab"]).json(1), [json!({ "matches": false })]);
    assert_eq!(
        nerode(&["match", "--json", "--set", r"\d+", "x", r"\w+", "42"]).json(0),
        [json!({ "matches": true, "patterns": [0, 2] })]
    );
    nerode(&["match", "--", "-?", "-"]).exits(0);
    Shell::new().pipe(b"\xFF\xFF", &["match", "--bytes", r"(?-u)\xFF+", "-"]).exits(0);
    nerode(&["match", "a"]).refuses(&["no text"]);
}

#[test]
fn find_reports_spans_in_each_file() {
    let shell =
        Shell::new().with("a", b"x1 \xFF 22").with("b", "none").with("list", "\\d+\n[a-z]\n");
    assert_eq!(shell.run(&["find", r"\d+", "a"]).exits(0), "1..2\t1\n5..7\t22\n");
    assert_eq!(shell.run(&["find", "--count", r"\d+|o", "a", "b"]).exits(0), "3\n");
    assert_eq!(shell.run(&["find", "--count", r"\d", "b"]).exits(1), "0\n");
    assert_eq!(shell.pipe(b"a\x1b\nb", &["find", "(?s).+"]).exits(0), "0..4\ta\\u{1b}\\nb\n");
    assert_eq!(
        shell.run(&["find", "--json", "--set", "-f", "list", "a"]).json(0)[..2],
        [
            json!({ "file": "a", "start": 0, "end": 1, "pattern": 1, "text": "x" }),
            json!({ "file": "a", "start": 1, "end": 2, "pattern": 0, "text": "1" }),
        ]
    );
    let outcome = shell.run(&["find", "x", "missing", "a"]);
    assert_eq!(outcome.exits(2), "a:0..1\tx\n");
    assert!(outcome.stderr.contains("cannot read `missing`"));
}

/// Other systems refuse such a name.
#[cfg(target_os = "linux")]
#[test]
fn a_file_name_that_is_not_utf8_keeps_its_bytes() {
    let found = Shell::new().bash(r"echo x > $'a\xFF'; nerode find --json x a*").json(0);
    assert_eq!(
        (&found[0]["file"], &found[0]["file_bytes"]),
        (&json!("a\u{FFFD}"), &json!([97, 255]))
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_descriptor_named_through_proc_keeps_its_log() {
    for name in ["/proc/self/fd/3", "/proc/thread-self/fd/3", "/proc/$$/fd/3"] {
        let line = format!(
            "echo kept > log; exec 3>> log
             nerode compile --emit regex -o {name} ab > /dev/null; echo last >&3; cat log"
        );
        assert_eq!(Shell::new().bash(&line).exits(0), "kept\nab\nlast\n", "{name}");
    }
}

#[test]
fn ascii_samples_are_uniform_among_the_strings_of_ascii() {
    // Choosing letter by letter would give `ax` half of the draws.
    let pattern = r"a[x\p{Greek}]|b[xyz\t]|éx";
    let drawn = nerode(&["sample", "--ascii", "-n", "4000", "--seed", "1", pattern]);
    let counts = ["ax", "bx", "by", "bz"]
        .map(|text| drawn.exits(0).lines().filter(|&line| line == text).count());
    assert_eq!(counts.iter().sum::<usize>(), 4000);
    assert!(counts.iter().all(|count| (900..1100).contains(count)), "{counts:?}");
}

#[test]
fn gen_is_repeatable_and_check_sees_a_stale_file() {
    let shell = Shell::new();
    let arguments = |pattern, last| ["gen", "-e", pattern, "-o", "out.rs", last];
    shell.run(&arguments(r"word=\w+", "--check")).exits(1);
    shell.run(&arguments(r"word=\w+", "--algorithm=brzozowski")).exits(0);
    shell.run(&arguments(r"word=\w+", "--check")).exits(0);
    shell.run(&arguments(r"word=\w*", "--check")).exits(1);
    assert_eq!(nerode(&["gen", "-e", r"word=\w+"]).exits(0).as_bytes(), shell.read("out.rs"));
    assert!(!nerode(&["gen", "--safe", "-e", r"word=\w+"]).exits(0).contains("unsafe"));
}
