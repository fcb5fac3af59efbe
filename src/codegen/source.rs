//! Writing indented Rust.

use std::fmt::Display;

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
            self.text.extend(std::iter::repeat_n("    ", self.depth));
            self.text.push_str(line);
        }
        self.text.push('\n');
    }

    pub(super) fn len(&self) -> usize {
        self.text.len()
    }

    pub(super) fn blank(&mut self) {
        self.line("");
    }

    pub(super) fn lines(&mut self, text: &str) {
        text.lines().for_each(|line| self.line(line));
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

/// A byte as Rust writes it: as a character where that is clearer.
pub(super) fn byte_literal(byte: u8) -> String {
    match byte {
        b'"' => "b'\"'".to_owned(),
        b' '..=b'~' | b'\t' | b'\n' | b'\r' => format!("b'{}'", byte.escape_ascii()),
        _ => format!("{byte:#04X}"),
    }
}
