//! Running a grammar both ways: on tables, and as compiled generated code.

use std::fmt::Write;

use nerode::{Build, Grammar, LexError, Token};

use super::rustc::Project;

/// A kind, or `error`, with a start and an end.
pub type Item = (String, usize, usize);

pub fn item(item: Result<Token<'_>, LexError>) -> Item {
    item.map_or_else(
        |e| ("error".to_owned(), e.start, e.end),
        |t| (t.kind.to_owned(), t.start, t.end),
    )
}

pub fn items(grammar: &Grammar, text: &[u8]) -> Vec<Item> {
    grammar.lex_bytes(text).map(item).collect()
}

/// Each item as its kind, a colon and its text, with blanks between items.
pub fn shown(grammar: &Grammar, text: &str) -> String {
    let items = items(grammar, text.as_bytes()).into_iter();
    items
        .map(|(kind, start, end)| format!("{kind}:{}", &text[start..end]))
        .collect::<Vec<_>>()
        .join(" ")
}

/// Checks that generated code gives the table lexer's items for each grammar's texts, whole and
/// in pieces of several sizes.
pub fn assert_generated_agrees(jobs: &[(String, Vec<Vec<u8>>)], safe: bool) -> Project {
    let add = |build: Build, (index, job): (usize, &(String, _))| {
        build.lexer_source(&format!("g{index}"), &job.0)
    };
    let project = Project::new(
        &jobs.iter().enumerate().fold(Build::new(), add).safe(safe).to_source().unwrap(),
    );
    let mut main = include_str!("../../programs/lexers.rs").to_owned() + "fn main() {\n";
    let mut expected = Vec::new();
    for (index, (source, texts)) in jobs.iter().enumerate() {
        let grammar = Grammar::new(source).unwrap();
        for (number, text) in texts.iter().enumerate() {
            project.write(&format!("{index}-{number}"), text);
            expected.push((format!("{:?}", items(&grammar, text)), source, text));
        }
        main += &format!("lex!(g{index}, {index}, {});\n", texts.len());
    }
    let output = project.run_main(&(main + "}"));
    assert_eq!(output.lines().count(), expected.len());
    for (line, (items, source, text)) in output.lines().zip(expected) {
        let differs = line.split("), ").zip(items.split("), ")).find(|(a, b)| a != b);
        assert!(
            line == items,
            "{differs:?}\n{source:.900}\non {:.900}",
            text.escape_ascii().to_string()
        );
    }
    project
}

/// The items of `text`, as `programs/scanner.l` prints them. It has one error for each byte.
pub fn shown_as_by_flex(grammar: &Grammar, text: &str) -> String {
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
