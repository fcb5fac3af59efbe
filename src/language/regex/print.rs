//! Writing a term in the syntax of the `regex` crate.

use super::terms::{Term, TermId, Terms};
use crate::alphabet::spell_set;
use crate::store::HashMap;
use crate::syntax::Unit;

/// How tightly the surroundings of a term bind.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Sequence,
    Repeat,
}

struct Printer<'t> {
    terms: &'t Terms,
    spellings: HashMap<TermId, String>,
    text: String,
}

pub(super) fn pattern(terms: &Terms, term: TermId) -> String {
    let mut printer = Printer { terms, spellings: HashMap::default(), text: String::new() };
    printer.write(term, Binding::Choice);
    let flags = if terms.unit == Unit::Byte { "(?-u)" } else { "" };
    format!("{flags}{}", if printer.text.is_empty() { "()" } else { &printer.text })
}

impl Printer<'_> {
    fn write(&mut self, id: TermId, around: Binding) {
        let term = self.terms.get(id);
        let needs_group = match term {
            Term::Set(_) => false,
            Term::Choice(_) => around > Binding::Choice,
            Term::Sequence(_) | Term::Repeat(..) => around > Binding::Sequence,
        };
        self.text.extend(needs_group.then_some('('));
        match term {
            Term::Set(set) => {
                let spelling = self.spellings.entry(id);
                self.text += spelling.or_insert_with(|| spell_set(set, self.terms.unit));
            }
            Term::Sequence(parts) => {
                parts.iter().for_each(|&part| self.write(part, Binding::Sequence))
            }
            Term::Choice(choices) => {
                for (index, &choice) in choices.iter().enumerate() {
                    self.text.extend((index > 0).then_some('|'));
                    self.write(choice, Binding::Choice);
                }
            }
            &Term::Repeat(body, min, max) => self.repeat(body, min, max),
        }
        self.text.extend(needs_group.then_some(')'));
    }

    fn repeat(&mut self, body: TermId, min: usize, max: Option<usize>) {
        let start = self.text.len();
        self.write(body, Binding::Repeat);
        let copy = self.text[start..].to_owned();
        self.text += &match (min, max) {
            (0, Some(1)) => "?".to_owned(),
            (0, None) => "*".to_owned(),
            (1, None) => "+".to_owned(),
            (_, None) => format!("{{{min},}}"),
            // `bb` and `www` read better than their counts.
            (2 | 3, Some(max)) if min == max && copy.chars().count() == 1 => copy.repeat(min - 1),
            (_, Some(max)) if min == max => format!("{{{min}}}"),
            (_, Some(max)) => format!("{{{min},{max}}}"),
        };
    }
}
