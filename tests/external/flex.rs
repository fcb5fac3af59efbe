//! What the manual says about flex holds for flex itself.

use nerode::Compiler;

use crate::harness::{Need::Program, Test, tests};
use crate::support::cases;
use crate::support::command::Shell;
use crate::support::lexers::shown_as_by_flex;
use crate::support::random::short_strings;

pub const TESTS: &[Test] = tests![
    translated_rules_lex_as_flex_does: [Program("flex"), Program("cc")],
];

/// The items of each text, from a scanner that flex makes.
fn by_flex(definitions: &str, rules: &str, texts: &[String]) -> Vec<String> {
    let scanner = include_str!("../programs/scanner.l");
    let scanner = scanner.replace("@DEFINITIONS@", definitions).replace("@RULES@", rules);
    let input: String = texts.iter().flat_map(|text| [text, "\0"]).collect();
    let shell = Shell::new().with("scanner.l", scanner).with("input", input);
    let outcome = shell.script("flex scanner.l && cc lex.yy.c && ./a.out < input", &[]);
    outcome.exits(0).lines().map(str::to_owned).collect()
}

fn translated_rules_lex_as_flex_does() {
    for pair in cases("flex.toml", "pair") {
        let field = |key| pair.get(key).map_or("", |value| value.as_str().unwrap());
        let compiler = Compiler::new().bytes(pair.get("bytes").is_some());
        let grammar = compiler.grammar(field("name"), field("nerode")).unwrap();
        let texts = short_strings(field("letters"), 5).into_iter().map(|it| it + field("end"));
        let texts: Vec<_> = texts.collect();
        let expected = by_flex(field("definitions"), field("flex"), &texts);
        assert_eq!(expected.len(), texts.len());
        for (text, expected) in texts.iter().zip(expected) {
            assert_eq!(shown_as_by_flex(&grammar, text), expected, "{}: {text:?}", field("name"));
        }
    }
}
