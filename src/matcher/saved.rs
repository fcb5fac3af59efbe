//! What a matcher is saved as.

use super::engine::Engine;
use super::groups::Groups;
use super::ladder::Ladder;
use super::whole::Whole;
use super::{Matcher, Shared};
use crate::compiler::Compiler;
use crate::dfa::{Dfa, Scanner};
use crate::error::Error;
use crate::nfa::Order;
use crate::patterns::Patterns;
use crate::syntax::{Dialect, Unit};

pub(crate) struct Saved {
    pub(crate) unit: Unit,
    pub(crate) set_size: Option<usize>,
    /// Absent if the scanner is too large. There are `sources` then.
    pub(crate) dfas: Option<(Scanner, SavedWhole)>,
    /// Present if the DFAs do not tell all: for groups, for the patterns of a set that match
    /// somewhere, for lines that end otherwise, and for another dialect.
    pub(crate) sources: Option<Sources>,
}

pub(crate) enum SavedWhole {
    Dfa(Dfa),
    /// The DFA would be too large, so it is made from these on demand.
    Patterns(Vec<String>),
}

#[derive(Clone)]
pub(crate) struct Sources {
    pub(crate) patterns: Vec<String>,
    pub(crate) line_terminator: u8,
    /// One for each pattern, or none if all are in the default.
    pub(crate) dialects: Vec<Dialect>,
}

impl Matcher {
    /// It does not depend on what has been searched so far.
    pub(crate) fn save(&self) -> Saved {
        let Shared { engine, set_size, .. } = &*self.0;
        let blueprint = engine.blueprint().filter(|it| it.patterns.order() == Order::Priority);
        let sources = blueprint.map(|it| Sources {
            patterns: it.patterns.regexes().map(|(_, text)| text.to_owned()).collect(),
            line_terminator: it.compiler.options.line_terminator,
            dialects: match it.patterns.has_only_default_dialect() {
                true => Vec::new(),
                false => it.patterns.dialects().collect(),
            },
        });
        let (scanner, whole) = engine.final_dfas();
        let whole = whole.map(|whole| SavedWhole::Dfa(whole.dfa.clone()));
        let whole = whole.or_else(|| Some(SavedWhole::Patterns(sources.clone()?.patterns)));
        let is_needed = |sources: &Sources| {
            scanner.is_none()
                || set_size.is_some()
                || sources.line_terminator != b'\n'
                || !sources.dialects.is_empty()
                || self.groups().has_any()
        };
        Saved {
            unit: scanner
                .map_or_else(|| &engine.lazy().blueprint.alphabet, |it| &it.alphabet)
                .unit(),
            set_size: *set_size,
            dfas: scanner.cloned().zip(whole),
            sources: sources.filter(is_needed),
        }
    }

    /// Sources decide where there are some. Groups come from them, and so must the matches.
    pub(crate) fn restore(Saved { unit, set_size, dfas, sources }: Saved) -> Result<Self, Error> {
        let compiler = Compiler { unit, ..Compiler::new() };
        let patterns =
            |texts: Vec<String>| Patterns { is_set: set_size.is_some(), ..Patterns::any(texts) };
        if let Some(Sources { patterns: texts, line_terminator, dialects }) = sources {
            let dialects = dialects.into_iter().chain(std::iter::repeat(Dialect::Rust));
            let each =
                texts.into_iter().zip(dialects).map(|(text, it)| Patterns::from(text).dialect(it));
            let all = Patterns { is_set: set_size.is_some(), ..Patterns::any(each) };
            return compiler.line_terminator(line_terminator).matcher(all);
        }
        let (scanner, whole) = dfas.expect("a file with no sources has its DFAs");
        let (blueprint, whole) = match whole {
            SavedWhole::Dfa(dfa) => (None, Some(Whole::new(dfa))),
            SavedWhole::Patterns(texts) => (Some(compiler.blueprint(patterns(texts))?), None),
        };
        let engine =
            Engine::of_parts(blueprint, Ladder::settled(Some(scanner)), Ladder::settled(whole));
        let matcher = Self::of_engine(engine, set_size);
        _ = matcher.0.groups.set(Groups::new(None, set_size.is_some(), None));
        Ok(matcher)
    }
}
