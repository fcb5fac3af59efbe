//! The module for one grammar.

use super::states::States;
use super::tables::{Tables, words_type};
use super::{Module, Part, Parts, ROOM, Source, quoted};
use crate::lexer::{Automaton, Grammar};
use crate::matcher::lay_out;
use crate::runtime::lex::Rule;

const INTERFACE: &str = include_str!("templates/lexer.rs");

/// Writes the module `name` for `grammar`, whose text is `source`.
pub(crate) fn lexer_module(name: &str, source: &str, grammar: &Grammar) -> Module {
    let automaton = grammar.automaton();
    let (mut body, mut tables) = (Source::default(), Tables::default());
    let mut parts = Parts::from([Part::Lex]);
    body.line("#[allow(unused_imports)]");
    body.line("pub use self::runtime::items::{Cause, Error, Position, Text};");
    body.blank();
    enumeration(&mut body, &mut tables, ("Kind", "token"), &automaton.kinds);
    enumeration(&mut body, &mut tables, ("Mode", "mode"), &automaton.modes);
    body.lines(INTERFACE);
    body.blank();
    body.block("mod automata", |out| parts.extend(rules(out, &mut tables, automaton)));
    body.blank();
    tables.write(&mut body);

    let lines: Vec<&str> = source.trim_end().lines().map(str::trim_end).collect();
    let head = ["The lexer for this grammar:".to_owned(), String::new()];
    let docs = head.into_iter().chain(quoted(lines.into_iter(), usize::MAX)).collect();
    Module { name: name.to_owned(), docs, body, parts }
}

/// An enum with a variant for each of `names`, and tables from numbers to variants and to names.
fn enumeration(
    out: &mut Source,
    tables: &mut Tables,
    (name, noun): (&str, &str),
    names: &[String],
) {
    let table = name.to_uppercase();
    let variants = names.iter().map(|variant| format!("super::{name}::{variant}"));
    tables.list(
        (&format!("{table}S"), &format!("Each {noun} by its number.")),
        &format!("super::{name}"),
        variants,
    );
    let quoted = names.iter().map(|variant| format!("\"{variant}\""));
    tables.list((&format!("{table}_NAMES"), &format!("The name of each {noun}.")), "&str", quoted);

    out.line(format!("/// Each {noun} of the grammar. `Display` gives its name."));
    out.line("#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]");
    out.line("#[allow(non_camel_case_types)]");
    out.line("#[allow(clippy::enum_variant_names, clippy::upper_case_acronyms)]");
    if names.is_empty() {
        out.line(format!("pub enum {name} {{}}"));
    } else {
        out.block(format!("pub enum {name}"), |out| {
            for variant in names {
                out.line(format!("/// The {noun} `{variant}`."));
                out.line(format!("{variant},"));
            }
        });
    }
    out.blank();
    out.block(format!("impl {name}"), |out| {
        out.line("/// The name in the grammar.");
        out.block("pub fn name(self) -> &'static str", |out| {
            out.line(if names.is_empty() {
                "match self {}".into()
            } else {
                format!("tables::{table}_NAMES[self as usize]")
            });
        });
    });
    out.blank();
    out.block(format!("impl core::fmt::Display for {name}"), |out| {
        let signature = "fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result";
        out.block(signature, |out| out.line("f.pad(self.name())"));
    });
    out.blank();
}

/// Writes the type `Grammar`, which implements `Rules`. Returns the parts that it needs.
fn rules(out: &mut Source, tables: &mut Tables, automaton: &Automaton) -> Parts {
    let scanner = &automaton.scanner;
    let layout = lay_out(&scanner.graph, &scanner.contexts, ROOM);
    tables.classes(&scanner.alphabet.lookup(&scanner.contexts));
    tables.table(
        "TOKENS",
        "Finds the longest match in each mode, and each look-ahead.",
        &layout.table,
    );
    let rules = automaton.rules.iter().map(|Rule(effect, change, condition)| {
        let condition =
            condition.map_or("None".to_owned(), |condition| format!("Some(lex::{condition:?})"));
        format!("lex::Rule(lex::Effect::{effect:?}, lex::Change::{change:?}, {condition})")
    });
    tables.list(("RULES", "What each outcome does."), "lex::Rule", rules);
    let mut code = Source::default();
    let has_code = States::write((&mut code, tables), ("States", "TOKENS"), scanner, &layout);

    super::write_imports(out, false, has_code);
    out.line("pub struct Grammar;");
    out.blank();
    out.block("impl runtime::lex::Rules for Grammar", |out| {
        let depth = if automaton.has_push() { 256 } else { 0 };
        out.line(format!("type Words = {};", words_type(&layout.table)));
        out.line(format!("type Stack = [u16; {depth}];"));
        out.line(format!("const STACK: Self::Stack = [0; {depth}];"));
        out.line(format!("const HAS_CODE: bool = {has_code};"));
        let is_simple = automaton.rules.len() <= automaton.kinds.len() + 1;
        out.line(format!("const IS_SIMPLE: bool = {is_simple};"));
        out.line(format!("const CAN_OVERRUN: bool = {};", scanner.can_overrun()));
        out.blank();
        out.inline_fn("classes(&self) -> &impl Classify", "&tables::CLASSES");
        out.inline_fn("table(&self) -> &Table<impl Cells>", "&tables::TOKENS");
        out.inline_fn("kinds(&self) -> usize", "tables::KINDS.len()");
        out.inline_fn(
            "rule(&self, outcome: usize) -> runtime::lex::Rule",
            "tables::RULES[outcome]",
        );
        out.inline_fn("modes(&self) -> usize", "tables::MODES.len()");
        if super::track::write(tables, automaton, has_code) {
            out.line("#[inline(always)]");
            out.block(
                "fn fill(&self, lanes: &mut runtime::lanes::Lanes, text: &[u8], at: usize)",
                |out| {
                    out.line("lanes.fill(&tables::TRACK, text, at);");
                },
            );
            out.blank();
        }
        if has_code {
            States::write_scan(out, "States");
        }
    });
    out.blank();
    out.append(&code);
    has_code.then_some(Part::Walk).into_iter().collect()
}
