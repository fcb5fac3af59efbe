//! The module for one matcher.

use super::states::States;
use super::tables::{Tables, words_type};
use super::{Module, Part, Parts, ROOM, Source, prefilter, quoted};
use crate::alphabet::{Alphabet, ClassId};
use crate::compiler::Compiler;
use crate::dfa::Scanner;
use crate::error::Error;
use crate::matcher::{Backend, Plan, lay_out};
use crate::nfa::Tag;
use crate::patterns::Patterns;
use crate::syntax::Unit;

const INTERFACE: &str = include_str!("templates/matcher.rs");
const BYTES: &str = include_str!("templates/matcher_bytes.rs");
const SET_INTERFACE: &str = include_str!("templates/set.rs");
const SET_BYTES: &str = include_str!("templates/set_bytes.rs");

/// Compiles `patterns`, and writes the module `name` for them.
pub(crate) fn matcher_module(
    name: &str,
    patterns: &Patterns,
    compiler: &Compiler,
) -> Result<Module, Error> {
    let (alphabet, nfa) = compiler.nfa(patterns)?;
    let refuse = |overflow| compiler.refusal(overflow, patterns);
    let (dfa, _) = compiler.whole(&alphabet, &nfa, patterns.set_size()).map_err(refuse)?;
    let first = compiler.scanner(&alphabet, &nfa, patterns.order()).map_err(refuse)?;
    let (first, whole) = share_alphabet(&first, &Scanner::longest(&dfa));

    let mut writer = Writer::default();
    writer.parts.insert(Part::Search);
    writer.tables.classes(&first.alphabet.lookup(&first.contexts));
    let plan = Plan::new(&first, compiler.limits, ROOM, Backend::Code);
    let doc = "Finds the match that starts at a given place.";
    writer.searcher(("Anchored", doc), &first, Some(&plan));
    if whole.graph == first.graph {
        writer.automata.line("/// No priority stops a match short, so one automaton serves both.");
        writer.automata.line("pub use self::Anchored as Longest;");
    } else {
        writer.searcher(
            ("Longest", "Finds the longest match, whatever the priorities."),
            &whole,
            None,
        );
    }

    if patterns.set_size().is_some() {
        let numbers = |tags: &[Tag]| tags.iter().map(|tag| tag.index()).collect::<Vec<_>>();
        let lists = dfa.graph().tags.rows().skip(1).map(|tags| format!("&{:?}", numbers(tags)));
        writer.tables.list(
            ("PATTERNS", "The patterns of each outcome of `LONGEST`."),
            "&[usize]",
            lists,
        );
    }

    let mut body = Source::default();
    let set = |text| if patterns.set_size().is_some() { text } else { "" };
    body.lines(&[INTERFACE, set(SET_INTERFACE)].join("\n"));
    body.lines(set("\n"));
    body.line("/// The same functions on bytes, which need not be valid UTF-8.");
    body.block("pub mod bytes", |out| out.lines(&[BYTES, set(SET_BYTES)].join("\n")));
    body.blank();
    writer.finish(&mut body);
    Ok(Module { name: name.to_owned(), docs: docs(patterns, &alphabet), body, parts: writer.parts })
}

fn docs(patterns: &Patterns, alphabet: &Alphabet) -> Vec<String> {
    const MOST_SHOWN: usize = 40;
    let what = match patterns.len() {
        _ if patterns.is_set => "a set of patterns, numbered from 0",
        1 => "this pattern",
        _ => "any of these patterns",
    };
    let unit = if alphabet.unit() == Unit::Byte { ", byte by byte" } else { "" };
    let texts = patterns.items.iter().map(|item| item.text().unwrap_or("(an automaton)"));
    [format!("Matches {what}{unit}:"), String::new()]
        .into_iter()
        .chain(quoted(texts, MOST_SHOWN))
        .collect()
}

/// Moves both scanners to one alphabet, so that a module has one table of classes.
fn share_alphabet(first: &Scanner, whole: &Scanner) -> (Scanner, Scanner) {
    let alphabet = first.alphabet.meet(&whole.alphabet);
    let context = |class: ClassId| first.context(class);
    let contexts: Vec<_> =
        alphabet.classes_within(&first.alphabet).into_iter().map(context).collect();
    let moved = |scanner: &Scanner| Scanner {
        graph: scanner.graph.split_classes(&alphabet.classes_within(&scanner.alphabet)).renumber(),
        alphabet: alphabet.clone(),
        contexts: contexts.clone(),
    };
    (moved(first), moved(whole))
}

#[derive(Default)]
struct Writer {
    automata: Source,
    tables: Tables,
    parts: Parts,
}

impl Writer {
    /// Writes a type that implements `Searcher`. Without a `plan` it serves only for `match_at`.
    fn searcher(&mut self, (name, doc): (&str, &str), scanner: &Scanner, plan: Option<&Plan>) {
        let (table, states) = (name.to_uppercase(), format!("{name}States"));
        let layout = lay_out(&scanner.graph, &scanner.contexts, ROOM);
        self.tables.table(&table, doc, &layout.table);
        let (mut code, tables) = (Source::default(), &mut self.tables);
        let has_code = States::write((&mut code, tables), (&states, &table), scanner, &layout);
        self.parts.extend(has_code.then_some(Part::Walk));

        self.automata.line(format!("/// {doc}"));
        self.automata.line(format!("pub struct {name};"));
        self.automata.blank();
        self.automata.block(format!("impl runtime::search::Searcher for {name}"), |out| {
            out.line(format!("type Words = {};", words_type(&layout.table)));
            out.blank();
            out.inline_fn("classes(&self) -> &impl Classify", "&tables::CLASSES");
            out.inline_fn("anchored(&self) -> &Table<impl Cells>", format!("&tables::{table}"));
            if has_code {
                States::write_scan(out, &states);
            }
            if let Some(plan) = plan {
                self.parts.extend(write_plan(out, tables, plan));
            }
        });
        self.automata.blank();
        self.automata.append(&code);
    }

    fn finish(&self, out: &mut Source) {
        out.block("mod automata", |out| {
            let has_prefilter =
                self.parts.iter().any(|part| ![Part::Search, Part::Walk].contains(part));
            super::write_imports(out, has_prefilter, self.parts.contains(&Part::Walk));
            out.append(&self.automata);
        });
        out.blank();
        self.tables.write(out);
    }
}

fn write_plan(out: &mut Source, tables: &mut Tables, plan: &Plan) -> Option<Part> {
    if plan.starts_at_edge {
        out.inline_fn("starts_at_edge(&self) -> bool", "true");
    }
    if plan.ends_at_edge {
        out.inline_fn("ends_at_edge(&self) -> bool", "true");
    }
    if let Some(sweep) = &plan.sweep {
        let forward = tables.table("FORWARD", "Finds the end of the first match.", &sweep.forward);
        let backward = tables.table("BACKWARD", "Finds its start from there.", &sweep.backward);
        let fields = [("forward", "FORWARD".to_owned()), ("backward", "BACKWARD".to_owned())];
        let parameters = format!("{forward}, {backward}");
        tables.structure(
            ("SWEEP", "Finds the first match."),
            ("sweep::Sweep", &parameters),
            &fields,
        );
        let signature = "sweep(&self) -> Option<&runtime::sweep::Sweep<impl Cells, impl Cells>>";
        out.inline_fn(signature, "Some(&tables::SWEEP)");
    }
    let part = prefilter::write(tables, plan.prefilter.as_ref()?);
    out.inline_fn(
        "prefilter(&self) -> Option<&Prefilter<impl Finder>>",
        "Some(&tables::PREFILTER)",
    );
    Some(part)
}
