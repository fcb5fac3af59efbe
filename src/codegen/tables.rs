//! Writing tables as constants.

use super::Source;
use super::source::byte_literal;
use crate::alphabet::{Lookup, RangeList};
use crate::matcher::OwnedTable;

/// Longer arrays are written as byte strings, which rustc reads far faster.
const LONGEST_ARRAY: usize = 4096;
/// Shorter ones are written in place, where the optimizer can see their values.
const LONGEST_INLINE: usize = 16;
const LINE: usize = 84;

/// The module `tables` of one generated module.
#[derive(Default)]
pub(super) struct Tables {
    constants: Source,
    arrays: Source,
}

/// How the numbers of some arrays are stored. Arrays of one structure are stored alike.
#[derive(Clone, Copy)]
pub(super) struct Storage {
    bytes: usize,
    is_string: bool,
}

impl Storage {
    pub(super) fn of(arrays: &[&[u32]]) -> Self {
        let largest = arrays.iter().flat_map(|array| array.iter()).max().copied().unwrap_or(0);
        let bytes = largest.max(1).ilog2() as usize / 8 + 1;
        Self { bytes, is_string: bytes > 2 || arrays.iter().any(|a| a.len() > LONGEST_ARRAY) }
    }

    fn of_table(table: &OwnedTable) -> Self {
        let columns = table.columns.as_deref().unwrap_or_default();
        Self::of(&[&table.cells, columns, &table.starts, &table.verdicts])
    }

    pub(super) fn type_name(self) -> String {
        match self {
            Self { bytes: 1, .. } => "&[u8]".to_owned(),
            Self { is_string: false, .. } => "&[u16]".to_owned(),
            Self { bytes, .. } => format!("cells::Wide<{bytes}>"),
        }
    }
}

impl Tables {
    /// `pub const NAME: PATH<PARAMETERS> = PATH { FIELDS };`, where the path starts in the runtime.
    pub(super) fn structure(
        &mut self,
        name: (&str, &str),
        path: (&str, &str),
        fields: &[(&str, String)],
    ) {
        write_structure(&mut self.constants, "const", name, path, fields);
    }

    /// The same as a static, which is never copied.
    pub(super) fn large_structure(
        &mut self,
        name: (&str, &str),
        path: (&str, &str),
        fields: &[(&str, String)],
    ) {
        write_structure(&mut self.arrays, "static", name, path, fields);
    }

    /// A constant on one line.
    pub(super) fn constant(&mut self, name: &str, type_name: &str, value: &str) {
        self.constants.line(format!("pub const {name}: {type_name} ="));
        self.constants.line(format!("    {value};"));
        self.constants.blank();
    }

    /// Any items, as text.
    pub(super) fn items(&mut self, text: &str) {
        self.constants.lines(text);
        self.constants.blank();
    }

    /// A static array, with one item a line.
    pub(super) fn list(
        &mut self,
        (name, doc): (&str, &str),
        type_name: &str,
        items: impl ExactSizeIterator<Item = String>,
    ) {
        self.arrays.line(format!("/// {doc}"));
        let open = format!("pub static {name}: [{type_name}; {}] = [", items.len());
        self.arrays.nest(open, "];", |out| items.for_each(|item| out.line(item + ",")));
        self.arrays.blank();
    }

    pub(super) fn classes(&mut self, lookup: &Lookup) {
        let leaves = Storage::of(&[&lookup.leaves, &lookup.contexts]);
        let index = Storage::of(&[&lookup.index]);
        let fields = [
            ("single", lookup.single.to_string()),
            ("uniform", format!("{:?}", lookup.uniform)),
            ("invalid", lookup.invalid.to_string()),
            ("leaves", self.array("CLASS_LEAVES", &lookup.leaves, leaves, 16)),
            ("index", self.array("CLASS_INDEX", &lookup.index, index, 16)),
            ("contexts", self.array("CLASS_CONTEXTS", &lookup.contexts, leaves, 16)),
        ];
        let parameters = format!("{}, {}", leaves.type_name(), index.type_name());
        let name = ("CLASSES", "The class of each symbol.");
        self.structure(name, ("classes::Classes", &parameters), &fields);
    }

    /// Returns the type of the table's cells.
    pub(super) fn table(&mut self, name: &str, doc: &str, table: &OwnedTable) -> String {
        let storage = Storage::of_table(table);
        let row = if table.columns.is_some() { 16 } else { table.label_column + 1 };
        let mut array = |part: &str, cells: &[u32], row| {
            self.array(&format!("{name}_{part}"), cells, storage, row)
        };
        let columns = table.columns.as_ref().map(|columns| array("COLUMNS", columns, row));
        let fields = [
            ("cells", array("CELLS", &table.cells, row)),
            ("columns", columns.map_or("None".to_owned(), |columns| format!("Some({columns})"))),
            ("label_column", table.label_column.to_string()),
            ("starts", array("STARTS", &table.starts, 7)),
            ("looks_behind", size_literal(table.looks_behind)),
            ("verdicts", array("VERDICTS", &table.verdicts, 7)),
            ("last_quiet", table.last_quiet.to_string()),
            ("last_guarded", table.last_guarded.to_string()),
            ("last_accepting", table.last_accepting.to_string()),
            ("last_idle", table.last_idle.to_string()),
            ("last_state", table.last_state.to_string()),
            ("patience", size_literal(table.patience)),
        ];
        self.structure((name, doc), ("table::Table", &storage.type_name()), &fields);
        storage.type_name()
    }

    /// An expression for `cells`. Unless they are few, it refers to a new static array `name`.
    pub(super) fn array(
        &mut self,
        name: &str,
        cells: &[u32],
        storage: Storage,
        row: usize,
    ) -> String {
        let out = &mut self.arrays;
        if storage.is_string {
            let bytes: Vec<u8> = cells
                .iter()
                .flat_map(|cell| cell.to_le_bytes().into_iter().take(storage.bytes))
                .collect();
            out.lines(&format!(
                "static {name}: [u8; {}] = {};",
                bytes.len(),
                string_literal(&bytes)
            ));
            out.blank();
            let wide = format!("cells::Wide(&{name})");
            return if storage.bytes == 1 { format!("&{name}") } else { wide };
        } else if cells.len() <= LONGEST_INLINE {
            return format!("&{cells:?}");
        }
        let digits = cells.iter().max().map_or(1, |largest| largest.to_string().len());
        let open = format!("static {name}: [u{}; {}] = [", storage.bytes * 8, cells.len());
        out.nest(open, "];", |out| {
            for line in cells.chunks(row).flat_map(|row| row.chunks(LINE / (digits + 2))) {
                let numbers: Vec<_> = line.iter().map(|cell| format!("{cell:digits$},")).collect();
                out.line(numbers.join(" "));
            }
        });
        out.blank();
        format!("&{name}")
    }

    pub(super) fn write(&self, out: &mut Source) {
        out.line("#[rustfmt::skip]");
        out.block("mod tables", |out| {
            out.line("use super::runtime::*;");
            out.blank();
            out.append(&self.constants);
            out.append(&self.arrays);
        });
    }
}

fn write_structure(
    out: &mut Source,
    keyword: &str,
    (name, doc): (&str, &str),
    (path, parameters): (&str, &str),
    fields: &[(&str, String)],
) {
    out.line(format!("/// {doc}"));
    out.nest(format!("pub {keyword} {name}: {path}<{parameters}> = {path} {{"), "};", |out| {
        fields.iter().for_each(|(field, value)| out.lines(&format!("{field}: {value},")));
    });
    out.blank();
}

/// An expression for an array of bytes, as a string over several lines.
pub(super) fn string_literal(bytes: &[u8]) -> String {
    const HEX: &[u8; 16] = b"0123456789ABCDEF";
    let mut text = String::from("*b\"");
    let mut line_end = 0;
    for &byte in bytes {
        if text.len() >= line_end {
            text.push_str("\\\n    ");
            line_end = text.len() + LINE - 8;
        }
        text.push_str(if byte == 0 { r"\0" } else { r"\x" });
        let digits = [byte / 16, byte % 16].map(|digit| char::from(HEX[usize::from(digit)]));
        text.extend(digits.into_iter().filter(|_| byte != 0));
    }
    text + "\""
}

/// An expression for an array, with `per_line` items a line.
pub(super) fn grid(items: impl Iterator<Item = String>, per_line: usize) -> String {
    let items: Vec<String> = items.collect();
    let lines = items.chunks(per_line).map(|line| format!("    {},\n", line.join(", ")));
    format!("[\n{}]", lines.collect::<String>())
}

pub(super) fn size_literal(size: usize) -> String {
    if size == usize::MAX { "usize::MAX".to_owned() } else { size.to_string() }
}

/// An expression for a set of bytes with just `count` ranges, which is no fewer than it has.
pub(super) fn ranges_literal(list: &RangeList, count: usize) -> String {
    let ranges: Vec<String> = (0..count)
        .map(|index| list.range(index))
        .map(|(fold, low, span)| format!("({fold:#04X}, {}, {span})", byte_literal(low)))
        .collect();
    format!("ranges::Ranges {{ ranges: [{}], high: {} }}", ranges.join(", "), list.high)
}

/// The type of the words that hold a table's doomed states.
pub(super) fn words_type(table: &OwnedTable) -> String {
    format!("[u64; {}]", if table.patience == usize::MAX { 0 } else { table.doomed_words() })
}
