//! What the `regex` crate says.

use nerode::Matcher;
use regex::bytes::Regex;
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, meta};

use super::answers::describe;

pub struct Oracle {
    search: Regex,
    whole: Regex,
    /// The same engine, by the interface that can anchor a search.
    anchored: meta::Regex,
    bytes: bool,
}

impl Oracle {
    pub fn new(pattern: &str, bytes: bool) -> Self {
        let anchored = meta::Regex::builder()
            .configure(meta::Config::new().utf8_empty(false).nfa_size_limit(None))
            .syntax(syntax::Config::new().utf8(false))
            .build(pattern);
        Self { search: regex(pattern), whole: whole(pattern), anchored: anchored.unwrap(), bytes }
    }

    /// Only byte mode has matches that start inside a character.
    fn may_start(&self, text: &[u8], at: usize) -> bool {
        at <= text.len() && (self.bytes || !is_inside_character(text, at))
    }

    pub fn find_at(&self, text: &[u8], start: usize) -> Option<std::ops::Range<usize>> {
        let starts = (start..=text.len()).map_while(|at| self.search.find_at(text, at));
        starts.map(|found| found.range()).find(|span| self.may_start(text, span.start))
    }

    pub fn match_at(&self, text: &[u8], at: usize) -> Option<std::ops::Range<usize>> {
        let input = self.may_start(text, at).then(|| Input::new(text).range(at..))?;
        Some(self.anchored.find(input.anchored(Anchored::Yes))?.range())
    }

    pub fn find_all(&self, text: &[u8]) -> impl Iterator<Item = std::ops::Range<usize>> {
        let all = self.search.find_iter(text).map(|found| found.range());
        all.filter(|span| self.may_start(text, span.start))
    }

    pub fn answers(&self, text: &[u8]) -> String {
        let first = self.find_at(text, 0);
        describe(
            text,
            (self.whole.is_match(text), first.is_some(), first),
            self.find_all(text),
            |at| (self.find_at(text, at), self.match_at(text, at)),
        )
    }
}

pub fn is_inside_character(text: &[u8], at: usize) -> bool {
    let is_char = |start: usize, end: usize| {
        let piece = text.get(start..end).and_then(|piece| str::from_utf8(piece).ok());
        piece.is_some_and(|piece| piece.chars().count() == 1)
    };
    let mut starts = at.saturating_sub(3)..at;
    starts.any(|start| (at + 1..=start + 4).any(|end| is_char(start, end)))
}

pub fn regex(pattern: &str) -> Regex {
    regex::bytes::RegexBuilder::new(pattern).size_limit(1 << 30).build().unwrap()
}

/// The pattern, anchored at both ends.
pub fn whole(pattern: &str) -> Regex {
    regex(&format!(r"\A(?:{pattern})\z"))
}

/// What a table matcher says, in the form of [`Oracle::answers`].
pub fn answers(matcher: &Matcher, text: &[u8]) -> String {
    describe(
        text,
        (matcher.is_full_match(text), matcher.is_match(text), matcher.find(text)),
        matcher.find_iter(text),
        |at| (matcher.find_at(text, at), matcher.match_at(text, at)),
    )
}
