//! Patterns whose DFAs are too large are matched all the same, in linear time and bounded memory.

use std::fmt::Write;

use nerode::{__Force, Build, Compiler, Dfa, Error, Limit, Matcher, Patterns, Semantics};
use nerode_runtime::meter::{Loop, Steps, measure};
use quickcheck::{Arbitrary, TestResult};
use regex_automata::meta;
use regex_automata::util::syntax;

use crate::support::command::{Shell, nerode};
use crate::support::machines::{SEARCHERS, forced};
use crate::support::oracle::{self, Oracle, answers};
use crate::support::random::{
    self, CHARACTER_ONLY, LETTERS, Pattern, Text, below, check, generator, pick,
};
use crate::support::rustc::Project;

const EXPONENTIAL: &str = "[ab]*a[ab]{40}";
const GAPS: &str = "(?s)a:.{0,200}?b:.{0,100}?c";

fn random_text(pieces: &[&str], len: usize) -> String {
    let g = &mut generator();
    (0..len).map(|_| pick(g, pieces)).collect()
}

fn steps(matcher: &Matcher, text: &str) -> (Steps, usize) {
    let mut count = 0;
    (measure(3000 * text.len(), || count = matcher.find_iter(text).count()), count)
}

#[test]
fn the_way_to_a_small_dfa_is_small() {
    let words = "alpha beta gamma delta epsilon zeta theta iota kappa lambda omicron sigma upsilon omega chi";
    let lines: Vec<String> = words.split(' ').map(|word| format!(".*{word}.*")).collect();
    let compiler = Compiler::new().max_states(2000);
    assert_eq!(compiler.dfa(Patterns::any(&lines)).unwrap().state_count(), 43);
    assert_eq!(compiler.dfa(".*a.{30}.*").unwrap().state_count(), 32);
    let either = format!(".*(?:{}).*", words.replace(' ', "|"));
    assert!(compiler.equivalent(Patterns::any(&lines), either, Semantics::Whole).unwrap().holds());
    let grammar = format!("token Line = /{}/", lines.join("|"));
    assert_eq!(compiler.grammar("lines", grammar).unwrap().lex("a zeta b").count(), 1);
}

#[test]
fn pruned_subsets_keep_the_language_and_the_priorities() {
    fn property(a: Pattern, b: Pattern, texts: Vec<Text>) -> TestResult {
        // The subsets of this outnumber its nodes, and many of those dominate others.
        let pattern = format!("(?s:.)*?a.{{3}}(?:{})|.*b.{{2}}(?:{}).*|[ab]*a[ab]{{4}}", a.0, b.0);
        let Ok(matcher) =
            forced(Compiler::new().max_states(20_000), Some(__Force::Dfa)).matcher(&pattern)
        else {
            return TestResult::discard();
        };
        let oracle = Oracle::new(&pattern, false);
        for Text(text) in &texts {
            assert_eq!(answers(&matcher, text), oracle.answers(text), "{pattern}");
        }
        TestResult::passed()
    }
    check(150, property as fn(_, _, _) -> _);
}

#[test]
fn only_a_request_for_the_dfa_is_refused() {
    let text = format!("ba{}!", "b".repeat(40));
    for compiler in [Compiler::new(), Compiler::new().max_states(1 << 25).max_memory(1 << 30)] {
        assert_eq!(compiler.matcher(EXPONENTIAL).unwrap().find(&text), Some(0..42));
        assert!(Build::new().compiler(compiler).matcher("m", EXPONENTIAL).to_source().is_ok());
    }
    let lowered = Compiler::new().max_states(1000);
    let generated = Build::new().compiler(lowered).matcher("m", EXPONENTIAL).to_source();
    for error in [lowered.matcher(EXPONENTIAL).unwrap_err(), generated.unwrap_err()] {
        assert!(matches!(error, Error::Limit(Limit::States, _)));
        assert_eq!(error.span(), Some(6..14));
    }
    let error = Matcher::new("b(?:a{5000}){5000}").unwrap_err();
    assert!(matches!(error, Error::Limit(Limit::Memory, _)) && error.span() == Some(1..18));
}

#[test]
fn a_matcher_starts_lazy_and_moves_to_the_minimal_dfa_within_one_text() {
    let matcher = Matcher::new(r"[a-z]+\d\b").unwrap();
    let (short, _) = steps(&matcher, &"word1 ".repeat(100));
    assert_eq!(short.of_at_least(1), [Loop::Lazy]);
    let (long, count) = steps(&matcher, &"word1 ".repeat(100_000));
    assert!(count == 100_000 && (1..100_000).contains(&long[Loop::Lazy]), "{long:?}");
    assert_eq!(steps(&matcher, "word1").0[Loop::Lazy], 0);

    let text = "a".repeat(200_000);
    let matcher = Matcher::new("a+").unwrap();
    let steps = measure(usize::MAX, || assert!(matcher.is_full_match(&text)));
    assert!(steps[Loop::Table] == text.len() && steps[Loop::Lazy] < text.len() / 2, "{steps:?}");
}

#[test]
fn the_move_loses_no_match_and_repeats_none() {
    let text = random_text(&["a", "b", " ", "é", "ab"], 60_000);
    for pattern in ["a*", r"\b", "", r"é|\B", "(?m)b$|a+b"] {
        let expected = Oracle::new(pattern, false);
        for skipped in 0..8 {
            let text = &text.as_bytes()[skipped..];
            assert!(
                Matcher::new(pattern).unwrap().find_iter(text).eq(expected.find_all(text)),
                "{pattern}"
            );
        }
    }
}

#[test]
fn a_lazy_dfa_that_stays_gets_a_prefilter() {
    let matcher = Matcher::new(r"[\w.-]{0,50}?token[ \w]{0,20}=[ab]*a[ab]{30}").unwrap();
    let text = format!("{}my_token = a{}", "some words ".repeat(100_000), "b".repeat(30));
    let (steps, count) = steps(&matcher, &text.replace(" = ", " ="));
    assert!(count == 1 && steps[Loop::Lazy] < text.len() / 10, "{steps:?}");
}

#[test]
fn a_cache_that_thrashes_gives_way_to_the_nfa() {
    let (pattern, text) = ("a[ab]{24}c", random_text(&["a", "b"], 400_000) + "c");
    let matcher = forced(Compiler::new(), Some(__Force::Lazy)).matcher(pattern).unwrap();
    let (steps, count) = steps(&matcher, &text);
    assert_eq!(count, oracle::regex(pattern).find_iter(text.as_bytes()).count());
    assert!(steps[Loop::Lazy] < text.len() / 2, "{steps:?}");
}

/// Each with the pieces of a text that thrashes the cache, makes the filter always fire, or makes
/// each search read to the end.
const HOSTILE: [(&str, &[&str]); 8] = [
    (r"[ab]*\bz|[ab]", &["a", "b"]),
    ("[ab]*a[ab]{20}c", &["a", "b"]),
    ("a[ab]{0,30}a[ab]{20}c", &["a", "a", "a", "b", "b", "b", "bbbbbbbbbbbbbbbbbbbbbbc"]),
    ("(?s)a:.{0,20}?b:.{0,10}?c", &["a:", "a:", "b:", "-------------c"]),
    ("[ab]*a[ab]{20}c|[ab]", &["a", "b"]),
    ("(?:[ab]{7})*z|[ab]{1,9}", &["a", "b"]),
    ("(?:a|aa|b){0,9}c", &["a", "a", "a", "a", "a", "a", "a", "a", "b", "aaaaaaaaaaaaaaaaaaac"]),
    ("(a*)*b{0,9}c|b", &["a", "a", "a", "b"]),
];
const LENGTHS: [usize; 2] = [4000, 40_000];

#[test]
fn ten_times_the_text_takes_ten_times_the_steps() {
    for (pattern, pieces) in HOSTILE {
        let texts = LENGTHS.map(|len| random_text(pieces, len));
        let expected = Oracle::new(pattern, false).find_all(texts[0].as_bytes()).count();
        for machine in SEARCHERS.into_iter().filter(|&it| it != Some(__Force::Dfa)) {
            let [(short, count), (long, _)] = (texts.each_ref()).map(|text| {
                steps(&forced(Compiler::new(), machine).matcher(pattern).unwrap(), text)
            });
            assert_eq!(count, expected, "{machine:?}: {pattern}");
            // A longer text can move on to the NFA, whose steps are smaller: up to one for each arrow.
            let has_moved =
                short[Loop::Lazy] > short.total() / 2 && long[Loop::Lazy] < long.total() / 2;
            let most = if has_moved { 200 * texts[1].len() } else { 13 * short.total() };
            assert!(long.total() <= most, "{machine:?}: {pattern}: {short:?}, then {long:?}");
        }
    }
}

#[test]
fn generated_code_is_linear_where_its_filter_always_fires() {
    let (mut build, mut main) = (Build::new(), String::new());
    for (index, (pattern, _)) in HOSTILE.iter().enumerate() {
        let compiler = forced(Compiler::new(), Some(__Force::Filtered));
        build = build.matcher_with(&format!("m{index}"), *pattern, compiler);
        for len in LENGTHS {
            writeln!(
                main,
                r#"run(include_str!("{index}-{len}"), |it| m{index}::find_iter(it).count());"#
            )
            .unwrap();
        }
    }
    let project = Project::linked(build);
    for (index, (_, pieces)) in HOSTILE.iter().enumerate() {
        LENGTHS.iter().for_each(|&len| {
            _ = project.write(&format!("{index}-{len}"), random_text(pieces, len))
        });
    }
    let output = project.run_main(&format!(
        r#"include!("generated.rs"); fn main() {{ {main} }}
        fn run(text: &str, search: fn(&str) -> usize) {{
            let mut count = 0;
            let steps = nerode_runtime::meter::measure(3000 * text.len(), || count = search(text));
            println!("[{{count}}, {{}}]", steps.total());
        }}"#
    ));
    let rows: Vec<[usize; 2]> =
        output.lines().map(|it| serde_json::from_str(it).unwrap()).collect();
    assert_eq!(rows.len(), 2 * HOSTILE.len());
    for ((pattern, pieces), rows) in HOSTILE.iter().zip(rows.chunks(2)) {
        let text = random_text(pieces, LENGTHS[0]);
        assert_eq!(rows[0][0], Oracle::new(pattern, false).find_all(text.as_bytes()).count());
        assert!(rows[1][1] <= 13 * rows[0][1], "{pattern}: {rows:?}");
    }
}

#[test]
fn threads_that_share_a_matcher_get_the_same_answers_while_it_moves_on() {
    let text = random_text(&["a:", "b:", "c", "  ", "é"], 30_000);
    for pattern in [GAPS, r"a:\S*"] {
        let (matcher, oracle) = (Matcher::new(pattern).unwrap(), Oracle::new(pattern, false));
        let expected: Vec<_> = oracle.find_all(text.as_bytes()).collect();
        std::thread::scope(|scope| {
            for _ in 0..4 {
                scope.spawn(|| assert!(matcher.find_iter(&text).eq(expected.iter().cloned())));
            }
        });
    }
}

#[test]
fn a_set_tells_all_its_patterns_that_match() {
    fn property(patterns: (Pattern, Pattern, Pattern), texts: Vec<Text>) {
        let patterns = [patterns.0.0, patterns.1.0, patterns.2.0];
        let oracles = patterns.each_ref().map(|it| Oracle::new(it, false));
        for machine in SEARCHERS.into_iter().filter(|&it| it != Some(__Force::Dfa)) {
            let set = forced(Compiler::new(), machine).matcher(Patterns::set(&patterns)).unwrap();
            for Text(text) in &texts {
                let anywhere = (0..3).filter(|&it| oracles[it].find_at(text, 0).is_some());
                let whole = (0..3).filter(|&it| oracle::whole(&patterns[it]).is_match(text));
                assert_eq!(set.matching_patterns(text), Ok(anywhere.collect()), "{machine:?}");
                if machine == Some(__Force::Filtered) || machine.is_none() {
                    assert_eq!(set.full_match_patterns(text), whole.collect::<Vec<_>>());
                }
            }
        }
    }
    check(100, property as fn(_, _));
    assert_eq!(Matcher::new("a|b").unwrap().matching_patterns("-b"), Ok(vec![0]));
    let automata = Matcher::new(Patterns::set([Dfa::new("ab").unwrap(), Dfa::new("b+").unwrap()]));
    assert_eq!(automata.unwrap().matching_patterns("-ab"), Ok(vec![0, 1]));
}

#[test]
fn any_matcher_can_be_saved_and_the_file_does_not_depend_on_its_past() {
    let text = random_text(&["a:", "b:", "c", "ab", "ba", "\0"], 20_000);
    let cases = [
        (Compiler::new(), Patterns::from(r"(a+):\S*")),
        (Compiler::new(), Patterns::from("([ab]*)a[ab]{40}|c")),
        (Compiler::new(), Patterns::set([EXPONENTIAL, "c", "b:"])),
        (Compiler::new().bytes(true), Patterns::from(r"\b(?-u:.)")),
        (Compiler::new().line_terminator(0), Patterns::from("(?m)^.+$")),
    ];
    for (compiler, patterns) in cases {
        let [fresh, used] = [(); 2].map(|()| compiler.matcher(&patterns).unwrap());
        let replaced = used.replace_all(&text, "<$1>");
        assert_eq!(fresh.to_bytes(), used.to_bytes());
        for file in [used.to_bytes(), used.to_json().into_bytes()] {
            let loaded = Matcher::from_bytes(&file).unwrap();
            assert!(loaded.replace_all(&text, "<$1>") == replaced, "{patterns:?}");
            assert_eq!(loaded.matching_patterns("b:c"), used.matching_patterns("b:c"));
            assert_eq!(answers(&loaded, b"a\0b"), answers(&used, b"a\0b"));
        }
    }
}

#[test]
fn the_commands_tell_the_machine_and_point_at_the_cause() {
    let machine = |arguments: &[&str]| {
        let outcome = Shell::new().run(&[&["compile", "--matcher", "--json"], arguments].concat());
        (outcome.json(0)[0]["machine"].as_str().unwrap().to_owned(), outcome.stderr)
    };
    assert_eq!(machine(&["a+", "-o", "m.bin"]), ("dfa".to_owned(), String::new()));
    for (arguments, name, underline) in [
        (&["[ab]*a[ab]{17}c|[ab]"][..], "lazy", "  |       ^^^^^^^^\n"),
        (&["--bytes", r"(?-u:.)\b"], "filtered", "  |        ^^\n"),
    ] {
        let (found, note) = machine(arguments);
        assert!(found == name && note.contains(underline), "{found}: {note}");
    }
    let outcome = nerode(&["gen", "-e", &format!("big={EXPONENTIAL}"), "-e", "small=a+"]);
    assert_eq!(outcome.stderr.matches("note: the machine is `filtered`").count(), 1);
    assert!(outcome.stderr.contains("big:1:7") && outcome.stderr.contains("^^^^^^^^\n"));
    assert!(
        ["`filtered`", "`dfa`"]
            .iter()
            .all(|it| outcome.exits(0).contains(&format!("Its machine is {it}")))
    );
}

#[test]
fn generated_code_answers_every_question_with_no_dfa() {
    let filtered = forced(Compiler::new(), Some(__Force::Filtered));
    let build = Build::new()
        .matcher("gaps", "(?s)a:(?<first>.{0,200}?)b:(?<second>.{0,100}?)c")
        .matcher_with("listed", Patterns::set(["a+", "[ab]+"]), filtered)
        .matcher_with(
            "unlisted",
            Patterns::set([r"\b(?-u:.)", "[ab]+"]),
            Compiler::new().bytes(true),
        );
    let source = build.to_source().unwrap();
    let main = r#"include!("generated.rs"); fn main() {
        let (found, listed): (_, &'static [usize]) = (gaps::captures("x a: 1 b:2 c").unwrap(), listed::full_match_patterns("aa"));
        print!("{:?}", (found.first, found.second, gaps::is_full_match("a:b:cc"), listed, unlisted::full_match_patterns("a")));
    }"#;
    let project = Project::new(&source);
    assert_eq!(project.run_main(main), r#"(" 1 ", "2 ", true, [0, 1], [0, 1])"#);
    project.assert_clean("");
}

#[test]
fn a_unicode_word_boundary_works_over_bytes() {
    let g = &mut generator();
    let atoms = [LETTERS, &[r"(?-u:.)", r"(?-u:\xFF)", r"\w", "(?m:$)"], CHARACTER_ONLY];
    for _ in 0..300 {
        let size = 1 + below(g, 5);
        let pattern = random::pattern(g, size, &atoms);
        let (matcher, oracle) =
            (Compiler::new().bytes(true).matcher(&pattern).unwrap(), Oracle::new(&pattern, true));
        for Text(text) in Vec::arbitrary(g) {
            assert_eq!(
                answers(&matcher, &text),
                oracle.answers(&text),
                "{pattern} on {}",
                text.escape_ascii()
            );
        }
    }
    let error = Compiler::new().bytes(true).dfa(r"a\b").unwrap_err();
    assert_eq!(error.span(), Some(1..3));
    // This one is run over characters, and so has a DFA.
    let (steps, _) = steps(&Compiler::new().bytes(true).matcher(r"\b\w+\b").unwrap(), "déjà vu");
    assert_eq!(steps.of_at_least(1), [Loop::Lazy]);
}

#[test]
fn any_byte_can_end_a_line() {
    fn property(Pattern(pattern): Pattern, texts: Vec<Text>, choice: usize) {
        let terminator = [0, b'\r', b'a', b' ', 0xFF][choice % 5];
        let compiler = Compiler::new().line_terminator(terminator).bytes(terminator > 0x7F);
        // The DFAs of the `regex` crate forget that a letter which ends lines is part of a word.
        let config = meta::Config::new().line_terminator(terminator).utf8_empty(false);
        let mut builder = meta::Regex::builder();
        builder.configure(config.hybrid(false).dfa(false).onepass(false));
        let Ok(regex) = builder
            .syntax(syntax::Config::new().utf8(false).line_terminator(terminator))
            .build(&pattern)
        else {
            return assert!(matches!(compiler.matcher(&pattern), Err(Error::Syntax(_))));
        };
        for machine in SEARCHERS {
            let Ok(matcher) = forced(compiler.max_states(5000), machine).matcher(&pattern) else {
                continue;
            };
            for Text(text) in &texts {
                let text = &[&text[..], &[terminator], &text[..]].concat();
                let all = regex.find_iter(text).map(|found| found.range());
                let all = all
                    .filter(|it| terminator > 0x7F || !oracle::is_inside_character(text, it.start));
                assert_eq!(
                    matcher.find_iter(text).collect::<Vec<_>>(),
                    all.collect::<Vec<_>>(),
                    "{machine:?}"
                );
            }
        }
    }
    check(300, property as fn(_, _, _));
    let zero = Compiler::new().line_terminator(0);
    assert_eq!(zero.dfa(r"(?m).$[\x00\n]^.").unwrap(), Dfa::new(r"[^\x00]\x00[^\x00]").unwrap());
    let spaces = forced(zero, Some(__Force::Dfa)).matcher("(?m) +$").unwrap();
    assert_eq!(spaces.find_iter("a \nb \0c ").collect::<Vec<_>>(), [4..5, 7..8]);
    let error = Compiler::new().line_terminator(0x80).matcher("(?m)a$").unwrap_err();
    assert_eq!(error.span(), Some(5..6));
}
