//! Writing the states of a scanner as code, for [`crate::runtime::walk`] to run.

use std::collections::BTreeMap;

use super::Source;
use super::source::byte_literal;
use super::tables::{Tables, ranges_literal};
use crate::alphabet::{ByteSet, RangeList};
use crate::dfa::{Scanner, StateId};
use crate::matcher::Layout;
use crate::runtime::classes::Context;

/// Beyond these, code slows rustc down more than it speeds the scan up.
const MOST_STATES: usize = 640;
const MOST_ARMS: usize = 4000;
/// A loop with more ranges is not skipped by vector compares.
const MOST_RANGES: usize = 4;
const LONGEST_PATTERN: usize = 48;

/// The code for one scanner.
pub(super) struct States<'a> {
    scanner: &'a Scanner,
    layout: &'a Layout,
    /// The name of its table.
    table: &'a str,
    /// The bytes of each class that are whole symbols, and whether it has longer symbols too.
    classes: Vec<(ByteSet, bool)>,
    loops: Vec<RangeList>,
}

/// What one state does.
struct Body {
    statements: Vec<String>,
    /// Each pattern of the `match` on the next byte, with its result.
    arms: Vec<(String, String)>,
}

impl<'a> States<'a> {
    /// Writes the type `type_name` with its states, unless the scanner is too large for code.
    pub(super) fn write(
        (out, tables): (&mut Source, &mut Tables),
        (type_name, table): (&str, &'a str),
        scanner: &'a Scanner,
        layout: &'a Layout,
    ) -> bool {
        let graph = &scanner.graph;
        if !(1..=MOST_STATES).contains(&graph.state_count()) || layout.table.columns.is_some() {
            return false;
        }
        let encodings = scanner.alphabet.encodings().into_iter();
        let classes =
            encodings.map(|e| (e[0][0], e[1..].iter().any(|w| !w[0].is_empty()))).collect();
        let mut states = Self { scanner, layout, table, classes, loops: Vec::new() };
        let is_start = |state: StateId| graph.starts.contains(&Some(state));
        // A final state is written into the arms that lead to it, but a wide character needs it too.
        let mut is_needed: Vec<bool> =
            graph.states().map(|state| is_start(state) || states.finish(state).is_none()).collect();
        for edge in graph.edges.items() {
            is_needed[edge.target.index()] |= states.classes[edge.class.index()].1;
        }
        let needed = graph.states().filter(|state| is_needed[state.index()]);
        let bodies: BTreeMap<usize, Body> =
            needed.map(|state| (states.number(state), states.body(state))).collect();
        if bodies.values().map(|body| body.arms.len()).sum::<usize>() > MOST_ARMS {
            return false;
        }

        for (index, list) in states.loops.iter().enumerate() {
            let type_name = format!("ranges::Ranges<{}>", list.ranges.len());
            let value = ranges_literal(list, list.ranges.len());
            tables.constant(&format!("{table}_LOOP_{index}"), &type_name, &value);
        }
        out.line(format!("/// The states of `tables::{table}` as code."));
        out.line(format!("struct {type_name};"));
        out.blank();
        out.block(format!("impl runtime::walk::States for {type_name}"), |out| {
            out.line("#[inline(always)]");
            out.block(
                "fn step(state: usize, walk: &mut runtime::walk::Walk<'_>) -> usize",
                |out| {
                    out.block("match state", |out| {
                        bodies.iter().for_each(|(number, body)| body.write(out, *number));
                        out.line("_ => DEAD,");
                    });
                },
            );
        });
        out.blank();
        true
    }

    /// Writes the method `scan`, which runs what [`Self::write`] wrote in place of the table.
    pub(super) fn write_scan(out: &mut Source, (type_name, table): (&str, &str)) {
        out.line("#[inline(always)]");
        out.block(
            "fn scan(&self, text: &[u8], at: usize, state: usize) -> runtime::table::Scan",
            |out| {
                out.line(format!("let automaton = (&tables::{table}, &tables::CLASSES);"));
                out.line(format!(
                    "runtime::walk::walk::<{type_name}>(automaton, text, (at, state))"
                ));
            },
        );
        out.blank();
    }

    fn number(&self, state: StateId) -> usize {
        self.layout.offsets[state.index()] as usize / (self.layout.table.label_column + 1)
    }

    fn is_guarded(&self, state: StateId) -> bool {
        self.layout.offsets[state.index()] as usize <= self.layout.table.last_guarded
    }

    /// The outcome of a state that accepts in any context.
    fn outcome(&self, state: StateId) -> Option<usize> {
        let outcome = self.scanner.graph.outcome(state, Context::Other)?;
        (!self.is_guarded(state)).then_some(outcome.index())
    }

    /// The outcome of a state that only accepts.
    fn finish(&self, state: StateId) -> Option<usize> {
        self.outcome(state).filter(|_| self.scanner.graph.edges_of(state).is_empty())
    }

    fn body(&mut self, state: StateId) -> Body {
        let graph = &self.scanner.graph;
        let mut targets: BTreeMap<StateId, ByteSet> = BTreeMap::new();
        let (mut has_wide, mut accepts_in_loop) = (false, false);
        for edge in graph.edges_of(state) {
            let (bytes, is_wide) = self.classes[edge.class.index()];
            *targets.entry(edge.target).or_default() |= bytes;
            has_wide |= is_wide;
            accepts_in_loop |= edge.target == state
                && graph.outcome(state, self.scanner.context(edge.class)).is_some();
        }

        let mut statements = Vec::new();
        // A guarded state may accept inside its loop and not at the end, so it has to look.
        if !(self.is_guarded(state) && accepts_in_loop)
            && let Some(skip) = targets.get(&state).and_then(|&bytes| self.skip(bytes))
        {
            statements.push(skip);
            targets.remove(&state);
        }
        if self.is_guarded(state) {
            let (table, number) = (self.table, self.number(state));
            statements.push(format!("walk.ask(&tables::{table}, &tables::CLASSES, {number});"));
        }
        statements.extend(self.outcome(state).map(|outcome| format!("walk.accept({outcome});")));

        let mut targets: Vec<_> = targets.into_iter().collect();
        targets.sort_by_key(|(_, bytes)| bytes.bytes().next());
        let mut arms = Vec::new();
        for (target, bytes) in targets {
            let result = match self.finish(target) {
                Some(outcome) => format!("walk.finish({outcome})"),
                None => self.number(target).to_string(),
            };
            arms.extend(patterns(bytes).into_iter().map(|pattern| (pattern, result.clone())));
        }
        arms.extend(has_wide.then(|| ("0x80..".to_owned(), "runtime::walk::WIDE".to_owned())));
        Body { statements, arms }
    }

    /// A statement that skips `bytes`, if few compares tell them from the others.
    fn skip(&mut self, bytes: ByteSet) -> Option<String> {
        let choices = [("skip_while", bytes.to_ranges()), ("skip_until", (!bytes).to_ranges())];
        let (method, list) = choices.into_iter().min_by_key(|(_, list)| list.ranges.len())?;
        if bytes.is_empty() || list.ranges.len() > MOST_RANGES {
            return None;
        }
        let index = self.loops.iter().position(|known| *known == list).unwrap_or_else(|| {
            self.loops.push(list);
            self.loops.len() - 1
        });
        Some(format!("walk.{method}(&tables::{}_LOOP_{index});", self.table))
    }
}

impl Body {
    fn write(&self, out: &mut Source, number: usize) {
        let arms = |out: &mut Source| {
            for (pattern, result) in &self.arms {
                out.line(format!("Some({pattern}) => {result},"));
            }
            out.line("_ => DEAD,");
        };
        if self.statements.is_empty() {
            return out.nest(format!("{number} => match walk.peek() {{"), "},", arms);
        }
        out.block(format!("{number} =>"), |out| {
            self.statements.iter().for_each(|statement| out.line(statement));
            if self.arms.is_empty() {
                out.line("DEAD")
            } else {
                out.block("match walk.peek()", arms)
            }
        });
    }
}

/// Patterns that together match `bytes`, each short enough for one line.
fn patterns(bytes: ByteSet) -> Vec<String> {
    let mut patterns: Vec<String> = Vec::new();
    for (first, last) in bytes.spans() {
        let span = match (byte_literal(first), byte_literal(last)) {
            (first, last) if first == last => first,
            (first, last) => format!("{first}..={last}"),
        };
        match patterns.last_mut() {
            Some(pattern) if pattern.len() + span.len() + 3 <= LONGEST_PATTERN => {
                *pattern += &format!(" | {span}");
            }
            _ => patterns.push(span),
        }
    }
    patterns
}
