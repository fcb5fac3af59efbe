//! The table matcher gives the groups of the `regex` crate on every machine, in linear time.

use std::borrow::Cow;

use nerode::{__Force, Compiler, Dfa, Error, Matcher, Patterns};
use nerode_runtime::meter::{Loop, Steps, measure};
use quickcheck::{Arbitrary, TestResult};

use crate::support::command::Shell;
use crate::support::group_answers::{Groups, groups};
use crate::support::group_oracle::{all, answers};
use crate::support::machines::{MACHINES, forced};
use crate::support::random::{Text, check, effort, generator, short_strings};
use crate::support::random_groups::{
    Grouped, TEMPLATE_PATTERN, TEMPLATE_TEXT, Template, grouped_pattern,
};
use crate::support::shapes::{ANCHORED_GROUPS, LISTED_GROUPS, SLOW_GROUPS};
use crate::support::{announce, oracle};

type Machines = Vec<(Option<__Force>, Matcher)>;

/// A matcher on each machine, or `None` if the DFA explodes, as counted loops within loops can.
fn machines(case: &Grouped) -> Option<Machines> {
    let compile = |machine| match forced(case.compiler().max_states(20_000), machine)
        .matcher(case.patterns())
    {
        Err(Error::Limit(..)) => None,
        matcher => Some((machine, matcher.unwrap())),
    };
    MACHINES.into_iter().map(compile).collect()
}

fn machines_of(patterns: impl Into<Patterns>) -> Machines {
    let patterns = patterns.into();
    MACHINES.map(|it| (it, forced(Compiler::new(), it).matcher(&patterns).unwrap())).into()
}

fn assert_agree(case: &Grouped, machines: &Machines, texts: impl Iterator<Item = Text>) {
    let oracle = case.oracle();
    for text in texts {
        let expected = oracle.answers(&text.0);
        for (machine, matcher) in machines {
            assert_eq!(answers(matcher, &text.0), expected, "{machine:?}: {case:?} on {text:?}");
        }
    }
}

#[test]
fn listed_patterns_agree_with_the_regex_crate_on_every_short_string() {
    for pattern in LISTED_GROUPS {
        let case = Grouped::single(pattern, false);
        let short = short_strings("abc", 4).into_iter().map(|text| Text(text.into()));
        assert_agree(&case, &machines_of(*pattern), short.chain(case.texts().take(20)));
    }
}

#[test]
fn random_patterns_lists_and_sets_agree_with_the_regex_crate() {
    fn property(case: Grouped, texts: Vec<Text>) -> TestResult {
        let Some(machines) = machines(&case) else { return TestResult::discard() };
        assert_agree(&case, &machines, case.texts().take(8).chain(texts.into_iter().take(3)));
        TestResult::passed()
    }
    check(500, property as fn(_, _) -> _);
}

/// Each unit of `NERODE_EFFORT` is 50,000 cases on each machine.
#[test]
fn many_cases_agree_with_the_regex_crate() {
    const TEXTS_PER_PATTERN: usize = 250;
    let g = &mut generator();
    let (mut cases, mut matching, mut patterns, mut refused) = (0, 0, 0, 0);
    while cases < 50_000 * effort() {
        let case = Grouped::arbitrary(g);
        let Some(machines) = machines(&case) else {
            refused += 1;
            assert!(refused <= 5 + patterns / 50, "too many are refused, such as {case:?}");
            continue;
        };
        let oracle = case.oracle();
        for text in case.texts().take(TEXTS_PER_PATTERN) {
            let expected = oracle.all(&text.0);
            for (machine, matcher) in &machines {
                let first = matcher.captures(&text.0).map(|found| groups!(found));
                assert_eq!(
                    (first.as_ref(), &all(matcher, &text.0)),
                    (expected.first(), &expected),
                    "{machine:?}: {case:?} on {text:?}"
                );
            }
            cases += 1;
            matching += u64::from(!expected.is_empty());
        }
        patterns += 1;
    }
    announce(format!(
        "groups: {cases} cases agree on each of {MACHINES:?}, {matching} of them with a match; \
         {patterns} patterns, and {refused} more that passed a limit"
    ));
    assert!(matching > cases / 2);
}

#[test]
fn a_saved_matcher_keeps_its_groups() {
    fn property(case: Grouped) -> TestResult {
        let Some(machines) = machines(&case) else { return TestResult::discard() };
        let saved = machines[..2].iter().flat_map(|(machine, matcher)| {
            [(*machine, matcher.to_bytes()), (*machine, matcher.to_json().into_bytes())]
        });
        let loaded = saved.map(|(machine, file)| (machine, Matcher::from_bytes(&file).unwrap()));
        assert_agree(&case, &loaded.collect(), case.texts().take(12));
        TestResult::passed()
    }
    check(100, property as fn(_) -> _);
}

#[test]
fn templates_expand_as_in_the_regex_crate() {
    let matcher = Matcher::new(TEMPLATE_PATTERN).unwrap();
    let on_strings = regex::Regex::new(TEMPLATE_PATTERN).unwrap();
    let on_bytes = oracle::regex(TEMPLATE_PATTERN);
    let g = &mut generator();
    for _ in 0..20_000 * effort() {
        let Template(template) = Template::arbitrary(g);
        let (text, bytes) = (TEMPLATE_TEXT, TEMPLATE_TEXT.as_bytes());
        let expected = on_bytes.replace_all(bytes, &template.0);
        assert_eq!(matcher.replace_all(bytes, &template.0), expected, "{template:?}");
        if let Ok(template) = str::from_utf8(&template.0) {
            let expected = on_strings.replace_all(text, template);
            assert_eq!(matcher.replace_all(text, template), expected, "{template}");
        }
    }
}

#[test]
fn strings_are_replaced_and_split_as_in_the_regex_crate() {
    let g = &mut generator();
    for _ in 0..200 * effort() {
        let pattern = grouped_pattern(g, false);
        let (matcher, regex) = (Matcher::new(&pattern).unwrap(), regex::Regex::new(&pattern));
        let regex = regex.unwrap();
        for Text(text) in Grouped::single(&pattern, false).texts().take(20) {
            let text = &*String::from_utf8_lossy(&text);
            let template = &*String::from_utf8_lossy(&Template::arbitrary(g).0.0).into_owned();
            let shown = format!("{pattern} on {text:?} with {template:?}");
            assert_eq!(matcher.replace(text, template), regex.replace(text, template), "{shown}");
            let expected = regex.replace_all(text, template);
            assert_eq!(matcher.replace_all(text, template), expected, "{shown}");
            assert_eq!(
                matcher.replace_all_with(text, |it| format!("{:?}", (it.get(1), it.name("g2")))),
                regex.replace_all(text, |it: &regex::Captures| {
                    let [first, second] = [it.get(1), it.name("g2")].map(|it| Some(it?.as_str()));
                    format!("{:?}", (first, second))
                }),
                "{shown}"
            );
            assert!(matcher.split(text).eq(regex.split(text)), "{shown}");
        }
    }
}

#[test]
fn bytes_are_replaced_and_split_as_in_the_regex_crate() {
    let g = &mut generator();
    for _ in 0..200 * effort() {
        let pattern = grouped_pattern(g, true);
        let matcher = Compiler::new().bytes(true).matcher(&pattern).unwrap();
        let regex = oracle::regex(&pattern);
        for text in Grouped::single(&pattern, true).texts().take(20) {
            let Template(template) = Template::arbitrary(g);
            let shown = format!("{pattern} on {text:?} with {template:?}");
            let (text, template) = (&text.0, &template.0);
            assert_eq!(matcher.replace(text, template), regex.replace(text, template), "{shown}");
            let expected = regex.replace_all(text, template);
            assert_eq!(matcher.replace_all(text, template), expected, "{shown}");
            assert!(matcher.split(text).eq(regex.split(text)), "{shown}");
        }
    }
}

#[test]
fn a_group_gives_text_of_the_kind_that_was_searched() {
    let matcher = Matcher::new(r"(?<key>\w+)=(\d)").unwrap();
    let (string, bytes) = (String::from("- é=1"), b"\xFFk=2".to_vec());
    assert_eq!(matcher.captures("k=1").unwrap().get(2), Some("1"));
    assert_eq!(matcher.captures(&string).unwrap().name("key"), Some("é"));
    assert_eq!(matcher.captures(b"k=1").unwrap().get(0), Some(&b"k=1"[..]));
    assert_eq!(matcher.captures(&bytes).unwrap().name("key"), Some(&b"k"[..]));
    assert_eq!(matcher.replace(&string, &String::from("$2=$key")), "- 1=é");
    assert_eq!(matcher.replace(&bytes[..], b"\xFE$2"), &b"\xFF\xFE2"[..]);
}

#[test]
fn a_text_with_no_match_is_not_copied() {
    let matcher = Matcher::new("(a)").unwrap();
    assert!(matches!(matcher.replace("b", "$1"), Cow::Borrowed("b")));
    assert!(matches!(matcher.replace_all(b"b", "$1"), Cow::Borrowed(b"b")));
    assert!(matches!(matcher.replace_all_with("b", |_| "c"), Cow::Borrowed("b")));
}

#[test]
fn a_group_that_does_not_exist_is_none() {
    for (_, matcher) in machines_of("(?<a>x)|(?<b>y)") {
        let found = matcher.captures("x").unwrap();
        for group in [2, 3, 1 << 20, usize::MAX / 2 + 1, usize::MAX / 2 + 2, usize::MAX] {
            assert_eq!((found.span(group), found.get(group)), (None, None), "{group}");
        }
        for name in ["b", "c", "", "A", "0", "1"] {
            assert_eq!((found.named_span(name), found.name(name)), (None, None), "{name}");
        }
        assert_eq!(matcher.replace("x", "[$b$3${c}]"), "[]");
        assert!(matcher.captures_at("x", usize::MAX).is_none());
    }
}

#[test]
fn groups_are_those_of_the_pattern_that_won() {
    let sources = [r"(?<n>\d)(x)", "-", r"(\w)(\w)(?<n>\w)"];
    for (patterns, [a, b, c]) in
        [(Patterns::set(sources), [0, 1, 2]), (Patterns::any(sources), [0; 3])]
    {
        for (_, matcher) in machines_of(patterns) {
            let found = matcher.captures_iter("1x-abc");
            let found: Vec<_> = found.map(|it| (it.pattern(), it.len(), it.name("n"))).collect();
            assert_eq!(found, [(a, 3, Some("1")), (b, 1, None), (c, 4, Some("c"))]);
        }
    }
}

#[test]
fn a_set_with_no_groups_still_tells_which_pattern_won() {
    let matcher = Matcher::new(Patterns::set(["a", "b"])).unwrap();
    assert_eq!(all(&matcher, b"ba"), [Groups(1, vec![Some(0..1)]), Groups(0, vec![Some(1..2)])]);
}

#[test]
fn an_automaton_has_group_0_alone() {
    let matcher = Matcher::new(Dfa::new("(p)|(pq)").unwrap()).unwrap();
    assert_eq!(all(&matcher, b"-pq"), [Groups(0, vec![Some(1..3)])]);
    assert_eq!(matcher.replace_all("-pq", "[$0$1]"), "-[pq]");
}

#[test]
fn text_that_would_split_a_character_moves_forward_to_a_boundary() {
    let matcher = Compiler::new().bytes(true).matcher("(?-u)(a.)(.)").unwrap();
    let found = matcher.captures("a€b").unwrap();
    assert_eq!([0, 1, 2].map(|group| found.span(group).unwrap()), [0..3, 0..2, 2..3]);
    assert_eq!([0, 1, 2].map(|group| found.get(group).unwrap()), ["a€", "a€", ""]);
    assert_eq!(matcher.replace_all("a€b", "[$1|$2]"), "[a€|]b");
    assert_eq!(matcher.split("a€b").collect::<Vec<_>>(), ["", "b"]);
}

#[test]
fn threads_can_ask_one_matcher_for_groups_at_once() {
    let (matcher, text) = (Matcher::new(r"(\w+)=(\d+)").unwrap(), "key=42 ".repeat(20_000));
    let replace = || matcher.replace_all(&text, "$2=$1");
    std::thread::scope(|scope| {
        for thread in [scope.spawn(replace), scope.spawn(replace)] {
            assert!(thread.join().unwrap() == "42=key ".repeat(20_000));
        }
    });
}

fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn thousands_of_groups_in_a_row_fit_a_small_stack() {
    const COUNT: usize = 5000;
    on_a_small_stack(|| {
        let spans = std::iter::once(1..COUNT + 1).chain((1..=COUNT).map(|at| at..at + 1));
        let expected = [Groups(0, spans.map(Some).collect())];
        for (machine, matcher) in machines_of(format!("-{}", "([ab])".repeat(COUNT))) {
            let mut found = all(&matcher, format!("-{}", "ab".repeat(COUNT)).as_bytes());
            assert_eq!(found[0].1[0].replace(1..COUNT + 1), Some(0..COUNT + 1));
            assert!(found == expected, "{machine:?}");
        }
    });
}

#[test]
fn thousands_of_alternative_groups_in_a_loop_fit_a_small_stack() {
    const COUNT: usize = 2000;
    on_a_small_stack(|| {
        let words: Vec<String> = (1..=COUNT).map(|group| format!("({group};)")).collect();
        let mut spans = vec![None; COUNT + 1];
        for (group, span) in [(0, 0..9), (COUNT, 2..7), (7, 7..9)] {
            spans[group] = Some(span);
        }
        for (machine, matcher) in machines_of(format!("(?:{})+", words.join("|"))) {
            assert!(all(&matcher, b"7;2000;7;") == [Groups(0, spans.clone())], "{machine:?}");
        }
    });
}

#[test]
fn deeply_nested_groups_work_or_are_refused_on_a_small_stack() {
    on_a_small_stack(|| {
        let nested = |depth| format!("{}a{}", "(".repeat(depth), ")".repeat(depth));
        for (machine, matcher) in machines_of(nested(240)) {
            assert_eq!(all(&matcher, b"-a"), [Groups(0, vec![Some(1..2); 241])], "{machine:?}");
        }
        let error = Matcher::new(nested(5000)).unwrap_err();
        assert!(error.diagnostics()[0].message().contains("nest"), "{error}");
    });
}

/// The steps that a new matcher takes for every match in `text`, and the number of matches.
fn steps(pattern: &str, machine: Option<__Force>, text: &str) -> (Steps, usize) {
    let (matcher, mut count) = (forced(Compiler::new(), machine).matcher(pattern).unwrap(), 0);
    let steps = measure(1000 * text.len(), || {
        count = matcher.captures_iter(text).filter(|found| found.span(0).is_some()).count();
    });
    (steps, count)
}

#[test]
fn ten_times_the_text_takes_ten_times_the_steps() {
    for (pattern, piece) in SLOW_GROUPS {
        for machine in MACHINES {
            let [short, long] = [2000, 20_000].map(|count| {
                let text = piece.repeat(count);
                let (steps, matches) = steps(pattern, machine, &text);
                assert_eq!(matches, Matcher::new(pattern).unwrap().find_iter(&text).count());
                steps
            });
            let is_linear = (20_000..=12 * short.total()).contains(&long.total());
            assert!(is_linear, "{machine:?}: {pattern}: {short:?}, then {long:?}");
        }
    }
}

#[test]
fn a_search_for_groups_takes_no_longer_for_the_text_after_its_match() {
    let pattern = "x(?:(a|aa)+b|(a+))(?:c[ab]*a[ab]{20})?";
    let matcher = forced(Compiler::new(), Some(__Force::Filtered)).matcher(pattern).unwrap();
    let text = format!("x{}{}", "a".repeat(50), " ".repeat(1_000_000));
    for _ in 0..2 {
        measure(50_000, || assert_eq!(matcher.captures(&text).unwrap().span(2), Some(1..51)));
    }
}

#[test]
fn the_sources_of_a_saved_matcher_decide_both_its_matches_and_its_groups() {
    let json = Matcher::new("(a)+").unwrap().to_json();
    let edited = Matcher::from_bytes(json.replace("(a)+", "(b)").as_bytes()).unwrap();
    assert_eq!((edited.find("ab"), &*edited.replace_all("ab", "[$1]")), (Some(1..2), "a[b]"));
    let shell = Shell::new().with("m.json", json.replace("(a)+", "("));
    shell.run(&["find", "--automaton", "m.json", "m.json"]).refuses(&["damaged", "unclosed group"]);
}

#[test]
fn each_machine_runs_when_it_is_forced() {
    let loops = [Loop::Tagged, Loop::Backtrack, Loop::Simulation];
    for (machine, own) in MACHINES[1..4].iter().zip(loops) {
        let (steps, count) = steps("(a*)(a|b)(a*)c", *machine, "-aaabaac aac");
        assert_eq!((loops.map(|it| steps[it] > 0), count), (loops.map(|it| it == own), 2));
    }
}

#[test]
fn a_busy_matcher_comes_to_use_its_tagged_dfa() {
    let (steps, count) = steps(r"(\w+)(\d)=(\w*)", None, &"key42=value ".repeat(50_000));
    assert_eq!(count, 50_000);
    assert!(steps[Loop::Tagged] > steps[Loop::Backtrack] + steps[Loop::Simulation], "{steps:?}");
}

#[test]
fn a_pattern_anchored_at_its_start_reads_the_text_once() {
    for (pattern, piece) in ANCHORED_GROUPS {
        for machine in &MACHINES[..2] {
            let matcher = forced(Compiler::new(), *machine).matcher(pattern).unwrap();
            let text = piece.repeat(100_000);
            let search = || assert_eq!(matcher.captures(&text).unwrap().get(0), Some(&*text));
            // A matcher builds its tagged DFA only when it has had enough work.
            search();
            let steps = measure(text.len() + 8, search);
            // Groups that are all fixed need no tagged DFA, unless it is forced.
            let read = if machine.is_some() { steps[Loop::Tagged] } else { steps.total() };
            assert!(read >= text.len(), "{machine:?}: {pattern}: {steps:?}");
        }
    }
}
