//! Reading the automata that people bring, and writing ours so that they read back.

use nerode::{Automaton, Compiler, Dfa, Error, Format, Patterns, Symbols};
use serde_json::json;

use crate::support::automata::SmallNfa;
use crate::support::command::Shell;
use crate::support::random::{BytePattern, Pattern, check};

#[track_caller]
fn language(text: &str) -> Dfa {
    Dfa::new(Automaton::parse("test", text).unwrap_or_else(|error| panic!("{error}\nin:\n{text}")))
        .unwrap()
}

/// Each file has the language of its pattern, and gets no warning.
#[track_caller]
pub fn assert_reads(cases: &[(&str, &str)]) {
    for (text, pattern) in cases {
        assert!(language(text) == Dfa::new(*pattern).unwrap(), "not {pattern}:\n{text}");
        assert_eq!(Automaton::parse("test", text).unwrap().warnings(), [], "{text}");
    }
}

#[track_caller]
pub fn assert_warns(text: &str, pattern: &str, doubt: &str) {
    assert!(language(text) == Dfa::new(pattern).unwrap(), "not {pattern}:\n{text}");
    let automaton = Automaton::parse("test", text).unwrap();
    let [warning] = automaton.warnings() else { panic!("{:?}:\n{text}", automaton.warnings()) };
    assert!(warning.message().contains(doubt) && warning.location().is_some(), "{warning}");
}

#[track_caller]
pub fn assert_fault(text: &str, line: usize, cause: &str) {
    let error = Automaton::parse("test", text).unwrap_err();
    assert!(matches!(error, Error::Format(_)) && error.to_string().contains(cause), "{error}");
    assert_eq!(error.diagnostics()[0].location().unwrap().line(), line, "{error}");
}

const DRAGON: &str = "\
     a  b
-> A B  C
   B B  D
   C B  C
   D B  E
 * E B  C
   lost A sink
   sink sink sink
";

#[test]
fn a_table_reads_alike_with_any_separator_and_title() {
    fn property(SmallNfa(machine): SmallNfa) {
        let expected = Dfa::new(machine.automaton()).unwrap();
        let cells = machine.cells();
        let layouts = [
            ("", " ", ""),
            ("", "\t", ""),
            ("", ",", ""),
            ("", "; ", ";;"),
            ("| ", " | ", " |"),
            ("\"", "\",\"", "\""),
        ];
        for (front, between, back) in layouts {
            for title in
                ["", "My DFA\n\n", "Table 1\n", "# Exercise 4.2: a, b and c\n", "**An NFA**\n"]
            {
                let mut lines: Vec<_> =
                    cells.iter().map(|row| format!("{front}{}{back}", row.join(between))).collect();
                if between == " | " {
                    lines.insert(1, "|---".repeat(cells[0].len()) + "|");
                }
                let text = title.to_owned() + &lines.join("\n");
                assert_eq!(language(&text), expected, "{text}");
                assert_eq!(
                    language(&text.replace("->", "→ ").replace('\n', "\r\n\r\n")),
                    expected,
                    "{text}"
                );
            }
        }
    }
    check(100, property as fn(_));
}

#[test]
fn tables_read_as_textbooks_print_them() {
    let tables = [
        ("δ 0 1\n*1 1 0\n->0 0 1", "0*1(0|10*1)*"),
        ("  0 1\n*1 1 0\n->0 0 1", "0*1(0|10*1)*"),
        ("x 0 1\n*1 1 0\n->0 0 1", "0*1(0|10*1)*"),
        ("state | a  b\n------+-----\n ->p  | q  ∅\n  *q  | —  q", "ab*"),
        (" || a | b\n-> p || q | \n * q ||  | q", "ab*"),
        (",,a,b\n->,p,q,\n*,q,,q", "ab*"),
        ("\t\ta\t\tb\n->\tp\tq\t\t-\n*\tq\t-\t\tq", "ab*"),
        ("Q\\Σ;a;b\n→* even a;odd a;even a\nodd a;even a;odd a", "(b|ab*a)*"),
        ("| | a | b |\n|:-|:-:|:-:|\n| → p | p, q | p |\n| \\* q | | |", "[ab]*a"),
        ("a b\n->{p} {p,q} {p}\n*{p,q} {p,q} {p}", "[ab]*a"),
        ("a λ\n*->p - q\nq r -\n*r {} {}", "a?"),
        ("a b\n->p r -\n->q - r\n*r - -", "a|b"),
        ("[a-z] \\d a\n->p p q r\n*q - - -\n*r - - -", "[a-z]*(\\d|a)"),
        ("0-9 +,- .\n->p q p -\n*q q - q", "[+-]*[0-9][0-9.]*"),
        ("( ) | , ; #\n->*p p p p p p p", "[()|,;#]*"),
        ("a\n# the start\n->p q\n// the end\n*q -", "a"),
        ("```text\n a\n->*p p\n```", "a*"),
        ("a b\n->p - -", "[a&&b]"),
    ];
    for (table, pattern) in tables {
        assert_eq!(language(table), Dfa::new(pattern).unwrap(), "{table}");
    }
}

#[test]
fn att_text_reads_as_fstprint_writes_it() {
    let texts = [
        ("0\t1\t97\n1\t1\t98\n1\n", "ab*"),
        ("0\t1\t97\t97\n1\t1\t98\t98\n1\n", "ab*"),
        ("0 1 a a\n1 2 <eps> <eps>\n1 3 é é\n2\n3 Infinity", "a"),
        ("0 1 a 97\n1", "a"),
        ("7 3 97 97 0\n3 0\n", "a"),
        ("0 1 97\n0 1 98 0\n1", "a|b"),
        ("0 1 0\n1 0 8364\n0 0 97\n1\n", "[a€]*"),
        ("4000000000 5 97\n5", "a"),
        ("3\n", ""),
        ("1 Infinity\n0 1 97\n0", "[a&&b]"),
        ("", "[a&&b]"),
    ];
    for (text, pattern) in texts {
        assert_eq!(language(text), Dfa::new(pattern).unwrap(), "{text}");
    }
}

#[test]
fn a_space_between_tabs_is_a_label() {
    assert_reads(&[
        ("1\t0\t \n0\n", " "),
        ("0\t1\t \t \n1\t2\ta\ta\n2\n", " a"),
        ("0\t1\t \t \t0\n1\n", " "),
        ("0\t1\t   \n1 \n", " "),
        ("0\t 1\t a\t \n1\t \n", "a"),
        ("0\t1\ta\t\n1\t0\t\n", "a"),
        ("0\t1\t@_SPACE_@\t@_SPACE_@\n1\t2\t@0@\t@0@\n2\n", " "),
    ]);
    let symbols = Symbols::parse("s", "<eps>\t0\n \t1\n").unwrap();
    for text in ["0\t1\t \n1\n", "0\t1\t1\n1\n"] {
        assert!(Compiler::new().automaton_with_symbols("t", text, &symbols).unwrap().accepts(" "));
    }
    assert_fault("0\t1\ta\n1\t0\t\n1\n", 2, "no label");
    assert_fault("0\t1\ta\n1\t2\t\n2\n", 2, "no label");
    assert_fault("0\t1\ta\ta\n1\t2\tb\t \n2\n", 2, "transducers");
    assert_fault("0\t1\t \ta\n1\n", 1, "transducers");
}

#[test]
fn a_digit_among_letters_is_a_digit() {
    assert_reads(&[
        ("0 1 a\n1 2 7\n2", "a7"),
        ("0 1 a a\n1 2 9 9\n2", "a9"),
        ("0 1 0\n1 2 1\n2 3 <eps>\n3", "01"),
        ("0 1 a\n1 2 [0]\n2 3 ε\n3", "a0"),
        ("0 1 α\n1 2 ε\n2", "αε"),
        ("0 1 9\n1 2 97\n2 3 <eps>\n3", "\ta"),
    ]);
    assert_warns("0 1 a\n1 2 0\n2 3 1\n3", "a01", "`0` is read as the digit");
    assert_warns("0 1 a\n1 2 0\n2", "a", "`0` is read as the empty move");
    assert_warns("0 1 a\n1 2 42\n2", r"a\*", "`42` is read as a code point");
    assert_warns("0 1 a\n1 2 Λ\n2", "a", "`Λ` is read as the empty move");
    assert_warns("0 1 0\n1 2 1\n2", r"\x01", "control character");
    assert_fault("0 1 a\n1 2 7\n2 3 98\n3", 2, "--symbols");
    assert_fault("0 1 a\n1 2 12\n2", 2, "--symbols");
    let symbols = Symbols::parse("s", "a 1\nb 7\n").unwrap();
    let mixed = Compiler::new().automaton_with_symbols("t", "0 1 a\n1 2 7\n2", &symbols);
    assert!(mixed.unwrap_err().to_string().contains("`7` is not in the symbol table"));
}

#[test]
fn a_label_that_version_0_1_wrote_bare_is_still_a_letter() {
    for letter in ["Λ", "ɛ", "є"] {
        let text = format!("0\t1\ta\n1\t2\t{letter}\n2\n");
        assert_warns(&text, &format!("a{letter}"), "is read as a letter");
    }
    assert_warns("0\t1\ta\ta\n1\t2\tΛ\tΛ\n2\n", "a", "is read as the empty move");
    assert_reads(&[("0\t1\ta\n1\t2\tε\n2\n", "a"), ("0\t1\t[Λ]\n1\n", "Λ")]);
}

#[test]
fn a_zero_with_a_point_is_no_weight() {
    assert_reads(&[("0 1 a 0.0\n1 0.0", "a"), ("0 1 97 0.000000\n1 2 98 0\n2", "ab")]);
    assert_fault("0 1 a 0.0\n1 2 b 0.5\n2", 2, "the weight `0.5`");
    assert_fault("0 1 a 0.0 0\n1", 1, "transducers");
}

#[test]
fn a_fourth_field_that_could_be_a_weight_or_a_label_is_named() {
    for text in ["0 1 97\n1 2 98 98\n2", "0 1 97 97\n1 2 98 2\n2", "0 1 a a\n1 2 b 3\n2"] {
        assert_fault(text, 2, "could be a weight or an output label");
    }
    assert_reads(&[("0 1 a\n1 2 b b\n2", "ab"), ("0 1 97\n1 2 0 0\n2", "a")]);
}

#[test]
fn utf16_with_no_mark_is_read_in_any_script() {
    let read = |bytes: &[u8]| Patterns::from_lines("list", bytes).and_then(Dfa::new);
    let long = "語".repeat(5000) + "\n";
    let lists = ["да\nнет\n", "нет", "a\n", "é\r\n", "ναι\rόχι", "हिन्दी", "ਪੰਜਾਬੀ\nਹਾਂ", "ไทย\n"];
    for list in
        lists.into_iter().chain(["一\n", "上\n下", "上上\n", "中文\n", "한국어\n", "😀\n", &long])
    {
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> = list.encode_utf16().flat_map(unit).collect();
            assert!(read(&bytes) == read(list.as_bytes()), "{list}");
        }
    }
    for text in
        ["a\0b\nc\n", "ab\n\0c\nd\ne\n", "\x1B\\[0m.", "a\x01\nb\x01\n", "a\x08\0\nb\nc\nde\n"]
    {
        assert_eq!(read(text.as_bytes()), Dfa::new(Patterns::any(text.lines())), "{text:?}");
    }
    let refusals: [(&[u8], &str); 4] = [
        (b"\xE5\x65\x2C\x67", "UTF-16 with no mark"),
        (b"\x11\x62\x2D\x4E", "UTF-16 with no mark"),
        (b"\x34\x04\x0A\0\x34", "cut short"),
        (b"a\0\0\0\n\0\0\0", "UTF-32"),
    ];
    for (bytes, cause) in refusals {
        assert!(read(bytes).unwrap_err().to_string().contains(cause), "{}", bytes.escape_ascii());
    }
    let searched = Shell::new().pipe(b"\x34\x04\x30\x04\n\0", &["find", "да"]);
    assert!(searched.exits(1).is_empty() && searched.stderr.contains("UTF-16 with no mark"));
}

#[test]
fn a_symbol_table_gives_labels_by_name_or_by_number() {
    let symbols = Symbols::parse("s", "<eps> 0\n0 1\n1 2\n[a-z] 3\n<space> 4\nunused 5\n").unwrap();
    let read = |text| Compiler::new().automaton_with_symbols("t", text, &symbols);
    let expected = Dfa::new("01[a-z]? ").unwrap();
    for text in [
        "0 1 0\n1 2 1\n2 3 [a-z]\n2 3 <eps>\n3 4 <space>\n4",
        "0 1 1\n1 2 2\n2 3 3\n2 3 0\n3 4 4\n4",
    ] {
        assert_eq!(Dfa::new(read(text).unwrap()).unwrap(), expected, "{text}");
    }
    assert!(read("0 1 z\n").unwrap_err().to_string().contains("not in the symbol table"));
    assert!(Symbols::parse("s", "a 1\nb\n").unwrap_err().to_string().contains("s:2:1"));
}

#[test]
fn symbols_may_be_words_but_then_match_no_text() {
    let shell = Shell::new()
        .with("gate.txt", "A turnstile\nstate coin push\n->*locked open locked\nopen paid locked\npaid paid locked\n")
        .with("gate.att", "0 1 coin\n1 2 coin\n2 2 coin\n0 0 push\n1 0 push\n2 0 push\n0\n")
        .with("gate.syms", "<eps> 0\npush 1\ncoin 2\n");
    let table = "state  coin  push\n->* 0  1     0\n    1  1     0\n";
    assert_eq!(shell.run(&["minimize", "gate.txt", "--emit", "table"]).exits(0), table);
    let att = shell.run(&["minimize", "gate.att", "--symbols", "gate.syms", "--emit", "att"]);
    assert_eq!(att.exits(0), "0\t1\tcoin\n0\t0\tpush\n0\n1\t1\tcoin\n1\t0\tpush\n");
    assert_eq!(shell.read("gate.syms"), b"<eps> 0\npush 1\ncoin 2\n");
    shell.run(&["match", "--automaton", "gate.txt", "coin"]).refuses(&["words such as"]);
    shell.run(&["minimize", "gate.att"]).refuses(&["gate.att:1:5", "--symbols"]);
}

#[test]
fn a_malformed_file_gets_its_line_and_the_cause() {
    assert_fault("a b\n\n->p q z\n*q q q", 3, "there is no state `z`");
    assert_fault("a b\n*q z q\n->p q p", 2, "there is no state `z`");
    assert_fault("a b\n->p q p\n*q q", 3, "has 1 target, but the header has 2 columns");
    assert_fault("a b\n->p q\n*q q q\nr r r", 2, "has 1 target");
    assert_fault("a b\n->p p p p", 2, "has 3 targets");
    assert_fault("a b\n->p q p\n*q q q\np p p", 4, "second row");
    assert_fault("a b\np q p\n*q q q", 2, "no start state");
    assert_fault("0 1\np q p\n*q q q", 2, "no start state");
    assert_fault("->p q p\n*q q q", 1, "no header");
    assert_fault("state\t\t1\n->p\tp\tp", 2, "has 2 targets");
    assert_fault("a a\n->p p p", 1, "twice");
    assert_fault("a [z-a]\n->p p p", 1, "not a symbol");
    assert_fault("a patterns(2)\n->*p p {2}", 2, "patterns");
    assert_fault("0 1 97\n\n1 x 98", 3, "`x` is not a state number");
    assert_fault("0 1 97\n1 2 55296", 2, "not a code point");
    assert_fault("0 99999999999999999999 97", 1, "too large");
    assert_fault("0 1 97 97\n1 2 97 98\n2", 2, "transducers");
    assert_fault("0 1 97 0\n1", 1, "transducers");
    assert_fault("0 1 97 0.5\n1", 1, "weights");
    assert_fault("0 1 97\n0 1 98 2\n1", 2, "weights");
    assert_fault("0 1 97 97 1.5\n1", 1, "weights");
    assert_fault("0 1 97\n1 0.25", 2, "weights");
    assert_fault("0 1 97 97 0 0", 1, "too many fields");
    assert_fault("{\"format\":\n  nerode}", 2, "not valid JSON");
}

#[test]
fn what_is_written_reads_back() {
    fn round_trip(compiler: Compiler, patterns: Patterns) {
        let dfa = compiler.dfa(patterns).unwrap();
        for format in [Format::Table, Format::Json, Format::Binary] {
            let file = dfa.emit(format).unwrap();
            assert_eq!(Format::detect(&file), format);
            let read = Automaton::parse("file", &file).unwrap_or_else(|error| panic!("{error}"));
            assert_eq!(Dfa::new(read).unwrap(), dfa, "{}", String::from_utf8_lossy(&file));
        }
        if let Ok(text) = dfa.emit(Format::Att) {
            assert_eq!(Dfa::new(compiler.automaton("file", text).unwrap()).unwrap(), dfa);
        }
        if dfa.set_size().is_none() {
            let (text, symbols) = Automaton::from(&dfa).to_att_with_symbols().unwrap();
            let symbols = Symbols::parse("symbols", symbols.to_string()).unwrap();
            assert_eq!(
                Dfa::new(compiler.automaton_with_symbols("file", text, &symbols).unwrap()).unwrap(),
                dfa
            );
        }
    }
    fn property(a: Pattern, b: Pattern, bytes: BytePattern, SmallNfa(machine): SmallNfa) {
        round_trip(Compiler::new(), Patterns::set([&a.0, &b.0]));
        round_trip(Compiler::new(), a.0.into());
        round_trip(Compiler::new().bytes(true), bytes.0.into());
        let nfa = machine.automaton();
        for format in [Format::Table, Format::Json, Format::Binary, Format::Att] {
            let read = Automaton::parse("file", nfa.emit(format).unwrap()).unwrap();
            assert!(
                machine
                    .strings(3)
                    .iter()
                    .all(|text| read.accepts(text) == machine.accepts_from(0, text))
            );
        }
    }
    check(150, property as fn(_, _, _, _));

    let awkward: Vec<char> =
        ('\0'..='\x7F').chain("εϵλΛɛ∈єφΦδ→∅–—│␣\u{A0}\u{202E}".chars()).collect();
    for (at, &c) in awkward.iter().enumerate() {
        let [c, d] = [c, awkward[(at * 7 + 3) % awkward.len()]]
            .map(|c| format!(r"\x{{{:X}}}", u32::from(c)));
        for pattern in [
            c.clone(),
            format!("{c}*"),
            format!("{c}{d}"),
            format!("[{c}{d}]x"),
            format!("[^{c}]{d}"),
        ] {
            round_trip(Compiler::new(), pattern.into());
        }
    }
}

#[test]
fn any_name_of_a_state_survives_a_table() {
    let names =
        ["a b", "\"", "x\"y", "{p,q}", "*", "->", "-", "#1", "a|b", "a,b", "[", "}", "\\", "é"];
    let quoted = names.map(|name| format!("\"{}\"", name.replace('"', "\"\"")));
    let rows = quoted.iter().enumerate().map(|(at, name)| {
        format!(
            "{} {name} {} {{{name},{}}}\n",
            if at == 0 { "->" } else { "*" },
            quoted[(at + 1) % names.len()],
            quoted[0]
        )
    });
    let automaton = Automaton::parse("test", format!("a b\n{}", rows.collect::<String>())).unwrap();
    let again = Automaton::parse("test", automaton.emit(Format::Table).unwrap()).unwrap();
    assert_eq!(again.state_names().collect::<Vec<_>>(), names);
    assert_eq!(Dfa::new(again).unwrap(), Dfa::new(automaton).unwrap());
}

#[test]
fn the_covering_map_uses_the_files_own_names() {
    let table = DRAGON.replace("D B  E", "D sink E");
    let shell = Shell::new()
        .with("dragon.txt", DRAGON)
        .with("leaky.txt", table)
        .with("nfa.txt", "a b\n->p {p,q} {p,x}\n*q - -\nx - -\ny p p");
    let report = |file| {
        let result = &shell.run(&["minimize", file, "--json"]).json(0)[0];
        json!([result["states"], result["merged"], result["unreachable"], result["dead"]])
    };
    assert_eq!(report("dragon.txt"), json!([4, [["A", "C"]], ["lost", "sink"], []]));
    assert_eq!(report("leaky.txt"), json!([4, [["A", "C"]], ["lost"], ["sink"]]));
    assert_eq!(report("nfa.txt"), json!([2, [["{p}", "{p,x}"]], ["y"], ["x"]]));
    assert!(shell.run(&["minimize", "dragon.txt"]).exits(0).contains("merged       A = C\n"));
}

#[test]
fn an_automaton_can_stand_for_a_pattern_in_every_command() {
    let shell = Shell::new()
        .with("mine.txt", DRAGON)
        .with("wrong.txt", DRAGON.replace("* E B  C", "* E B  E"));
    shell.run(&["equiv", "--automaton", "mine.txt", "(a|b)*abb"]).exits(0);
    let differ =
        shell.run(&["equiv", "--automaton", "mine.txt", "--automaton", "wrong.txt", "--json"]);
    assert_eq!(differ.json(1)[0]["witness"], "abbb");
    shell.run(&["subset", "--automaton", "mine.txt", "[ab]*"]).exits(0);
    shell.run(&["subset", "[ab]*", "--automaton", "mine.txt"]).exits(1);
    shell.run(&["overlap", "b*", "--automaton", "mine.txt"]).exits(1);
    shell
        .run(&["equiv", "--semantics", "first", "--automaton", "mine.txt", "a"])
        .refuses(&["priorities"]);
    shell.run(&["match", "--automaton", "mine.txt", "babb"]).exits(0);
    assert_eq!(
        shell.pipe(b"xabbabbx", &["find", "--automaton", "mine.txt"]).exits(0),
        "1..7\tabbabb\n"
    );
    assert_eq!(shell.run(&["count", "--automaton", "mine.txt", "--length", "5"]).exits(0), "4\n");
    assert_eq!(
        shell.run(&["sample", "--automaton", "mine.txt", "--length", "3", "-n", "1"]).exits(0),
        "abb\n"
    );
    assert_eq!(
        shell.run(&["certify", "--automaton", "mine.txt", "--json"]).json(0)[0]["states"],
        4
    );
    assert!(shell.run(&["gen", "--automaton", "mine=mine.txt"]).exits(0).contains("pub mod mine"));
    for format in ["table", "json", "att"] {
        let compiled = shell.run(&["compile", "(a|b)*abb", "--emit", format]);
        assert_eq!(
            shell.pipe(DRAGON.as_bytes(), &["minimize", "-", "--emit", format]).exits(0),
            compiled.exits(0)
        );
    }

    shell.run(&["compile", "a|ab", "--matcher", "-o", "first.bin"]).exits(0);
    assert_eq!(shell.pipe(b"ab", &["find", "--automaton", "first.bin"]).exits(0), "0..1\ta\n");
    shell.run(&["minimize", "first.bin"]).refuses(&["first.bin", "a matcher, not a DFA"]);
}

#[test]
fn a_large_alphabet_asks_for_a_symbol_table() {
    let shell = Shell::new();
    shell.run(&["compile", r"\w+", "-o", "w.att"]).refuses(&[r"`\w`", "--symbols FILE"]);
    assert!(!shell.path("w.att").exists());
    shell.run(&["compile", r"\w+ \d", "-o", "w.att", "--symbols", "w.syms"]).exits(0);
    shell.run(&["equiv", "--automaton", "w.att", "--symbols", "w.syms", r"\w+ \d"]).exits(0);
}

#[test]
fn a_word_that_openfst_cannot_read_is_refused() {
    let long = "w".repeat(9000);
    for (word, cause) in [(&long[..], "8,096 bytes"), ("insert coin", "has a blank")] {
        let shell = Shell::new().with("t.csv", format!("state,{word},push\n->*p,p,p\n"));
        shell.run(&["minimize", "t.csv", "--emit", "att"]).refuses(&[cause]);
    }
}
