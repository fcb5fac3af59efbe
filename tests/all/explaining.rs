//! Explanations tell the truth, and certificates convince the `regex` crate.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use nerode::{Algorithm, Compiler, Dfa, Patterns};
use quickcheck::TestResult;
use serde_json::{Value, json};

use crate::support::automata::SmallDfa;
use crate::support::certificates::{assert_certified, assert_proves};
use crate::support::command::nerode;
use crate::support::random::{Pattern, check, short_strings};
use crate::support::random_groups::Grouped;
use crate::support::shapes::LISTED_GROUPS;

fn strings(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|item| item.as_str().unwrap()).collect()
}

#[test]
fn every_split_has_a_string_that_tells_its_sides_apart() {
    fn property(SmallDfa(machine): SmallDfa) {
        let accepts = |name: &str, text: &str| {
            name.parse().is_ok_and(|state| machine.accepts_from(state, text))
        };
        let states = Dfa::new(machine.automaton()).unwrap().state_count();
        for &algorithm in Algorithm::ALL.iter().filter(|&&a| a != Algorithm::Brzozowski) {
            let lines = Compiler::new()
                .algorithm(algorithm)
                .explain(machine.automaton())
                .unwrap()
                .to_json();
            let steps: Vec<Value> =
                lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
            let mut parted = BTreeSet::new();
            for split in steps.iter().flat_map(|step| step["splits"].as_array().unwrap()) {
                let witness = split["witness"].as_str().unwrap().to_owned();
                let [a, b] = [0, 1].map(|side| {
                    let names = strings(&split["apart"][side]).into_iter();
                    names
                        .map(|name| name.parse().is_ok_and(|s| machine.accepts_from(s, &witness)))
                        .collect::<BTreeSet<_>>()
                });
                assert!(a.len() == 1 && b.len() == 1 && a != b, "{algorithm}: {split}");
                parted.insert(split["sides"].to_string());
            }
            // The last blocks before the result are the classes of equivalent states.
            let [.., blocks, result] =
                &steps.iter().filter_map(|s| s["blocks"].as_array()).collect::<Vec<_>>()[..]
            else {
                panic!("{algorithm} shows no blocks");
            };
            let texts = machine.strings(if machine.letters < 3 { 6 } else { 5 });
            let is_live =
                |block: &&Value| texts.iter().any(|text| accepts(strings(block)[0], text));
            assert_eq!(
                (blocks.iter().filter(is_live).count(), result.len()),
                (states, states),
                "{algorithm}"
            );
            assert_eq!(parted.is_empty(), blocks.len() <= 1, "{algorithm}");
        }
    }
    check(60, property as fn(_));
}

#[test]
fn each_algorithm_shows_its_own_steps() {
    let kinds = |algorithm: &str| {
        let steps = nerode(&["explain", "(?:a|b)*abb", "--algorithm", algorithm, "--json"]).json(0);
        assert!(steps.iter().zip(1..).all(|(step, number)| step["step"] == number));
        let mut kinds: Vec<_> =
            steps.iter().map(|step| step["kind"].as_str().unwrap().to_owned()).collect();
        kinds.dedup();
        kinds.join(" ")
    };
    assert_eq!(kinds("moore"), "nfa subset dfa start round result");
    assert_eq!(kinds("hopcroft"), "nfa subset dfa start splitter result");
    assert_eq!(kinds("layerwise"), "nfa subset dfa start marks result");
    assert_eq!(kinds("pointwise"), "nfa subset dfa start query result");
    assert_eq!(kinds("brzozowski"), "nfa reversal subset dfa reversal subset dfa result");
    assert!(nerode(&["explain", "(a|b)*abb"]).exits(0).contains("waiting: ({D}, a) ({D}, b)"));

    let explain = |&algorithm: &Algorithm| {
        let text = Compiler::new()
            .algorithm(algorithm)
            .explain("(ab|ba|a?bb)*(aa|bb)[ab]*|b*a{3}")
            .unwrap()
            .to_string();
        text.split_once('\n').unwrap().1.to_owned()
    };
    assert_eq!(Algorithm::ALL.iter().map(explain).collect::<BTreeSet<_>>().len(), 12);
}

#[test]
fn any_small_pattern_can_be_explained_and_a_large_one_is_refused() {
    fn property(Pattern(pattern): Pattern, choice: usize) {
        let compiler = Compiler::new().algorithm(Algorithm::ALL[choice % Algorithm::ALL.len()]);
        let Ok(explanation) = compiler.explain(&pattern) else {
            return assert!(matches!(compiler.explain(&pattern), Err(nerode::Error::Limit(..))));
        };
        let states = Dfa::new(&pattern).unwrap().state_count();
        assert!(explanation.to_string().contains(&format!("The minimal DFA has {states} state")));
        assert!(explanation.to_html().ends_with("</html>\n"));
    }
    check(100, property as fn(_, _));
    nerode(&["explain", "(a|b)*a(a|b){20}"]).refuses(&["too large to explain", "256 states"]);
}

fn steps_of(compiler: Compiler, patterns: impl Into<Patterns>) -> Option<Vec<Value>> {
    let lines = compiler.explain(patterns).ok()?.to_json();
    Some(lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect())
}

/// The steps about groups, which come just before the result.
fn tag_steps(patterns: impl Into<Patterns>) -> Vec<Value> {
    let mut steps = steps_of(Compiler::new(), patterns).unwrap();
    assert_eq!(steps.pop().unwrap()["kind"], "result");
    let is_first = |step: &Value| step["kind"] == "tags" || step["kind"] == "too_large";
    steps.split_off(steps.iter().position(is_first).unwrap())
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().unwrap().iter()
}

/// A tagged DFA, run as its JSON describes it.
struct ShownDfa<'s> {
    step: &'s Value,
    bytes: bool,
    /// The symbols of each transition.
    classes: Vec<regex::bytes::Regex>,
}

impl<'s> ShownDfa<'s> {
    fn new(step: &'s Value, bytes: bool) -> Self {
        let class = |transition: &Value| {
            let flags = if bytes { "(?-u)" } else { "" };
            regex::bytes::Regex::new(&format!("{flags}{}", transition["on"].as_str().unwrap()))
        };
        let classes = items(&step["transitions"]).map(|it| class(it).unwrap()).collect();
        Self { step, bytes, classes }
    }

    fn context(&self, neighbour: Option<char>) -> Value {
        json!(match neighbour {
            None => "edge",
            Some('\n') => "line_feed",
            Some('\r') => "return",
            Some(c) if c.is_ascii_alphanumeric() || c == '_' => "ascii_word",
            Some(c) if !self.bytes && regex_syntax::is_word_character(c) => "word",
            Some(_) => "other",
        })
    }

    /// The groups of the match that begins at `start`.
    fn groups(&self, text: &str, start: usize) -> Option<Vec<Option<Range<usize>>>> {
        let symbol_at = |at: usize| match self.bytes {
            true => text.as_bytes().get(at).map(|&byte| (char::from(byte), 1)),
            false => text[at..].chars().next().map(|c| (c, c.len_utf8())),
        };
        let behind = self.context((0..start).rev().find_map(|at| {
            (self.bytes || text.is_char_boundary(at)).then(|| symbol_at(at).unwrap().0)
        }));
        let entry =
            items(&self.step["starts"]).find(|it| items(&it["behind"]).any(|c| *c == behind));
        let (mut state, mut at) = (&entry?["state"], start);
        let mut registers = HashMap::from([("start", Some(start))]);
        loop {
            registers.insert("here", Some(at));
            let Some((_, width)) = symbol_at(at) else { break };
            let taken = items(&self.step["transitions"]).zip(&self.classes).find(|(it, class)| {
                it["from"] == *state && class.is_match(&text.as_bytes()[at..at + width])
            });
            let Some((transition, _)) = taken else { break };
            for copy in items(&transition["copies"]) {
                let value = registers.get(copy["from"].as_str().unwrap()).copied().flatten();
                registers.insert(copy["to"].as_str().unwrap(), value);
            }
            (state, at) = (&transition["to"], at + width);
        }
        let ahead = self.context(symbol_at(at).map(|symbol| symbol.0));
        let accept = items(&self.step["accepts"])
            .find(|it| it["state"] == *state && items(&it["ahead"]).any(|c| *c == ahead))?;
        let read = |tag: &Value| {
            let base = (*registers.get(tag["register"].as_str()?)?)?;
            base.checked_add_signed(tag["offset"].as_i64().unwrap() as isize)
        };
        Some(items(&accept["groups"]).map(|it| Some(read(&it[0])?..read(&it[1])?)).collect())
    }
}

/// Whether a tagged DFA is shown for `case`. If so, it gives the matcher's groups on `texts`.
fn check_shown_dfa(case: &Grouped, texts: impl Iterator<Item = String>) -> bool {
    let steps = steps_of(case.compiler(), case.patterns()).unwrap_or_default();
    let Some(step) = steps.iter().find(|step| step["kind"] == "tagged_dfa") else { return false };
    let shown = ShownDfa::new(step, case.bytes);
    let matcher = case.compiler().matcher(case.patterns()).unwrap();
    for text in texts {
        let mut starts = (0..=text.len()).filter(|&at| case.bytes || text.is_char_boundary(at));
        let found = matcher.captures(text.as_bytes());
        let expected = found.map(|found| (0..found.len()).map(|group| found.span(group)).collect());
        assert_eq!(starts.find_map(|at| shown.groups(&text, at)), expected, "{case:?} on {text:?}");
    }
    true
}

#[test]
fn the_shown_tagged_dfa_finds_the_groups_that_the_matcher_does() {
    let more = [r"\b(a+)\b( b)?", r"(?m)^(a*)$\n?(b)?", "(a)(bca)?", "(a){0}(b+)(é*)", r"(a*)\B"];
    let shown = LISTED_GROUPS.iter().chain(&more).filter(|pattern| {
        let texts = short_strings("abc", 4).into_iter().chain(short_strings("ab é\n", 3));
        check_shown_dfa(&Grouped::single(pattern, false), texts)
    });
    let shown: Vec<_> = shown.copied().collect();
    assert!(shown.ends_with(&more) && shown.len() > LISTED_GROUPS.len() / 2);

    fn property(case: Grouped) -> TestResult {
        let texts = case.texts().take(20).map(|it| String::from_utf8_lossy(&it.0).into_owned());
        if check_shown_dfa(&case, texts) { TestResult::passed() } else { TestResult::discard() }
    }
    check(150, property as fn(_) -> _);
}

#[test]
fn groups_add_steps_before_the_result_and_change_no_other() {
    for &algorithm in Algorithm::ALL {
        let [plain, grouped] = ["(?:a|b)*abb", "(a|b)*abb"]
            .map(|pattern| steps_of(Compiler::new().algorithm(algorithm), pattern).unwrap());
        let (before, after) = grouped.split_at(plain.len() - 1);
        assert_eq!(before, &plain[..before.len()]);
        assert_eq!(after[4]["table"], plain[before.len()]["table"]);
        let kinds: Vec<_> = after.iter().map(|step| &step["kind"]).collect();
        assert_eq!(kinds, ["tags", "tagged_nfa", "fixed_tags", "tagged_dfa", "result"]);
    }
}

#[test]
fn tags_are_named_saved_and_fixed() {
    const PATTERN: &str = "(?<key>[a-z]+)=([0-9]*)";
    let [tags, nfa, fixed, dfa] = &tag_steps(PATTERN)[..] else { panic!("not four steps") };
    assert_eq!(
        strings(&tags["lines"]),
        ["t0..t1 is group 0, the whole match", "t2..t3 is group 1, named key", "t4..t5 is group 2"]
    );
    assert_eq!(
        tags["groups"][1],
        json!({ "pattern": 0, "group": 1, "name": "key", "tags": ["t2", "t3"] })
    );
    let saves = [(0, "t2"), (3, "t3"), (5, "t4"), (8, "t5")];
    assert_eq!(nfa["saves"], json!(saves.map(|(state, tag)| json!({"state": state, "tag": tag}))));
    assert_eq!(strings(&fixed["lines"]), ["t2 = t0", "t3 = t4 - 1", "t5 = t1"]);
    assert_eq!(fixed["fixed"][1], json!({ "pattern": 0, "tag": "t3", "base": "t4", "offset": -1 }));
    assert_eq!(dfa["title"], "The minimal tagged DFA has 4 states and 1 register");

    let explanation = Compiler::new().explain(PATTERN).unwrap();
    let spans = "in 3: group 0 is start..here, group 1 is start..(r1 - 1), group 2 is r1..here";
    for form in [explanation.to_string(), explanation.to_html()] {
        assert!(form.contains(spans) && form.contains("[0-9]  3   r1 = here"), "{form}");
    }
    assert!(explanation.to_html().contains(">[0-9] / r1 = here<"));
}

#[test]
fn each_pattern_has_tags_of_its_own() {
    let steps = tag_steps(Patterns::set(["a", "b(c)"]));
    assert_eq!(
        strings(&steps[2]["lines"]),
        ["in pattern 1, t2 = t0 + 1", "in pattern 1, t3 = t0 + 2"]
    );
    assert_eq!(items(&steps[3]["accepts"]).map(|it| &it["pattern"]).collect::<Vec<_>>(), [0, 1]);
}

#[test]
fn assertions_are_shown_as_conditions() {
    let text = Compiler::new().explain(r"^(a)\b").unwrap().to_string();
    for part in [
        "ε if ^",
        r"ε if \b",
        "it begins in 0 just after the start of the text",
        "if it stops in 1 except just before a word character: group 0 is start..here",
    ] {
        assert!(text.contains(part), "{part}: {text}");
    }
}

#[test]
fn a_tagged_automaton_that_is_too_large_is_left_out() {
    for (pattern, what, step_count) in
        [("()".repeat(1100), "NFA", 1), ("(a)?".repeat(140), "DFA", 4)]
    {
        let steps = tag_steps(&pattern);
        let last = &steps[steps.len() - 1];
        assert_eq!((steps.len(), &last["kind"]), (step_count, &json!("too_large")));
        assert_eq!(last["title"], format!("The tagged {what} is too large to show"));
    }
}

#[test]
fn certificates_hold() {
    fn property(Pattern(pattern): Pattern) {
        assert_certified(&pattern, &Dfa::new(&pattern).unwrap());
    }
    check(300, property as fn(_));
    for (pattern, states) in
        [("(a|b)*a(a|b){9}", 1024), ("a{40}", 41), ("(?s).*", 1), ("[a&&b]", 0)]
    {
        let proof = &nerode(&["certify", pattern, "--json"]).json(0)[0];
        assert_eq!(proof["states"], states);
        assert_proves(pattern, states, &strings(&proof["access"]), &strings(&proof["suffixes"]));
    }
    nerode(&["certify", "a{100000}"]).refuses(&["the proof needs"]);
}

#[test]
fn the_certificate_of_a_set_tells_its_patterns_apart() {
    let dfa = Dfa::new(Patterns::set(["ax", "bx", "[abc]y*"])).unwrap();
    let proof = dfa.certify().unwrap();
    let row = |access: &nerode::Text| -> Vec<_> {
        proof
            .suffixes
            .iter()
            .map(|suffix| dfa.accepting_patterns(&[access.as_bytes(), suffix.as_bytes()].concat()))
            .collect()
    };
    assert_eq!(proof.access.iter().map(row).collect::<BTreeSet<_>>().len(), dfa.state_count());
}
