//! Random grammars, and a lexer for them that tries every rule at every length.

use std::collections::BTreeSet;

use quickcheck::{Arbitrary, Gen};
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind, PatternID};

use super::lexers::Item;
use super::random::{Text, below, generator, pattern, pick};

#[derive(Clone, Debug)]
pub struct Rule {
    verb: &'static str,
    name: &'static str,
    /// `Main`, `Other` or both.
    modes: &'static str,
    regex: String,
    /// A lazy repetition after the regex, which only a rule with a look-ahead has.
    tail: Option<String>,
    look_ahead: Option<(bool, String)>,
    jump: &'static str,
}

#[derive(Clone)]
pub struct RandomGrammar(pub Vec<Rule>);

const ATOMS: &[&[&str]] =
    &[&["a", "b", "c", "ab", "é", " "], &["a", "[ab]", "[^a]", ".", r"\w", "€"]];
const MODES: [&str; 2] = ["Main", "Other"];
const ASSERTIONS: &[&str] = &[r"\b", r"\B", "(?m:^)", "(?m:$)", "$", r"(?-u:\b)"];

fn regex(g: &mut Gen, may_be_empty: bool) -> String {
    let size = 1 + below(g, 3);
    let mut parts = vec![
        pattern(g, size, ATOMS)
            .replace("*?", "*")
            .replace("+?", "+")
            .replace("??", "?")
            .replace("}?", "}"),
    ];
    let extras = [(!may_be_empty, ATOMS[below(g, 2)]), (below(g, 5) == 0, ASSERTIONS)];
    for (_, atoms) in extras.into_iter().filter(|extra| extra.0) {
        parts.insert(below(g, parts.len() + 1), pick(g, atoms).to_owned());
    }
    parts.concat()
}

impl Arbitrary for RandomGrammar {
    fn arbitrary(g: &mut Gen) -> Self {
        let modes = 1 + below(g, 2);
        let rule = |index: usize| {
            let jumps = ["", "", "", "-> pop", "-> push(Other)", "-> switch(Main)"];
            let jump = pick(g, &jumps[..3 * modes]);
            let look_ahead = (below(g, 3) == 0).then(|| (below(g, 2) == 0, regex(g, true)));
            let tail = (look_ahead.is_some() && below(g, 3) == 0)
                .then(|| pick(g, ATOMS[1]).to_owned() + pick(g, &["*", "+", "{1,3}"]));
            let is_shared = modes == 2 && below(g, 4) == 0;
            Rule {
                verb: pick(g, &["token", "token", "token", "token", "skip", "more"]),
                name: pick(g, &["A", "B", "C", "D"]),
                modes: if is_shared { "Main, Other" } else { MODES[index % modes] },
                regex: match below(g, 12) {
                    0 => format!(r"{}|\z", regex(g, false)),
                    1..6 if !jump.is_empty() => format!("(?:{})?", regex(g, true)),
                    _ => regex(g, false),
                },
                tail,
                look_ahead,
                jump,
            }
        };
        Self((0..5).map(rule).collect())
    }
}

impl std::fmt::Debug for RandomGrammar {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.source())
    }
}

/// The offsets at which `regex` can end when it starts at `start`.
fn ends(regex: &PikeVM, text: &[u8], start: usize) -> BTreeSet<usize> {
    let mut cache = regex.create_cache();
    let mut ends_at = |end: usize| {
        let input = Input::new(text).span(start..end).anchored(Anchored::Pattern(PatternID::ZERO));
        regex.find(&mut cache, input).map(|found| found.end())
    };
    // The longest match within each bound is the next lower end.
    std::iter::successors(ends_at(text.len()), |&end| (end > start).then(|| ends_at(end - 1))?)
        .collect()
}

/// Each rule with its regex, its tail and its look-ahead.
pub struct BruteForce<'g>(Vec<(&'g Rule, PikeVM, [Option<PikeVM>; 2])>);

impl RandomGrammar {
    /// One rule a line.
    pub fn source(&self) -> String {
        let line = |Rule { verb, name, modes, regex, tail, look_ahead, jump }: &Rule| {
            let condition = look_ahead
                .as_ref()
                .map(|(wanted, e)| format!("{} before /{e}/", if *wanted { "" } else { "not" }));
            let tail = tail.as_ref().map(|tail| format!("/{tail}?/"));
            let [tail, condition] = [tail, condition].map(Option::unwrap_or_default);
            let rule = format!("{verb} {name} = /{regex}/ {tail} {condition} {jump}");
            if *modes == "Main" { rule + "\n" } else { format!("mode {modes} {{ {rule} }}\n") }
        };
        self.0.iter().map(line).collect()
    }

    /// The lines of the rules that can never win.
    pub fn shadowed(&self) -> Vec<usize> {
        let report = nerode::Compiler::new().check_grammar("random", self.source(), false).unwrap();
        let errors = report.problems.iter().filter(|problem| {
            problem.level() == nerode::Level::Error && problem.code() != "empty-loop"
        });
        let line = |problem: &nerode::Problem| {
            assert_eq!(problem.code(), "shadowed", "{problem}");
            problem.diagnostic().location().unwrap().line()
        };
        errors.map(line).collect()
    }

    /// The same without its shadowed rules, if that leaves a rule in each mode and no empty loop.
    pub fn sound(&self) -> Option<Self> {
        let shadowed = self.shadowed();
        let kept = self.0.iter().zip(1..).filter(|(_, line)| !shadowed.contains(line));
        Some(Self(kept.map(|(rule, _)| rule.clone()).collect()))
            .filter(|g| nerode::Grammar::new(&g.source()).is_ok())
    }

    pub fn brute_force(&self) -> BruteForce<'_> {
        let compile = |regex: &str| {
            let nfa = regex_automata::nfa::thompson::Config::new().utf8(false);
            PikeVM::builder()
                .configure(PikeVM::config().match_kind(MatchKind::All))
                .thompson(nfa)
                .build(regex)
                .unwrap()
        };
        let parts = self.0.iter().map(|rule| {
            let further = [rule.tail.as_ref(), rule.look_ahead.as_ref().map(|it| &it.1)];
            (rule, compile(&rule.regex), further.map(|regex| regex.map(|it| compile(it))))
        });
        BruteForce(parts.collect())
    }
}

impl BruteForce<'_> {
    /// The index of the rule that wins at `at`, and its end.
    pub fn winner(&self, mode: usize, text: &[u8], at: usize) -> Option<(usize, usize)> {
        let rules =
            self.0.iter().enumerate().filter(|(_, rule)| rule.0.modes.contains(MODES[mode]));
        let matches = rules.flat_map(|(index, (rule, regex, [tail, look_ahead]))| {
            let wanted = rule.look_ahead.as_ref().is_some_and(|look_ahead| look_ahead.0);
            let holds = move |&end: &usize| {
                look_ahead.as_ref().is_none_or(|l| ends(l, text, end).is_empty() != wanted)
            };
            let first_end = |start| match tail {
                Some(tail) => ends(tail, text, start).into_iter().find(holds),
                None => Some(start).filter(holds),
            };
            ends(regex, text, at).into_iter().filter_map(first_end).max().map(|end| (index, end))
        });
        matches.max_by_key(|&(index, end)| (end, std::cmp::Reverse(index)))
    }

    pub fn items(&self, text: &[u8]) -> Vec<Item> {
        let (mut items, mut stack, mut mode, mut start, mut at) = (vec![], vec![], 0, 0, 0);
        let mut has_ended = false;
        for turn in 0.. {
            assert!(turn < 300 * (text.len() + 1), "empty matches go round for ever");
            let (from, winner) = (at, self.winner(mode, text, at));
            if at == text.len() && (has_ended || winner.is_none()) {
                break;
            }
            let mut kind = Some("error");
            has_ended = at == text.len();
            if let Some((index, end)) = winner {
                let rule = self.0[index].0;
                at = end;
                let next = match rule.jump {
                    "" => Some(mode),
                    "-> pop" => stack.pop(),
                    "-> switch(Main)" => Some(0),
                    _ => (stack.len() < 256).then(|| stack.push(mode)).map(|()| 1),
                };
                if let Some(next) = next {
                    mode = next;
                    has_ended &= rule.jump.is_empty();
                    if rule.verb == "more" {
                        continue;
                    }
                    kind = (rule.verb == "token").then_some(rule.name);
                }
            }
            if let Some(chunk) = text[at..].utf8_chunks().next()
                && (at, kind) == (from, Some("error"))
            {
                at += chunk.valid().chars().next().map_or(1, char::len_utf8);
            }
            items.extend(kind.map(|kind| (kind.to_owned(), start, at)));
            start = at;
        }
        items.extend((start < at).then(|| ("error".to_owned(), start, at)));
        items
    }
}

/// Fifty sound grammars and one with no tokens, each with texts to lex.
pub fn grammars_with_texts() -> Vec<(String, Vec<Vec<u8>>)> {
    let g = &mut generator();
    let mut jobs = Vec::new();
    while jobs.len() < 50 {
        let long = (0..150).flat_map(|_| Text::arbitrary(g).0).collect();
        let texts = (0..10).map(|_| Text::arbitrary(g).0).chain([long]).collect();
        jobs.extend(RandomGrammar::arbitrary(g).sound().map(|grammar| (grammar.source(), texts)));
    }
    jobs.push(("skip All = /(?s)./".to_owned(), vec![b"a\xFF".into()]));
    jobs
}
