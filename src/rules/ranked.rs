//! The rules of `derive(Logos)`, which are ranked by priorities and not by their order.
//!
//! Sorted by priority, they are the rules of a grammar with one mode. What differs is the checks: two
//! rules that tie at the top are an error, and a rule that never wins is only a warning. A lazy
//! quantifier means what a greedy one does, as in logos.

use std::cmp::Reverse;

use nerode_runtime::lex::rules::{Change, Effect, Kind};
use regex_syntax::hir::{Hir, HirKind};

use super::subpatterns::Subpatterns;
use super::{Automaton, Definition, Name, Rule, Subsets, rank_checks};
use crate::compiler::Compiler;
use crate::error::{Diagnostic, Level, Location};
use crate::syntax::{Expr, Fault, Host, Options, Parser};

/// The patterns of one enum.
#[derive(Debug, Default)]
pub struct RankedRules {
    /// Whether the input is bytes and not a string.
    pub is_bytes: bool,
    /// Each with its name, in order.
    pub subpatterns: Vec<(String, Spelling)>,
    /// In any order.
    pub rules: Vec<RankedRule>,
}

/// A pattern in an attribute.
#[derive(Debug)]
pub struct RankedRule {
    /// What messages call it.
    pub name: String,
    /// Its text.
    pub spelling: Spelling,
    /// Whether that stands for itself, and is no regex.
    pub is_literal: bool,
    /// Whether it matches in any letter case.
    pub ignores_case: bool,
    /// Its priority, if one is written.
    pub priority: Option<usize>,
    /// The kind of its tokens, or `None` if they are skipped. Kinds are numbered from 0.
    pub kind: Option<u32>,
}

/// The value of a literal in Rust.
#[derive(Debug)]
pub enum Spelling {
    /// A string, whose classes are those of Unicode.
    Text(String),
    /// A byte string, whose classes are those of ASCII.
    Bytes(Vec<u8>),
}

/// One of the patterns of [`RankedRules`], by its number.
#[derive(Clone, Copy, Debug)]
pub enum Attribute {
    /// In `subpatterns`.
    Subpattern(usize),
    /// In `rules`.
    Rule(usize),
}

/// An error or a warning.
#[derive(Debug)]
pub struct Complaint {
    /// What it is about, unless that is the whole enum.
    pub attribute: Option<Attribute>,
    /// What it says.
    pub diagnostic: Diagnostic,
}

impl Spelling {
    fn as_bytes(&self) -> &[u8] {
        match self {
            Self::Text(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }

    fn options(&self) -> Options {
        Options { unicode: matches!(self, Self::Text(_)), ..Options::DEFAULT }
    }

    fn to_regex(&self, is_literal: bool) -> String {
        let part = |text: &str| if is_literal { regex_syntax::escape(text) } else { text.into() };
        let spell = |&byte: &u8| match byte.is_ascii() {
            true => part(&char::from(byte).to_string()),
            false => format!(r"\x{byte:02X}"),
        };
        match self {
            Self::Text(text) => part(text),
            Self::Bytes(bytes) => bytes.iter().map(spell).collect(),
        }
    }
}

/// The priority that logos gives a regex: 2 for each character or class that a match must have.
fn weight(hir: &Hir) -> usize {
    let parts = hir.kind().subs().iter().map(weight);
    match hir.kind() {
        HirKind::Literal(it) => {
            2 * str::from_utf8(&it.0).map_or(it.0.len(), |it| it.chars().count())
        }
        HirKind::Class(_) => 2,
        HirKind::Alternation(_) => parts.min().unwrap_or(0),
        HirKind::Repetition(it) => parts.sum::<usize>().saturating_mul(it.min as usize),
        _ => parts.fold(0, usize::saturating_add),
    }
}

/// Where a rule of the definition came from.
#[derive(Clone, Copy)]
pub(super) struct Rank {
    pub(super) priority: usize,
    pub(super) number: usize,
}

struct Compilation {
    parser: Parser,
    subpatterns: Subpatterns,
    complaints: Vec<Complaint>,
}

impl RankedRules {
    /// The automaton, unless one of the complaints is an error.
    pub(crate) fn compile(&self) -> (Option<Automaton>, Vec<Complaint>) {
        let compiler = Compiler::new().bytes(self.is_bytes);
        let parser = Parser::new(compiler.unit, compiler.limits).within(Host::Attribute);
        let mut run =
            Compilation { parser, subpatterns: Subpatterns::default(), complaints: vec![] };
        for (number, (name, spelling)) in self.subpatterns.iter().enumerate() {
            run.add_subpattern(Attribute::Subpattern(number), name, spelling);
        }
        let rules = self.rules.iter().enumerate().filter_map(|(at, rule)| run.rule(at, rule));
        let mut rules: Vec<(Rank, Rule)> = rules.collect();
        rules.sort_by_key(|(rank, _)| Reverse(rank.priority));
        let (ranks, rules): (Vec<Rank>, _) = rules.into_iter().unzip();

        let kind_count =
            self.rules.iter().filter_map(|rule| rule.kind).max().map_or(0, |it| it + 1);
        let modes = vec![Name { text: String::new(), span: 0..0 }];
        let definition =
            Definition { kind_count: kind_count as usize, modes, rules, look_aheads: vec![] };
        let automaton = Subsets::new(&definition, &compiler).and_then(|subsets| {
            run.complaints.extend(rank_checks::complaints(&definition, &ranks, &subsets));
            Automaton::new(&definition, subsets, &compiler)
        });
        let automaton = automaton.map_err(|overflow| {
            let rank = overflow.site.as_ref().map(|site| ranks[definition.rule_of(site.owner)]);
            let message = overflow.describe(compiler.limits).0;
            let help = "make the pattern smaller, and check the rest in a callback";
            let attribute = rank.map(|rank| Attribute::Rule(rank.number));
            run.complain(attribute, Diagnostic::new(message).with_help(help));
        });
        let is_sound = run.complaints.iter().all(|it| it.diagnostic.level() != Level::Error);
        (automaton.ok().filter(|_| is_sound), run.complaints)
    }
}

impl Compilation {
    fn complain(&mut self, attribute: impl Into<Option<Attribute>>, diagnostic: Diagnostic) {
        self.complaints.push(Complaint { attribute: attribute.into(), diagnostic });
    }

    fn refuse<T>(&mut self, attribute: Attribute, pattern: &str, fault: Fault) -> Option<T> {
        let place = Location::new("pattern", 1, pattern, fault.span);
        self.complain(attribute, Diagnostic::new(fault.message).at(place).with_help(fault.help));
        None
    }

    /// The regex `written` with its subpatterns put in, and what it means.
    fn parse(
        &mut self,
        attribute: Attribute,
        written: &str,
        options: Options,
    ) -> Option<(String, Expr, Hir)> {
        let expanded = self.subpatterns.expand(written);
        let regex = expanded.unwrap_or_else(|fault| self.refuse(attribute, written, fault))?;
        self.parser.set_options(options);
        match self.parser.parse_with_hir(&regex, 0, 0) {
            Ok((expr, hir)) => Some((regex, expr, hir)),
            Err(fault) => self.refuse(attribute, &regex, fault),
        }
    }

    fn add_subpattern(&mut self, attribute: Attribute, name: &str, spelling: &Spelling) {
        let flag = if matches!(spelling, Spelling::Text(_)) { "u" } else { "-u" };
        let parsed = self.parse(attribute, &spelling.to_regex(false), spelling.options());
        let group = parsed.map(|(regex, ..)| format!("(?{flag}:{regex})"));
        if self.subpatterns.0.insert(name.to_owned(), group).is_some() {
            let message = format!("the subpattern `{name}` is already defined");
            self.complain(attribute, Diagnostic::new(message).with_help("choose another name"));
        }
    }

    fn rule(&mut self, number: usize, rule: &RankedRule) -> Option<(Rank, Rule)> {
        let RankedRule { name, spelling, is_literal, ignores_case, priority, kind } = rule;
        let (expr, priority) = match spelling {
            // Most rules are keywords and operators, which need no parser.
            Spelling::Text(text) if *is_literal && !ignores_case => {
                (self.parser.literal(text), *priority)
            }
            _ => {
                let options = Options { case_insensitive: *ignores_case, ..spelling.options() };
                let written = spelling.to_regex(*is_literal);
                let (_, expr, hir) = self.parse(Attribute::Rule(number), &written, options)?;
                (expr, priority.or((!is_literal).then(|| weight(&hir))))
            }
        };
        let rank = Rank { priority: priority.unwrap_or(2 * spelling.as_bytes().len()), number };
        let name = Name { text: name.clone(), span: 0..0 };
        let effect = kind.map_or(Effect::Skip, |kind| Effect::Token(Kind(kind)));
        let (modes, span, change) = (vec![0], 0..0, Change::Stay);
        Some((rank, Rule { name, modes, expr, span, effect, change, condition: None }))
    }
}
