//! Names that differ only by Unicode normalization are one name to rustc.

use nerode::{Build, Error, Grammar};

use crate::support::command::Shell;
use crate::support::rustc::Project;

/// An accent, the Kelvin and Ångström signs, Hangul, marks in two orders, and a CJK duplicate.
const TWINS: [(&str, &str); 6] = [
    ("Caf\u{E9}", "Cafe\u{301}"),
    ("\u{212A}", "K"),
    ("\u{212B}", "A\u{30A}"),
    ("\u{D55C}", "\u{1112}\u{1161}\u{11AB}"),
    ("Q\u{307}\u{323}", "Q\u{323}\u{307}"),
    ("\u{F900}", "\u{8C48}"),
];

fn tokens((a, b): (&str, &str)) -> String {
    format!("token {a} = \"a\"\ntoken {b} = \"b\"\n")
}

fn modes((a, b): (&str, &str)) -> String {
    format!(
        "token A = \"a\" -> push({a})\n\
         mode {a} {{ token B = \"b\" -> push({b}) }}\n\
         mode {b} {{ token C = \"c\" -> pop }}\n"
    )
}

#[test]
fn twin_tokens_and_modes_are_a_warning_until_rust_is_written() {
    for twins in TWINS {
        for source in [tokens(twins), modes(twins)] {
            let shell = Shell::new().with("g.nerode", &source);
            let problems = shell.run(&["check", "--json", "g.nerode"]).json(0);
            assert_eq!(problems.len(), 1, "{source}");
            let found = ["level", "code", "rule"].map(|key| problems[0][key].as_str().unwrap());
            assert_eq!(found, ["warning", "equivalent-name", twins.1]);
            assert_eq!(Grammar::new(&source).unwrap().lex("ab").flatten().count(), 2);

            let [a, b] = [twins.0, twins.1].map(|name| format!("`{}`", name.escape_default()));
            shell.run(&["gen", "g.nerode"]).refuses(&["error: ", "normalization", &a, &b]);
            let built = Build::new().lexer_source("g", &source).to_source();
            assert!(matches!(built, Err(Error::Grammar(_))), "{source}");
        }
    }
}

#[test]
fn twin_modules_are_an_error() {
    for (a, b) in TWINS {
        let (first, second) = (format!("{a}=a"), format!("{b}=b"));
        Shell::new().run(&["gen", "-e", &first, "-e", &second]).refuses(&["normalization"]);
        let built = Build::new().matcher(a, "a").lexer_source(b, "token B = \"b\"").to_source();
        assert!(matches!(built, Err(Error::Usage(_))), "{a}");
    }
}

#[test]
fn twins_are_reported_with_the_other_errors() {
    let source = tokens(TWINS[0]) + "token Late = \"a\"";
    let error = Build::new().lexer_source("g", &source).to_source().unwrap_err();
    let lines = error.diagnostics().into_iter().map(|it| it.location().unwrap().line());
    assert_eq!(Vec::from_iter(lines), [2, 3]);
}

#[test]
fn entering_a_mode_by_its_twin_shows_both_spellings() {
    let source = "token A = \"a\" -> push(\u{C9})\nmode E\u{301} { token B = \"b\" }";
    let error = Grammar::new(source).unwrap_err().to_string();
    assert!(error.contains(r"spelled `E\u{301}`, and this is `\u{c9}`"), "{error}");
}

/// A token may be the twin of a mode or of a `skip`, and a ligature is not its letters.
#[test]
fn names_that_rustc_tells_apart_are_accepted() {
    let source = "token \u{C9} = \"a\" -> push(E\u{301})\n\
                  token \u{C9} = \"b\"\n\
                  skip E\u{301} = \" \"\n\
                  mode E\u{301} { token X\u{FB01} = \"c\" token Xfi = \"d\" }";
    let (code, warnings) =
        Build::new().lexer_source("g", source).to_source_with_warnings().unwrap();
    assert_eq!(warnings, []);
    let main = r#"#![allow(warnings)] include!("generated.rs");
        fn main() { print!("{}", g::Lexer::new("b acd").flatten().count()) }"#;
    assert_eq!(Project::new(&code).run_main(main), "4");
}
