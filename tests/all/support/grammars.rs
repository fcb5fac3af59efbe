//! The grammars that come with nerode, and checks of them that take any text.

use std::path::PathBuf;

use nerode::{Grammar, Lexer};
use serde_json::Value;

use super::lexers::assert_generated_agrees;
use super::root;
use super::rustc::Project;

pub fn source(name: &str) -> String {
    std::fs::read_to_string(root().join(format!("grammars/{name}.nerode"))).unwrap()
}

pub fn grammar(name: &str) -> Grammar {
    let grammar = Grammar::new(&source(name)).unwrap();
    assert_eq!(grammar.warnings(), []);
    grammar
}

/// A grammar, a text, and its items.
pub const SAMPLES: [(&str, &str, &str); 6] = [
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

/// Runs the code of every grammar on its sample, and on the start of each file.
pub fn assert_generated_agrees_on(paths: &[PathBuf]) -> Project {
    let real: Vec<Vec<u8>> = paths
        .iter()
        .map(|path| std::fs::read(path).unwrap().into_iter().take(20_000).collect())
        .collect();
    let job = |(name, text, _): (&str, &str, _)| {
        (source(name), [vec![text.into(), text.repeat(200).into()], real.clone()].concat())
    };
    assert_generated_agrees(&SAMPLES.map(job), false)
}

pub fn assert_tokens_rebuild(json: &str) {
    let grammar = grammar("json");
    let mut lexer = grammar.lex(json);
    let first = lexer.next().unwrap().unwrap();
    assert!(json_value(&mut lexer, first) == serde_json::from_str::<Value>(json).unwrap());
    assert_eq!(lexer.next(), None);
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
