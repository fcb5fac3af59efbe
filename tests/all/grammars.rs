//! The grammars that come with nerode, against lexers that we did not write.

use std::path::{Path, PathBuf};
use std::process::Command;

use nerode::{Grammar, Lexer};
use proc_macro2::{TokenStream, TokenTree};
use serde_json::Value;

use crate::support::lexers::{assert_generated_agrees, items, shown};
use crate::support::{announce, corpus, files, root};

fn source(name: &str) -> String {
    std::fs::read_to_string(root().join(format!("grammars/{name}.nerode"))).unwrap()
}

fn grammar(name: &str) -> Grammar {
    let grammar = Grammar::new(&source(name)).unwrap();
    assert_eq!(grammar.warnings(), []);
    grammar
}

/// A grammar, a text, and its items.
const SAMPLES: [(&str, &str, &str); 6] = [
    (
        "json",
        "{\"a\\n\":\n[-1.5e3,null]}01",
        "OpenBrace:{ String:\"a\\n\" Colon:: OpenBracket:[ Number:-1.5e3 Comma:, Null:null CloseBracket:] CloseBrace:} Number:0 Number:1",
    ),
    (
        "rust",
        "#!/bin/run\nfn r#fn<'a>/* /* */ */'a'..=1.0f32 1..2.x br#\"\"\"#",
        "Fn:fn Name:r#fn Lt:< Lifetime:'a Gt:> Char:'a' DotDotEq:..= Float:1.0f32 Integer:1 DotDot:.. Integer:2 Dot:. Name:x RawString:br#\"\"\"#",
    ),
    (
        "c",
        "#include <a.h>\nint x=0x1p-3f/**/+\\\n++y; // a\\\nb\nu8\"\\\"\"<:'\\''",
        "Include:#include <a.h> Int:int Name:x Eq:= Number:0x1p-3f Plus:+ PlusPlus:++ Name:y Semi:; String:u8\"\\\"\" OpenBracket:<: Character:'\\''",
    ),
    (
        "sql",
        "SeLeCt selected, 'it''s' -- no\nfrom \"t\" /***/ WHERE x<>.5e1",
        "Select:SeLeCt Name:selected Comma:, String:'it''s' From:from QuotedName:\"t\" Where:WHERE Name:x Ne:<> Decimal:.5e1",
    ),
    (
        "template",
        "a{b{# c #}{{ \"x${{k:1}}\"\n}}{% end %}{",
        "Text:a{b OpenOutput:{{ Quote:\" Characters:x Interpolate:${ OpenBrace:{ Name:k Operator:: Number:1 CloseBrace:} CloseBrace:} Quote:\" CloseOutput:}} OpenTag:{% End:end CloseTag:%} Text:{",
    ),
    (
        "nerode",
        "token A = \"a\"i \"b\"in # c\n/[]/[/]]\\// -> pop",
        "Yield:token Name:A Equals:= Literal:\"a\"i Literal:\"b\" Name:in Regex:/[]/[/]]\\// Arrow:-> Name:pop",
    ),
];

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
    let mut real = ["src/lexer/tokens.rs", "grammars/c.nerode", "docs/formats.md"]
        .map(|path| root().join(path))
        .to_vec();
    real.extend(["text/citm_catalog.json", "text/subtitles-ru.txt"].into_iter().filter_map(corpus));
    let real: Vec<Vec<u8>> = real
        .iter()
        .map(|path| std::fs::read(path).unwrap().into_iter().take(20_000).collect())
        .collect();
    let job = |(name, text, _): (&str, &str, _)| {
        (source(name), [vec![text.into(), text.repeat(200).into()], real.clone()].concat())
    };
    assert_generated_agrees(&SAMPLES.map(job), false).assert_clean("");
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

/// The value that starts with `first`, built from tokens alone.
fn json_value(lexer: &mut Lexer<'_, '_>, first: nerode::Token<'_>) -> Value {
    let mut members = |close: &str| {
        let mut values = Vec::new();
        loop {
            match lexer.next().unwrap().unwrap() {
                token if token.kind == close => return values,
                token if ["Comma", "Colon"].contains(&token.kind) => {}
                token => values.push(json_value(lexer, token)),
            }
        }
    };
    match first.kind {
        "OpenBracket" => members("CloseBracket").into(),
        "OpenBrace" => members("CloseBrace")
            .chunks(2)
            .map(|p| (p[0].as_str().unwrap(), p[1].clone()))
            .collect(),
        "True" | "False" => (first.kind == "True").into(),
        "Null" => Value::Null,
        "Number" => Value::Number(lexer.text(first).parse().unwrap()),
        _ => Value::String(serde_json::from_str(lexer.text(first)).unwrap()),
    }
}

#[test]
fn json_tokens_rebuild_what_serde_reads() {
    let paths = ["text/canada.json", "text/citm_catalog.json"].into_iter().filter_map(corpus);
    let grammar = grammar("json");
    for text in
        paths.map(|path| std::fs::read_to_string(path).unwrap()).chain([metadata().to_string()])
    {
        let mut lexer = grammar.lex(&text);
        let first = lexer.next().unwrap().unwrap();
        assert!(json_value(&mut lexer, first) == serde_json::from_str::<Value>(&text).unwrap());
        assert_eq!(lexer.next(), None);
    }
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
        let mut ours = Vec::new();
        for token in grammar
            .lex(&text)
            .map(|item| item.unwrap_or_else(|error| panic!("{}: {error}", path.display())))
        {
            match token.kind {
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
