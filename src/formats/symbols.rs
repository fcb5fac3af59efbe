//! OpenFst's symbol tables: a name and a number on each line.

use std::fmt;
use std::path::Path;

use super::text::Source;
use crate::error::Error;
use crate::files;
use crate::store::HashMap;

/// The names of the labels in AT&T text, as OpenFst keeps them beside it.
///
/// A name is one character, an escape such as `\x20`, a class such as `[a-z]`, or else a word.
/// The number 0 is ε. `Display` gives the text of the file.
///
/// ```
/// use nerode::{Automaton, Compiler, Dfa};
///
/// let dfa = Dfa::new(r"\w+")?;
/// let (text, symbols) = Automaton::from(&dfa).to_att_with_symbols()?;
/// assert_eq!(symbols.to_string(), "<eps>\t0\n\\w\t1\n");
/// let read = Compiler::new().automaton_with_symbols("words.att", text, &symbols)?;
/// assert_eq!(Dfa::new(read)?, dfa);
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Symbols {
    pub(super) entries: Vec<(String, u64)>,
}

impl Symbols {
    /// Reads the table in a file.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::parse(&path.as_ref().display().to_string(), files::read(path.as_ref())?)
    }

    /// Reads the `contents` of a file called `name`.
    pub fn parse(name: &str, contents: impl AsRef<[u8]>) -> Result<Self, Error> {
        const FORM: &str = "each line of a symbol table is a name and a number, such as `a 1`";
        let text = files::decode(name, contents.as_ref())?;
        let source = Source { name, text: &text };
        let (mut entries, mut numbers) = (Vec::new(), HashMap::default());
        for line in text.lines() {
            let (symbol, number) = match line.split_ascii_whitespace().collect::<Vec<_>>()[..] {
                [] => continue,
                [number] if line.starts_with(" \t") => (&line[..1], number),
                [symbol, number] => (symbol, number),
                _ => return Err(source.fault(line, "this line does not have two fields", FORM)),
            };
            let number: u64 =
                number.parse().map_err(|_| source.fault(number, "this is not a number", FORM))?;
            if *numbers.entry(symbol).or_insert(number) != number {
                return Err(source.fault(symbol, "this name has another number", "remove one"));
            }
            entries.push((symbol.to_owned(), number));
        }
        Ok(Self { entries })
    }
}

impl fmt::Display for Symbols {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.entries.iter().try_for_each(|(name, number)| writeln!(f, "{name}\t{number}"))
    }
}
