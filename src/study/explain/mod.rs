//! The whole way from a pattern to its minimal DFA, step by step.
//!
//! The algorithms record bare events. `construction` and `narration` turn those into [`Step`]s,
//! from which the text, the JSON and the page are all printed. If there are capture groups, `tags`
//! and `tagged_dfa` add the steps that find them.

mod construction;
mod diagram;
mod narration;
mod page;
mod step;
mod tagged_dfa;
mod tags;
mod witnesses;

use std::fmt;

use diagram::Diagram;
use step::{Kind, Step};

use crate::automaton::{Automaton, NamedGraph, Names};
use crate::compiler::Compiler;
use crate::error::{Diagnostic, Error, printable};
use crate::formats::write_table;
use crate::limits::{Limit, Limits};
use crate::minimize::Algorithm;
use crate::patterns::Patterns;

/// Each step of a construction and a minimization. Needs the feature `explain`.
///
/// `Display` gives the steps as text.
///
/// ```
/// use nerode::{Algorithm, Compiler};
///
/// let explanation = Compiler::new().algorithm(Algorithm::Moore).explain("(a|b)*abb")?;
/// assert!(explanation.to_string().contains("Round 1"));
/// assert!(explanation.to_html().starts_with("<!doctype html>"));
/// # Ok::<(), nerode::Error>(())
/// ```
pub struct Explanation {
    title: String,
    /// The automata that the steps are about, each with its table.
    figures: Vec<(Figure, String)>,
    steps: Vec<Step>,
}

enum Figure {
    Plain(Automaton),
    Tagged(Diagram),
}

/// Nobody could follow more, and the steps grow with the square of the states.
const MOST_NFA_STATES: usize = 2_000;
const MOST_DFA_STATES: usize = 256;
const MOST_CELLS: usize = 1 << 14;

impl Compiler {
    /// Builds and minimizes the DFA of `patterns`, or minimizes an [`Automaton`], and tells how.
    /// The DFA may have at most 256 states before it is minimized.
    ///
    /// If there are capture groups, further steps show their tags and the tagged DFA.
    pub fn explain(&self, patterns: impl Into<Patterns>) -> Result<Explanation, Error> {
        let (patterns, algorithm) = (patterns.into(), self.method.algorithm());
        self.method.check()?;
        let texts: Vec<&str> = patterns.items.iter().filter_map(|item| item.text()).collect();
        let subject = if texts.is_empty() { "an automaton".to_owned() } else { texts.join(" | ") };
        let title = format!("Minimizing {} by {algorithm}", printable(&subject));
        let mut explanation = Explanation { title, figures: Vec::new(), steps: Vec::new() };

        let input = match patterns.as_automaton() {
            Some(automaton) => automaton.clone(),
            None => {
                let (alphabet, nfa) = self.nfa(&patterns)?;
                let nfa = nfa.resolve(self.limits).map_err(|over| self.refusal(over, &patterns))?;
                check_size(nfa.node_count(), MOST_NFA_STATES, "NFA")?;
                let named = NamedGraph::of_nfa(&alphabet, &nfa, Names::places(nfa.node_count()));
                let named = named.renumbered();
                NamedGraph { set_size: patterns.set_size(), ..named }.into()
            }
        };
        check_size(input.state_count(), MOST_NFA_STATES, "automaton")?;
        explanation.introduce(&input, patterns.as_automaton().is_some())?;
        if algorithm == Algorithm::Brzozowski {
            explanation.reverse_twice(&input)?;
        } else {
            let dfa = explanation.prepare(&input, patterns.as_automaton().is_none())?;
            explanation.narrate(self, &dfa)?;
            explanation.conclude(self, &dfa)?;
        }
        // Scripts read the result from the last line.
        let result = explanation.steps.pop();
        explanation.find_groups(self, &patterns);
        explanation.steps.extend(result);
        Ok(explanation)
    }
}

fn check_size(states: usize, most: usize, what: &str) -> Result<(), Error> {
    if states <= most {
        Ok(())
    } else {
        Err(too_large(format!("{what} has more than {most} states")))
    }
}

fn too_large(fault: String) -> Error {
    let message = format!("this is too large to explain: the {fault}");
    let help = "try a smaller one; `compile` and `minimize` take far larger ones";
    Error::Limit(Limit::States, Diagnostic::new(message).with_help(help))
}

impl Explanation {
    /// Makes `automaton` the figure of the steps that follow.
    fn show(&mut self, automaton: &Automaton) -> Result<(), Error> {
        let table = write_table(&automaton.0, Limits::DEFAULT)?;
        self.figures.push((Figure::Plain(automaton.clone()), table));
        Ok(())
    }

    /// The same for a tagged automaton.
    fn show_tagged(&mut self, diagram: Diagram) {
        let table = diagram.table();
        self.figures.push((Figure::Tagged(diagram), table));
    }

    fn step(&mut self, kind: Kind, title: impl Into<String>) -> &mut Step {
        self.steps.push(Step::new(kind, title.into(), self.figures.len() - 1));
        let last = self.steps.len() - 1;
        &mut self.steps[last]
    }

    /// A step that prints the table of the current figure.
    fn step_with_table(&mut self, kind: Kind, title: impl Into<String>) -> &mut Step {
        let table = self.figures.last().map(|figure| figure.1.clone());
        let step = self.step(kind, title);
        (step.table, step.is_milestone) = (table, true);
        step
    }

    /// The steps as JSON, one object a line.
    pub fn to_json(&self) -> String {
        let line = |(step, number): (&Step, usize)| {
            let mut object = step.to_json(number);
            step.data.iter().for_each(|(key, value)| object[key] = value.clone());
            object.to_string() + "\n"
        };
        self.steps.iter().zip(1..).map(line).collect()
    }

    /// One page that steps forward and back through the run. It loads nothing.
    pub fn to_html(&self) -> String {
        page::write(self)
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.title)?;
        self.steps.iter().zip(1..).try_for_each(|(step, number)| step.write(f, number))
    }
}

impl fmt::Debug for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Explanation").field("steps", &self.steps.len()).finish_non_exhaustive()
    }
}
