//! Vectors, lanes and their portable twins give the same answers at every length and alignment,
//! and read nothing outside the text.

#![cfg(unix)]

#[path = "../programs/fenced.rs"]
mod fenced;

use nerode::{Build, Grammar};
use quickcheck::{Arbitrary, Gen};

use crate::support::machines::minimal;
use crate::support::oracle::Oracle;
use crate::support::random::{RarePattern, Text, below, generator, pick};
use crate::support::random_grammar::RandomGrammar;
use crate::support::root;
use crate::support::rustc::Project;

/// A module, a text, and the lengths of its prefixes to try.
type Job = (String, Vec<u8>, Vec<usize>);

/// Runs `call!(module)` for each job in generated code, and checks the answers.
fn assert_answers(
    build: Build,
    call: &str,
    jobs: &[Job],
    expected: impl Fn(usize, &[u8]) -> String,
) {
    let project = Project::new(&build.to_source().unwrap());
    project.write("safe.rs", build.safe(true).to_source().unwrap());
    let mut main = format!(
        "#![allow(dead_code)]\n#[path = {:?}] mod fenced;\n",
        root().join("tests/programs/fenced.rs")
    );
    main += include_str!("../programs/fast_paths.rs");
    main += "fn main() {\n";
    for (name, text, lengths) in jobs {
        project.write(name, text);
        project.write(
            &format!("{name}.lengths"),
            lengths.iter().map(|len| format!("{len}\n")).collect::<String>(),
        );
        main += &format!("{call}!({name});\n");
    }
    let output = project.run_main(&(main + "}"));
    let mut lines = output.lines();
    for (index, (name, text, lengths)) in jobs.iter().enumerate() {
        for &len in lengths {
            let (line, expected) = (lines.next().unwrap(), expected(index, &text[..len]));
            let differs = line.split("), ").zip(expected.split("), ")).find(|(a, b)| a != b);
            assert!(line == expected, "{name} on {len} bytes: {differs:.300?}");
        }
    }
}

fn text_of(g: &mut Gen, pieces: &[&str], len: usize) -> Vec<u8> {
    let mut text = Vec::new();
    while text.len() < len {
        match below(g, 400) {
            0 => text
                .extend(pick(g, &[&b"\xFF"[..], b"\xE2\x82", b"\x80", b"\xC3", b"\xED\xA0\x80"])),
            1 => text.extend(pick(g, pieces).repeat(below(g, 300)).bytes()),
            _ => text.extend(pick(g, pieces).bytes()),
        }
    }
    text
}

#[test]
fn searches_agree_and_stay_inside_the_text() {
    let g = &mut generator();
    let fixed = [
        "[a-z]+ing",
        "Sher|Holm|Wats|Iren",
        "[A-Za-z]{8,13}",
        r"\w+@\w+",
        r#""[^"]*""#,
        "(?i)holm",
        "q",
        "é+€",
        r"\s+",
        "[0-9]+q?",
        "[acegikmoqé]+",
        r"(?-u:[acegikmoq\n])+@",
        "[q@]",
        "[q7@]a",
        "[0-7]{5}",
        r"\w+$",
        "in$|g€*$",
        r"(?m)\w+$",
        r"(?mR)[ \t]+$",
        r"(?m)ing$|q7",
        r"(?m)^$",
        r"(?m)^.*$",
        r"(?m)\s+$",
        r"\b\w+\b",
        "é€a|€éb|€€é|éé q",
        "[^@]*@|[a-g ]+q",
        "(?i-u)iren",
        "[a-c]b",
        "[`a]bcdefg",
        "é€",
    ];
    let random: Vec<String> = (0..8).map(|_| RarePattern::arbitrary(g).0).collect();
    let patterns: Vec<&str> = fixed.into_iter().chain(random.iter().map(String::as_str)).collect();
    let pieces = [
        "a",
        "b",
        "in",
        "ing",
        " ",
        " ",
        "Holm",
        "Iren",
        "@",
        "\"",
        "q",
        "é",
        "€",
        "\n",
        "abcdefg",
        "          ",
        "\t",
        "\r\n",
        "7",
    ];
    let mut build = Build::new();
    let mut jobs = Vec::new();
    for (index, pattern) in patterns.iter().enumerate() {
        build = build.matcher(&format!("m{index}"), *pattern);
        let mut text = if index < fixed.len() {
            Vec::new()
        } else {
            (0..20).flat_map(|_| Text::arbitrary(g).0).collect()
        };
        text.extend(text_of(g, &pieces, 1100));
        jobs.push((format!("m{index}"), text, (0..=200).chain(1020..1030).collect()));
    }
    let engines: Vec<_> = patterns.iter().map(|&p| (minimal(p), Oracle::new(p, false))).collect();
    let fenced = std::cell::RefCell::new(fenced::Fenced::new());
    assert_answers(build, "search", &jobs, |index, text| {
        let (matcher, oracle) = &engines[index];
        let table = |text: &[u8]| format!("{:?}", matcher.find_iter(text).collect::<Vec<_>>());
        let expected = format!("{:?}", oracle.find_all(text).collect::<Vec<_>>());
        assert_eq!(fenced.borrow_mut().ask(text, table), expected);
        expected
    });
}

#[test]
fn lexers_agree_and_stay_inside_the_text() {
    let g = &mut generator();
    let code = [
        "x",
        "if",
        "fn",
        " ",
        " ",
        "\n",
        "(",
        ")",
        ";",
        "1",
        "1.",
        ".",
        "=",
        "->",
        "\"s é\"",
        "// c\n",
        "/* € */",
        "'a'",
        "r#\"\"#",
    ];
    let json = [
        "[",
        "]",
        ",",
        ",",
        ":",
        "1",
        "-0.5e3",
        " ",
        "\"\"",
        "\"é€\\n\"",
        "true",
        "nul",
        "{",
        "}",
        "12",
    ];
    let prose = ["a", "the", " ", " ", ".", "é", "жук", "漢字", "。", "😀", "—", "\n", "1"];
    let words = r"skip Space = /\s+/  token Word = /\w+/  token Other = /[^\w\s]/".to_owned();
    let read = |name: &str| {
        std::fs::read_to_string(root().join(format!("grammars/{name}.nerode"))).unwrap()
    };
    // Each kind of loop that is code: blanks, one range, several, and too many for a vector.
    let loops = r"skip Space = /[ \t\n]+/  token Number = /[0-9]+/  token Name = /[A-Z_$.-]+/
                  token Odd = /[acegikmoqé]+/  token Note = /#[^\n]*/";
    let runs = ["\n", " ", "        ", "\t", "1", "2345", "A", "B_$-", "a", "cegikmoqé", "b", "#"];
    let mut grammars = vec![
        (read("rust"), &code[..]),
        (read("json"), &json),
        (words, &prose),
        (loops.to_owned(), &runs),
    ];
    while grammars.len() < 16 {
        // A last rule that takes anything makes escapes rare enough for the lanes to run.
        let Some(random) = RandomGrammar::arbitrary(g).sound() else { continue };
        let source = random.source() + "\ntoken Any = /(?s)./";
        let pieces: &[&str] = &["a", "b", "c", "ab", " ", "é", "€", "k", "\n", "7"];
        grammars.extend(Grammar::new(&source).is_ok().then_some((source, pieces)));
    }
    let mut build = Build::new();
    let mut jobs = Vec::new();
    for (index, (source, pieces)) in grammars.iter().enumerate() {
        build = build.lexer_source(&format!("g{index}"), source);
        let around_blocks =
            [800, 4350, 8440].into_iter().flat_map(|len| len..len + if index < 3 { 12 } else { 1 });
        jobs.push((
            format!("g{index}"),
            text_of(g, pieces, 40_000),
            (0..70).chain(around_blocks).chain([40_000]).collect(),
        ));
    }
    let grammars: Vec<Grammar> =
        grammars.iter().map(|grammar| Grammar::new(&grammar.0).unwrap()).collect();
    assert_answers(build, "lex", &jobs, |index, text| {
        let (mut lexer, mut items) = (grammars[index].lex_bytes(text), Vec::new());
        while let Some(item) = lexer.next() {
            items.push(item.map_or_else(|e| (!0, e.start, e.end), |t| (t.index, t.start, t.end)));
            if matches!(items.len() % 700, 100 | 101 | 350) {
                lexer.bump(items.len() % 3);
            }
        }
        format!("{items:?}")
    });
}
