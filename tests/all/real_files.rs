//! Files as people save them, and patterns as people paste them.

use nerode::{Build, Patterns};

use crate::support::command::{Shell, nerode};

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

/// The ways to save `text` that all mean the same.
fn savings(text: &str) -> Vec<Vec<u8>> {
    let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let plain = [
        text.trim_end().to_owned(),
        text.replace('\n', "\r"),
        text.to_owned() + "\n\n",
        format!("\u{FEFF}{text}"),
    ];
    let wide = [
        utf16(&windows, u16::to_le_bytes),
        utf16(&windows, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
    ];
    plain.into_iter().chain([windows]).map(String::into_bytes).chain(wide).collect()
}

#[test]
fn every_kind_of_file_reads_alike_however_it_was_saved() {
    let json = nerode(&["compile", "é+", "--emit", "json"]).stdout;
    let jobs: [(&str, &[&str]); 8] = [
        ("ab\n\né+\na[bc]\nac\n", &["audit", "input", "--json"]),
        ("ab\n\né+\n", &["gen", "-f", "m=input"]),
        ("# É\ntoken A = \"é\"\n\ntoken B = /b+/\n", &["gen", "input"]),
        ("token A = /é+/\n\ntoken B = \"é\"\n", &["check", "input", "--json"]),
        ("Title\n\n a é\n→ p q p\n\n* q q -\n", &["minimize", "input"]),
        ("0 1 é\n\n1 1 97\n1\n", &["minimize", "input"]),
        (&json, &["minimize", "input"]),
        ("<eps> 0\n\né 1\n", &["minimize", "one.att", "--symbols", "input"]),
    ];
    for (text, arguments) in jobs {
        let run = |contents: &[u8]| {
            let shell = Shell::new().with("input", contents).with("one.att", "0 1 1\n1\n");
            let outcome = shell.run(arguments);
            (outcome.status, outcome.stdout)
        };
        let clean = run(text.as_bytes());
        assert!(matches!(clean.0, 0 | 1) && !clean.1.is_empty(), "{arguments:?}");
        for contents in savings(text) {
            assert!(run(&contents) == clean, "{arguments:?} on {}", contents.escape_ascii());
        }
    }
}

#[test]
fn a_build_script_reads_files_as_the_command_does() {
    let source = |contents: Vec<u8>| {
        let shell = Shell::new().with("both.nerode", contents);
        Build::new()
            .lexer(shell.path("both.nerode"))
            .matcher_file("list", shell.path("both.nerode"))
            .to_source()
            .unwrap()
    };
    let text = "token A = \"é\"\ntoken B = \"b\"\n";
    assert!(savings(text).into_iter().all(|contents| source(contents) == source(text.into())));
}

#[test]
fn a_legacy_code_page_is_named_with_its_line() {
    let shell = Shell::new()
        .with("list", b"a\n\ncaf\xE9\n")
        .with("g.nerode", b"\n# caf\xE9\ntoken A = \"a\"");
    shell.run(&["compile", "-f", "list"]).refuses(&["list:3:4", "Windows-1252"]);
    shell.run(&["check", "g.nerode"]).refuses(&["g.nerode:2:6", "Windows-1252"]);
}

#[test]
fn searched_text_stays_as_it_is_and_surprises_are_named() {
    let find = |pattern: &str, text: &[u8]| {
        let outcome = Shell::new().pipe(text, &["find", pattern]);
        (outcome.stdout, outcome.stderr)
    };
    let (found, note) = find("(?m)^a$", b"\xEF\xBB\xBFa\r\na\r\na");
    assert_eq!(found, "9..10\ta\n");
    assert!(
        note.contains("byte-order mark") && note.contains("CRLF") && note.contains("(?R)"),
        "{note}"
    );
    assert_eq!(
        find("(?mR)a$", b"\xEF\xBB\xBFa\r\n\xFFa"),
        ("3..4\ta\n7..8\ta\n".to_owned(), String::new())
    );
    assert_eq!(find("(?m)^a$", b"a\nb").1, "");

    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        let text = utf16(&format!("\u{FEFF}{}é!", "😀".repeat(10_000)), unit);
        let (found, note) = find("é|\u{FFFD}", &[&text[..], b"x"].concat());
        assert_eq!(found, "40000..40002\té\n40003..40006\t\u{FFFD}\n");
        assert!(note.contains("UTF-16") && note.contains("offsets count"), "{note}");
    }
    assert_eq!(Shell::new().pipe(b"\xFF\xFEa\0", &["find", "--bytes", "a"]).exits(0), "2..3\ta\n");
    assert!(Shell::new().pipe(b"a\r\n", &["match", "a", "-"]).stderr.contains("line end"));
}

#[test]
fn an_error_item_on_a_mark_or_a_return_is_explained() {
    let shell = Shell::new().with("g.nerode", r"token Word = /\w+/  skip Space = /[ \n]+/");
    let outcome = shell.pipe(b"\xEF\xBB\xBFa\r\nb\r\n", &["lex", "g.nerode", "--count"]);
    assert_eq!(outcome.exits(1), "5\n");
    assert_eq!(
        ["byte-order mark", "CRLF"].map(|cause| outcome.stderr.matches(cause).count()),
        [1, 1]
    );
    let outcome = shell.pipe(&utf16("\u{FEFF}é b", u16::to_le_bytes), &["lex", "g.nerode"]);
    assert_eq!(outcome.exits(0), "0..2\tWord\té\n3..4\tWord\tb\n");
    assert!(outcome.stderr.contains("UTF-16"));
}

#[test]
fn a_valid_pattern_from_another_dialect_gets_a_hint() {
    let hint = |pattern: &str| {
        let warnings = Patterns::from(pattern).warnings();
        let warning = warnings.first()?;
        Some((pattern[warning.location()?.span()].to_owned(), warning.help()?.to_owned()))
    };
    let cases = [
        ("/ab+/gi", "/ab+/gi", "`(?i)ab+`"),
        ("/a/", "/a/", "`a`"),
        ("/^a/b$/", "/^a/b$/", "`^a/b$`"),
        ("xa++b", "++", "drop the `+`"),
        (r"\d{2,3}+", "{2,3}+", "drop the `+`"),
        ("(a|b)?+", "?+", "drop the `+`"),
    ];
    for (pattern, place, advice) in cases {
        assert!(
            hint(pattern).is_some_and(|hint| hint.0 == place && hint.1.contains(advice)),
            "{pattern}"
        );
    }
    for pattern in
        ["/usr/bin", "/a/b/", "/", "//", r"\/a/i", "(?:a*)+", r"a\++", "[*+]", r"\p{L}+", "a+?"]
    {
        assert_eq!(hint(pattern), None, "{pattern}");
    }
    let listed = Patterns::from_lines("list", b"/a/\nb\\ \nc \n/d/i").unwrap().warnings();
    assert_eq!(
        listed.iter().map(|hint| hint.location().unwrap().line()).collect::<Vec<_>>(),
        [3, 4]
    );
    let shell = Shell::new().with("empty", "\n");
    assert!(shell.run(&["minimize", "empty"]).stderr.contains("has no states"));
    assert!(shell.run(&["compile", "-f", "empty"]).stderr.contains("has no patterns"));

    for arguments in
        [&["match", "/a/i", "/a/i"][..], &["equiv", "a++", "a+"], &["gen", "-e", "m=a*+"]]
    {
        let outcome = nerode(arguments);
        assert!(outcome.status == 0 && outcome.stderr.starts_with("warning: "), "{outcome:?}");
    }
}
