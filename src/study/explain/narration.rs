//! The steps of an algorithm, told from the events that it recorded.

use super::Explanation;
use super::step::{Kind, Split, Step, braced};
use super::witnesses::{Witnesses, classes};
use crate::automaton::{Automaton, NamedGraph};
use crate::compiler::Compiler;
use crate::dfa::StateId;
use crate::error::{Error, display_width, printable};
use crate::language::{Readable, Text};
use crate::minimize::{Algorithm, Choice, Complete, Event, Letter, Pair, Run};
use crate::store::HashMap;
use crate::syntax::Unit;

/// The table of pairs is drawn for at most this many states.
const MOST_DRAWN: usize = 32;

struct Narrator<'a> {
    automaton: &'a NamedGraph,
    dfa: &'a Complete,
    algorithm: Algorithm,
    /// The name of each state, the dead one too, and of each letter.
    names: Vec<String>,
    letters: Vec<String>,
    readable: Readable,
    witnesses: Witnesses<'a>,
    /// The blocks as far as the story has come.
    blocks: Choice,
    /// Whether each pair that is settled is equivalent.
    settled: HashMap<Pair, bool>,
    rounds: usize,
}

impl Explanation {
    pub(super) fn narrate(&mut self, compiler: &Compiler, dfa: &Automaton) -> Result<(), Error> {
        let (method, automaton, mut run) =
            (compiler.method, &*dfa.0, Run::watched(compiler.limits));
        let refuse =
            |limit| method.refusal(limit, dfa.state_count()).into_error(compiler.limits, |_| None);
        let complete =
            Complete::new(&automaton.graph, &automaton.letters, &mut run).map_err(refuse)?;
        method.equivalence(&complete, &mut run).map_err(refuse)?;

        let mut narrator = Narrator::new(automaton, &complete, method.algorithm());
        narrator.begin(self);
        for event in run.events.into_iter().flatten() {
            narrator.tell(event, self);
        }
        if let Some(last) = self.steps.last_mut() {
            last.is_milestone = true;
            last.notes
                .extend(run.work.map(|work| format!("the sizes of the splitters sum to {work}")));
        }
        Ok(())
    }
}

impl<'a> Narrator<'a> {
    fn new(automaton: &'a NamedGraph, dfa: &'a Complete, algorithm: Algorithm) -> Self {
        let mut names: Vec<String> =
            automaton.graph.states().map(|s| automaton.names.of(s)).collect();
        let mut dead = "∅".to_owned();
        while names.contains(&dead) {
            dead.push('′');
        }
        names.push(dead);
        let (spell, readable) = (automaton.speller(), Readable::new(&automaton.alphabet));
        let mut preferred: Vec<Letter> = dfa.letters().collect();
        preferred.sort_by_key(|letter| readable.rank(automaton.letters[letter.index()]));
        let differ = |pair: &Pair| dfa.label(pair.0) != dfa.label(pair.1);
        Self {
            automaton,
            dfa,
            algorithm,
            names,
            letters: automaton.letters.iter().map(|&class| spell(&[class])).collect(),
            readable,
            witnesses: Witnesses::new(dfa, &preferred),
            blocks: Choice::by_keys(dfa.states().map(|state| dfa.label(state))),
            settled: Pair::all(dfa.state_count())
                .filter(differ)
                .map(|pair| (pair, false))
                .collect(),
            rounds: 0,
        }
    }

    fn has_table(&self) -> bool {
        use Algorithm::{AhoSethiUllman, Hopcroft, ImprovedClasses, Moore};
        !matches!(self.algorithm, Hopcroft | Moore | AhoSethiUllman | ImprovedClasses)
    }

    fn begin(&mut self, out: &mut Explanation) {
        let title = if self.has_table() {
            "Mark the pairs that differ in what they accept"
        } else {
            "Group the states by what they accept"
        };
        let step = out.step(Kind::Start, title);
        step.splits = self.splits_among(&self.groups());
        if self.dfa.state_count() > self.automaton.graph.state_count() {
            let dead = &self.names[self.dfa.state_count() - 1];
            step.notes.push(format!("{dead} is the dead state, where the missing edges lead"));
        }
        if matches!(self.algorithm, Algorithm::Pointwise | Algorithm::Incremental) {
            self.blocks = Choice::by_keys(self.dfa.states());
        }
        step.blocks = Some(self.named_groups());
        (step.table, step.is_milestone) = (self.table(), true);
    }

    fn tell(&mut self, event: Event, out: &mut Explanation) {
        let before = self.blocks.clone();
        let step = match event {
            Event::Round(refined) => self.round(refined, out),
            Event::Splitter { splits, .. }
                if splits.is_empty() && self.algorithm != Algorithm::Hopcroft =>
            {
                return;
            }
            Event::Splitter { members, letter, splits } => {
                self.splitter(&members, letter, &splits, out)
            }
            Event::Waiting { oldest, count } => {
                let mut entries: Vec<_> = oldest.iter().map(|e| self.entry(&e.0, e.1)).collect();
                entries.extend(
                    (count > oldest.len()).then(|| format!("and {} more", count - oldest.len())),
                );
                let note = if count == 0 { "nothing".to_owned() } else { entries.join(" ") };
                return out
                    .steps
                    .last_mut()
                    .into_iter()
                    .for_each(|s| s.notes.push(format!("waiting: {note}")));
            }
            Event::Marked(marks) => self.marks(&marks, out),
            Event::Deferred(pair, owners) => {
                let step =
                    out.step(Kind::Lists, format!("{} leads to no marked pair", self.pair(pair)));
                step.notes.push(match self.pairs(&owners) {
                    _ if owners.is_empty() => "each letter leads both to one state".to_owned(),
                    owners => format!("it joins the list of {owners}"),
                });
                step.focus = self.named(&[pair.0, pair.1]);
                step
            }
            Event::Answered { are_equivalent, pairs } => self.answer(are_equivalent, &pairs, out),
        };
        step.blocks = (self.blocks != before).then(|| self.named_groups());
        step.table = self.table();
    }

    fn round<'e>(&mut self, refined: Choice, out: &'e mut Explanation) -> &'e mut Step {
        self.rounds += 1;
        let outcome = if refined == self.blocks {
            "splits nothing, so it is the last"
        } else {
            "splits by where each letter leads"
        };
        let step = out.step(Kind::Round, format!("Round {} {outcome}", self.rounds));
        let old = std::mem::replace(&mut self.blocks, refined);
        let mut groups = self.groups();
        groups.sort_by_key(|group| old.of(group[0]));
        for parts in groups.chunk_by(|a, b| old.of(a[0]) == old.of(b[0])).filter(|p| p.len() > 1) {
            step.splits.extend(self.splits_among(parts));
            step.focus.extend(self.named(&parts.concat()));
        }
        step.notes
            .push(format!("least equivalents: {}", self.named(self.blocks.as_slice()).join(" ")));
        step
    }

    fn splitter<'e>(
        &mut self,
        members: &[StateId],
        letter: Letter,
        splits: &[[Vec<StateId>; 2]],
        out: &'e mut Explanation,
    ) -> &'e mut Step {
        let splitter = self.entry(members, letter);
        let title = match splits {
            [sides] if self.algorithm == Algorithm::AhoSethiUllman => {
                format!("Split {} alone, by {splitter}", braced(&self.named(&sides.concat())))
            }
            [] => format!("The splitter {splitter} splits nothing"),
            [_] => format!("The splitter {splitter} splits one block"),
            _ => format!("The splitter {splitter} splits {} blocks", splits.len()),
        };
        let step = out.step(Kind::Splitter, title);
        step.focus = self.named(members);
        step.splits.extend(splits.iter().filter_map(|[a, b]| self.split([a, b], Some(letter))));
        let has_left = |state| splits.iter().any(|sides| sides[0].contains(&state));
        self.blocks = Choice::by_keys(self.dfa.states().map(|s| (self.blocks.of(s), has_left(s))));
        step
    }

    fn marks<'e>(&mut self, marks: &[(Pair, Letter)], out: &'e mut Explanation) -> &'e mut Step {
        self.rounds += 1;
        let (pair, letter) = marks[0];
        let marked = format!("{} pair{}", marks.len(), if marks.len() == 1 { "" } else { "s" });
        let next = pair.next(self.dfa, letter).map(|next| self.pair(next)).unwrap_or_default();
        let letter = &self.letters[letter.index()];
        let title = match self.algorithm {
            Algorithm::Layerwise => format!("Round {} marks {marked}", self.rounds),
            Algorithm::Product => {
                format!("The search reaches {marked} at distance {}", self.rounds)
            }
            Algorithm::ImprovedPairs => format!("The letter {letter} marks {marked} of one row"),
            _ if marks.len() > 1 => {
                format!(
                    "Mark {}, which {letter} leads to {next}, and all that waited on it",
                    self.pair(pair)
                )
            }
            _ => format!("Mark {}, which {letter} leads to {next}", self.pair(pair)),
        };
        let step = out.step(Kind::Marks, title);
        step.is_milestone = matches!(self.algorithm, Algorithm::Layerwise | Algorithm::Product);
        for &(pair, letter) in marks {
            self.settled.insert(pair, false);
            step.splits.extend(self.split([&[pair.0], &[pair.1]], Some(letter)));
            step.focus.extend(self.named(&[pair.0, pair.1]));
        }
        // A block is a state and those that are open with it, so only such a pair can change one.
        if marks.iter().any(|(pair, _)| self.blocks.of(pair.1) == pair.0) {
            let is_open = |p, q| !self.settled.contains_key(&Pair(p, q));
            self.blocks = Choice::by_test(self.dfa.state_count(), is_open);
        }
        step
    }

    fn answer<'e>(
        &mut self,
        are_equivalent: bool,
        pairs: &[Pair],
        out: &'e mut Explanation,
    ) -> &'e mut Step {
        let Pair(p, q) = pairs[0];
        let answer = if are_equivalent { "Yes" } else { "No" };
        let title = format!(
            "Are {} and {} equivalent? {answer}",
            self.names[p.index()],
            self.names[q.index()]
        );
        let step = out.step(Kind::Query, title);
        step.focus = self.named(&[p, q]);
        self.settled.extend(pairs.iter().map(|&pair| (pair, are_equivalent)));
        if !are_equivalent {
            step.splits.extend(self.split([&[p], &[q]], None));
        }
        if pairs.len() > 1 {
            let verb = if are_equivalent {
                "so are all that were assumed"
            } else {
                "nor is any on the path"
            };
            step.notes.push(format!("{verb}: {}", self.pairs(&pairs[1..])));
        }
        for pair in pairs.iter().filter(|_| are_equivalent) {
            let (kept, merged) = (self.blocks.of(pair.0), self.blocks.of(pair.1));
            let keys = self.blocks.as_slice().iter().map(|&b| if b == merged { kept } else { b });
            self.blocks = Choice::by_keys(keys);
        }
        step
    }

    /// A split for each two of `parts`, or, where they are many, for each with the next.
    fn splits_among(&self, parts: &[Vec<StateId>]) -> Vec<Split> {
        let reach = if parts.len() <= 6 { parts.len() } else { 1 };
        let across = parts
            .iter()
            .enumerate()
            .flat_map(|(at, a)| parts[at + 1..].iter().take(reach).map(move |b| [&a[..], b]));
        across.filter_map(|sides| self.split(sides, None)).collect()
    }

    fn split(&self, sides: [&[StateId]; 2], first: Option<Letter>) -> Option<Split> {
        let (string, apart) = self.witnesses.between(sides, first)?;
        let mut witness = self.readable.spell(&classes(&string, &self.automaton.letters));
        let mut shown = witness.to_string();
        if self.automaton.vocabulary.has_words {
            let words: Vec<&str> = string.iter().map(|l| &self.letters[l.index()][..]).collect();
            witness = Text::new(Unit::Char, words.join(" ").chars().map(u32::from));
            shown = format!("\"{}\"", words.join(" "));
        }
        let (sides, apart) =
            (sides.map(|side| self.named(side)), apart.map(|side| self.named(&side)));
        Some(Split { sides, witness, shown, apart })
    }

    /// The table of pairs: `x` differ, `=` are equivalent, and `.` is open.
    fn table(&self) -> Option<String> {
        let count = self.dfa.state_count();
        if !self.has_table() || !(2..=MOST_DRAWN).contains(&count) {
            return None;
        }
        let names: Vec<String> = self.names[..count].iter().map(|name| printable(name)).collect();
        let width = names.iter().map(|name| display_width(name)).max()?;
        let line = |cells: Vec<&str>| {
            let padded = cells
                .iter()
                .map(|cell| format!("{cell}{}", " ".repeat(width + 1 - display_width(cell))));
            padded.collect::<String>().trim_end().to_owned() + "\n"
        };
        let mark = |pair: Pair| match self.settled.get(&pair) {
            Some(false) => "x",
            Some(true) => "=",
            None => ".",
        };
        let rows = self.dfa.states().skip(1).map(|q| {
            let marks = self.dfa.states().take(q.index()).map(|p| mark(Pair(p, q)));
            line([&names[q.index()][..]].into_iter().chain(marks).collect())
        });
        let footer = [""].into_iter().chain(names[..count - 1].iter().map(String::as_str));
        Some(rows.chain([line(footer.collect())]).collect())
    }

    /// The blocks, in order of their first states.
    fn groups(&self) -> Vec<Vec<StateId>> {
        let mut states: Vec<StateId> = self.dfa.states().collect();
        states.sort_by_key(|&state| self.blocks.of(state));
        states
            .chunk_by(|&p, &q| self.blocks.of(p) == self.blocks.of(q))
            .map(<[_]>::to_vec)
            .collect()
    }

    fn named_groups(&self) -> Vec<Vec<String>> {
        self.groups().iter().map(|group| self.named(group)).collect()
    }

    fn named(&self, states: &[StateId]) -> Vec<String> {
        states.iter().map(|state| self.names[state.index()].clone()).collect()
    }

    fn pair(&self, pair: Pair) -> String {
        format!("({})", self.named(&[pair.0, pair.1]).join(", "))
    }

    fn pairs(&self, pairs: &[Pair]) -> String {
        const MOST: usize = 16;
        let mut shown: Vec<String> = pairs.iter().take(MOST).map(|&pair| self.pair(pair)).collect();
        shown.dedup();
        shown.extend((pairs.len() > MOST).then(|| format!("and {} more", pairs.len() - MOST)));
        shown.join(" ")
    }

    fn entry(&self, members: &[StateId], letter: Letter) -> String {
        format!("({}, {})", braced(&self.named(members)), self.letters[letter.index()])
    }
}
