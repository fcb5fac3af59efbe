//! Input past each limit gets a quick, short, clear refusal, and output is never half written.

use crate::support::automata::Machine;
use crate::support::command::Shell;

#[track_caller]
fn assert_refused(shell: &Shell, arguments: &[&str], cause: &str) {
    let outcome = shell.capped(arguments);
    outcome.refuses(&[cause]);
    assert!(outcome.stderr.len() < 1000, "{}", outcome.stderr);
}

#[test]
fn a_pattern_past_a_limit_is_refused() {
    let shell = Shell::new()
        .with("long", "(a)".repeat(1_000_000))
        .with("classes", r"\w".repeat(40_000))
        .with("deep", format!("{}a{}", "(".repeat(100_000), ")".repeat(100_000)));
    assert_refused(&shell, &["compile", "-f", "long"], "parsing this pattern needs");
    assert_refused(&shell, &["compile", "-f", "classes"], "parsing this pattern needs");
    assert_refused(&shell, &["compile", "-f", "deep"], "nested");
    assert_refused(&shell, &["compile", "a{4294967295}"], "--max-memory");
    assert_refused(&shell, &["compile", "a{999}", "--max-states", "500"], "more than 500 states");
    assert_refused(&shell, &["compile", "(a|b)*a(a|b){16}", "--max-memory", "1M"], "1 MiB");
    assert_refused(
        &shell,
        &["compile", "(a?){3000}(a|b){3000}", "--max-memory", "2M"],
        "--max-memory",
    );
}

#[test]
fn a_grammar_past_a_limit_is_refused() {
    let lets = |count, body: fn(usize) -> String| {
        let lines = (1..=count).map(|n| format!("let a{n} = {}\n", body(n - 1)));
        format!("let a0 = \"x\"\n{}token A = a{count}", lines.collect::<String>())
    };
    let shell = Shell::new()
        .with("wide.nerode", lets(80, |n| format!("a{n} a{n}")))
        .with("tall.nerode", lets(50_000, |n| format!("(a{n} \"y\")+")))
        .with("deep.nerode", format!("token A = {}\"a\"", "(".repeat(100_000)));
    assert_refused(&shell, &["gen", "wide.nerode"], "--max-memory");
    assert_refused(&shell, &["gen", "tall.nerode"], "deep");
    assert_refused(&shell, &["gen", "deep.nerode"], "deep");
}

#[test]
fn output_past_the_limit_is_refused() {
    let modulo =
        Machine::complete((199, 3), |rest| rest == 0, |rest, digit| (3 * rest + digit) % 199);
    let (shell, large) = (Shell::new().with("modulo.att", modulo.att()), "(a|b)*a(a|b){9}");
    let wide = format!(
        "[{}]{{2000}}",
        (0..400).map(|n| format!(r"\x{{{:X}}}", 0x10_0000 + 2 * n)).collect::<String>()
    );
    for format in ["dot", "mermaid", "table"] {
        assert_refused(
            &shell,
            &["compile", &wide, "--emit", format, "--max-memory", "4M"],
            "the output needs",
        );
    }
    assert_refused(
        &shell,
        &["compile", "[a-z]{9000}", "--emit", "att", "--max-memory", "2M"],
        "the output needs",
    );
    assert_refused(
        &shell,
        &["gen", "-e", "m=(a|b)*a(a|b){12}|cdef", "--max-memory", "2M"],
        "the code of `m` needs",
    );
    assert_refused(&shell, &["minimize", "modulo.att", "--emit", "regex"], "--max-memory");
    assert_refused(&shell, &["compile", large, "--emit", "svg"], "at most 400 states");
    assert_refused(&shell, &["explain", large], "256 states");
    assert_refused(&shell, &["count", ".*", "--length", "1000000000"], "--max-memory");
    assert_refused(&shell, &["sample", ".*", "--length", "1000000000"], "--max-memory");
}

#[test]
fn a_huge_number_in_a_file_allocates_nothing_large() {
    let json = crate::support::command::nerode(&["compile", "a", "--emit", "json"]).stdout;
    let mut binary = nerode::Dfa::new("a").unwrap().to_bytes();
    binary[24..28].fill(0xFE);
    binary.truncate(binary.len() - 4);
    binary.extend(crate::support::invariants::crc32(&binary).to_le_bytes());
    let shell = Shell::new()
        .with("sparse.att", "0 4294967295 97\n4294967295\n")
        .with("states.json", json.replace(r#""states":2"#, r#""states":4000000000"#))
        .with("nested.json", format!("{{\"a\":{}", "[".repeat(1_000_000)))
        .with("set.txt", "a patterns(200000000)\n->*p p {199999999}")
        .with("length.bin", binary)
        .with("brackets.txt", format!("a\n->p {}", "{[\"".repeat(300_000)))
        .with("chain.att", Machine::chain(2000).att());
    assert_eq!(shell.capped(&["minimize", "sparse.att", "--json"]).json(0)[0]["states"], 2);
    assert_refused(&shell, &["minimize", "states.json"], "damaged");
    assert_refused(&shell, &["minimize", "nested.json"], "not valid JSON");
    assert_refused(&shell, &["minimize", "set.txt", "--algorithm", "brzozowski"], "patterns");
    for command in ["compile", "certify", "find", "explain"] {
        assert!(
            matches!(shell.capped(&[command, "--automaton", "set.txt"]).status, 0 | 1),
            "{command}"
        );
    }
    assert_refused(&shell, &["minimize", "length.bin"], "ends too early");
    assert_refused(&shell, &["minimize", "brackets.txt"], "brackets.txt:2");
    assert_refused(
        &shell,
        &["minimize", "chain.att", "--max-states", "1000"],
        "more than 1,000 states",
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_closed_pipe_ends_quietly_and_a_full_disk_is_an_error() {
    let shell = Shell::new().with("old.txt", "old");
    let outcome =
        shell.script(r#"("$0" sample 'a*' -n 100000000; echo $? > status) | head -c 1"#, &[]);
    assert_eq!((&outcome.stderr[..], &shell.read("status")[..]), ("", &b"0\n"[..]));
    shell.script(r#""$0" compile a > /dev/full"#, &[]).refuses(&["cannot write", "No space"]);
    shell.run(&["compile", "a", "-o", "/dev/full"]).refuses(&["cannot write `/dev/full`"]);

    // A limit on the size of files stands in for a disk that fills up halfway.
    let script = r#"trap '' XFSZ; ulimit -f 1; "$0" compile 'a{5000}' -o old.txt"#;
    shell.script(script, &[]).refuses(&["cannot write `old.txt`"]);
    assert_eq!(shell.read("old.txt"), b"old");
    assert_eq!(shell.script("ls -A", &[]).exits(0), "old.txt\nstatus\n");
}

#[test]
fn control_characters_never_reach_the_terminal() {
    const NASTY: &str = "\x1B[2J\u{202E}\x07";
    let name = if cfg!(unix) { NASTY } else { "file" };
    let table = format!("a\n->\"x{NASTY}\" y\n*y y\n\"z{NASTY}\" y");
    let shell =
        Shell::new().with(name, NASTY).with("table", table).with("g.nerode", "token A = /(?s).+/");
    let (literal, broken) = (NASTY.replace('[', r"\["), format!("({NASTY}"));
    let runs: [&[&str]; 14] = [
        &["find", ".+", name, name],
        &["find", "a", &broken],
        &["lex", "g.nerode", name],
        &["check", name],
        &["audit", name],
        &["compile", &broken],
        &["equiv", &literal, "aaaaaaaaa"],
        &["sample", &literal],
        &["certify", &literal],
        &["explain", &literal],
        &["explain", "--automaton", "table", "--algorithm", "layerwise"],
        &["minimize", "table"],
        &["minimize", name],
        &["gen", "-e", &format!("m={literal}")],
    ];
    for arguments in runs {
        let outcome = shell.run(arguments);
        let printed = outcome.stdout + &outcome.stderr;
        assert!(
            !printed.is_empty() && !printed.contains(['\x1B', '\u{202E}', '\x07']),
            "{arguments:?}: {printed:?}"
        );
    }
}
