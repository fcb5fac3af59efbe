//! Writing indented Rust.

use std::fmt::Display;

const INDENT: &str = "    ";

/// Rust text under construction.
#[derive(Default)]
pub(super) struct Source {
    text: String,
    depth: usize,
}

impl Source {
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

    /// Writes `lines`, with each block of one short line on one line, and its attribute too.
    pub(super) fn compact(&mut self, lines: impl IntoIterator<Item = impl AsRef<str>>) {
        const WIDEST: usize = 140;
        let mut done: Vec<String> = Vec::new();
        for line in lines {
            let (line, close) = (line.as_ref(), line.as_ref().trim_ascii_start());
            let joined = match &done[..] {
                [.., open, body] if open.ends_with('{') && close.starts_with('}') => {
                    Some((2, format!("{open} {} {close}", body.trim_ascii().trim_end_matches(','))))
                }
                [.., attribute] if attribute.trim_ascii_start().starts_with("#[") => {
                    Some((1, format!("{attribute} {close}")))
                }
                _ => None,
            };
            match joined.filter(|(_, line)| line.len() <= WIDEST && !line.contains("//")) {
                Some((count, line)) => drop(done.splice(done.len() - count.., [line])),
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
    #[cfg(feature = "lexer")]
    pub(super) fn inline_fn(&mut self, signature: &str, expression: impl AsRef<str>) {
        self.line("#[inline(always)]");
        self.block(format!("fn {signature}"), |out| out.line(expression));
        self.blank();
    }

    pub(super) fn finish(self) -> String {
        self.text
    }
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
    let mut out = Source { text: String::new(), depth: 1 };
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
