//! Finding the states and transitions in JFLAP's XML, which has had three layouts.
//!
//! | Version | States | Start and accepting | Transitions |
//! |---|---|---|---|
//! | early | `<state id>` in `<structure>` | `<initial/>` and `<final/>` in a state | `<transition>` with `<read>` |
//! | up to 7 | `<state id name>` in `<automaton>` | the same | the same |
//! | 8 | `<state>` with `<id>` in a `state_set` | listed in `start_state` and `final_states` | `<fsa_trans>` with `<input>` |

use roxmltree::{Document, Node, ParsingOptions};

use crate::dfa::StateId;
use crate::error::Error;
use crate::formats::text::{Source, brief};
use crate::limits::Limits;
use crate::store::HashMap;

const SAVE_AGAIN: &str = "open the file in JFLAP, and save it again";

pub(super) struct Machine<'t> {
    pub(super) states: Vec<State>,
    pub(super) start: StateId,
    pub(super) transitions: Vec<Transition<'t>>,
}

pub(super) struct State {
    pub(super) name: String,
    pub(super) accepts: bool,
}

pub(super) struct Transition<'t> {
    pub(super) from: StateId,
    pub(super) to: StateId,
    pub(super) reads: String,
    /// Where the file says what it reads.
    pub(super) place: &'t str,
}

/// The elements that matter, whatever the layout.
struct Elements<'d, 't> {
    /// The one that holds the others.
    automaton: Node<'d, 't>,
    states: Vec<Node<'d, 't>>,
    starts: Vec<Node<'d, 't>>,
    finals: Vec<Node<'d, 't>>,
    transitions: Vec<Node<'d, 't>>,
}

pub(super) fn read(source: Source<'_>, limits: Limits) -> Result<Machine<'_>, Error> {
    let document = parse(source, limits)?;
    let elements = Elements::find(source, document.root_element())?;

    let (mut states, mut numbers) = (Vec::new(), HashMap::default());
    for &node in &elements.states {
        let id = id_of(node);
        if id.is_empty() {
            return Err(source.fault(place(node), "this state has no `id`", SAVE_AGAIN));
        } else if numbers.insert(id.clone(), StateId::new(states.len())).is_some() {
            let message = format!("a second state has the id {}", brief(&id));
            return Err(source.fault(place(node), message, SAVE_AGAIN));
        }
        let name = property(node, "name").filter(|name| !name.is_empty());
        states.push(State { name: name.unwrap_or_else(|| format!("q{id}")), accepts: false });
    }
    let state = |node: Node<'_, '_>| {
        let id = id_of(node);
        numbers.get(&id).copied().ok_or_else(|| {
            source.fault(place(node), format!("no state has the id {}", brief(&id)), SAVE_AGAIN)
        })
    };
    for &node in &elements.finals {
        states[state(node)?.index()].accepts = true;
    }
    let start = match elements.starts[..] {
        [start] => state(start)?,
        [] => {
            let help = "in JFLAP, right-click a state and choose Initial";
            return Err(source.fault(place(elements.automaton), "there is no start state", help));
        }
        [_, second, ..] => {
            let help = "JFLAP has only one: add a start with an empty move to each";
            return Err(source.fault(place(second), "this is a second start state", help));
        }
    };

    let mut transitions = Vec::new();
    for &node in &elements.transitions {
        let end = |name| match children(node, name).next() {
            Some(end) => state(end),
            None => {
                Err(source.fault(place(node), format!("this edge has no `<{name}>`"), SAVE_AGAIN))
            }
        };
        let label = label_of(source, node)?;
        let reads = label.map(text_of).unwrap_or_default();
        let place = place(label.unwrap_or(node));
        transitions.push(Transition { from: end("from")?, to: end("to")?, reads, place });
    }
    Ok(Machine { states, start, transitions })
}

fn parse(source: Source<'_>, limits: Limits) -> Result<Document<'_>, Error> {
    /// The tree takes about this much for a tag and the text after it.
    const MEMORY_PER_TAG: usize = 160;
    let text = source.text.trim_start();
    let tags = memchr::memchr_iter(b'<', text.as_bytes()).count();
    (limits.check(0, tags.saturating_mul(MEMORY_PER_TAG), 0))
        .map_err(|limit| limits.refusal("the XML", limit))?;
    // Entities could make a small file huge.
    let options = ParsingOptions { allow_dtd: !text.contains("<!ENTITY"), ..Default::default() };
    Document::parse_with_options(text, options).map_err(|error| {
        use roxmltree::Error::{UnclosedRootNode, UnexpectedEndOfStream};
        let position = error.pos();
        let at = if matches!(error, UnclosedRootNode | UnexpectedEndOfStream) {
            &text[text.trim_end().len()..]
        } else {
            let line = text.split('\n').nth(position.row as usize - 1).unwrap_or(text);
            let column = line.char_indices().nth(position.col as usize - 1);
            &line[column.map_or(line.len(), |(at, _)| at)..]
        };
        let cause = error.to_string().replace(&format!(" at {position}"), "");
        source.fault(&at[..0], format!("this JFLAP file is not valid XML: {cause}"), SAVE_AGAIN)
    })
}

impl<'d, 't> Elements<'d, 't> {
    fn find(source: Source<'_>, root: Node<'d, 't>) -> Result<Self, Error> {
        let is_of_version_8 = |node: &Node<'_, '_>| typed(*node, "state_set").next().is_some();
        if let Some(automaton) = root.descendants().find(is_of_version_8) {
            if automaton.attribute("mode").is_some_and(|mode| !mode.starts_with("Default")) {
                let message = "this automaton's symbols may be words, and not characters";
                return Err(source.fault(place(automaton), message, "use JFLAP's default mode"));
            }
            let list = |kind, name| typed(automaton, kind).flat_map(move |it| children(it, name));
            return Ok(Self {
                automaton,
                states: list("state_set", "state").collect(),
                starts: list("start_state", "state").collect(),
                finals: list("final_states", "state").collect(),
                transitions: list("transition_set", "fsa_trans").collect(),
            });
        }
        if let Some(second) = children(root, "automaton").nth(1) {
            let help = "save each in a file of its own";
            return Err(source.fault(place(second), "this is a second automaton", help));
        }
        let all = |name| root.descendants().filter(move |node| node.tag_name().name() == name);
        let marked = |mark| {
            let is_set = |node| !matches!(text_of(node).trim(), "false" | "0");
            all("state").filter(|&state| children(state, mark).any(is_set)).collect()
        };
        Ok(Self {
            automaton: children(root, "automaton").next().unwrap_or(root),
            states: all("state").collect(),
            starts: marked("initial"),
            finals: marked("final"),
            transitions: all("transition").collect(),
        })
    }
}

/// The element that says what `transition` reads. Another kind of machine has more to say.
fn label_of<'d, 't>(
    source: Source<'_>,
    transition: Node<'d, 't>,
) -> Result<Option<Node<'d, 't>>, Error> {
    let mut label = None;
    for child in transition.children() {
        match child.tag_name().name() {
            "read" | "input" if label.is_none() => label = Some(child),
            name @ ("read" | "input" | "pop" | "push" | "write" | "move" | "transout") => {
                let message =
                    format!("an edge of a finite automaton has no place for this `<{name}>`");
                return Err(source.fault(place(child), message, SAVE_AGAIN));
            }
            _ => {}
        }
    }
    Ok(label)
}

fn children<'d, 't>(node: Node<'d, 't>, name: &'static str) -> impl Iterator<Item = Node<'d, 't>> {
    node.children().filter(move |child| child.tag_name().name() == name)
}

fn typed<'d, 't>(node: Node<'d, 't>, kind: &'static str) -> impl Iterator<Item = Node<'d, 't>> {
    children(node, "structure").filter(move |child| child.attribute("type") == Some(kind))
}

/// The id of a state, or the one that an end of a transition names.
fn id_of(node: Node<'_, '_>) -> String {
    property(node, "id").unwrap_or_else(|| text_of(node)).trim().to_owned()
}

fn property(node: Node<'_, '_>, name: &'static str) -> Option<String> {
    node.attribute(name).map(str::to_owned).or_else(|| children(node, name).next().map(text_of))
}

/// The text in `node`. A blank is a symbol too, unless a formatter has put it around a line end.
fn text_of(node: Node<'_, '_>) -> String {
    let parts = node.children().filter(Node::is_text);
    let text: String = parts.clone().filter_map(|part| part.text()).collect();
    if parts.map(place).any(|part| part.contains('\n')) { text.trim().to_owned() } else { text }
}

fn place<'t>(node: Node<'_, 't>) -> &'t str {
    &node.document().input_text()[node.range()]
}
