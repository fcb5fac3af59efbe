//! Table lexers and generated lexers find the true longest match, however the input arrives.

use nerode::{Build, Compiler, Grammar, LexCause};
use quickcheck::TestResult;
use serde_json::json;

use crate::support::cases;
use crate::support::command::{Shell, nerode};
use crate::support::lexers::{assert_generated_agrees, item, items, shown};
use crate::support::random::{Text, check};
use crate::support::random_grammar::{RandomGrammar, grammars_with_texts};
use crate::support::rustc::Project;

#[test]
fn listed_cases_lex_on_tables_and_in_generated_code() {
    let mut jobs = Vec::new();
    for case in cases("lexers.toml", "lex") {
        let [source, input] = ["grammar", "input"].map(|key| case[key].as_str().unwrap());
        let expected: Vec<[String; 2]> = case["items"].clone().try_into().unwrap();
        let expected: Vec<String> = expected.iter().map(|item| item.join(":")).collect();
        assert_eq!(
            shown(&Grammar::new(source).unwrap(), input),
            expected.join(" "),
            "{}",
            case["name"]
        );
        jobs.push((source.to_owned(), vec![input.into()]));
    }
    assert_generated_agrees(&jobs, false).assert_clean("");
}

#[test]
fn random_grammars_agree_with_brute_force_however_the_input_is_cut() {
    fn property(grammar: RandomGrammar, texts: Vec<Text>, sizes: Vec<u8>) -> TestResult {
        let Some(sound) = grammar.sound() else { return TestResult::discard() };
        let (compiled, brute_force) =
            (Grammar::new(&sound.source()).unwrap(), grammar.brute_force());
        for text in texts.iter().map(|text| &text.0[..text.0.len().min(150)]) {
            // The brute force keeps the rules that were refused, so none of those may ever win.
            let expected = brute_force.items(text);
            assert_eq!(items(&compiled, text), expected, "on {}", text.escape_ascii());

            let (mut stream, mut streamed, mut rest) = (compiled.stream(), Vec::new(), text);
            for size in sizes.iter().map(|size| usize::from(size % 9)).chain([1]).cycle() {
                stream.push(rest.split_off(..size.min(rest.len())).unwrap());
                streamed.extend(stream.by_ref().map(item));
                if rest.is_empty() {
                    break;
                }
            }
            stream.finish();
            streamed.extend(stream.map(item));
            assert_eq!(streamed, expected, "in pieces, on {}", text.escape_ascii());
        }
        TestResult::passed()
    }
    check(250, property as fn(_, _, _) -> _);
}

#[test]
fn generated_code_agrees_on_random_grammars() {
    let jobs = grammars_with_texts();
    assert_generated_agrees(&jobs[..40], false).assert_clean("");
    assert_generated_agrees(&jobs[40..], true).assert_clean("#![forbid(unsafe_code)]");
}

#[test]
fn the_parts_of_the_format_mean_what_they_say() {
    let examples = [
        (r#"token A = "select"i  token B = /\w+/"#, "ſeLECT", "A:ſeLECT"),
        (r#"token A = "\x41\u{e9}\"\\\t" | "(.|""#, "Aé\"\\\t(.|", "A:Aé\"\\\t A:(.|"),
        ("token A = \"a\\\n   b\"", "ab", "A:ab"),
        (r"token A = /[/]\/[]/][a[/]]/", "////", "A:////"),
        ("token A = /(?x) a # b\n c /", "ac", "A:ac"),
        (r#"token A = /[a-z]+/ & /.{2}/ - "if" | "?"  token B = /./"#, "abif?", "A:ab B:i B:f A:?"),
        (r#"token A = "<" ~"a"* & /.{1,3}/  token B = /./"#, "<aab", "B:< B:a B:a B:b"),
        (r#"token A = "a"+? "b""#, "aabb", "A:aab A:b"),
        (r#"token A = "<" /.*?>/ "!"  token B = /./"#, "<>>!<>!", "B:< B:> B:> B:! A:<>!"),
        (r"token A = /a.*?\b-/  token B = /./", "a -b-c-", "A:a -b- B:c B:-"),
        (r"token A = /(?m)^#/  token B = /(?s)./", "##\n#", "A:# B:# B:\n A:#"),
        (r#"more A = "<"  skip B = ">"  token C = "c""#, "<><c<?", "C:<c error:<?"),
    ];
    for (source, text, expected) in examples {
        assert_eq!(shown(&Grammar::new(source).unwrap(), text), expected, "{source}");
    }
    let bytes = Compiler::new()
        .bytes(true)
        .grammar("bytes", r#"token A = "\xFF"+  token B = "é""#)
        .unwrap();
    assert_eq!(
        items(&bytes, b"\xFF\xFF\xC3\xA9\xC3"),
        [("A".into(), 0, 2), ("B".into(), 2, 4), ("error".into(), 4, 5)]
    );
}

#[test]
fn the_stack_is_256_deep() {
    let grammar =
        Grammar::new(r#"token Open = "(" -> push(Main)  token Close = ")" -> pop"#).unwrap();
    let text = "(".repeat(257) + &")".repeat(257);
    let errors: Vec<_> =
        grammar.lex(&text).filter_map(Result::err).map(|e| (e.start, e.cause)).collect();
    assert_eq!(errors, [(256, LexCause::StackFull), (513, LexCause::StackEmpty)]);
}

#[test]
fn a_push_to_a_full_stack_keeps_the_mode() {
    let source = r#"token Open = "(" -> push(Main)  token Quote = "'" -> push(Other)  mode Other { token X = "x" }"#;
    let (grammar, text) = (Grammar::new(source).unwrap(), "(".repeat(256) + "'");
    let mut lexer = grammar.lex(&text);
    assert_eq!(lexer.nth(256).unwrap().unwrap_err().cause, LexCause::StackFull);
    assert_eq!(lexer.mode(), "Main");
}

#[test]
fn a_stream_holds_back_only_what_could_change() {
    let grammar =
        Grammar::new(r#"token N = /\d+(\.\d+)?/  token Dot = "."  token E = "é" not before "é""#)
            .unwrap();
    let mut stream = grammar.stream();
    let pieces: [(&[u8], &[&str]); 6] = [
        (b"4.", &[]),
        (b"5", &[]),
        (b".", &["N", "Dot"]),
        (b"\xC3\xA9", &[]),
        (b"\xC3", &[]),
        (b"\xA8", &["E", "error"]),
    ];
    for (piece, kinds) in pieces {
        stream.push(piece);
        assert_eq!(stream.by_ref().map(|next| item(next).0).collect::<Vec<_>>(), kinds);
    }
}

#[test]
fn a_generated_lexer_serves_a_parser_in_a_debug_build_on_a_small_stack() {
    let source = r#"
        skip Space = /\s/  token Here = "<<" -> push(Body)  token X = "x"  token Z = /x*z/  token Text = /'[^']*'/
        mode Body { token End = "!" -> pop }"#;
    let project = Project::new(&Build::new().lexer_source("demo", source).to_source().unwrap());
    let main = r#"include!("generated.rs");
        use demo::{Kind, Lexer, Mode, Token};
        fn run() {
            let mut lexer = Lexer::new("\u{FEFF}'é'\n x <<é raw!");
            assert_eq!(lexer.next().unwrap().unwrap_err().to_string(), "no rule matches at 0..3");
            let text = lexer.next().unwrap().unwrap();
            assert_eq!((text, lexer.text(text)), (Token { kind: Kind::Text, start: 3, end: 7 }, "'é'"));
            let (fork, x) = (lexer.clone(), lexer.next().unwrap().unwrap());
            let places = [x.start, text.start, text.end].map(|at| lexer.position(at).to_string());
            assert_eq!(places, ["2:2", "1:1", "1:4"]);
            assert_eq!((lexer.next().unwrap().unwrap().kind.to_string(), lexer.mode()), ("Here".into(), Mode::Body));
            assert_eq!((lexer.remainder(), lexer.bump(1), lexer.bump(6)), ("é raw!", None, Some("é raw")));
            assert_eq!((lexer.next().unwrap().unwrap().span(), lexer.mode()), (19..20, Mode::Main));
            assert_eq!((lexer.next(), fork.mode(), fork.count()), (None, Mode::Main, 8));

            let huge = format!("{}'{}'", " ".repeat(1_000_000), "a".repeat(100_000_000));
            let tokens: Vec<_> = Lexer::new(&huge).map(|item| item.unwrap().span()).collect();
            print!("{tokens:?} {}", Lexer::new(&"x".repeat(2_000)).count());
        }
        fn main() { std::thread::Builder::new().stack_size(64 << 10).spawn(run).unwrap().join().unwrap() }"#;
    assert_eq!(project.run_main(main), "[1000000..101000002] 2000");
}

#[test]
fn a_table_lexer_serves_a_parser_on_a_small_stack() {
    let run = || {
        let grammar = Grammar::new(r"skip Space = /\s/  token Text = /'[^']*'/").unwrap();
        let huge = format!("{}'{}' raw", "\n".repeat(1_000_000), "a".repeat(100_000_000));
        let mut lexer = grammar.lex(&huge);
        let token = lexer.next().unwrap().unwrap();
        assert_eq!(
            (lexer.text(token).len(), lexer.position(token.start).line),
            (100_000_002, 1_000_001)
        );
        assert_eq!(
            (lexer.clone().count(), lexer.bump(3), lexer.remainder(), lexer.mode()),
            (3, Some(" ra"), "w", "Main")
        );
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(run).unwrap().join().unwrap();
}

#[test]
fn the_lex_command_prints_items_and_streams() {
    let shell = Shell::new().with("words.nerode", r"token Word = /[a-z]+/  skip Space = /\s+/");
    assert_eq!(
        shell.pipe(b"ab c", &["lex", "words.nerode"]).exits(0),
        "0..2\tWord\tab\n3..4\tWord\tc\n"
    );
    assert_eq!(shell.pipe(b"ab \xFF c", &["lex", "--count", "words.nerode", "-"]).exits(1), "3\n");
    assert_eq!(
        shell.pipe(b"a\"", &["lex", "--json", "words.nerode"]).json(1),
        [
            json!({ "kind": "Word", "start": 0, "end": 1, "text": "a" }),
            json!({ "kind": null, "start": 1, "end": 2, "cause": "no rule matches", "text": "\"" }),
        ]
    );
    if cfg!(target_os = "linux") {
        let script =
            r#"yes abcdefghijklmnopqrs | head -c 120000000 | (ulimit -v 60000; "$0" "$@")"#;
        assert_eq!(shell.script(script, &["lex", "--count", "words.nerode"]).exits(0), "6000000\n");
    }
}

#[test]
fn every_command_with_a_pattern_takes_an_expression() {
    let name = r#"/[a-z]+/ - "if""#;
    let shell = Shell::new().with("list", format!("{name}\n\"a\" \"b\"\n"));
    assert_eq!(shell.run(&["compile", "--json", "--expr", name]).json(0)[0]["states"], 4);
    shell.run(&["match", "--expr", name, "if"]).exits(1);
    assert_eq!(shell.pipe(b"if pq", &["find", "--expr", r#""p" | "pq""#]).exits(0), "3..5\tpq\n");
    assert_eq!(
        shell.run(&["equiv", "--json", "--expr", name, "/[a-z]+/"]).json(1)[0]["witness"],
        "if"
    );
    assert_eq!(shell.run(&["count", "--expr", name, "--length", "2"]).exits(0), "675\n");
    assert_eq!(shell.run(&["sample", "-n", "1", "--expr", r#"/i[fg]/ - "if""#]).exits(0), "ig\n");
    assert_eq!(shell.run(&["audit", "--json", "--expr", "list"]).json(1)[0]["line"], 2);
    assert!(
        shell
            .run(&["gen", "--expr", "-e", &format!("name={name}")])
            .exits(0)
            .contains("pub mod name")
    );
    nerode(&["equiv", "--expr", "--semantics", "first", name, name]).refuses(&["no priorities"]);
    nerode(&["subset", "--expr", name, "/a/ -"]).refuses(&["--> B:1:6", "expected an expression"]);
}
