//! Shared rules, empty matches and lazy tails; steering by a parser; and what `Kind` offers one.

use nerode::{Build, Compiler, Grammar};

use crate::support::lexers::{assert_generated_agrees, item, shown};
use crate::support::rustc::Project;

#[test]
fn the_forms_mean_what_they_say_on_tables_and_in_generated_code() {
    let examples = [
        (
            r#"mode Main, M { token A = "a" -> switch(M) }  mode M { token B = "b" }"#,
            "baab",
            "error:b A:a A:a B:b",
        ),
        (r#"token A = "a"  token End = /\z/"#, "", "End:"),
        (r#"token A = "a"  token End = /\z/"#, "a?", "A:a error:? End:"),
        (r#"token Line = /a*(\n|\z)/"#, "a\na", "Line:a\n Line:a Line:"),
        (r#"more A = "a"  token End = /\z/"#, "aa", "End:aa"),
        (
            r#"mode Main { token End = /\z/ }  mode Main, M { token In = "(" -> push(M) }
               mode M { token Out = /\z/ -> pop }"#,
            "((",
            "In:( In:( Out: Out: End:",
        ),
        (r#"token A = "a"  token Out = "" before "b" -> pop"#, "aba", "A:a error:b A:a"),
        (r#"token A = /(?s:.+?)/ before ">>"  token B = ">""#, "a>b>>", "A:a>b B:> B:>"),
        (
            r#"token A = "<" /.*?/ before ">>"  token B = /./"#,
            "<a>>><>>",
            "A:<a B:> B:> B:> A:< B:> B:>",
        ),
        (r#"token A = /[ab]+?/ not before "a""#, "aabab", "A:aa A:ba A:b"),
        (r#"token A = /x.*?/ before /$|;/  token B = /./"#, "xa;xb", "A:xa B:; A:xb"),
    ];
    for (source, text, expected) in examples {
        assert_eq!(shown(&Grammar::new(source).unwrap(), text), expected, "{source}");
    }
    let job = |(source, text, _): (&str, &str, _)| {
        (source.to_owned(), vec![text.into(), text.repeat(2000 / (text.len() + 20)).into()])
    };
    assert_generated_agrees(&examples.map(job), false).assert_clean("");
}

#[test]
fn a_round_of_empty_matches_is_an_error_only_if_one_text_takes_all_of_it() {
    let rounds = |second: &str| {
        let source = format!(
            r#"skip In = "" before "x" -> push(M)  mode M {{ skip Out = "" before {second} -> pop  token Y = "y" }}"#
        );
        let problems = Compiler::new().check_grammar("g", source, false).unwrap().problems;
        let show =
            |it: &nerode::Problem| format!("{} {} {:?}", it.code(), it.witness().unwrap(), it.by());
        problems.iter().map(show).collect::<Vec<_>>()
    };
    assert_eq!(rounds(r#""xz""#), [r#"empty-loop "xz" ["In", "Out"]"#]);
    assert!(rounds(r#""z""#).is_empty());
}

const STEERED: &str = r#"
    # A sign that
    # divides.
    token Slash = "/"
    mode Main, Value { token Word = /[a-z]+/  skip Space = " " }
    mode Value { token Regex = /\/[a-z ]*\// }"#;

#[test]
fn a_parser_steers_a_table_lexer_and_a_stream() {
    let grammar = Grammar::new(STEERED).unwrap();
    let mut lexer = grammar.lex("/a/ /b/");
    assert!(!lexer.pop_mode() && !lexer.set_mode("Nowhere") && lexer.push_mode("Value"));
    assert_eq!((item(lexer.next().unwrap()), lexer.mode()), (("Regex".into(), 0, 3), "Value"));
    assert!(lexer.pop_mode());
    assert_eq!(lexer.next().unwrap().unwrap().kind, "Slash");
    assert_eq!((0..300).filter(|_| lexer.push_mode("Main")).count(), 256);

    // A scan that waits for more input starts again in the new mode.
    let mut stream = grammar.stream();
    assert!(stream.set_mode("Value"));
    stream.push(b"/a");
    assert!(stream.next().is_none() && stream.set_mode("Main"));
    assert_eq!(stream.next().unwrap().unwrap().kind, "Slash");
}

#[test]
fn a_parser_steers_a_generated_lexer_and_numbers_its_kinds() {
    let source = Build::new().lexer_source("g", STEERED).derive("Clone").to_source().unwrap();
    assert!(source.contains("/// A sign that\n        /// divides.\n        Slash,"), "{source}");
    let main = r#"include!("generated.rs");
        use g::{KINDS, Kind, Lexer, Mode, Stream, kind_from_u16};
        fn main() {
            assert_eq!(KINDS, [Kind::Slash, Kind::Word, Kind::Regex]);
            assert_eq!([kind_from_u16(Kind::Regex as u16), kind_from_u16(3)], [Some(Kind::Regex), None]);

            // Far enough in, the lexer has read ahead in the old mode.
            let text = "a / b / ".repeat(5000);
            let (mut lexer, mut regexes) = (Lexer::new(&text), 0);
            while let Some(item) = lexer.next() {
                let token = item.unwrap();
                if token.start % 4000 == 0 {
                    assert!(lexer.push_mode(Mode::Value));
                } else if token.kind == Kind::Regex {
                    assert!(lexer.text(token) == "/ b /" && lexer.pop_mode() && !lexer.pop_mode());
                    regexes += 1;
                }
            }
            let mut stream = Stream::new();
            stream.set_mode(Mode::Value);
            print!("{regexes} {}", stream.next_item(b"/a/", true).unwrap().unwrap().kind);
        }"#;
    assert_eq!(Project::new(&source).run_main(main), "10 Regex");
}

#[test]
fn further_derives_go_on_kinds_and_modes() {
    let build = |paths| Build::new().lexer_source("g", STEERED).derive(paths).to_source();
    let source = build("serde::Serialize, Debug, ::strum::EnumIter").unwrap();
    assert_eq!(source.matches("PartialOrd, serde::Serialize, ::strum::EnumIter)]").count(), 2);
    assert!(build("a)] b").unwrap_err().to_string().contains("a)] b"));
}
