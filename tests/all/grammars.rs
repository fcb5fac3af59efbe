//! The grammars that come with nerode, against lexers that we did not write.

use std::path::{Path, PathBuf};
use std::process::Command;

use proc_macro2::{TokenStream, TokenTree};
use serde_json::Value;

use crate::support::grammars::{
    SAMPLES, assert_generated_agrees_on, assert_tokens_rebuild, grammar,
};
use crate::support::lexers::{items, shown};
use crate::support::{announce, files, root};

#[test]
fn each_grammar_lexes_its_sample_also_with_a_mark_and_crlf() {
    for (name, text, expected) in SAMPLES {
        let grammar = grammar(name);
        assert_eq!(shown(&grammar, text), expected);
        assert_eq!(shown(&grammar, &format!("\u{FEFF}{}", text.replace('\n', "\r\n"))), expected);
    }
}

#[test]
fn generated_code_agrees_on_every_grammar() {
    let paths = ["src/lexer/tokens.rs", "grammars/c.nerode", "docs/formats.md"];
    assert_generated_agrees_on(&paths.map(|path| root().join(path))).assert_clean("");
}

#[test]
fn the_grammar_of_grammars_agrees_with_the_front_end() {
    let paths = files(&root().join("grammars"), "nerode");
    assert_eq!(paths.len(), SAMPLES.len());
    for text in paths
        .iter()
        .map(|path| std::fs::read_to_string(path).unwrap())
        .chain([SAMPLES[5].1.to_owned()])
    {
        let theirs = nerode::__command::token_spans(&text)
            .into_iter()
            .map(|(kind, span)| (kind, span.start, span.end));
        assert_eq!(items(&grammar("nerode"), text.as_bytes()), theirs.collect::<Vec<_>>());
    }
}

#[test]
fn json_tokens_rebuild_what_serde_reads() {
    assert_tokens_rebuild(&metadata().to_string());
}

/// What Cargo knows of this project and its dependencies.
fn metadata() -> Value {
    let arguments = ["metadata", "--format-version=1", "--filter-platform=host-tuple"];
    let output = Command::new(env!("CARGO")).args(arguments).current_dir(root()).output().unwrap();
    serde_json::from_slice(&output.stdout)
        .unwrap_or_else(|_| panic!("{}", String::from_utf8_lossy(&output.stderr)))
}

fn flatten(stream: TokenStream, spans: &mut Vec<std::ops::Range<usize>>) {
    for tree in stream {
        // A doc comment comes as the tokens of an attribute, each with a span inside it.
        let mut add = |span: proc_macro2::Span| {
            let span = span.byte_range();
            spans.extend(spans.last().is_none_or(|last| last.end <= span.start).then_some(span));
        };
        let TokenTree::Group(group) = tree else {
            add(tree.span());
            continue;
        };
        add(group.span_open());
        flatten(group.stream(), spans);
        let close = group.span_close().byte_range();
        spans.extend(spans.last().is_none_or(|last| last.end <= close.start).then_some(close));
    }
}

#[test]
fn rust_tokens_have_the_boundaries_of_proc_macro2() {
    let metadata = metadata();
    let manifests = metadata["packages"]
        .as_array()
        .unwrap()
        .iter()
        .map(|p| Path::new(p["manifest_path"].as_str().unwrap()));
    let paths: Vec<PathBuf> =
        manifests.flat_map(|manifest| files(&manifest.with_file_name("src"), "rs")).collect();
    let (grammar, mut count) = (grammar("rust"), 0);
    for path in &paths {
        let text = std::fs::read_to_string(path).unwrap().replace('\r', "");
        let mut theirs = Vec::new();
        flatten(text.parse().unwrap(), &mut theirs);
        proc_macro2::extra::invalidate_current_thread_spans();

        // `proc-macro2` splits an operator into characters, and a lifetime after its quote.
        let (mut ours, mut lexer) = (Vec::new(), grammar.lex(&text));
        while let Some(token) = lexer.next() {
            let token = token.unwrap_or_else(|error| panic!("{}: {error}", path.display()));
            match token.kind {
                // As the grammar tells its users to.
                "RawStringOpen" => {
                    let close =
                        format!("\"{}", "#".repeat(text[token.span()].matches('#').count()));
                    let len = text[token.end..].find(&close).unwrap() + close.len();
                    lexer.bump(len);
                    ours.push(token.start..token.end + len)
                }
                "Lifetime" => {
                    ours.extend([token.start..token.start + 1, token.start + 1..token.end])
                }
                "DocComment" | "Char" | "String" | "RawString" => ours.push(token.span()),
                _ if text[token.span()].contains(|c: char| c.is_alphanumeric() || c == '_') => {
                    ours.push(token.span())
                }
                _ => ours.extend(token.span().map(|at| at..at + 1)),
            }
        }
        let differs = ours
            .iter()
            .zip(&theirs)
            .find(|(a, b)| a != b)
            .map(|(a, b)| (&text[a.clone()], &text[b.clone()]));
        assert_eq!((differs, ours.len()), (None, theirs.len()), "{}", path.display());
        count += ours.len();
    }
    announce(format!(
        "Rust grammar: {count} tokens in {} files agree with proc-macro2",
        paths.len()
    ));
    assert!(paths.len() > 500);
}
