//! The steps for capture groups: the tags, the NFA that saves them, and those that are fixed.
//!
//! What the code calls a [`Slot`] is shown as a *tag*, as in the papers: `t2` is slot 2. These steps
//! never fail, for a pattern may have groups only to group, and the steps before hold without them.

use serde_json::{Value, json};

use super::construction::states;
use super::diagram::{Diagram, Move, State};
use super::step::Kind;
use super::{Explanation, MOST_NFA_STATES};
use crate::compiler::Compiler;
use crate::nfa::{Arrow, NodeId, Slot};
use crate::patterns::Patterns;
use crate::store::HashMap;
use crate::tagged::{GroupNames, TaggedNfa};

fn tag(slot: Slot) -> String {
    format!("t{}", slot.index())
}

/// Such as `t1 - 3`.
pub(super) fn shifted(base: &str, offset: isize) -> String {
    match offset {
        0 => base.to_owned(),
        1.. => format!("{base} + {offset}"),
        _ => format!("{base} - {}", offset.unsigned_abs()),
    }
}

/// What opens a line about one pattern. Each numbers its own groups, and so its own tags.
pub(super) fn in_pattern(nfa: &TaggedNfa, pattern: usize) -> String {
    if nfa.exprs.len() > 1 { format!("in pattern {pattern}, ") } else { String::new() }
}

impl Explanation {
    /// Adds nothing if `patterns` have no capture groups.
    pub(super) fn find_groups(&mut self, compiler: &Compiler, patterns: &Patterns) {
        match compiler.tagged_nfa(patterns) {
            Ok(None) => {}
            Ok(Some(nfa)) if nfa.nfa.is_opaque() || nfa.nfa.forgets() => {
                let step = self.step(Kind::TooLarge, "No tagged DFA finds these groups");
                step.notes.push(
                    "look-around, and a loop that forgets its groups, need the NFA".to_owned(),
                );
            }
            Ok(Some(nfa)) if nfa.nfa.node_count() <= MOST_NFA_STATES => {
                let (diagram, saves) = nfa_diagram(&nfa);
                let state_count = diagram.states.len();
                self.show_tagged(diagram);
                self.list_tags(&nfa);
                self.list_saves(state_count, &saves);
                self.list_fixed_tags(&nfa);
                self.show_tagged_dfa(&nfa, compiler.limits);
            }
            Ok(Some(_)) => {
                self.leave_out("NFA", format!("it has more than {MOST_NFA_STATES} states"));
            }
            // The patterns have been parsed once, so only a limit can refuse them now.
            Err(_) => self.leave_out("NFA", "building it passes the limit on memory".to_owned()),
        }
    }

    pub(super) fn leave_out(&mut self, what: &str, reason: String) {
        let step = self.step(Kind::TooLarge, format!("The tagged {what} is too large to show"));
        step.notes.push(reason);
    }

    fn list_tags(&mut self, nfa: &TaggedNfa) {
        let step = self.step(Kind::Tags, "Each group has two tags, for its start and its end");
        let mut groups = Vec::new();
        for (pattern, expr) in nfa.exprs.iter().enumerate() {
            for (group, name) in GroupNames::of(expr).0.iter().enumerate() {
                let [start, end] = [Slot::start_of(group), Slot::end_of(group)].map(tag);
                let gloss = match name {
                    Some(name) => format!(", named {name}"),
                    None if group == 0 => ", the whole match".to_owned(),
                    None => String::new(),
                };
                let opening = in_pattern(nfa, pattern);
                step.notes.push(format!("{opening}{start}..{end} is group {group}{gloss}"));
                groups.push(
                    json!({ "pattern": pattern, "group": group, "name": name, "tags": [start, end] }),
                );
            }
        }
        step.data.push(("groups", groups.into()));
    }

    fn list_saves(&mut self, state_count: usize, saves: &[(usize, Slot)]) {
        let title = format!("The tagged NFA has {}", states(state_count));
        let step = self.step_with_table(Kind::TaggedNfa, title);
        step.notes = vec![
            "a move that saves a tag sets it to the current offset; t0 and t1 need no move".into(),
            "of the paths that match, the one that takes the earliest rows gives the groups".into(),
        ];
        step.focus = saves.iter().map(|(state, _)| state.to_string()).collect();
        let saves = saves.iter().map(|&(state, slot)| json!({ "state": state, "tag": tag(slot) }));
        step.data.push(("saves", saves.collect()));
    }

    fn list_fixed_tags(&mut self, nfa: &TaggedNfa) {
        let (mut notes, mut fixed) = (Vec::new(), Vec::new());
        for (pattern, links) in nfa.links().iter().enumerate() {
            for link in links.all() {
                let sign = if link.base == Slot::start_of(0) { 1 } else { -1 };
                let (name, base, offset) =
                    (tag(link.slot), tag(link.base), sign * link.distance as isize);
                let opening = in_pattern(nfa, pattern);
                notes.push(format!("{opening}{name} = {}", shifted(&base, offset)));
                fixed.push(
                    json!({ "pattern": pattern, "tag": name, "base": base, "offset": offset }),
                );
            }
        }
        let title = match fixed.len() {
            0 => "No tag is fixed at a distance from another".to_owned(),
            1 => "1 tag is a fixed number of bytes from another, and needs no register".to_owned(),
            n => format!("{n} tags are a fixed number of bytes from another, and need no register"),
        };
        notes.extend(
            nfa.fixed_finish().map(|_| "so the ends of a match alone give its groups".to_owned()),
        );
        let step = self.step(Kind::FixedTags, title);
        step.notes = notes;
        step.data.push(("fixed", Value::from(fixed)));
    }
}

/// The NFA with its states numbered breadth-first, and each state that saves a slot.
fn nfa_diagram(tagged: &TaggedNfa) -> (Diagram, Vec<(usize, Slot)>) {
    let (nfa, spell) = (&tagged.nfa, tagged.alphabet.speller());
    let mut order: Vec<NodeId> = nfa.entries[0].to_vec();
    let mut numbers: HashMap<NodeId, usize> = order.iter().copied().zip(0..).collect();
    let caption =
        |pattern| if order.len() > 1 { format!("pattern {pattern}") } else { String::new() };
    let starts = (0..order.len()).map(|pattern| (caption(pattern), pattern)).collect();
    let (mut states, mut saves, mut spellings) = (Vec::new(), Vec::new(), HashMap::default());
    while let Some(&node) = order.get(states.len()) {
        let save = nfa.save_of(node);
        saves.extend(save.map(|slot| (states.len(), slot)));
        let mut state = State { accepts: false, moves: Vec::new() };
        for &arrow in &nfa.arrows[node.index()] {
            let (on, target) = match arrow {
                Arrow::Read(set, target) => {
                    let on = spellings.entry(set).or_insert_with(|| spell(&nfa.sets[set.index()]));
                    (on.clone(), target)
                }
                Arrow::Free(target) => ("ε".to_owned(), target),
                Arrow::Look(look, target) => {
                    let look = nfa.looks[look.index()].spelling().unwrap_or("an assertion holds");
                    (format!("ε if {look}"), target)
                }
                Arrow::Around(_, target) => ("ε if a look-around holds".to_owned(), target),
                Arrow::Accept(_) => {
                    state.accepts = true;
                    continue;
                }
            };
            let to = *numbers.entry(target).or_insert_with(|| {
                order.push(target);
                order.len() - 1
            });
            state.moves.push(Move { on, to, effect: save.map(tag).unwrap_or_default() });
        }
        states.push(state);
    }
    (Diagram { starts, states, effect_heading: "saves" }, saves)
}
