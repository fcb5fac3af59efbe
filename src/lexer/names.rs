//! The names of tokens and modes, which generated code turns into the variants of two enums.
//!
//! rustc compares identifiers in Unicode's Normalization Form C, so `é` and `e` with a combining
//! accent are one name to it. A table lexer tells them apart. Such a pair is therefore a warning
//! about the grammar, and an error only where Rust is to be written.

use super::grammar::Grammar;
use super::problem::{Code, Problem, Problems};
use super::tree::Name;
use crate::compiler::Compiler;
use crate::error::{Error, Level};
use crate::store::HashMap;
use crate::syntax::name_fault;
use crate::syntax::normalized;

/// The variants of one enum.
pub(super) struct Namespace {
    /// What they name, in the plural.
    what: &'static str,
    /// The first spelling of each name, under its [`normalized`] form.
    names: HashMap<String, Name>,
}

impl Namespace {
    pub(super) fn new(what: &'static str) -> Self {
        Self { what, names: HashMap::default() }
    }

    /// Adds a spelling that is new, and reports what rustc would have against it.
    pub(super) fn declare(&mut self, name: &Name, problems: &mut Problems<'_>) {
        let Name { text, span } = name;
        if let Some(fault) = name_fault(text) {
            let message = format!("`{text}` cannot be a name in Rust: {fault}");
            let help = "choose a name in the style of `OpenBrace` or `SelfType`";
            problems.add(Code::InvalidName, span.clone(), message, help);
        }
        let first = self.names.entry(normalized(text)).or_insert_with(|| name.clone());
        if first.text != *text {
            // The two look alike unless they are escaped.
            let message = format!(
                "the {} `{}` (line {}) and `{}` differ only by Unicode normalization, \
                 so in Rust both are called `{text}`",
                self.what,
                first.text.escape_default(),
                problems.line_of(&first.span),
                text.escape_default()
            );
            let help = "spell them alike if they are one, or else rename one of them";
            problems.add(Code::EquivalentName, span.clone(), message, help);
        }
    }

    /// The declared name that is the same as `name` to rustc.
    pub(super) fn equivalent(&self, name: &str) -> Option<&Name> {
        self.names.get(&normalized(name))
    }
}

impl Compiler {
    /// Like [`Compiler::grammar`], and refuses names that would collide in generated code.
    pub(crate) fn grammar_for_rust(&self, name: &str, source: &[u8]) -> Result<Grammar, Error> {
        let to_error = |problem: &Problem| match problem.code {
            Code::EquivalentName => {
                Some(Error::Grammar(problem.diagnostic().clone().with_level(Level::Error)))
            }
            _ => problem.to_error(),
        };
        self.check_grammar(name, source, false)?.into_grammar(to_error)
    }
}
