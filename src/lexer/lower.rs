//! From a grammar's expressions to ours.
//!
//! Complement, intersection and difference have no NFA construction, and a lazy regex has
//! priorities of its own. Each of those is compiled to a minimal DFA, which stands in its place.

use super::escapes::literal_to_regex;
use super::lazy_tail::{self, Ending, LazyTail, last_lazy_site, lazy_site};
use super::parse;
use super::problem::{Code, Problems};
use super::tree::{Name, Node, NodeKind, Span};
use crate::compiler::Compiler;
use crate::dfa::Dfa;
use crate::error::Error;
use crate::nfa::{Branch, Order, Overflow, Tag, thompson};
use crate::notation::{Notation, Request};
use crate::patterns::{Patterns, Source};
use crate::store::HashMap;
use crate::syntax::{Dialect, Expr, ExprKind, Host, Parser, Site};
use crate::syntax::{first_assertion, possessives, surrogate_pair};

/// The most levels of an expression, with those of its regexes and its `let`s.
const DEEPEST: usize = 400;
/// Each lazy tail becomes rules of its own.
const MOST_LAZY_TAILS: usize = 64;

#[derive(Clone)]
pub(super) struct Value {
    pub(super) expr: Expr,
    /// The first assertion in it.
    assertion: Option<Span>,
    /// Further alternatives, which mean something only before a look-ahead.
    pub(super) lazy_tails: Vec<LazyTail>,
}

impl From<Expr> for Value {
    fn from(expr: Expr) -> Self {
        Self { expr, assertion: None, lazy_tails: Vec::new() }
    }
}

struct Binding {
    name: Name,
    /// `None` if it had an error.
    value: Option<Value>,
    is_used: bool,
}

/// Each method returns `None` after it, or an earlier one, has reported an error.
pub(super) struct Lowering<'p, 's> {
    pub(super) problems: &'p mut Problems<'s>,
    compiler: Compiler,
    parser: Parser,
    /// The number of this text among those that are compiled together.
    source: usize,
    host: Host,
    bindings: HashMap<String, Binding>,
    /// The name of the `let` whose value is being lowered.
    defining: Option<String>,
}

impl Patterns {
    /// Reads each pattern as an expression of a grammar. Needs the feature `lexer`.
    ///
    /// Expressions have `&`, `-` and `~`, but no priorities: their matches are leftmost-longest.
    ///
    /// ```
    /// use nerode::{Dfa, Patterns};
    ///
    /// let name = Dfa::new(Patterns::from(r#"/[a-z]+/ - "if""#).into_expressions())?;
    /// assert!(name.accepts("iffy") && !name.accepts("if"));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    #[must_use]
    pub fn into_expressions(mut self) -> Self {
        for item in &mut self.items {
            if let Source::Regex(text, Dialect::Rust) = &mut item.source {
                item.source = Source::Expression(std::mem::take(text), &LoneExpression);
            }
        }
        self
    }
}

/// The notation of one expression outside a grammar.
#[derive(Debug)]
struct LoneExpression;

impl Notation for LoneExpression {
    fn read(&self, request: Request<'_>) -> Result<Expr, Error> {
        let Request { text, index, locate, method, unit, limits } = request;
        let compiler = Compiler { method, unit, limits, ..Compiler::new() };
        let mut problems = Problems::new(text, locate);
        let node = parse::expression(&mut problems);
        let value = node.and_then(|node| {
            Lowering::within(Host::Alone, &mut problems, compiler, index).lower(&node)
        });
        Error::gather::<()>(
            problems.finish().iter().filter_map(|problem| problem.to_error().map(Err)),
        )?;
        Ok(value.map_or_else(|| Expr::alternate([]), |value| value.expr))
    }
}

impl<'p, 's> Lowering<'p, 's> {
    pub(super) fn new(problems: &'p mut Problems<'s>, compiler: Compiler, source: usize) -> Self {
        Self::within(Host::Grammar, problems, compiler, source)
    }

    fn within(
        host: Host,
        problems: &'p mut Problems<'s>,
        compiler: Compiler,
        source: usize,
    ) -> Self {
        let parser = Parser::new(compiler.unit, compiler.limits).within(host);
        Self {
            problems,
            compiler,
            parser,
            source,
            host,
            bindings: HashMap::default(),
            defining: None,
        }
    }

    pub(super) fn bind(&mut self, name: Name, node: Option<&Node>) {
        self.defining = Some(name.text.clone());
        let value = node.and_then(|node| self.lower_with_tails(node));
        self.defining = None;
        if let Some(earlier) = self.bindings.get(&name.text) {
            let line = self.problems.line_of(&earlier.name.span);
            let message = format!("`{}` is already defined on line {line}", name.text);
            self.problems.add(Code::DuplicateName, name.span, message, "choose another name");
        } else {
            self.bindings.insert(name.text.clone(), Binding { name, value, is_used: false });
        }
    }

    /// Warns of each `let` that nothing uses, and that is not among the names that were `skipped`.
    pub(super) fn report_unused(&mut self, skipped: &[String]) {
        let unused = self.bindings.values().filter(|binding| !binding.is_used);
        for Binding { name, .. } in unused.filter(|binding| !skipped.contains(&binding.name.text)) {
            self.problems.rule = Some(name.text.clone());
            let message = format!("`{}` is never used", name.text);
            self.problems.add(Code::UnusedLet, name.span.clone(), message, "use it, or remove it");
        }
    }

    /// The value of a `node` that no look-ahead follows.
    pub(super) fn lower(&mut self, node: &Node) -> Option<Value> {
        let value = self.lower_with_tails(node)?;
        match value.lazy_tails.first() {
            Some(tail) => self.refuse_lazy_tail(tail.span.clone()),
            None => Some(value),
        }
    }

    pub(super) fn lower_with_tails(&mut self, node: &Node) -> Option<Value> {
        let span = node.span.clone();
        let value = match &node.kind {
            NodeKind::Literal => self.literal(span)?.into(),
            NodeKind::Regex => self.regex(span.start + 1..span.end - 1)?,
            NodeKind::Name => self.name(span)?,
            NodeKind::Repeat(inner, min, max) => {
                let inner = self.lower(inner)?;
                Value { expr: Expr::repeat(inner.expr, *min, *max), ..inner }
            }
            NodeKind::Sequence(parts) => {
                let mut value = self.join(parts, parts.len() - 1, Expr::concat)?;
                let front = &value.expr.children()[..parts.len() - 1];
                value.lazy_tails.iter_mut().for_each(|tail| tail.prepend(front));
                value
            }
            NodeKind::Choice(parts) => self.join(parts, 0, Expr::alternate)?,
            NodeKind::Not(inner) => {
                let complement = self.dfa(inner)?.complement();
                self.checked(complement, span)?.to_expr().into()
            }
            NodeKind::Filter(first, rest) => self.filter(first, rest, span)?,
        };
        let (message, help) = if value.expr.depth() > DEEPEST {
            let message = format!("with its `let`s, this nests more than {DEEPEST} levels deep");
            (message, "use fewer layers of `let`")
        } else if value.lazy_tails.len() > MOST_LAZY_TAILS {
            (format!("this has more than {MOST_LAZY_TAILS} lazy tails"), "split the rule")
        } else {
            return Some(value);
        };
        self.problems.add(Code::Syntax, node.span.clone(), message, help);
        None
    }

    /// The parts from `first_last` on are those with which the whole can end.
    fn join(
        &mut self,
        parts: &[Node],
        first_last: usize,
        combine: fn(Vec<Expr>) -> Expr,
    ) -> Option<Value> {
        let mut values = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            values.push(if index < first_last {
                self.lower(part)
            } else {
                self.lower_with_tails(part)
            });
        }
        let mut values: Vec<Value> = values.into_iter().collect::<Option<_>>()?;
        Some(Value {
            assertion: values.iter().find_map(|value| value.assertion.clone()),
            lazy_tails: values.iter_mut().flat_map(|value| value.lazy_tails.drain(..)).collect(),
            expr: combine(values.into_iter().map(|value| value.expr).collect()),
        })
    }

    /// The ordinary rules that `tails` mean before a look-ahead.
    pub(super) fn endings(
        &mut self,
        tails: &[LazyTail],
        look_ahead: (&Expr, bool),
    ) -> Option<Vec<Ending>> {
        let mut all = Vec::new();
        for tail in tails {
            let report = |overflow| {
                self.problems.add_overflow(&overflow, tail.span.clone(), self.compiler.limits)
            };
            all.extend(tail.endings(look_ahead, &self.compiler).map_err(report).ok()?);
        }
        Some(all)
    }

    fn refuse_lazy_tail<T>(&mut self, span: Span) -> Option<T> {
        let message = "this lazy quantifier has nothing after it to stop at, so it takes the least";
        let help = match self.host {
            Host::Grammar => {
                r"move the terminator inside the regex, as in `/\/\*(?s:.)*?\*\//`, or end the rule with `before` and the terminator; if there is none, make it greedy"
            }
            _ => {
                r"move the terminator inside the regex, as in `/\/\*(?s:.)*?\*\//`; if there is none, make it greedy"
            }
        };
        self.problems.add(Code::LazyTail, span, message, help);
        None
    }

    fn filter(&mut self, first: &Node, rest: &[(bool, Node)], span: Span) -> Option<Value> {
        let mut result = self.dfa(first);
        for (keeps, node) in rest {
            result = self.dfa(node).zip(result).and_then(|(other, dfa)| {
                let next = if *keeps { dfa.intersection(&other) } else { dfa.difference(&other) };
                self.checked(next, span.clone())
            });
        }
        Some(result?.to_expr().into())
    }

    fn name(&mut self, span: Span) -> Option<Value> {
        let name = &self.problems.source[span.clone()];
        if let Some(binding) = self.bindings.get_mut(name) {
            binding.is_used = true;
            return binding.value.clone();
        }
        let are_flags = self.problems.source[..span.start].ends_with('/')
            && name.chars().all(|c| "gimsuxyU".contains(c));
        let help = if self.defining.as_deref() == Some(name) {
            "a `let` cannot use itself: repeat with `*` or `+`, and nest with `push` and `pop`"
                .into()
        } else if are_flags {
            "flags go inside the regex, as in `/(?i)x/`; `g` and `y` have no place there".to_owned()
        } else if self.host == Host::Alone {
            format!("write `\"{name}\"` for the text, or put a regex between slashes")
        } else {
            format!("define it with `let` before this place, or write `\"{name}\"` for the text")
        };
        self.problems.add(Code::UndefinedName, span, format!("`{name}` is not defined"), help);
        None
    }

    fn literal(&mut self, span: Span) -> Option<Expr> {
        let text = &self.problems.source[span.clone()];
        let flags = if text.ends_with('i') { "(?i)" } else { "" };
        let quoted = text.trim_end_matches('i');
        match literal_to_regex(&quoted[1..quoted.len() - 1], self.compiler.unit) {
            Ok(regex) => {
                let parsed = self.parser.parse(&format!("{flags}{regex}"), self.source, 0);
                parsed
                    .map_err(|mut fault| {
                        fault.span = span;
                        self.problems.add_fault(fault);
                    })
                    .ok()
            }
            Err((at, help)) => {
                let (len, help) = surrogate_pair(&quoted[1 + at.start..])
                    .unwrap_or_else(|| (at.len(), help.to_owned()));
                let start = span.start + 1 + at.start;
                let at = start..start + len;
                self.problems.add(Code::Syntax, at, "this escape is not valid", help);
                None
            }
        }
    }

    /// `span` is the text between the slashes.
    fn regex(&mut self, span: Span) -> Option<Value> {
        let text = &self.problems.source[span.clone()];
        let parsed = self.parser.parse(text, self.source, span.start);
        if parsed.is_err() {
            // A `let` that is named as flex or logos would is not one to remove.
            for (name, binding) in &mut self.bindings {
                let uses = [format!("{{{name}}}"), format!("(?&{name})")];
                binding.is_used |= uses.iter().any(|form| text.contains(form));
            }
        }
        let expr = parsed.map_err(|fault| self.problems.add_fault(fault)).ok()?;
        let in_source = |at: Span| span.start + at.start..span.start + at.end;
        if let Some((at, message, help)) = possessives(text).into_iter().next() {
            self.problems.add(Code::Possessive, in_source(at), message, help);
        }
        let mut has_look = false;
        expr.walk(&mut |part| has_look |= matches!(part.kind(), ExprKind::Look(_)));
        let assertion = has_look.then(|| first_assertion(text)).flatten().map(in_source);
        let mut lazy_tails = Vec::new();
        let expr = lazy_tail::split_off(&expr, &mut lazy_tails);
        let expr = self.with_priorities(expr, span.clone())?;
        for tail in lazy_tails.iter_mut().take(MOST_LAZY_TAILS) {
            let front = Expr::concat(std::mem::take(&mut tail.front));
            tail.front = vec![self.with_priorities(front, span.clone())?];
        }
        Some(Value { expr, assertion, lazy_tails })
    }

    /// If `expr` has a lazy quantifier, an expression that ends just where the `regex` crate could.
    fn with_priorities(&mut self, expr: Expr, span: Span) -> Option<Expr> {
        let mut is_lazy = false;
        expr.walk(&mut |part| is_lazy |= lazy_site(part).is_some());
        if !is_lazy {
            return Some(expr);
        } else if let Some(site) = last_lazy_site(&expr) {
            return self.refuse_lazy_tail(site.span.clone());
        }
        let compiler = self.compiler;
        let scanner = self
            .build(expr, span, |alphabet, nfa| compiler.scanner(alphabet, nfa, Order::Priority))?;
        Some(scanner.to_expr())
    }

    /// An operand of `~`, `&` or `-`.
    fn dfa(&mut self, node: &Node) -> Option<Dfa> {
        let Value { expr, assertion, .. } = self.lower(node)?;
        if let Some(span) = assertion {
            let message = "an assertion cannot stand inside `~`, `&` or `-`";
            self.problems.add(
                Code::Assertion,
                span,
                message,
                "put it in a regex of its own, outside them",
            );
            return None;
        }
        let compiler = self.compiler;
        Some(
            self.build(expr, node.span.clone(), |alphabet, nfa| {
                compiler.whole(alphabet, nfa, None)
            })?
            .0,
        )
    }

    fn build<T>(
        &mut self,
        expr: Expr,
        span: Span,
        finish: impl FnOnce(&crate::alphabet::Alphabet, &crate::nfa::Nfa) -> Result<T, Overflow>,
    ) -> Option<T> {
        let Compiler { unit, limits, .. } = self.compiler;
        let branch =
            Branch { expr, tag: Tag::new(0), site: Some(Site::new(self.source, span.clone())) };
        let built = thompson(&[&[branch]], unit, limits)
            .and_then(|(alphabet, nfa)| finish(&alphabet, &nfa));
        built
            .map_err(|overflow| {
                let span = overflow.site.clone().map_or(span, |site| site.span);
                self.problems.add_overflow(&overflow, span, limits);
            })
            .ok()
    }

    /// The result of an operation, which can fail only by passing a limit.
    fn checked(&mut self, result: Result<Dfa, Error>, span: Span) -> Option<Dfa> {
        if let Err(Error::Limit(limit, _)) = result {
            let overflow =
                Overflow { limit, subject: "the DFA".into(), site: Some(Site::default()) };
            self.problems.add_overflow(&overflow, span, self.compiler.limits);
        }
        result.ok()
    }
}
