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
use crate::syntax::Unit;

pub(crate) struct Saved {
    pub(crate) unit: Unit,
    pub(crate) set_size: Option<usize>,
    /// Absent if the scanner is too large. There are `sources` then.
    pub(crate) dfas: Option<(Scanner, SavedWhole)>,
    /// Present if the DFAs do not tell all: for groups, for the patterns of a set that match
    /// somewhere, and for lines that end otherwise.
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
}

impl Matcher {
    /// It does not depend on what has been searched so far.
    pub(crate) fn save(&self) -> Saved {
        let Shared { engine, set_size, .. } = &*self.0;
        let blueprint = engine.blueprint().filter(|it| it.patterns.order() == Order::Priority);
        let sources = blueprint.map(|it| Sources {
            patterns: it.patterns.regexes().map(|(_, text)| text.to_owned()).collect(),
            line_terminator: it.compiler.line_terminator,
        });
        let (scanner, whole) = engine.final_dfas();
        let whole = whole.map(|whole| SavedWhole::Dfa(whole.dfa.clone()));
        let whole = whole.or_else(|| Some(SavedWhole::Patterns(sources.clone()?.patterns)));
        let is_needed = |sources: &Sources| {
            scanner.is_none()
                || set_size.is_some()
                || sources.line_terminator != b'\n'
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

    pub(crate) fn restore(Saved { unit, set_size, dfas, sources }: Saved) -> Result<Self, Error> {
        let has_groups = sources.is_some();
        let blueprint = |patterns: &[String], line_terminator| {
            let patterns = Patterns { is_set: set_size.is_some(), ..Patterns::any(patterns) };
            Compiler { unit, line_terminator, ..Compiler::new() }.blueprint(patterns)
        };
        let blueprint = match (&sources, &dfas) {
            (Some(it), _) => Some(blueprint(&it.patterns, it.line_terminator)?),
            (None, Some((_, SavedWhole::Patterns(patterns)))) => Some(blueprint(patterns, b'\n')?),
            (None, _) => None,
        };
        let engine = match dfas {
            Some((scanner, whole)) => {
                let whole =
                    if let SavedWhole::Dfa(dfa) = whole { Some(Whole::new(dfa)) } else { None };
                Engine::of_parts(blueprint, Ladder::settled(Some(scanner)), Ladder::settled(whole))
            }
            None => Engine::new(blueprint.expect("a file with no DFAs has its patterns"))?,
        };
        let matcher = Self::of_engine(engine, set_size);
        if has_groups {
            matcher.check_groups()?;
        } else {
            _ = matcher.0.groups.set(Groups::new(None, set_size.is_some(), None));
        }
        Ok(matcher)
    }
}
