//! Writing the states of a scanner as code, for [`crate::runtime::walk`] to run.

use std::cmp::min_by_key;
use std::collections::{BTreeMap, BTreeSet};

use super::Source;
use super::source::byte_literal;
use super::tables::{Tables, ranges_literal};
use crate::alphabet::{ByteSet, RangeList};
use crate::dfa::{Scanner, StateId};
use crate::matcher::Layout;
use crate::runtime::classes::Context;

/// Beyond these, code slows rustc down more than it speeds the scan up.
const MOST_STATES: usize = 96;
const MOST_ARMS: usize = 600;
/// A call is inlined, so a state that several others call is copied. Each copy may have this size,
/// where a state counts as one and a loop as more.
const MOST_COPIED: usize = 6;
const LOOP_SIZE: usize = 2;
/// A loop with more ranges is skipped by the table, and not by vector compares.
const MOST_RANGES: usize = 6;
const LONGEST_PATTERN: usize = 38;

/// Inlining everything in a debug build would make one huge stack frame.
const INLINE_IN_RELEASE: &str = "#[cfg_attr(not(debug_assertions), inline(always))]";

const AUTOMATON: &str = "automaton() -> (&'static Table<impl Cells>, &'static impl Classify)";

/// The code for one scanner.
pub(super) struct States<'a> {
    scanner: &'a Scanner,
    layout: &'a Layout,
    /// The name of its table.
    table: &'a str,
    /// The bytes of each class that are whole symbols, and whether it has longer symbols too.
    classes: Vec<(ByteSet, bool)>,
    loops: Vec<RangeList>,
    /// For each state, how many others lead to it.
    callers: Vec<usize>,
    /// The states that the loop can go on from.
    entries: BTreeSet<StateId>,
    /// `None` while a state's own body is being made.
    bodies: BTreeMap<StateId, Option<Body>>,
}

/// What one state does.
struct Body {
    statements: Vec<String>,
    /// Each pattern of the `match` on the next byte, with its result.
    arms: Vec<(String, String)>,
    /// Its size once all calls are inlined.
    size: usize,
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
        let states = Self::new(table, scanner, layout);
        let bodies =
            || states.bodies.iter().filter_map(|(&state, body)| Some((state, body.as_ref()?)));
        if bodies().map(|(_, body)| body.arms.len()).sum::<usize>() > MOST_ARMS {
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
            out.inline_fn(AUTOMATON, format!("(&tables::{table}, &tables::CLASSES)"));
            let starts = graph.starts.iter().flatten().copied().collect();
            states.write_dispatch(out, "start", &starts);
            states.write_dispatch(out, "step", &states.entries);
        });
        out.blank();
        out.block(format!("impl {type_name}"), |out| {
            bodies().for_each(|(state, body)| body.write(out, states.number(state)));
        });
        out.blank();
        true
    }

    /// Writes a function that runs whichever of `states` it is given.
    fn write_dispatch(&self, out: &mut Source, name: &str, states: &BTreeSet<StateId>) {
        out.line(INLINE_IN_RELEASE);
        if states.is_empty() {
            out.block(format!("fn {name}(_: usize, _: &mut Walk<'_>) -> usize"), |out| {
                out.line("DEAD")
            });
        } else {
            out.block(format!("fn {name}(state: usize, walk: &mut Walk<'_>) -> usize"), |out| {
                out.block("match state", |out| {
                    for number in states.iter().map(|&state| self.number(state)) {
                        out.line(format!("{number} => Self::state_{number}(walk),"));
                    }
                    out.line("_ => DEAD,");
                });
            });
        }
        out.blank();
    }

    /// Writes the method `scan`, which runs what [`Self::write`] wrote in place of the table.
    pub(super) fn write_scan(out: &mut Source, type_name: &str) {
        out.inline_fn(
            "scan(&self, text: &[u8], at: usize, state: usize) -> runtime::table::Scan",
            format!("runtime::walk::walk::<{type_name}>(text, at, state)"),
        );
    }

    fn new(table: &'a str, scanner: &'a Scanner, layout: &'a Layout) -> Self {
        let graph = &scanner.graph;
        let encodings = scanner.alphabet.encodings().into_iter();
        let classes: Vec<_> =
            encodings.map(|e| (e[0][0], e[1..].iter().any(|w| !w[0].is_empty()))).collect();
        let links: BTreeSet<_> =
            graph.all_edges().map(|(source, edge)| (source, edge.target)).collect();
        let mut callers = vec![0; graph.state_count()];
        links
            .iter()
            .filter(|(source, target)| source != target)
            .for_each(|link| callers[link.1.index()] += 1);

        let after_wide = graph.edges.items().iter().filter(|edge| classes[edge.class.index()].1);
        let entries: BTreeSet<StateId> = after_wide.map(|edge| edge.target).collect();
        let starts: BTreeSet<StateId> = graph.starts.iter().flatten().copied().collect();
        let roots: Vec<StateId> = starts.into_iter().chain(entries.iter().copied()).collect();
        roots.iter().for_each(|root| callers[root.index()] += 1);
        let (loops, bodies) = Default::default();
        let mut states = Self { scanner, layout, table, classes, loops, callers, entries, bodies };
        roots.into_iter().for_each(|state| states.visit(state));
        states
    }

    fn number(&self, state: StateId) -> usize {
        self.layout.offsets[state.index()] as usize / (self.layout.table.label_column + 1)
    }

    fn is_guarded(&self, state: StateId) -> bool {
        self.layout.offsets[state.index()] as usize <= self.layout.table.last_guarded
    }

    fn is_quiet(&self, state: StateId) -> bool {
        self.layout.offsets[state.index()] as usize <= self.layout.table.last_quiet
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

    /// Makes the bodies of `state` and of all that it leads to, depth first.
    fn visit(&mut self, state: StateId) {
        if let std::collections::btree_map::Entry::Vacant(unseen) = self.bodies.entry(state) {
            unseen.insert(None);
            let body = self.body(state);
            self.bodies.insert(state, Some(body));
        }
    }

    /// The expression that goes on to `target` from `arms` arms, and the size that each inlines.
    fn go_to(&mut self, target: StateId, arms: usize) -> (String, usize) {
        if let Some(outcome) = self.finish(target) {
            return (format!("walk.finish({outcome})"), 0);
        }
        self.visit(target);
        let number = self.number(target);
        match &self.bodies[&target] {
            Some(body) if self.callers[target.index()] * arms == 1 || body.size <= MOST_COPIED => {
                (format!("Self::state_{number}(walk.advance())"), body.size)
            }
            _ => {
                self.entries.insert(target);
                (format!("walk.jump({number})"), 0)
            }
        }
    }

    fn body(&mut self, state: StateId) -> Body {
        let graph = &self.scanner.graph;
        let mut targets: BTreeMap<StateId, ByteSet> = BTreeMap::new();
        let mut has_wide = false;
        for edge in graph.edges_of(state) {
            let (bytes, is_wide) = self.classes[edge.class.index()];
            *targets.entry(edge.target).or_default() |= bytes;
            has_wide |= is_wide;
        }

        let (mut statements, mut size) = (Vec::new(), 1);
        // A guarded state may accept inside its loop and not at the end, so it has to look.
        if (self.is_quiet(state) || !self.is_guarded(state))
            && let Some(bytes) = targets.get_mut(&state).filter(|bytes| !bytes.is_empty())
        {
            let (statement, left) = self.skip(state, *bytes);
            statements.push(statement);
            (*bytes, size) = (left, size + LOOP_SIZE);
        }
        if self.is_guarded(state) {
            statements.push(format!("walk.ask::<Self>({});", self.number(state)));
        }
        statements.extend(self.outcome(state).map(|outcome| format!("walk.accept({outcome});")));

        let mut targets: Vec<_> = targets.into_iter().collect();
        targets.sort_by_key(|(_, bytes)| bytes.bytes().next());
        let mut arms = Vec::new();
        for (target, bytes) in targets.into_iter().filter(|(_, bytes)| !bytes.is_empty()) {
            let patterns = patterns(bytes);
            let (result, inlined) = self.go_to(target, patterns.len());
            size += inlined * patterns.len();
            arms.extend(patterns.into_iter().map(|pattern| (pattern, result.clone())));
        }
        let wide = format!("runtime::walk::WIDE + {}", self.number(state));
        arms.extend(has_wide.then(|| ("0x80..".to_owned(), wide)));
        Body { statements, arms, size }
    }

    /// A statement that skips the `bytes` on which `state` stays, and those that it leaves out.
    fn skip(&mut self, state: StateId, bytes: ByteSet) -> (String, ByteSet) {
        let is_blank = bytes.bytes().last() == Some(b' ');
        let skip_while = if is_blank { "skip_blanks" } else { "skip_while" };
        let choices = ((skip_while, bytes.to_ranges()), ("skip_until", (!bytes).to_ranges()));
        let (method, list) = min_by_key(choices.0, choices.1, |(_, list)| list.ranges.len());
        if list.ranges.len() > MOST_RANGES {
            let beyond_ascii = bytes.without(!ByteSet::HIGH);
            return (format!("walk.stay::<Self>({});", self.number(state)), beyond_ascii);
        }
        let index = self.loops.iter().position(|known| *known == list).unwrap_or_else(|| {
            self.loops.push(list);
            self.loops.len() - 1
        });
        (format!("walk.{method}(&tables::{}_LOOP_{index});", self.table), ByteSet::default())
    }
}

impl Body {
    fn write(&self, out: &mut Source, number: usize) {
        out.line(INLINE_IN_RELEASE);
        out.block(format!("fn state_{number}(walk: &mut Walk<'_>) -> usize"), |out| {
            self.statements.iter().for_each(|statement| out.line(statement));
            if self.arms.is_empty() {
                return out.line("DEAD");
            }
            out.block("match walk.peek()", |out| {
                for (pattern, result) in &self.arms {
                    out.line(format!("Some({pattern}) => {result},"));
                }
                out.line("_ => DEAD,");
            });
        });
        out.blank();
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
