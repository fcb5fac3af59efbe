//! The step for the minimal tagged DFA: its transitions with their copies, and where it reads groups.
//!
//! What is shown is enough to run it by hand. Assertions make the start depend on what lies behind
//! the match, and the groups on what lies ahead of the place where the DFA stops.

use serde_json::{Value, json};

use super::construction::{counted, states};
use super::diagram::{Diagram, Move, State};
use super::step::{Kind, Step};
use super::tags::{in_pattern, shifted};
use super::{Explanation, MOST_CELLS, MOST_DFA_STATES};
use crate::dfa::StateId;
use crate::limits::Limits;
use crate::nfa::{Slot, Tag};
use crate::store::HashMap;
use crate::syntax::{Context, Unit};
use crate::tagged::{GroupNames, Register, TaggedNfa, Tdfa, Write};

/// Room for a DFA that minimization may yet bring down to a size that can be shown.
const BUILD_LIMITS: Limits = Limits { states: 16 * MOST_DFA_STATES, memory: 16 << 20 };

struct Describer<'a> {
    nfa: &'a TaggedNfa,
    tdfa: &'a Tdfa,
    /// The names of the groups of each pattern.
    groups: Vec<GroupNames>,
    /// The registers in use that have no fixed meaning, in order. They are shown as `r1` and up.
    registers: Vec<Register>,
    /// The contexts that a text can have.
    contexts: Vec<Context>,
}

/// A state accepts with `finish` if it stops before one of `ahead`.
struct Accept {
    state: StateId,
    finish: Tag,
    ahead: Vec<Context>,
}

impl Explanation {
    pub(super) fn show_tagged_dfa(&mut self, nfa: &TaggedNfa, limits: Limits) {
        let Some(tdfa) = nfa.tdfa(limits.min(BUILD_LIMITS)) else {
            return self.leave_out("DFA", "building it passes a limit on states or memory".into());
        };
        let size = states(tdfa.graph.state_count());
        if tdfa.graph.state_count() > MOST_DFA_STATES {
            return self.leave_out("DFA", format!("it has {size}, more than {MOST_DFA_STATES}"));
        }
        let describer = Describer::new(nfa, &tdfa);
        let accepts = describer.accepts();
        if describer.entry_count(&accepts) > MOST_CELLS {
            let reason = format!("it has more than {MOST_CELLS} transitions, copies and spans");
            return self.leave_out("DFA", reason);
        }

        let (diagram, transitions) = describer.diagram();
        self.show_tagged(diagram);
        let registers = counted(describer.registers.len(), "register");
        let title = format!("The minimal tagged DFA has {size} and {registers}");
        let step = self.step_with_table(Kind::TaggedDfa, title);
        describer.tell_how_it_runs(step);
        describer.tell_starts(step);
        step.data.push(("transitions", transitions.into()));
        describer.tell_accepts(&accepts, step);
    }
}

impl<'a> Describer<'a> {
    fn new(nfa: &'a TaggedNfa, tdfa: &'a Tdfa) -> Self {
        let is_bytes = nfa.alphabet.unit() == Unit::Byte;
        let occurs = |it: &Context| !is_bytes || !matches!(it, Context::Word | Context::Invalid);
        let contexts = Context::ALL.into_iter().filter(occurs).collect();
        let groups = nfa.exprs.iter().map(GroupNames::of).collect();
        let mut describer = Self { nfa, tdfa, groups, registers: Vec::new(), contexts };

        let copies = tdfa.actions.items().iter().flat_map(|it| &tdfa.transfers[it.index()]);
        let accepts = describer.accepts();
        let writes = accepts.iter().flat_map(|it| &tdfa.finishes[it.finish.index()].writes);
        let used = copies.flat_map(|it| [it.to, it.from]).chain(writes.map(|it| it.register));
        let is_free =
            |it: &Register| ![Register::UNSET, Register::HERE, Register::START].contains(it);
        describer.registers.extend(used.filter(is_free));
        describer.registers.sort_unstable();
        describer.registers.dedup();
        describer
    }

    fn accepts(&self) -> Vec<Accept> {
        let graph = &self.tdfa.graph;
        let of_state = |state| {
            let finishes = self.by_context(|ahead| graph.outcome(state, ahead));
            finishes.into_iter().map(move |(finish, ahead)| Accept { state, finish, ahead })
        };
        graph.states().flat_map(of_state).collect()
    }

    /// An upper bound on the transitions, copies and spans that would be printed.
    fn entry_count(&self, accepts: &[Accept]) -> usize {
        let Tdfa { actions, transfers, finishes, .. } = self.tdfa;
        let moves = actions.items().iter().map(|action| 1 + transfers[action.index()].len());
        let spans = |it: &Accept| self.groups[finishes[it.finish.index()].pattern.index()].len();
        moves.chain(accepts.iter().map(spans)).sum()
    }

    /// The diagram, and its moves as JSON. Classes with the same target and copies share a move.
    fn diagram(&self) -> (Diagram, Vec<Value>) {
        let (Tdfa { graph, actions, transfers, .. }, spell) =
            (self.tdfa, self.nfa.alphabet.speller());
        let (mut states, mut transitions) = (Vec::new(), Vec::new());
        let mut spellings = HashMap::default();
        for state in graph.states() {
            let edges = graph.edges_of(state).iter().zip(&actions[state.index()]);
            let bundles = bundled(edges.map(|(edge, &action)| ((edge.target, action), edge.class)));
            let mut moves = Vec::new();
            for ((target, action), classes) in bundles {
                let on = spellings.entry(classes).or_insert_with_key(|it| spell(it)).clone();
                let copies = transfers[action.index()].iter();
                let copies = copies.map(|copy| (self.name(copy.to), self.name(copy.from)));
                let (written, listed): (Vec<_>, Vec<_>) = copies
                    .map(|(to, from)| (format!("{to} = {from}"), json!({ "to": to, "from": from })))
                    .unzip();
                let (from, to) = (state.index(), target.index());
                transitions.push(json!({ "from": from, "on": on, "to": to, "copies": listed }));
                moves.push(Move { on, to, effect: written.join(", ") });
            }
            states.push(State { accepts: graph.accepts(state), moves });
        }
        let caption = |behind: &[Context]| self.condition(behind, Side::Behind).unwrap_or_default();
        let starts = self.starts().into_iter().map(|(at, behind)| (caption(&behind), at.index()));
        (Diagram { starts: starts.collect(), states, effect_heading: "copies" }, transitions)
    }

    fn starts(&self) -> Vec<(StateId, Vec<Context>)> {
        self.by_context(|behind| self.tdfa.graph.starts[behind as usize])
    }

    fn tell_how_it_runs(&self, step: &mut Step) {
        if self.tdfa.graph.state_count() == 0 {
            return step.notes.push("nothing matches".to_owned());
        }
        step.notes.push(
            "it runs from `start`, where a match starts, until no transition fits; `here` is its offset"
                .to_owned(),
        );
        step.notes.extend((!self.registers.is_empty()).then(|| {
            "copies are made in order, before the symbol is read; registers begin unset".to_owned()
        }));
    }

    fn tell_starts(&self, step: &mut Step) {
        let mut listed = Vec::new();
        for (state, behind) in self.starts() {
            let (state, condition) = (state.index(), self.condition(&behind, Side::Behind));
            step.notes.extend(condition.map(|when| format!("it begins in {state} {when}")));
            listed.push(json!({ "state": state, "behind": keys(&behind) }));
        }
        step.data.push(("starts", listed.into()));
    }

    fn tell_accepts(&self, accepts: &[Accept], step: &mut Step) {
        let (mut lines, mut listed) = (Vec::new(), Vec::new());
        for Accept { state, finish, ahead } in accepts {
            let finish = &self.tdfa.finishes[finish.index()];
            let pattern = finish.pattern.index();
            let (mut spans, mut groups) = (Vec::new(), Vec::new());
            for group in 0..self.groups[pattern].len() {
                let span = self.span(&finish.writes, group);
                let written = span.as_ref().map_or("unset".to_owned(), |ends| {
                    ends.each_ref().map(|(register, offset)| term(register, *offset)).join("..")
                });
                spans.push(format!("group {group} is {written}"));
                groups.push(json!(span.map(|ends| {
                    ends.map(|(register, offset)| json!({ "register": register, "offset": offset }))
                })));
            }
            let when = self.condition(ahead, Side::Ahead).map(|it| format!(" {it}"));
            let (when, opening) = (when.unwrap_or_default(), in_pattern(self.nfa, pattern));
            let state = state.index();
            lines.push((format!("{when}: {opening}{}", spans.join(", ")), state.to_string()));
            listed.push(
                json!({ "state": state, "ahead": keys(ahead), "pattern": pattern, "groups": groups }),
            );
        }
        let line =
            |(rest, states): (_, Vec<_>)| format!("if it stops in {}{rest}", either(&states));
        step.notes.extend(bundled(lines).into_iter().map(line));
        step.data.push(("accepts", listed.into()));
    }

    /// For each end of `group`, its register and its offset from there. `None` if it took no part.
    fn span(&self, writes: &[Write], group: usize) -> Option<[(String, isize); 2]> {
        let end = |slot| {
            let write = writes[writes.binary_search_by_key(&slot, |write| write.slot).ok()?];
            let sign = if write.register == Register::START { 1 } else { -1 };
            Some((self.name(write.register), sign * write.distance as isize))
        };
        Some([end(Slot::start_of(group))?, end(Slot::end_of(group))?])
    }

    fn name(&self, register: Register) -> String {
        match register {
            Register::UNSET => "unset".to_owned(),
            Register::HERE => "here".to_owned(),
            Register::START => "start".to_owned(),
            _ => format!("r{}", self.registers.partition_point(|&other| other <= register)),
        }
    }

    /// Each value that `value` takes, with the contexts that give it.
    fn by_context<T: PartialEq>(
        &self,
        value: impl Fn(Context) -> Option<T>,
    ) -> Vec<(T, Vec<Context>)> {
        bundled(self.contexts.iter().filter_map(|&context| Some((value(context)?, context))))
    }

    /// Such as `except before a word character`. `None` if `contexts` are all there are.
    fn condition(&self, contexts: &[Context], side: Side) -> Option<String> {
        // `Other` has no name, so a list that holds it is told by what it lacks.
        let is_negated = contexts.contains(&Context::Other);
        let is_named =
            |it: Context| self.contexts.contains(&it) && contexts.contains(&it) != is_negated;
        let names = Context::ALL.into_iter().filter(|&it| is_named(it)).filter_map(|context| {
            Some(match (context, side) {
                (Context::AsciiWord, _) if is_named(Context::Word) => "a word character",
                (Context::Word, _) if is_named(Context::AsciiWord) => return None,
                (Context::AsciiWord, _) => "an ASCII word character",
                (Context::Word, _) => "a word character beyond ASCII",
                (Context::LineFeed, _) => r"\n",
                (Context::Return, _) => r"\r",
                (Context::Edge, Side::Behind) => "the start of the text",
                (Context::Edge, Side::Ahead) => "the end of the text",
                (Context::Invalid, _) => "invalid UTF-8",
                (Context::Other, _) => return None,
            })
        });
        let names: Vec<String> = names.map(str::to_owned).collect();
        let except = if is_negated { "except " } else { "" };
        let place = match side {
            Side::Behind => "just after",
            Side::Ahead => "just before",
        };
        (!names.is_empty()).then(|| format!("{except}{place} {}", either(&names)))
    }
}

#[derive(Clone, Copy)]
enum Side {
    Behind,
    Ahead,
}

/// One end of a span, such as `r1` or `(here - 3)`.
fn term(register: &str, offset: isize) -> String {
    if offset == 0 { register.to_owned() } else { format!("({})", shifted(register, offset)) }
}

/// Such as `1, 2 or 3`.
fn either(names: &[String]) -> String {
    match names {
        [first @ .., last] if !first.is_empty() => format!("{} or {last}", first.join(", ")),
        _ => names.concat(),
    }
}

/// The names of contexts in the JSON.
fn keys(contexts: &[Context]) -> Vec<&'static str> {
    const KEYS: [&str; Context::COUNT] =
        ["other", "ascii_word", "word", "line_feed", "return", "edge", "invalid"];
    contexts.iter().map(|&context| KEYS[context as usize]).collect()
}

/// The values of each key, with the keys in order of first appearance.
fn bundled<K: PartialEq, V>(pairs: impl IntoIterator<Item = (K, V)>) -> Vec<(K, Vec<V>)> {
    let mut bundles: Vec<(K, Vec<V>)> = Vec::new();
    for (key, value) in pairs {
        match bundles.iter_mut().find(|bundle| bundle.0 == key) {
            Some(bundle) => bundle.1.push(value),
            None => bundles.push((key, vec![value])),
        }
    }
    bundles
}
