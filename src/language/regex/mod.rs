//! From a DFA back to a pattern, by state elimination.
//!
//! A language such as `[ab]*abb` has a tangled DFA, while that of its reverse is a plain chain. So
//! both are eliminated, and the shorter pattern wins.

mod eliminate;
mod print;
mod terms;

use eliminate::eliminate;
use terms::Terms;

use crate::dfa::Dfa;
use crate::error::{Diagnostic, Error};
use crate::limits::{Limit, Limits, with_commas};

/// The longest pattern is the longest that the same limit on memory lets the parser take.
const MEMORY_PER_BYTE: usize = 256;

impl Dfa {
    /// A pattern for the same whole strings, in the syntax of the `regex` crate.
    /// A set gives the union of its patterns.
    ///
    /// ```
    /// use nerode::Dfa;
    ///
    /// assert_eq!(Dfa::new("(b*a)+bb")?.to_regex()?, "[ab]*abb");
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn to_regex(&self) -> Result<String, Error> {
        let longest = self.limits().memory / MEMORY_PER_BYTE;
        let plain = self.union(self)?;
        let budget = Limits { states: 4 * plain.state_count() + 16, memory: 1 << 26 };
        let reversed = plain.clone().with_limits(budget.min(self.limits())).reverse();
        let mut candidates = vec![(plain, false)];
        candidates.extend(reversed.ok().map(|dfa| (dfa, true)));
        candidates.sort_by_key(|(dfa, _)| dfa.state_count());

        let cost = |pattern: &String| pattern.len() + pattern.matches('(').count();
        let mut best: Option<String> = None;
        let mut is_any_too_long = false;
        for (dfa, is_reversed) in candidates {
            let mut terms = Terms::new(dfa.alphabet().unit());
            let bound = best.as_ref().map_or(longest, String::len);
            let term = eliminate(&dfa, is_reversed, &mut terms, bound, self.limits());
            let pattern =
                term.map(|term| print::pattern(&terms, term)).filter(|it| it.len() <= longest);
            is_any_too_long |= pattern.is_none();
            let pattern =
                pattern.filter(|it| regex_syntax::ast::parse::Parser::new().parse(it).is_ok());
            best = best.into_iter().chain(pattern).min_by_key(cost);
        }
        best.ok_or_else(|| {
            let message = format!(
                "the regex for this DFA would pass {} bytes, or nest too deeply to be parsed",
                with_commas(longest)
            );
            // No limit lets a regex nest more deeply.
            let raise = is_any_too_long.then(|| format!(", or {}", Limit::Memory.advice()));
            let help = format!("write the DFA in another format{}", raise.unwrap_or_default());
            Error::Limit(Limit::Memory, Diagnostic::new(message).with_help(help))
        })
    }
}
