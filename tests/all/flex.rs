//! What the manual says about flex holds for flex itself.

use std::fmt::Write;

use nerode::{Compiler, Grammar};

use crate::support::command::Shell;
use crate::support::random::short_strings;
use crate::support::{cases, has_tool};

/// The items of each text, from a scanner that flex makes.
fn by_flex(definitions: &str, rules: &str, texts: &[String]) -> Vec<String> {
    let scanner = include_str!("../programs/scanner.l");
    let scanner = scanner.replace("@DEFINITIONS@", definitions).replace("@RULES@", rules);
    let input: String = texts.iter().flat_map(|text| [text, "\0"]).collect();
    let shell = Shell::new().with("scanner.l", scanner).with("input", input);
    let outcome = shell.script("flex scanner.l && cc lex.yy.c && ./a.out < input", &[]);
    outcome.exits(0).lines().map(str::to_owned).collect()
}

/// The items of `text`, as the scanner prints them. It has one error for each byte.
fn by_nerode(grammar: &Grammar, text: &str) -> String {
    let (mut lexer, mut items) = (grammar.lex_bytes(text.as_bytes()), String::new());
    while let Some(item) = lexer.next() {
        match item {
            Ok(token) => {
                let line = lexer.position(token.end).line;
                write!(items, "{} {:?} line {line};", token.kind, token.span()).unwrap();
            }
            Err(error) => items.extend((error.start..error.end).map(|at| format!("error {at};"))),
        }
    }
    items
}

#[test]
fn translated_rules_lex_as_flex_does() {
    if !has_tool("flex") {
        return;
    }
    for pair in cases("flex.toml", "pair") {
        let field = |key| pair.get(key).map_or("", |value| value.as_str().unwrap());
        let compiler = Compiler::new().bytes(pair.get("bytes").is_some());
        let grammar = compiler.grammar(field("name"), field("nerode")).unwrap();
        let texts = short_strings(field("letters"), 5).into_iter().map(|it| it + field("end"));
        let texts: Vec<_> = texts.collect();
        let expected = by_flex(field("definitions"), field("flex"), &texts);
        assert_eq!(expected.len(), texts.len());
        for (text, expected) in texts.iter().zip(expected) {
            assert_eq!(by_nerode(&grammar, text), expected, "{}: {text:?}", field("name"));
        }
    }
}

#[test]
fn before_adds_no_length_where_trailing_context_does() {
    let grammar = Grammar::new(r#"token Short = /a+/ before "bc" token Long = "ab""#).unwrap();
    assert_eq!(by_nerode(&grammar, "abc"), "Long 0..2 line 1;error 2;");
    let late = Grammar::new(r#"token Plain = "a" token Followed = "a" before "b""#);
    assert!(late.unwrap_err().to_string().contains("can never win"));
}

#[test]
fn an_assertion_matches_at_the_end_of_the_input_where_flex_needs_a_line_end() {
    let grammar = Grammar::new("token Last = /r(?m:$)/").unwrap();
    assert_eq!(by_nerode(&grammar, "r\nr"), "Last 0..1 line 1;error 1;Last 2..3 line 2;");
}
