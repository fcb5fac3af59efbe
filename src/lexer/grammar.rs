//! A compiled grammar, and the way to it from a grammar's text.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use super::problem::{Problem, Problems};
use super::resolve::resolve;
use super::table::Tables;
use super::{analysis, parse};
use crate::compiler::Compiler;
use crate::error::{Error, Location};
use crate::files;
use crate::rules::{Automaton, Subsets};

/// A lexer's rules, compiled to tables at run time. Needs the feature `lexer`.
///
/// It gives the same items as the code that [`Build::lexer`](crate::Build::lexer) generates.
/// It is `Send` and `Sync`, and cloning it is cheap.
///
/// ```
/// let grammar = nerode::Grammar::new(r#"
///     skip  Space  = /\s+/
///     token If     = "if"
///     token Name   = /[a-z]+/
/// "#)?;
/// let kinds: Vec<_> = grammar.lex("if iffy?").map(|item| item.ok().map(|t| t.kind)).collect();
/// assert_eq!(kinds, [Some("If"), Some("Name"), None]);
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone)]
pub struct Grammar(pub(super) Arc<Compiled>);

pub(super) struct Compiled {
    pub(super) tables: Tables,
    warnings: Vec<Problem>,
}

/// All that a check of a grammar found. See [`Compiler::check_grammar`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The errors, warnings and notes, in the order of the source.
    pub problems: Vec<Problem>,
    /// The grammar, if none of them is an error.
    pub grammar: Option<Grammar>,
}

impl Report {
    /// The grammar, or all that `to_error` makes of the problems. It must keep every error.
    pub(super) fn into_grammar(
        self,
        to_error: impl Fn(&Problem) -> Option<Error>,
    ) -> Result<Grammar, Error> {
        Error::gather::<()>(self.problems.iter().filter_map(to_error).map(Err))?;
        Ok(self.grammar.expect("a grammar with no errors is compiled"))
    }
}

impl Compiler {
    /// Compiles the grammar in `source`, the contents of a file called `name`.
    /// The error holds every fault. Needs the feature `lexer`.
    pub fn grammar(&self, name: &str, source: impl AsRef<[u8]>) -> Result<Grammar, Error> {
        self.check_grammar(name, source, false)?.into_grammar(Problem::to_error)
    }

    /// Like [`Compiler::grammar`], with each problem as data. With `overlaps`, there is also a note
    /// for each tie that the order of the rules settles. Fails only if `source` is not text.
    pub fn check_grammar(
        &self,
        name: &str,
        source: impl AsRef<[u8]>,
        overlaps: bool,
    ) -> Result<Report, Error> {
        let source = files::decode(name, source.as_ref())?;
        let lines = Location::index(name, &source);
        let locate = |span| Some(lines(span));
        let mut problems = Problems::new(&source, &locate);

        let (statements, skipped) = parse::grammar(&mut problems);
        let (definition, kinds) = resolve(statements, &skipped, *self, &mut problems);
        let automaton = Subsets::new(&definition, self).and_then(|subsets| {
            analysis::check(&definition, &subsets, overlaps, &mut problems);
            Automaton::new(&definition, subsets, self)
        });
        let automaton = automaton.map_err(|overflow| {
            let rule = overflow.site.as_ref().map(|site| definition.rule_of(site.owner));
            problems.rule = rule.map(|rule| definition.rules[rule].name.text.clone());
            let span = overflow.site.clone().unwrap_or_default().span;
            problems.add_overflow(&overflow, span, self.limits);
        });

        let modes = definition.modes.into_iter().map(|mode| mode.text).collect();
        let problems = problems.finish();
        let is_sound = problems.iter().all(|problem| problem.to_error().is_none());
        let grammar = automaton.ok().filter(|_| is_sound).map(|automaton| {
            Grammar(Arc::new(Compiled {
                tables: Tables::new(automaton, kinds, modes),
                warnings: problems.clone(),
            }))
        });
        Ok(Report { problems, grammar })
    }
}

impl Grammar {
    /// Compiles `source` with the default settings of [`Compiler`].
    pub fn new(source: &str) -> Result<Self, Error> {
        Compiler::new().grammar("grammar", source)
    }

    /// Compiles a grammar file with the default settings of [`Compiler`].
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Compiler::new().grammar(&path.display().to_string(), files::read(path)?)
    }

    /// The names of the tokens, in the order of the file.
    pub fn kinds(&self) -> &[String] {
        &self.0.tables.kinds.names
    }

    /// The names of the modes: `Main`, and then in the order of the file.
    pub fn modes(&self) -> &[String] {
        &self.0.tables.modes
    }

    /// The live states of the minimal DFA of all modes and look-aheads.
    pub fn state_count(&self) -> usize {
        self.automaton().scanner.graph.state_count()
    }

    /// What is suspect in the grammar, though not wrong.
    pub fn warnings(&self) -> &[Problem] {
        &self.0.warnings
    }

    /// For each kind, the lines of the comment above its rule.
    pub(crate) fn comments(&self) -> &[Vec<String>] {
        &self.0.tables.kinds.comments
    }

    pub(crate) fn automaton(&self) -> &Automaton {
        &self.0.tables.automaton
    }
}

impl std::str::FromStr for Grammar {
    type Err = Error;

    fn from_str(source: &str) -> Result<Self, Error> {
        Self::new(source)
    }
}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Grammar").field("kinds", &self.kinds()).finish_non_exhaustive()
    }
}
