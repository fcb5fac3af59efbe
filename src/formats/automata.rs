//! Reading and writing an [`Automaton`] in any format.

use std::path::Path;

use super::record::Record;
use super::text::Source;
use super::{Format, Picture, Symbols, att, binary, foreign, table};
use crate::automaton::{Automaton, Draft, NamedGraph};
use crate::compiler::Compiler;
use crate::error::{Diagnostic, Error};
use crate::files;

impl Automaton {
    /// Reads the automaton in a file, as [`Compiler::automaton`] does.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::parse(&path.as_ref().display().to_string(), files::read(path.as_ref())?)
    }

    /// Reads the `contents` of a file called `name`, as [`Compiler::automaton`] does.
    pub fn parse(name: &str, contents: impl AsRef<[u8]>) -> Result<Self, Error> {
        Compiler::new().automaton(name, contents)
    }

    /// The places in the file that were read one way, and may have been meant another.
    ///
    /// ```
    /// use nerode::Automaton;
    ///
    /// let mine = Automaton::parse("mine.att", "0 1 a\n1 2 0\n2")?;
    /// assert_eq!(mine.warnings()[0].message(), "the label `0` is read as the empty move");
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.0.warnings
    }

    /// The automaton in `format`. Only tables and pictures keep the names of the states. JSON and
    /// binary files hold DFAs, so for them an NFA is first determinized.
    pub fn emit(&self, format: Format) -> Result<Vec<u8>, Error> {
        let named = &*self.0;
        Ok(match format {
            Format::Table => table::write(named, named.limits)?.into_bytes(),
            Format::Att => att::write(named, named.limits)?.into_bytes(),
            #[cfg(feature = "json")]
            Format::Json => super::json::write(&self.to_record()?).into_bytes(),
            Format::Binary => binary::write(&self.to_record()?),
            Format::Regex => {
                Compiler { limits: named.limits, ..Compiler::new() }.dfa(self)?.emit(format)?
            }
            _ => Picture::of(named).write(format, named.limits)?,
        })
    }

    fn to_record(&self) -> Result<Record, Error> {
        let named = &*self.0;
        named.require_text()?;
        if named.is_deterministic {
            return Ok(Record::of_automaton(named));
        }
        let subsets = self.determinize(named.limits);
        Ok(Record::of_automaton(&subsets.map_err(|limit| named.limits.refusal("the DFA", limit))?))
    }

    /// AT&T text with one label for each class, and the table of those labels.
    pub fn to_att_with_symbols(&self) -> Result<(String, Symbols), Error> {
        att::write_with_symbols(&self.0, self.0.limits)
    }
}

impl Compiler {
    /// Reads the `contents` of a file called `name`: a transition table, AT&T text, a saved
    /// [`Dfa`](crate::Dfa) or, with the feature `jflap`, a finite automaton of JFLAP. The format is
    /// detected.
    pub fn automaton(&self, name: &str, contents: impl AsRef<[u8]>) -> Result<Automaton, Error> {
        self.read_automaton(name, contents.as_ref(), None)
    }

    /// The same, with `symbols` for the labels if it is AT&T text.
    pub fn automaton_with_symbols(
        &self,
        name: &str,
        contents: impl AsRef<[u8]>,
        symbols: &Symbols,
    ) -> Result<Automaton, Error> {
        self.read_automaton(name, contents.as_ref(), Some(symbols))
    }

    fn read_automaton(
        &self,
        name: &str,
        bytes: &[u8],
        symbols: Option<&Symbols>,
    ) -> Result<Automaton, Error> {
        let saved = |record: Result<Record, Error>| {
            record.and_then(Record::into_automaton).map_err(|error| error.in_file(name))
        };
        let named = if binary::is_binary(bytes) {
            saved(binary::read(bytes))?
        } else {
            foreign::check_bytes(name, bytes)?;
            let text = files::decode(name, bytes)?;
            let source = Source { name, text: &text };
            match Format::of_text(&text) {
                #[cfg(feature = "json")]
                Format::Json => saved(super::json::read(name, &text))?,
                Format::Att => att::read(source, symbols, self.unit)?.finish(self.limits)?,
                _ if foreign::is_jflap(source)? => self.read_jflap(source)?.finish(self.limits)?,
                _ => {
                    foreign::check_text(source)?;
                    table::read(source, self.unit, self.limits)?.finish(self.limits)?
                }
            }
        };
        Ok(NamedGraph { limits: self.limits, ..named }.into())
    }

    #[cfg(feature = "jflap")]
    fn read_jflap(&self, source: Source<'_>) -> Result<Draft, Error> {
        super::jflap::read(source, self.unit, self.limits)
    }

    #[cfg(not(feature = "jflap"))]
    fn read_jflap(&self, source: Source<'_>) -> Result<Draft, Error> {
        let message = "this is a JFLAP finite automaton, and nerode was built without reading them";
        Err(source.fault(source.text.trim_start(), message, "turn on the feature `jflap`"))
    }
}

impl Format {
    /// The format that `contents` are in, if they are an automaton at all. A format that is
    /// only read, such as JFLAP's, counts as a table.
    pub fn detect(contents: impl AsRef<[u8]>) -> Self {
        match contents.as_ref() {
            bytes if binary::is_binary(bytes) => Self::Binary,
            bytes => files::decode("", bytes).map_or(Self::Table, |text| Self::of_text(&text)),
        }
    }

    fn of_text(text: &str) -> Self {
        let first = text.split_whitespace().next().unwrap_or("0");
        #[cfg(feature = "json")]
        if first.starts_with('{') && text.trim_start()[1..].trim_start().starts_with(['"', '}']) {
            return Self::Json;
        }
        // The header of a table may be digits too, but some row has a mark.
        let first_line = text.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
        let has_states_last =
            first_line.split_whitespace().any(|word| word == "δ" || table::names_the_states(word));
        let has_mark = |line: &str| {
            let is_numbered = line.trim_start().starts_with(|c: char| c.is_ascii_digit());
            (!is_numbered && (table::has_start_mark(line) || line.trim_start().starts_with('*')))
                || ((!is_numbered || has_states_last) && table::has_inner_start_mark(line))
        };
        let may_have_mark =
            !text.is_ascii() || memchr::memchr2(b'>', b'*', text.as_bytes()).is_some();
        if first.parse::<f64>().is_ok() && !(may_have_mark && text.lines().any(has_mark)) {
            Self::Att
        } else {
            Self::Table
        }
    }
}
