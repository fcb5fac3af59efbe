//! What the labels of a file stand for, which only all of them together can tell.

use crate::automaton::{Column, Meaning};
use crate::error::Error;
use crate::formats::Symbols;
use crate::formats::text::{Source, brief};
use crate::store::HashMap;
use crate::syntax::{SymbolSet, Unit};

/// The distinct labels of one side of the arcs, each as it first stands in the file.
#[derive(Default)]
pub(super) struct Labels<'t> {
    texts: Vec<&'t str>,
    numbers: HashMap<&'t str, u32>,
}

impl<'t> Labels<'t> {
    #[inline]
    pub(super) fn number(&mut self, text: &'t str) -> u32 {
        *self.numbers.entry(text).or_insert_with(|| {
            self.texts.push(text);
            self.texts.len() as u32 - 1
        })
    }

    /// Each label's column, or why it has none.
    pub(super) fn resolve(
        &self,
        symbols: Option<&Symbols>,
        unit: Unit,
    ) -> Vec<Result<Column, Fault<'t>>> {
        let Some(symbols) = symbols else {
            return self.texts.iter().map(|text| as_code_point(text, unit)).collect();
        };
        let entries = symbols.entries.iter();
        let by_name: HashMap<&str, _> = entries.clone().map(|e| (&e.0[..], e)).collect();
        let by_number: HashMap<u64, _> = entries.rev().map(|entry| (entry.1, entry)).collect();
        let named = |text: &str| by_name.get(text);
        let numbered = |text: &str| by_number.get(&text.parse().ok()?);
        // A name may be a digit, so the reading that suits all labels is the one.
        let are_numbers = !self.texts.iter().all(|text| named(text).is_some())
            && self.texts.iter().all(|&text| text == "0" || numbered(text).is_some());
        let column = |&text: &&'t str| {
            let entry = if are_numbers { numbered(text) } else { named(text).or(numbered(text)) };
            let (name, meaning) = match (entry, text) {
                (Some((_, 0)), _) | (None, "0" | "<eps>") => (text, Meaning::Epsilon),
                (Some((name, _)), _) => (&name[..], Meaning::of(name, unit)),
                (None, _) => return Err(Fault::Unlisted(text)),
            };
            Ok(Column { name: name.to_owned(), label: Some(text.to_owned()), meaning })
        };
        self.texts.iter().map(column).collect()
    }
}

fn as_code_point(text: &str, unit: Unit) -> Result<Column, Fault<'_>> {
    let meaning = if text.bytes().all(|byte| byte.is_ascii_digit()) {
        match text.parse().ok().filter(|&code| code <= unit.last_symbol()) {
            Some(0) => Meaning::Epsilon,
            Some(code) if char::from_u32(code).is_some() => {
                Meaning::Symbols(SymbolSet::single(code))
            }
            _ => return Err(Fault::OutOfRange(text, unit)),
        }
    } else {
        Meaning::of(text, unit)
    };
    if matches!(meaning, Meaning::Word(_)) {
        return Err(Fault::Word(text));
    }
    let label = match &meaning {
        Meaning::Symbols(set) if set.len() == 1 => set.first_from(1).map(|code| code.to_string()),
        _ => None,
    };
    Ok(Column { name: text.to_owned(), label, meaning })
}

pub(super) enum Fault<'t> {
    Unlisted(&'t str),
    OutOfRange(&'t str, Unit),
    Word(&'t str),
}

impl Fault<'_> {
    pub(super) fn into_error(self, source: Source<'_>) -> Error {
        const USE_TABLE: &str = "if it is from a symbol table, give that with `--symbols FILE`";
        let (text, problem, help) = match self {
            Self::Unlisted(text) => (text, "is not in the symbol table", "add it to the table"),
            Self::OutOfRange(text, Unit::Char) => (text, "is not a code point", USE_TABLE),
            Self::OutOfRange(text, Unit::Byte) => (text, "is not a byte", USE_TABLE),
            Self::Word(text) => (text, "is neither a code point nor one character", USE_TABLE),
        };
        source.fault(text, format!("the label {} {problem}", brief(text)), help)
    }
}
