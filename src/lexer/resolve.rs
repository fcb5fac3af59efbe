//! Resolving the names of a grammar, which gives its [`Definition`].

use nerode_runtime::lex::rules::{Change, Effect, Kind, Mode};

use super::lazy_tail::Ending;
use super::lower::{Lowering, Value};
use super::names::Namespace;
use super::problem::{Code, Problems};
use super::tree::{self, Body, Jump, Name, Span, Statement, Verb};
use crate::compiler::Compiler;
use crate::rules::{Definition, Rule};
use crate::store::HashMap;
use crate::syntax::Expr;

/// The kinds of token, in order.
#[derive(Default)]
pub(super) struct Kinds {
    pub(super) names: Vec<String>,
    /// For each, the lines of the first comment that stands above one of its rules.
    pub(super) comments: Vec<Vec<String>>,
}

const MAIN: &str = "Main";
const MOST_MODES: usize = 1 << 16;

/// `skipped` holds the names in statements that did not parse.
pub(super) fn resolve(
    statements: Vec<Statement>,
    skipped: &[String],
    compiler: Compiler,
    problems: &mut Problems<'_>,
) -> (Definition, Kinds) {
    let main = Name { text: MAIN.to_owned(), span: 0..0 };
    let definition =
        Definition { kind_count: 0, modes: vec![main], rules: vec![], look_aheads: vec![] };
    let mut builder = Builder {
        definition,
        lowering: Lowering::new(problems, compiler, 0),
        kinds: Kinds::default(),
        kind_numbers: HashMap::default(),
        modes: HashMap::from_iter([(MAIN.to_owned(), 0)]),
        kind_names: Namespace::new("tokens"),
        mode_names: Namespace::new("modes"),
        successors: Vec::new(),
    };
    // A rule may enter a mode that comes later.
    for statement in &statements {
        if let Statement::Mode(name) = statement {
            builder.declare_mode(name);
        }
    }
    builder.successors = vec![None; builder.modes.len()];
    for statement in statements {
        match statement {
            Statement::Let { name, value } => {
                builder.lowering.problems.rule = Some(name.text.clone());
                builder.lowering.bind(name, value.as_ref());
            }
            Statement::Rule(rule) => builder.add_rule(rule),
            Statement::Mode(_) => {}
        }
    }
    builder.lowering.report_unused(skipped);
    builder.check_modes(skipped);
    (builder.definition, builder.kinds)
}

struct Builder<'p, 's> {
    definition: Definition,
    lowering: Lowering<'p, 's>,
    kinds: Kinds,
    kind_numbers: HashMap<String, Kind>,
    modes: HashMap<String, usize>,
    kind_names: Namespace,
    mode_names: Namespace,
    /// For each mode that has a rule, the modes that its rules enter.
    successors: Vec<Option<Vec<usize>>>,
}

impl Builder<'_, '_> {
    fn declare_mode(&mut self, name: &Name) {
        self.lowering.problems.rule = Some(name.text.clone());
        if self.modes.len() == MOST_MODES {
            let message = "a grammar has at most 65,536 modes";
            self.lowering.problems.add(Code::Syntax, name.span.clone(), message, "merge some");
        } else if !self.modes.contains_key(&name.text) {
            self.mode_names.declare(name, self.lowering.problems);
            self.modes.insert(name.text.clone(), self.modes.len());
            self.definition.modes.push(name.clone());
        }
    }

    fn add_rule(&mut self, tree::Rule { verb, name, modes, comment, body }: tree::Rule) {
        self.lowering.problems.rule = Some(name.text.clone());
        let mut modes: Vec<usize> =
            modes.iter().filter_map(|mode| self.modes.get(mode).copied()).collect();
        modes.extend(modes.is_empty().then_some(0));
        modes.sort_unstable();
        modes.dedup();
        modes.iter().for_each(|&mode| _ = self.successors[mode].get_or_insert_default());
        let effect = match verb {
            Verb::Token => Effect::Token(self.kind(&name, comment)),
            Verb::Skip => Effect::Skip,
            Verb::More => Effect::More,
        };
        let Some(Body { pattern, look_ahead, jump }) = body else { return };
        let value = match look_ahead {
            Some(_) => self.lowering.lower_with_tails(&pattern),
            None => self.lowering.lower(&pattern),
        };
        let look_ahead =
            look_ahead.map(|(node, wanted)| (self.lowering.lower(&node), node.span, wanted));
        let change = match jump {
            None => Change::Stay,
            Some(Jump::Pop) => Change::Pop,
            Some(Jump::Push(target)) => Change::Push(self.enter(&modes, &target)),
            Some(Jump::Switch(target)) => Change::Switch(self.enter(&modes, &target)),
        };
        let Some(Value { expr, lazy_tails, .. }) = value else { return };
        let rule = Rule { name, modes, expr, span: pattern.span, effect, change, condition: None };
        match look_ahead {
            None => self.definition.rules.push(rule),
            Some((None, ..)) => {}
            Some((Some(Value { expr: written, .. }), span, wanted)) => {
                let Some(mut endings) = self.lowering.endings(&lazy_tails, (&written, wanted))
                else {
                    return;
                };
                endings.push(Ending { expr: rule.expr.clone(), look_ahead: None });
                let as_written = (self.look_ahead(written, span.clone()), wanted);
                for Ending { expr, look_ahead } in endings {
                    let own = look_ahead.map(|it| (self.look_ahead(it, span.clone()), true));
                    let condition = own.or(Some(as_written));
                    self.definition.rules.push(Rule { expr, condition, ..rule.clone() });
                }
            }
        }
    }

    fn kind(&mut self, name: &Name, comment: Vec<String>) -> Kind {
        if !self.kind_numbers.contains_key(&name.text) {
            self.kind_names.declare(name, self.lowering.problems);
            self.kind_numbers.insert(name.text.clone(), Kind(self.definition.kind_count as u32));
            self.definition.kind_count += 1;
            self.kinds.names.push(name.text.clone());
            self.kinds.comments.push(Vec::new());
        }
        let kind = self.kind_numbers[&name.text];
        let known = &mut self.kinds.comments[kind.0 as usize];
        if known.is_empty() {
            *known = comment;
        }
        kind
    }

    fn look_ahead(&mut self, expr: Expr, span: Span) -> usize {
        const LARGEST_SHARED: usize = 1000;
        let all = &mut self.definition.look_aheads;
        let known =
            all.iter().position(|known| expr.size() <= LARGEST_SHARED && known.0.is_like(&expr));
        known.unwrap_or_else(|| {
            all.push((expr, span, self.definition.rules.len()));
            all.len() - 1
        })
    }

    /// The mode `target`, which a rule of the modes `from` enters.
    fn enter(&mut self, from: &[usize], target: &Name) -> Mode {
        let Some(&mode) = self.modes.get(&target.text) else {
            let message = format!("there is no mode `{}`", target.text);
            let help = match self.mode_names.equivalent(&target.text) {
                Some(twin) => format!(
                    "the mode that looks like it is spelled `{}`, and this is `{}`: spell them alike",
                    twin.text.escape_default(),
                    target.text.escape_default()
                ),
                None => format!("add `mode {} {{ … }}`", target.text),
            };
            self.lowering.problems.add(Code::UndefinedMode, target.span.clone(), message, help);
            return Mode::MAIN;
        };
        from.iter().for_each(|&from| self.successors[from].get_or_insert_default().push(mode));
        Mode(mode as u16)
    }

    fn check_modes(&mut self, skipped: &[String]) {
        let mut is_entered = vec![false; self.modes.len()];
        let mut stack: Vec<usize> =
            skipped.iter().filter_map(|name| self.modes.get(name).copied()).collect();
        stack.push(0);
        while let Some(mode) = stack.pop() {
            if !std::mem::replace(&mut is_entered[mode], true) {
                stack.extend(self.successors[mode].iter().flatten());
            }
        }
        let problems = &mut *self.lowering.problems;
        for (mode, Name { text, span }) in self.definition.modes.iter().enumerate() {
            problems.rule = Some(text.clone());
            // After a syntax error, the missing rules may be what did not parse.
            if self.successors[mode].is_none() && !problems.has_syntax_error() {
                let help = if mode == 0 {
                    "lexing starts with the rules outside any `mode`"
                } else {
                    "add one"
                };
                problems.add(
                    Code::EmptyMode,
                    span.clone(),
                    format!("the mode `{text}` has no rules"),
                    help,
                );
            } else if !is_entered[mode] {
                let help = format!(
                    "enter it with `-> push({text})` or `-> switch({text})`, or remove it, unless a parser enters it"
                );
                problems.add(
                    Code::UnusedMode,
                    span.clone(),
                    format!("nothing enters the mode `{text}`"),
                    help,
                );
            }
        }
    }
}
