//! The bytes that the members of a class are made of.

use regex_syntax::utf8::Utf8Sequences;

use crate::alphabet::Alphabet;
use crate::program::ByteSet;
use crate::syntax::{SymbolSet, Unit};

/// For each width from 1 to 4, the bytes that can stand at each place in a symbol of that width.
pub(super) type Encodings = [[ByteSet; 4]; 4];

/// The encodings of each class. They are exact for one byte, and allow too much for more.
pub(super) fn encodings(alphabet: &Alphabet) -> Vec<Encodings> {
    alphabet.sets().iter().map(|set| encode(set, alphabet.unit())).collect()
}

fn encode(set: &SymbolSet, unit: Unit) -> Encodings {
    let mut encodings = Encodings::default();
    for (first, last) in set.exact_ranges() {
        let characters = char::from_u32(first).zip(char::from_u32(last));
        let Some((first, last)) = characters.filter(|_| unit == Unit::Char) else {
            encodings[0][0] |= ByteSet::span(first as u8, last as u8);
            continue;
        };
        for sequence in Utf8Sequences::new(first, last) {
            for (set, range) in encodings[sequence.len() - 1].iter_mut().zip(&sequence) {
                *set |= ByteSet::span(range.start, range.end);
            }
        }
    }
    encodings
}
