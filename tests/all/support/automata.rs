//! Automata for the tests, with a plain simulation of their own as the oracle.

use std::collections::BTreeSet;
use std::fmt::Write;

use nerode::Automaton;
use quickcheck::{Arbitrary, Gen};

use super::random::below;

/// State 0 is the start. The letters are `a`, `b` and so on; `None` is ε.
#[derive(Clone, Debug)]
pub struct Machine {
    pub accepting: Vec<bool>,
    pub letters: usize,
    pub arcs: Vec<(usize, Option<usize>, usize)>,
}

fn letter(number: usize) -> char {
    char::from(b'a' + number as u8)
}

impl Machine {
    pub fn complete(
        (states, letters): (usize, usize),
        accepts: impl FnMut(usize) -> bool,
        mut next: impl FnMut(usize, usize) -> usize,
    ) -> Self {
        let cells = (0..states).flat_map(|state| (0..letters).map(move |letter| (state, letter)));
        let arcs =
            cells.map(|(state, letter)| (state, Some(letter), next(state, letter))).collect();
        Self { accepting: (0..states).map(accepts).collect(), letters, arcs }
    }

    pub fn chain(states: usize) -> Self {
        Self::complete(
            (states, 1),
            |state| state == states - 1,
            |state, _| (state + 1).min(states - 1),
        )
    }

    /// One letter leads round a cycle, whose states accept where `word` has a 1.
    pub fn cycle(word: &str) -> Self {
        let accepts = |state: usize| word.as_bytes()[state] == b'1';
        Self::complete((word.len(), 1), accepts, |state, _| (state + 1) % word.len())
    }

    /// The same language, with `copies` of each state that edges choose among at random.
    pub fn inflated(&self, copies: usize, g: &mut Gen) -> Self {
        let count = self.accepting.len();
        let arcs = (0..copies).flat_map(|copy| self.arcs.iter().map(move |arc| (copy, arc)));
        let arcs = arcs.map(|(copy, &(from, on, to))| {
            (from + copy * count, on, to + below(g, copies) * count)
        });
        Self {
            accepting: self.accepting.repeat(copies),
            letters: self.letters,
            arcs: arcs.collect(),
        }
    }

    pub fn att(&self) -> String {
        let mut text = String::from("0 Infinity\n");
        for &(from, on, to) in &self.arcs {
            writeln!(text, "{from}\t{to}\t{}", on.map_or(0, |on| u32::from(letter(on)))).unwrap();
        }
        for (state, &accepts) in self.accepting.iter().enumerate() {
            writeln!(text, "{state}{}", if accepts { "" } else { "\tInfinity" }).unwrap();
        }
        text
    }

    /// The cells of its table. A state is called `q` and its number.
    pub fn cells(&self) -> Vec<Vec<String>> {
        let columns = || (0..self.letters).map(Some).chain([None]);
        let header = columns().map(|on| on.map_or('ε', letter).to_string());
        let rows = self.accepting.iter().enumerate().map(|(state, &accepts)| {
            let name = format!(
                "{}{}q{state}",
                if state == 0 { "->" } else { "" },
                if accepts { "*" } else { "" }
            );
            let cell = |on| {
                let arcs = self.arcs.iter().filter(|arc| (arc.0, arc.1) == (state, on));
                match &arcs.map(|arc| format!("q{}", arc.2)).collect::<Vec<_>>()[..] {
                    [] => "-".to_owned(),
                    [one] => one.clone(),
                    many => format!("{{{}}}", many.join(", ")),
                }
            };
            [name].into_iter().chain(columns().map(cell)).collect()
        });
        [[String::new()].into_iter().chain(header).collect()].into_iter().chain(rows).collect()
    }

    pub fn automaton(&self) -> Automaton {
        Automaton::parse("test.att", self.att()).unwrap()
    }

    pub fn accepts_from(&self, state: usize, text: &str) -> bool {
        let step = |states: &BTreeSet<usize>, on: Option<char>| -> BTreeSet<usize> {
            let arcs =
                self.arcs.iter().filter(|arc| states.contains(&arc.0) && arc.1.map(letter) == on);
            arcs.map(|arc| arc.2).collect()
        };
        let close = |mut states: BTreeSet<usize>| loop {
            let more = step(&states, None);
            if more.is_subset(&states) {
                return states;
            }
            states.extend(more);
        };
        let end =
            text.chars().fold(close([state].into()), |states, c| close(step(&states, Some(c))));
        end.iter().any(|&state| self.accepting[state])
    }

    /// Every string of up to `length` of its letters.
    pub fn strings(&self, length: usize) -> Vec<String> {
        let mut strings = vec![String::new()];
        let mut done = 0;
        while strings[done].len() < length {
            let prefix = strings[done].clone();
            strings.extend((0..self.letters).map(|on| format!("{prefix}{}", letter(on))));
            done += 1;
        }
        strings
    }
}

/// A DFA of up to 7 states, often partial.
#[derive(Clone, Debug)]
pub struct SmallDfa(pub Machine);

impl Arbitrary for SmallDfa {
    fn arbitrary(g: &mut Gen) -> Self {
        let size = (1 + below(g, 7), 1 + below(g, 3));
        let accepting: Vec<bool> = (0..size.0).map(|_| below(g, 3) == 0).collect();
        let mut machine =
            Machine::complete(size, |state| accepting[state], |_, _| below(g, size.0));
        let gaps = below(g, 3);
        machine.arcs.retain(|_| below(g, 6) >= gaps);
        Self(machine)
    }
}

/// The same with a few more arcs, of which some are ε-moves.
#[derive(Clone, Debug)]
pub struct SmallNfa(pub Machine);

impl Arbitrary for SmallNfa {
    fn arbitrary(g: &mut Gen) -> Self {
        let SmallDfa(mut machine) = SmallDfa::arbitrary(g);
        let (states, letters) = (machine.accepting.len(), machine.letters);
        for _ in 0..below(g, 5) {
            let on = Some(below(g, letters + 1)).filter(|&on| on < letters);
            machine.arcs.push((below(g, states), on, below(g, states)));
        }
        Self(machine)
    }
}

/// The de Bruijn word of an order that takes a 1 wherever it can, from a run of 0s on.
pub fn de_bruijn(order: usize) -> String {
    let (mut word, mut window, mut seen) = (String::new(), 0usize, vec![false; 1 << order]);
    while word.len() < 1 << order {
        let shifted = window * 2 % (1 << order);
        window = if seen[shifted + 1] || word.len() + order >= 1 << order {
            shifted
        } else {
            shifted + 1
        };
        assert!(!std::mem::replace(&mut seen[window], true));
        word.push(if window % 2 == 1 { '1' } else { '0' });
    }
    word
}
