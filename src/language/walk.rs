//! Walking a DFA state by state.
//!
//! A [`Dfa`] stores only live states, so a walk that has not failed can still reach an accepting
//! one. Assertions were resolved when it was built, and need no care here.
//!
//! Either mode can be walked by either unit, and a character is always the bytes of its UTF-8 form.
//! Over bytes, a character is several steps. Over characters, a [`State`] holds the bytes of an
//! unfinished one, and is live if some character that begins with them has an edge.

use std::ops::RangeInclusive;

use super::partial_char::{CONTINUATIONS, Decoded, PartialChar, decode};
use crate::dfa::{Dfa, StateId};
use crate::syntax::Symbol;

/// A place in a walk over a [`Dfa`], from which some string is accepted.
///
/// After whole symbols, two walks are in equal states exactly when the same strings can follow both
/// (in a set, for the same patterns). A state means something only to the DFA that gave it, and to
/// equal ones. Any other gives answers that mean nothing, but does not panic.
///
/// ```
/// let dfa = nerode::Dfa::new("(ab)*")?;
/// let after = |text: &str| text.chars().try_fold(dfa.start()?, |state, c| dfa.step(state, c));
/// assert_eq!(after("abab"), dfa.start());
/// assert_ne!(after("aba"), dfa.start());
/// assert_eq!(after("abb"), None);
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct State {
    id: StateId,
    /// What [`Dfa::step_byte`] has read of a character since `id`.
    pending: Option<PartialChar>,
}

impl State {
    fn at(id: StateId) -> Self {
        Self { id, pending: None }
    }
}

/// A walk reads a whole text from its start, as [`Dfa::accepts`] does. `None` is the dead state.
impl Dfa {
    /// Whether some accepted string begins with `text`, a string or bytes. The bytes may end inside
    /// a character.
    ///
    /// ```
    /// let month = nerode::Dfa::new("[0-9]{4}-[0-9]{2}")?;
    /// assert!(month.can_start_with("2026-") && month.can_start_with("2026-12"));
    /// assert!(!month.can_start_with("2026/"));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn can_start_with<T: AsRef<[u8]> + ?Sized>(&self, text: &T) -> bool {
        self.start().and_then(|start| self.step_bytes(start, text.as_ref())).is_some()
    }

    /// The state before any text, or `None` for the empty language.
    ///
    /// ```
    /// assert!(nerode::Dfa::new("a")?.start().is_some());
    /// assert!(nerode::Dfa::new("a^b")?.start().is_none());
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn start(&self) -> Option<State> {
        self.start_id().map(State::at)
    }

    /// The state after `character`, or `None` if no accepted string goes on with it.
    /// In byte mode, this reads the bytes of its UTF-8 form.
    ///
    /// ```
    /// let dfa = nerode::Dfa::new("é+")?;
    /// let start = dfa.start().unwrap();
    /// assert!(dfa.step(start, 'é').is_some());
    /// assert!(dfa.step(start, 'e').is_none());
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn step(&self, state: State, character: char) -> Option<State> {
        if self.is_bytes() {
            self.step_bytes(state, character.encode_utf8(&mut [0; 4]).as_bytes())
        } else {
            self.follow(self.between_symbols(state)?, character.into())
        }
    }

    /// The state after `byte`, or `None` if no accepted string goes on with it.
    ///
    /// A DFA over characters reads the bytes as UTF-8. A state inside a character does not accept,
    /// and only bytes lead out of it.
    ///
    /// ```
    /// let dfa = nerode::Compiler::new().bytes(true).dfa(r"(?-u)\xFF+")?;
    /// assert!(dfa.step_byte(dfa.start().unwrap(), 0xFF).is_some());
    ///
    /// let dfa = nerode::Dfa::new("é")?;
    /// let start = dfa.start().unwrap();
    /// let inside = dfa.step_byte(start, 0xC3).unwrap();
    /// assert_eq!(dfa.step_byte(inside, 0xA9), dfa.step(start, 'é'));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn step_byte(&self, state: State, byte: u8) -> Option<State> {
        if self.is_bytes() {
            return self.follow(self.between_symbols(state)?, byte.into());
        }
        let id = self.checked(state.id)?;
        match decode(state.pending, byte) {
            Decoded::Whole(character) => self.follow(id, character.into()),
            Decoded::Partial(pending, characters) => {
                let symbols = (*characters.start()).into()..=(*characters.end()).into();
                self.edges_within(id, symbols).next().map(|_| State { id, pending: Some(pending) })
            }
            Decoded::Invalid => None,
        }
    }

    /// Whether the text that led to `state` is accepted, if it ends there.
    ///
    /// ```
    /// let dfa = nerode::Dfa::new("a+")?;
    /// let start = dfa.start().unwrap();
    /// assert!(!dfa.is_accepting(start));
    /// assert!(dfa.is_accepting(dfa.step(start, 'a').unwrap()));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn is_accepting(&self, state: State) -> bool {
        self.between_symbols(state).is_some_and(|id| self.graph().accepts(id))
    }

    /// All that [`Dfa::step`] can do from `state`: the longest ranges of characters that have one
    /// target, in order.
    ///
    /// ```
    /// let dfa = nerode::Dfa::new("[0-9a-f]+|x")?;
    /// let next: Vec<_> = dfa.transitions(dfa.start().unwrap()).map(|(range, _)| range).collect();
    /// assert_eq!(next, ['0'..='9', 'a'..='f', 'x'..='x']);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn transitions(
        &self,
        state: State,
    ) -> impl Iterator<Item = (RangeInclusive<char>, State)> + use<> {
        let mut ranges = Ranges::new();
        match self.between_symbols(state) {
            Some(id) if self.is_bytes() => self.decode_edges(id, None, &mut ranges),
            Some(id) => {
                for (symbols, target) in self.edges_within(id, 0..=char::MAX.into()) {
                    // A `SymbolSet` counts the surrogates as part of U+D7FF.
                    let character = |symbol| char::from_u32(symbol).unwrap_or('\u{D7FF}');
                    ranges.push(character(*symbols.start())..=character(*symbols.end()), target);
                }
            }
            None => {}
        }
        ranges.0.into_iter()
    }

    /// All that [`Dfa::step_byte`] can do from `state`: the longest ranges of bytes that have one
    /// target, in order.
    ///
    /// ```
    /// let dfa = nerode::Compiler::new().bytes(true).dfa(r"(?-u)[^\n]")?;
    /// let start = dfa.start().unwrap();
    /// let next: Vec<_> = dfa.byte_transitions(start).map(|(range, _)| range).collect();
    /// assert_eq!(next, [0x00..=0x09, 0x0B..=0xFF]);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn byte_transitions(
        &self,
        state: State,
    ) -> impl Iterator<Item = (RangeInclusive<u8>, State)> + use<> {
        let mut ranges = Ranges::new();
        match self.between_symbols(state) {
            Some(id) if self.is_bytes() => {
                for (bytes, target) in self.byte_edges_within(id, 0..=u8::MAX) {
                    ranges.push(bytes, target);
                }
            }
            _ => {
                for byte in 0..=u8::MAX {
                    if let Some(target) = self.step_byte(state, byte) {
                        ranges.push(byte..=byte, target);
                    }
                }
            }
        }
        ranges.0.into_iter()
    }

    /// `id`, unless it is of a larger DFA.
    fn checked(&self, id: StateId) -> Option<StateId> {
        (id.index() < self.state_count()).then_some(id)
    }

    /// The state of the graph, unless `state` is inside a character or is of a larger DFA.
    fn between_symbols(&self, state: State) -> Option<StateId> {
        self.checked(state.id).filter(|_| state.pending.is_none())
    }

    fn follow(&self, id: StateId, symbol: Symbol) -> Option<State> {
        self.graph().next(id, self.alphabet().class_of(symbol)).map(State::at)
    }

    fn step_bytes(&self, state: State, bytes: &[u8]) -> Option<State> {
        bytes.iter().try_fold(state, |state, &byte| self.step_byte(state, byte))
    }

    /// The alphabet's runs that have an edge from `id`, cut to `symbols`, with their targets.
    fn edges_within(
        &self,
        id: StateId,
        symbols: RangeInclusive<Symbol>,
    ) -> impl Iterator<Item = (RangeInclusive<Symbol>, State)> {
        let (first, last) = symbols.into_inner();
        let runs = self.alphabet().runs();
        let runs = &runs[..runs.partition_point(|run| run.0 <= last)];
        let runs = &runs[runs.partition_point(|run| run.0 <= first) - 1..];
        let lasts = runs[1..].iter().map(|next| next.0 - 1).chain([last]);
        runs.iter().zip(lasts).filter_map(move |(&(start, class), last)| {
            Some((start.max(first)..=last, State::at(self.graph().next(id, class)?)))
        })
    }

    /// [`Dfa::edges_within`], in byte mode.
    fn byte_edges_within(
        &self,
        id: StateId,
        bytes: RangeInclusive<u8>,
    ) -> impl Iterator<Item = (RangeInclusive<u8>, State)> {
        let edges = self.edges_within(id, (*bytes.start()).into()..=(*bytes.end()).into());
        edges.map(|(bytes, target)| (*bytes.start() as u8..=*bytes.end() as u8, target))
    }

    /// In byte mode, adds the characters that begin with `pending` and whose other bytes are a path
    /// from `id`. Last bytes are taken by the range, so that there are at most 18,000 calls.
    fn decode_edges(&self, id: StateId, pending: Option<PartialChar>, ranges: &mut Ranges<char>) {
        let possible = if pending.is_some() { CONTINUATIONS } else { 0..=u8::MAX };
        for (bytes, target) in self.byte_edges_within(id, possible) {
            if let [Decoded::Whole(first), Decoded::Whole(last)] =
                [*bytes.start(), *bytes.end()].map(|byte| decode(pending, byte))
            {
                ranges.push(first..=last, target);
                continue;
            }
            for byte in bytes {
                match decode(pending, byte) {
                    Decoded::Whole(character) => ranges.push(character..=character, target),
                    Decoded::Partial(longer, _) => {
                        self.decode_edges(target.id, Some(longer), ranges);
                    }
                    Decoded::Invalid => {}
                }
            }
        }
    }
}

/// Transitions in order. No two that touch have one target.
struct Ranges<T>(Vec<(RangeInclusive<T>, State)>);

impl<T: Copy + Eq> Ranges<T>
where
    RangeInclusive<T>: Iterator<Item = T>,
{
    fn new() -> Self {
        Self(Vec::new())
    }

    fn push(&mut self, range: RangeInclusive<T>, target: State) {
        let (first, last) = range.into_inner();
        // A range of `char` steps over the surrogates.
        let touches = |end: T| (end..=first).nth(1) == Some(first);
        match self.0.last_mut() {
            Some((before, shared)) if *shared == target && touches(*before.end()) => {
                *before = *before.start()..=last;
            }
            _ => self.0.push((first..=last, target)),
        }
    }
}
