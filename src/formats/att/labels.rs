//! What the labels of a file stand for, which only all of them together can tell.

use crate::automaton::{Column, Meaning};
use crate::error::{Diagnostic, Error};
use crate::formats::text::{Source, brief};
use crate::formats::{Symbols, empty_move};
use crate::store::HashMap;
use crate::syntax::{SymbolSet, Unit};

const USE_TABLE: &str = "if it is from a symbol table, give that with `--symbols FILE`";

/// The empty move as OpenFst's tutorials, foma and HFST write it.
const EMPTY: [&str; 4] = ["<eps>", "<epsilon>", "@0@", "@_EPSILON_SYMBOL_@"];

/// The distinct labels of one side of the arcs, each as it first stands in the file.
#[derive(Default)]
pub(super) struct Labels<'t> {
    texts: Vec<&'t str>,
    numbers: HashMap<&'t str, u32>,
}

/// Whether the lines are as nerode writes them: arcs of three fields, with only tabs between.
///
/// Version 0.1.0 writes letters such as `Λ` bare, and its files must keep their meaning.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Layout {
    Own,
    Other,
}

/// How to read labels when there is no symbol table.
pub(super) struct Convention<'l, 't> {
    labels: &'l Labels<'t>,
    unit: Unit,
    layout: Layout,
    /// Whether some label is neither a number nor the empty move.
    has_letters: bool,
    /// Whether the empty move has a name of [`EMPTY`], so that nothing else need stand for it.
    has_named_empty: bool,
    /// Whether a number has several digits, so that it can only be a code point.
    has_code_points: bool,
    has_digits_above_zero: bool,
}

impl<'t> Labels<'t> {
    #[inline]
    pub(super) fn number(&mut self, text: &'t str) -> u32 {
        *self.numbers.entry(text).or_insert_with(|| {
            self.texts.push(text);
            self.texts.len() as u32 - 1
        })
    }

    pub(super) fn convention(&self, unit: Unit, layout: Layout) -> Convention<'_, 't> {
        let any = |holds: fn(&str) -> bool| self.texts.iter().any(|text| holds(text));
        Convention {
            labels: self,
            unit,
            layout,
            has_letters: any(|it| !is_number(it) && !EMPTY.contains(&it)),
            has_named_empty: any(|it| EMPTY.contains(&it)),
            has_code_points: any(|it| is_number(it) && it.len() > 1),
            has_digits_above_zero: any(|it| is_number(it) && it.len() == 1 && it != "0"),
        }
    }

    /// Each label's column, or why it has none.
    pub(super) fn resolve(
        &self,
        symbols: Option<&Symbols>,
        convention: &Convention<'_, 't>,
    ) -> Vec<Result<Column, Fault<'t>>> {
        let Some(symbols) = symbols else {
            return self.texts.iter().map(|text| convention.column(text)).collect();
        };
        let entries = symbols.entries.iter();
        let by_name: HashMap<&str, _> = entries.clone().map(|e| (&e.0[..], e)).collect();
        let by_number: HashMap<u64, _> = entries.rev().map(|entry| (entry.1, entry)).collect();
        let named = |text: &str| by_name.get(text);
        let numbered = |text: &str| by_number.get(&text.parse().ok()?);
        // A name may be a digit, so the reading that suits all labels is the one.
        let are_numbers = !self.texts.iter().all(|text| named(text).is_some())
            && self
                .texts
                .iter()
                .all(|&text| is_number(text) || named(text).is_none_or(|e| e.1 == 0));
        let column = |&text: &&'t str| {
            let entry = if are_numbers && is_number(text) { numbered(text) } else { named(text) };
            let (name, meaning) = match (entry, text) {
                (Some((_, 0)), _) | (None, "0" | "<eps>") => (text, Meaning::Epsilon),
                (Some((name, _)), _) => (&name[..], Meaning::of(name, convention.unit)),
                (None, _) => return Err(Fault::Unlisted(text)),
            };
            Ok(Column { name: name.to_owned(), label: Some(text.to_owned()), meaning })
        };
        self.texts.iter().map(column).collect()
    }
}

impl<'t> Convention<'_, 't> {
    fn column(&self, text: &'t str) -> Result<Column, Fault<'t>> {
        let meaning = match text {
            _ if is_number(text) => self.number(text)?,
            _ if EMPTY.contains(&text) || self.spells_empty_move(text) => Meaning::Epsilon,
            "@_SPACE_@" => Meaning::of(" ", self.unit),
            "@_TAB_@" => Meaning::of("\t", self.unit),
            _ => Meaning::of(text, self.unit),
        };
        let label = match &meaning {
            Meaning::Word(_) => return Err(Fault::Word(text)),
            Meaning::Symbols(set) if set.len() == 1 => set.first_from(1).map(|it| it.to_string()),
            _ => None,
        };
        Ok(Column { name: text.to_owned(), label, meaning })
    }

    fn number(&self, text: &'t str) -> Result<Meaning, Fault<'t>> {
        if self.digits_are_characters() {
            return Ok(Meaning::of(text, self.unit));
        }
        let code = text.parse().ok().filter(|&code| code <= self.unit.last_symbol());
        match code.and_then(char::from_u32) {
            None => Err(Fault::OutOfRange(text, self.unit)),
            Some('\0') => Ok(Meaning::Epsilon),
            Some(c) if c.is_ascii_control() && self.has_letters => Err(Fault::Control(text)),
            Some(c) => Ok(Meaning::Symbols(SymbolSet::single(c.into()))),
        }
    }

    /// A file that writes its labels out, and has no code point, means a digit by a digit.
    /// A lone 0 among letters stays the empty move that OpenFst makes it.
    fn digits_are_characters(&self) -> bool {
        !self.has_code_points
            && (self.has_named_empty || (self.has_letters && self.has_digits_above_zero))
    }

    fn spells_empty_move(&self, text: &str) -> bool {
        self.may_spell_empty_move(text)
            && !(self.layout == Layout::Own && empty_move::is_lookalike(text))
    }

    /// Whether `text` is a sign for the empty move, and no other label shows that it is a letter.
    fn may_spell_empty_move(&self, text: &str) -> bool {
        empty_move::is_spelling(text)
            && (text.is_ascii() || !self.has_named_empty)
            && !empty_move::has_kin(text, self.labels.texts.iter().copied())
    }

    /// A warning for each kind of label whose writer may have meant something else.
    pub(super) fn doubts(&self, source: Source<'_>) -> Vec<Diagnostic> {
        let mut doubts = Vec::new();
        let mut warn = |is_doubtful: &dyn Fn(&str) -> bool, reading: &str, help: &str| {
            if let Some(text) = self.labels.texts.iter().find(|text| is_doubtful(text)) {
                let message = format!("the label {} is read as {reading}", brief(text));
                doubts.push(source.warning(text, message, help));
            }
        };
        let is_zero = |text: &str| text == "0" && self.has_letters && !self.has_named_empty;
        if self.digits_are_characters() {
            warn(&is_zero, "the digit, like the other digits", "for an empty move, write `<eps>`");
        } else {
            let help = "for the digit, write `[0]`, or give a table with `--symbols FILE`";
            warn(&is_zero, "the empty move", help);
        }
        warn(
            &|text| self.has_letters && is_number(text) && text.len() > 1,
            "a code point",
            USE_TABLE,
        );
        let is_letter =
            |text: &str| !text.is_ascii() && text != "ε" && self.spells_empty_move(text);
        warn(&is_letter, "the empty move", "for the letter, put it in brackets");
        warn(
            &|text| self.may_spell_empty_move(text) && !self.spells_empty_move(text),
            "a letter, because this file is laid out as nerode writes one",
            "write `<eps>` for the empty move, or put the letter in brackets",
        );

        let code = |text: &str| text.parse::<u8>().ok();
        if self.labels.texts.iter().all(|text| code(text).is_some_and(|code| code < b' ')) {
            let help = "write a digit as `[1]`, or give a table with `--symbols FILE`";
            warn(
                &|text| matches!(code(text), Some(1..=8)),
                "the code of a control character",
                help,
            );
        }
        doubts
    }
}

fn is_number(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) enum Fault<'t> {
    Unlisted(&'t str),
    OutOfRange(&'t str, Unit),
    Word(&'t str),
    /// The code of a control character, in a file that writes other labels out.
    Control(&'t str),
}

impl Fault<'_> {
    pub(super) fn into_error(self, source: Source<'_>) -> Error {
        let (text, problem, help) = match self {
            Self::Unlisted(text) => (text, "is not in the symbol table", "add it to the table"),
            Self::OutOfRange(text, Unit::Char) => (text, "is not a code point", USE_TABLE),
            Self::OutOfRange(text, Unit::Byte) => (text, "is not a byte", USE_TABLE),
            Self::Word(text) => (text, "is neither a code point nor one character", USE_TABLE),
            Self::Control(text) => (
                text,
                "stands among letters and numbers, and could be text or a control character's code",
                r"write a digit as `[7]` and a control as `\x07`, or give a table with `--symbols FILE`",
            ),
        };
        source.fault(text, format!("the label {} {problem}", brief(text)), help)
    }
}
