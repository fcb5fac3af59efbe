//! What the `regex` crate says about groups.

use nerode::Matcher;
use regex_automata::util::captures::Captures;
use regex_automata::util::syntax;
use regex_automata::{Input, meta};

use super::group_answers::{Answers, Groups, NAMES, TEMPLATE, computed, groups, starts};
use super::oracle::is_inside_character;

/// The engine of `regex::bytes::Regex`, by the interface that takes several patterns.
pub struct GroupOracle {
    regex: meta::Regex,
    bytes: bool,
    is_set: bool,
}

impl GroupOracle {
    pub fn new(patterns: &[impl AsRef<str>], bytes: bool, is_set: bool) -> Self {
        let regex = meta::Regex::builder()
            .configure(meta::Config::new().utf8_empty(false).nfa_size_limit(None))
            .syntax(syntax::Config::new().utf8(false))
            .build_many(patterns);
        Self { regex: regex.unwrap(), bytes, is_set }
    }

    /// Only byte mode has matches that start inside a character.
    fn counts(&self, text: &[u8], found: &Captures) -> bool {
        self.bytes || !is_inside_character(text, found.get_match().unwrap().start())
    }

    fn captures_at(&self, text: &[u8], start: usize) -> Option<Captures> {
        let search = |at| {
            let mut found = self.regex.create_captures();
            self.regex.search_captures(&Input::new(text).range(at..), &mut found);
            found.is_match().then_some(found)
        };
        (start..=text.len()).map_while(search).find(|found| self.counts(text, found))
    }

    fn captures_iter(&self, text: &[u8]) -> impl Iterator<Item = Captures> {
        self.regex.captures_iter(text).filter(move |found| self.counts(text, found))
    }

    pub fn all(&self, text: &[u8]) -> Vec<Groups> {
        self.captures_iter(text).map(|found| self.groups_of(&found)).collect()
    }

    pub fn answers(&self, text: &[u8]) -> Answers {
        let all: Vec<Captures> = self.captures_iter(text).collect();
        let expand = |found: &Captures| found.interpolate_bytes(text, TEMPLATE.as_bytes());
        let compute = |found: &Captures| computed(found.get_group(1).map(|it| it.range())).into();
        let named =
            |found: &Captures| NAMES.map(|name| Some(found.get_group_by_name(name)?.range()));
        let groups_of = |found: &Captures| self.groups_of(found);
        Answers {
            first: all.first().map(groups_of),
            named: all.first().map(named),
            all: all.iter().map(groups_of).collect(),
            at: starts(text).map(|at| self.captures_at(text, at).as_ref().map(groups_of)).collect(),
            replaced: [
                replace(text, &all[..all.len().min(1)], expand),
                replace(text, &all, expand),
                replace(text, &all, compute),
            ],
            pieces: between(text, &all),
        }
    }

    /// Only a set numbers its patterns.
    fn groups_of(&self, found: &Captures) -> Groups {
        let spans = found.iter().map(|span| span.map(|span| span.range()));
        Groups(if self.is_set { found.pattern().unwrap().as_usize() } else { 0 }, spans.collect())
    }
}

/// The text before each of `matches`, and after the last.
fn between(text: &[u8], matches: &[Captures]) -> Vec<Vec<u8>> {
    let spans = || matches.iter().map(|found| found.get_match().unwrap());
    let starts = [0].into_iter().chain(spans().map(|span| span.end()));
    let ends = spans().map(|span| span.start()).chain([text.len()]);
    starts.zip(ends).map(|(start, end)| text[start..end].to_vec()).collect()
}

fn replace(text: &[u8], matches: &[Captures], with: impl Fn(&Captures) -> Vec<u8>) -> Vec<u8> {
    let replacements = matches.iter().map(with).chain([Vec::new()]);
    let pairs = between(text, matches).into_iter().zip(replacements);
    pairs.flat_map(|(piece, replacement)| [piece, replacement]).flatten().collect()
}

/// What a table matcher says, in the form of [`GroupOracle::all`].
pub fn all(matcher: &Matcher, text: &[u8]) -> Vec<Groups> {
    matcher.captures_iter(text).map(|found| groups!(found)).collect()
}

/// What a table matcher says, in the form of [`GroupOracle::answers`].
pub fn answers(matcher: &Matcher, text: &[u8]) -> Answers {
    let first = matcher.captures(text);
    Answers {
        first: first.as_ref().map(|found| groups!(found)),
        named: first.map(|found| NAMES.map(|name| found.named_span(name))),
        all: all(matcher, text),
        at: starts(text).map(|at| Some(groups!(matcher.captures_at(text, at)?))).collect(),
        replaced: [
            matcher.replace(text, TEMPLATE).into_owned(),
            matcher.replace_all(text, TEMPLATE).into_owned(),
            matcher.replace_all_with(text, |found| computed(found.span(1))).into_owned(),
        ],
        pieces: matcher.split(text).map(<[u8]>::to_vec).collect(),
    }
}
