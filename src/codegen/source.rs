//! Writing indented Rust.

use std::fmt::Display;

const INDENT: &str = "    ";
/// The longest line that [`Source::compact`] makes.
const WIDEST: usize = 140;

/// Rust text under construction.
#[derive(Default)]
pub(super) struct Source {
    text: String,
    depth: usize,
    /// Whether each module must import the prelude itself, as under `#[no_implicit_prelude]`.
    imports_prelude: bool,
}

impl Source {
    /// For a macro, which may expand where there is no prelude.
    pub(super) fn with_own_prelude() -> Self {
        Self { imports_prelude: true, ..Self::default() }
    }

    /// Starts the items of a module.
    pub(super) fn prelude(&mut self) {
        if self.imports_prelude {
            self.line("use ::core::{self, prelude::rust_2021::*};");
        }
    }

    pub(super) fn line(&mut self, line: impl AsRef<str>) {
        let line = line.as_ref();
        if !line.is_empty() {
            (0..self.depth).for_each(|_| self.text.push_str(INDENT));
            self.text.push_str(line);
        }
        self.text.push('\n');
    }

    pub(super) fn len(&self) -> usize {
        self.text.len()
    }

    pub(super) fn as_str(&self) -> &str {
        &self.text
    }

    pub(super) fn blank(&mut self) {
        self.line("");
    }

    pub(super) fn lines(&mut self, text: &str) {
        text.lines().for_each(|line| self.line(line));
    }

    /// Writes `lines`, with each short block or list on one line, and each attribute on that of its item.
    pub(super) fn compact(&mut self, lines: impl IntoIterator<Item = impl AsRef<str>>) {
        let mut done: Vec<String> = Vec::new();
        for line in lines {
            let line = line.as_ref();
            match folded(&done, line).filter(|(_, it)| it.len() <= WIDEST && !it.contains("//")) {
                Some((first, joined)) => drop(done.splice(first.., [joined])),
                None => done.push(line.to_owned()),
            }
        }
        done.into_iter().for_each(|line| self.line(line));
    }

    pub(super) fn append(&mut self, other: &Self) {
        self.lines(&other.text);
    }

    /// `open`, what `body` writes one level deeper, and `close`.
    pub(super) fn nest(
        &mut self,
        open: impl AsRef<str>,
        close: &str,
        body: impl FnOnce(&mut Self),
    ) {
        self.line(open);
        self.depth += 1;
        body(self);
        self.depth -= 1;
        if self.text.ends_with("\n\n") {
            self.text.pop();
        }
        self.line(close);
    }

    /// `head { … }`.
    pub(super) fn block(&mut self, head: impl Display, body: impl FnOnce(&mut Self)) {
        self.nest(format!("{head} {{"), "}", body);
    }

    /// A constant or a static, and a blank line. `head` is all that comes before its type.
    pub(super) fn item(&mut self, head: &str, type_name: &str, value: &str) {
        self.lines(&format!("{head}: {type_name} = {value};"));
        self.blank();
    }

    /// A function of one expression, which is to be inlined, and a blank line.
    pub(super) fn inline_fn(&mut self, signature: &str, expression: impl AsRef<str>) {
        self.line("#[inline(always)]");
        self.block(format!("fn {signature}"), |out| out.line(expression));
        self.blank();
    }

    pub(super) fn finish(self) -> String {
        self.text
    }
}

/// One line for `line` and the last few of `done`, with the place of the first of those.
fn folded(done: &[String], line: &str) -> Option<(usize, String)> {
    let depth = |line: &str| line.len() - line.trim_ascii_start().len();
    let (last, text) = (done.last()?, line.trim_ascii_start());
    if last.trim_ascii_start().starts_with("#[") && last.ends_with(']') {
        return Some((done.len() - 1, format!("{last} {text}")));
    }
    let (opener, gap) = match text.chars().next()? {
        '}' => ('{', " "),
        ')' => ('(', ""),
        _ => return None,
    };
    let first = done.iter().rposition(|it| depth(it) <= depth(line))?;
    let (open, body) = (&done[first], &done[first + 1..]);
    let body: Vec<&str> = body.iter().map(|it| it.trim_ascii()).collect();
    // Statements and items keep a line each.
    let is_one = |it: &&str| !it.ends_with(['}', ';']);
    let is_simple = body.split_last().is_some_and(|(_, others)| others.iter().all(is_one));
    let is_tuple_of_one = opener == '(' && body.len() == 1;
    let body = body.join(" ");
    (open.ends_with(opener) && is_simple && !is_tuple_of_one)
        .then(|| (first, format!("{open}{gap}{}{gap}{text}", body.trim_end_matches(','))))
}

/// An expression for a struct, with a field a line.
pub(super) fn structure(path: &str, fields: &[(&str, String)]) -> String {
    let fields = fields.iter().map(|(name, value)| format!("{name}: {value}"));
    format!("{path} {{\n{}}}", listed(fields))
}

/// An expression for an array, with an item a line.
pub(super) fn array(items: impl Iterator<Item = String>) -> String {
    format!("[\n{}]", listed(items))
}

fn listed(items: impl Iterator<Item = String>) -> String {
    let mut out = Source { text: String::new(), depth: 1, ..Source::default() };
    items.for_each(|item| out.lines(&(item + ",")));
    out.text
}

pub(super) fn optional(value: Option<impl Display>) -> String {
    value.map_or("None".to_owned(), |value| format!("Some({value})"))
}

pub(super) fn size_literal(size: usize) -> String {
    if size == usize::MAX { "usize::MAX".to_owned() } else { size.to_string() }
}

/// A byte as Rust writes it: as a character where that is clearer.
pub(super) fn byte_literal(byte: u8) -> String {
    match byte {
        b'"' => "b'\"'".to_owned(),
        b' '..=b'~' | b'\t' | b'\n' | b'\r' => format!("b'{}'", byte.escape_ascii()),
        _ => format!("{byte:#04X}"),
    }
}
