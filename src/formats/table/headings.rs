//! What one cell of a header says.

use super::cells::{list, unquote};
use crate::automaton::{Column, Meaning};
use crate::formats::empty_move;
use crate::formats::record::MOST_PATTERNS;
use crate::syntax::{SymbolSet, Unit};

/// The first word of `cell` in lower case, without the stars that make it bold.
fn first_word(cell: &str) -> String {
    let text = unquote(cell).trim_matches('*').trim().to_lowercase();
    text.split(['\\', '/', ' ', ':']).next().unwrap_or_default().to_owned()
}

/// Whether `cell` is a word for the column of states, which no symbol could be.
pub(in crate::formats) fn names_the_states(cell: &str) -> bool {
    matches!(&first_word(cell)[..], "state" | "states")
}

pub(super) fn is_known_corner(cell: &str) -> bool {
    const CORNERS: [&str; 7] = ["bytes", "δ", "delta", "q", "from", "input", "transition"];
    names_the_states(cell) || CORNERS.contains(&&first_word(cell)[..])
}

pub(super) fn announces_remarks(cell: &str) -> bool {
    const WORDS: [&str; 7] =
        ["remark", "note", "comment", "description", "meaning", "explanation", "annotation"];
    WORDS.contains(&first_word(cell).trim_end_matches('s'))
}

pub(super) fn is_symbol(cell: &str) -> bool {
    let text = unquote(cell);
    let is_word = |column: &Column| matches!(column.meaning, Meaning::Word(_));
    let reads = |unit| !columns(&text, unit).iter().any(is_word);
    set_size(&text).is_some() || reads(Unit::Char) || reads(Unit::Byte)
}

pub(super) fn set_size(heading: &str) -> Option<usize> {
    heading
        .strip_prefix("patterns(")?
        .strip_suffix(')')?
        .parse()
        .ok()
        .filter(|&size| size <= MOST_PATTERNS as usize)
}

/// The symbols of a heading: one, or several with commas.
pub(super) fn columns(heading: &str, unit: Unit) -> Vec<Column> {
    let column = |name: &str| {
        let meaning = match name.chars().take(4).collect::<Vec<_>>()[..] {
            _ if empty_move::is_usual(name) => Meaning::Epsilon,
            [first, '-' | '–', last]
                if first < last
                    && first.is_alphanumeric()
                    && u32::from(last) <= unit.last_symbol() =>
            {
                Meaning::Symbols(SymbolSet::new([(first.into(), last.into())]))
            }
            _ => Meaning::of(name, unit),
        };
        Column { name: name.to_owned(), label: None, meaning }
    };
    match column(heading) {
        Column { meaning: Meaning::Word(_), .. } if heading != "{}" => {
            list(heading).into_iter().map(column).collect()
        }
        whole => vec![whole],
    }
}
