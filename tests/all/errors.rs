//! Bad patterns get a report that underlines the place and says what to do.

use nerode::{Compiler, Dfa, Error, Limit, Matcher, Patterns};

use crate::support::command::Shell;

/// The text that the error underlines, and its help.
fn blame(compiler: Compiler, pattern: &str) -> (&str, String) {
    let error = compiler.dfa(pattern).unwrap_err();
    (&pattern[error.span().unwrap()], error.diagnostics()[0].help().unwrap().to_owned())
}

#[test]
fn a_report_shows_the_place_and_the_cure() {
    let expected = r"error: unclosed group
 --> pattern:1:3
  |
1 | 漢字(c
  |     ^
  = help: close it with `)`, or write `\(` for the character";
    assert_eq!(Dfa::new("漢字(c").unwrap_err().to_string(), expected);
}

#[test]
fn each_fault_is_underlined_with_advice() {
    let faults = [
        ("a(?=b)", "(?=", r"`\b`"),
        ("a(?<!b)", "(?<!", "`before`"),
        (r"(a)\1", r"\1", "write out the cases"),
        (r"(([ab])\[\2)", r"\2", "write out the cases"),
        (r"(?<x>a)\k<x>", r"\k", "write out the cases"),
        ("(?P<x>a)(?P=x)", "(?P=", "write out the cases"),
        (r"a\Qb\E", r"\Q", "before each special"),
        (r"a\h", r"\h", r"\p{Zs}"),
        (r"a\Z", r"\Z", r"\z"),
        ("a{,3}", "{,", "{0,n}"),
        ("(?>a)", "(?>", "`(?:…)` can match more"),
        ("(a(?1)?b)", "(?1)", "calls itself"),
        ("(a)(?-1)", "(?-1)", "in its place"),
        ("(?P<x>a)(?P>x)", "(?P>", "in its place"),
        (r"(a)\g<1>", r"\g<", "in its place"),
        ("a(?R)?b", "(?R)", "calls itself"),
        ("a(?&rest)", "(?&rest)", "write its regex here"),
        ("/user/{id}", "{id}", r"`\{`"),
        ("a(*SKIP)b", "(*SKIP)", "can change the matches"),
        (r"\X", r"\X", "not every cluster"),
        (r"\N{EM DASH}", r"\N{EM DASH}", "the character itself"),
        (r"\N{3}", r"\N", r"[^\n]"),
        (r"\101", r"\101", r"octal escape, write `\x41`"),
        (r"é\uDE00\uD83D", r"\uDE00", "whole characters"),
        (r"[\uD800-\uDFFF]", r"\uD800", "whole characters"),
        (r"[\uD83C-\uD83D][\uDC00-\uDC01]", r"\uD83C", "whole characters"),
        (r"\p{Cs}", r"\p{Cs}", "whole characters"),
        (r"\x{110000}", "110000", "the last code point"),
        ("a(?#c)", "(?#", "(?x)"),
        ("[z-a]", "z-a", "lower end first"),
        (r"x\p{Klingon}", r"\p{Klingon}", r"\p{Greek}"),
        (r"a(?-u:\xFF)", r"\xFF", "--bytes"),
        ("a{3,2}", "{3,2}", "smaller count"),
    ];
    for (pattern, place, advice) in faults {
        let (underlined, help) = blame(Compiler::new(), pattern);
        assert_eq!(underlined, place, "{pattern}");
        assert!(help.contains(advice), "{pattern}: {help}");
    }
}

#[test]
fn the_first_rewrite_that_is_advised_means_what_was_meant() {
    let cases = [
        (r"a\uD83E\uDD80b", "a🦀b"),
        (r"\x{d800}\u{dc00}", "\u{10000}"),
        (r"[\uD83D\uDE00x]", "[😀x]"),
        (r"\uD83D[\uDE00-\uDE4F]", "[😀-🙏]"),
        (r"[\uD800-\uDBFF][\uDC00-\uDFFF]", r"[^\x00-\uFFFF]"),
        (r"a\012", "a\n"),
        (r"a\0", "a\0"),
        (r"[\033x]", "[\x1Bx]"),
        (r"[\177x]", "[\x7Fx]"),
        (r"([ -\176])", "[ -~]"),
        (r"[\1]", "\x01"),
        (r"\o{400}", "Ā"),
        (r"\N{U+263A}", "☺"),
        ("a{,}", "a*"),
        ("a[^]", r"a[\s\S]"),
        ("a|[]", "a"),
        ("a|(*FAIL)", "a"),
    ];
    for (pattern, meant) in cases {
        let (underlined, help) = blame(Compiler::new(), pattern);
        let followed = pattern.replacen(underlined, help.split('`').nth(1).unwrap(), 1);
        nerode::assert_equivalent!(followed, meant);
    }
}

#[test]
fn only_byte_mode_refuses_a_unicode_boundary() {
    let error = Compiler::new().bytes(true).dfa(r"(?-u:\b)a\B").unwrap_err();
    assert_eq!(error.span(), Some(9..11));
    assert!(error.to_string().contains(r"write `(?-u:\B)`"), "{error}");
}

#[test]
fn a_blow_up_underlines_its_repetition() {
    let compiler = Compiler::new().max_states(5000);
    let culprits = [
        ("x{9}(a|b)*a(a|b){40}y{3}", "(a|b){40}"),
        ("b{2}((a{1000}){1000}){1000}", "((a{1000}){1000}){1000}"),
        ("(x(a{99999}){99999}){2}", "(a{99999}){99999}"),
        ("b{3}a{6000}", "a{6000}"),
        ("(.*a.{20}z){2}", ".{20}"),
    ];
    for (pattern, culprit) in culprits {
        assert_eq!(blame(compiler, pattern).0, culprit);
    }
    let error = Compiler::new().max_memory(1 << 20).dfa("(a|b)*a(a|b){16}").unwrap_err();
    assert!(matches!(error, Error::Limit(Limit::Memory, _)), "{error}");
}

#[test]
fn the_default_limits_refuse_a_blow_up_within_a_gigabyte() {
    let shell = Shell::new().with("text", "ab");
    for (pattern, underline) in [
        ("(a|b)*a(a|b){40}", "|        ^^^^^^^^^\n"),
        ("((a{1000}){1000}){1000}", "| ^^^^^^^^^^^^^^^^^^^^^^^\n"),
    ] {
        shell.capped(&["compile", pattern]).refuses(&[underline, "--max-"]);
        shell.capped(&["compile", "--algorithm", "brzozowski", pattern]).refuses(&[underline]);
    }
    shell
        .capped(&["find", "((a{1000}){1000}){1000}", "text"])
        .refuses(&["| ^^^^^^^^^^^^^^^^^^^^^^^\n"]);
    shell.capped(&["find", "(a|b)*a(a|b){40}", "text"]).exits(1);
    shell.capped(&["match", "(a|b)*a(a|b){40}", &"a".repeat(41)]).exits(0);
    shell.capped(&["match", "--max-states=99", "(a|b)*a(a|b){40}", "a"]).refuses(&["99 states"]);
}

#[test]
fn every_bad_line_of_a_list_is_reported() {
    let patterns = Patterns::from_lines("list.txt", b"good\n\n(bad\nfine\n[worse\n").unwrap();
    let error = Matcher::new(patterns).unwrap_err();
    let places: Vec<_> =
        error.diagnostics().iter().map(|d| d.location().unwrap().to_string()).collect();
    assert_eq!(places, ["list.txt:3:1", "list.txt:5:1"]);
}

#[test]
fn deep_nesting_never_overflows_the_stack() {
    let nested = |depth| format!("{}a{}", "(b|".repeat(depth), ")*".repeat(depth));
    let thread = std::thread::Builder::new().stack_size(512 << 10).spawn(move || {
        assert!(Matcher::new(nested(80)).unwrap().is_full_match("ba"));
        assert!(Dfa::new(format!("a{}", "*".repeat(249))).unwrap().accepts("aa"));
        for pattern in [
            nested(100_000),
            "(".repeat(100_000),
            "[".repeat(100_000),
            format!("a{}", "*".repeat(100_000)),
        ] {
            assert!(Dfa::new(pattern).unwrap_err().to_string().len() < 600);
        }
    });
    thread.unwrap().join().unwrap();
}
