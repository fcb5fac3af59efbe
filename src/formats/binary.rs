//! The binary format: a mark, little-endian 32-bit words, and a checksum.
//! `docs/formats.md` gives the layout.

use super::checksum::crc32;
use super::record::{Machine, Record};
use super::{check_version, damaged};
use crate::error::Error;
use crate::matcher::Sources;
use crate::store::Jagged;
use crate::syntax::{Dialect, Unit};

/// The first byte is not ASCII, so that no text file starts this way.
const MARK: &[u8; 8] = b"\x89nerode\n";
const NONE: u32 = u32::MAX;

const DFA: u32 = 0;
const MATCHER: u32 = 1;
const MATCHER_WITH_PATTERNS: u32 = 2;
const SOURCES_ALONE: u32 = 3;

pub(super) fn is_binary(bytes: &[u8]) -> bool {
    bytes.starts_with(&MARK[..4])
}

pub(super) fn write(record: &Record) -> Vec<u8> {
    let mut out = Writer(MARK.to_vec());
    out.word(record.version());
    out.word(match (&record.scanner, &record.whole) {
        (None, _) if record.is_matcher() => SOURCES_ALONE,
        (None, _) => DFA,
        (Some(_), Ok(_)) => MATCHER,
        (Some(_), Err(_)) => MATCHER_WITH_PATTERNS,
    });
    out.word(u32::from(record.unit == Unit::Byte));
    out.word(record.set_size.unwrap_or(NONE));
    match &record.whole {
        Ok(machine) => out.machine(machine),
        Err(_) if record.scanner.is_none() => {}
        Err(patterns) => out.strings(patterns),
    }
    record.scanner.iter().for_each(|machine| out.machine(machine));
    if let Some(Sources { patterns, line_terminator, dialects }) = &record.sources {
        out.strings(patterns);
        out.word((*line_terminator).into());
        if !dialects.is_empty() {
            out.list(dialects.iter(), |out, &dialect| out.word(dialect as u32));
        }
    }
    out.word(crc32(&out.0));
    out.0
}

struct Writer(Vec<u8>);

impl Writer {
    fn word(&mut self, word: u32) {
        self.0.extend(word.to_le_bytes());
    }

    fn list<T>(&mut self, items: impl ExactSizeIterator<Item = T>, write: impl Fn(&mut Self, T)) {
        self.word(items.len() as u32);
        items.for_each(|item| write(self, item));
    }

    fn strings(&mut self, strings: &[String]) {
        self.list(strings.iter(), |out, text| out.list(text.bytes(), |out, byte| out.0.push(byte)));
    }

    fn pairs(&mut self, pairs: &[(u32, u32)]) {
        self.list(pairs.iter(), |out, &(a, b)| [a, b].into_iter().for_each(|word| out.word(word)));
    }

    fn machine(&mut self, machine: &Machine) {
        self.list(machine.classes.rows(), Self::pairs);
        self.list(machine.contexts.iter().copied(), Self::word);
        self.list(machine.starts.iter().map(|start| start.unwrap_or(NONE)), Self::word);
        self.list(machine.accepts.rows().zip(machine.edges.rows()), |out, (accepts, edges)| {
            out.list(accepts.iter().copied(), Self::word);
            out.pairs(edges);
        });
    }
}

pub(super) fn read(bytes: &[u8]) -> Result<Record, Error> {
    let mut input = Reader(bytes);
    if input.take(MARK.len())? != MARK {
        return Err(damaged("its first bytes were changed, perhaps by a transfer as text"));
    }
    // A later version may end differently, so its number is read before the checksum.
    let version = check_version(input.word()?.into())?;
    let (body, checksum) = input.0.split_last_chunk().ok_or_else(cut_short)?;
    if crc32(&bytes[..bytes.len() - 4]) != u32::from_le_bytes(*checksum) {
        return Err(damaged("its checksum is wrong, so it was cut short or changed"));
    }
    let mut input = Reader(body);
    let kind = input.word()?;
    let unit = match input.word()? {
        0 => Unit::Char,
        1 => Unit::Byte,
        other => return Err(damaged(format!("there is no unit {other}"))),
    };
    let set_size = input.optional()?;
    let whole = match kind {
        DFA | MATCHER => Ok(input.machine()?),
        MATCHER_WITH_PATTERNS => Err(input.list(Reader::string)?),
        SOURCES_ALONE if version >= 2 => Err(Vec::new()),
        other => return Err(damaged(format!("there is no kind {other}"))),
    };
    let scanner = if matches!(kind, DFA | SOURCES_ALONE) { None } else { Some(input.machine()?) };
    let sources = (version >= 2 && kind != DFA).then(|| input.sources()).transpose()?;
    if !input.0.is_empty() {
        return Err(damaged("it goes on after its end"));
    }
    Ok(Record { unit, set_size, whole, scanner, sources, is_minimal: false })
}

fn cut_short() -> Error {
    damaged("it ends too early")
}

/// Reads item by item and never reserves by a stated length, so a false one allocates nothing.
struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    fn take(&mut self, len: usize) -> Result<&'a [u8], Error> {
        self.0.split_off(..len).ok_or_else(cut_short)
    }

    fn word(&mut self) -> Result<u32, Error> {
        let (word, rest) = self.0.split_first_chunk().ok_or_else(cut_short)?;
        self.0 = rest;
        Ok(u32::from_le_bytes(*word))
    }

    fn optional(&mut self) -> Result<Option<u32>, Error> {
        Ok(Some(self.word()?).filter(|&word| word != NONE))
    }

    fn pair(&mut self) -> Result<(u32, u32), Error> {
        Ok((self.word()?, self.word()?))
    }

    fn string(&mut self) -> Result<String, Error> {
        let len = self.word()? as usize;
        String::from_utf8(self.take(len)?.to_vec()).map_err(|_| damaged("a pattern is not UTF-8"))
    }

    fn sources(&mut self) -> Result<Sources, Error> {
        let patterns = self.list(Self::string)?;
        let byte =
            self.word()?.try_into().map_err(|_| damaged("its line terminator is not a byte"))?;
        let dialects = if self.0.is_empty() { Vec::new() } else { self.list(Self::dialect)? };
        Ok(Sources { patterns, line_terminator: byte, dialects })
    }

    fn dialect(&mut self) -> Result<Dialect, Error> {
        let number = self.word()?;
        let dialect = Dialect::ALL.get(number as usize).copied();
        dialect.ok_or_else(|| damaged(format!("there is no dialect {number}")))
    }

    fn list<T>(&mut self, read: fn(&mut Self) -> Result<T, Error>) -> Result<Vec<T>, Error> {
        (0..self.word()?).map(|_| read(self)).collect()
    }

    fn row<T>(
        &mut self,
        rows: &mut Jagged<T>,
        read: fn(&mut Self) -> Result<T, Error>,
    ) -> Result<(), Error> {
        for _ in 0..self.word()? {
            rows.push(read(self)?);
        }
        rows.end_row();
        Ok(())
    }

    fn machine(&mut self) -> Result<Machine, Error> {
        let mut machine = Machine::default();
        for _ in 0..self.word()? {
            self.row(&mut machine.classes, Self::pair)?;
        }
        machine.contexts = self.list(Self::word)?;
        machine.starts = self.list(Self::optional)?;
        for _ in 0..self.word()? {
            self.row(&mut machine.accepts, Self::word)?;
            self.row(&mut machine.edges, Self::pair)?;
        }
        Ok(machine)
    }
}
