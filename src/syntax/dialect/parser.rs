//! Alternatives and sequences, and the state of the parser.

use std::fmt::Display;
use std::sync::Arc;

use super::assertions::Anchor;
use super::cursor::{Cursor, Encoding};
use super::differences::{self, Differences, FlagPlaces, Repeatable};
use super::escapes::Doubts;
use super::flags::Flags;
use super::{Dialect, Request};
use crate::store::HashMap;
use crate::syntax::advice::fault;
use crate::syntax::{Direction, Expr, ExprKind, Fault, FaultKind, Site, SymbolSet, Unit};

/// Walks over a tree recurse, so it may be no deeper than this.
const MOST_DEPTH: usize = 400;

pub(super) struct Parser<'p> {
    pub(super) at: Cursor<'p>,
    pub(super) table: &'static Differences,
    pub(super) encoding: Encoding,
    pub(super) request: Request,
    pub(super) flags: Flags,
    /// Whether this is between `\Q` and `\E`.
    pub(super) is_quoting: bool,
    /// Which way the innermost look-around reads.
    pub(super) direction: Direction,
    /// The groups that are open, and the capture groups so far.
    pub(super) depth: usize,
    pub(super) group_count: usize,
    /// The number of the first group with each name.
    pub(super) names: HashMap<Box<str>, usize>,
    pub(super) doubts: Doubts,
    pub(super) sets: &'p mut HashMap<SymbolSet, Arc<SymbolSet>>,
}

/// A part of a pattern, with what the rules for the parts around it ask.
#[derive(Clone)]
pub(super) struct Piece {
    pub(super) expr: Expr,
    /// How many codes it reads, if its engine takes that to be fixed.
    pub(super) width: Option<usize>,
    /// The largest product of nested counts in it.
    pub(super) copies: u32,
    pub(super) kind: PieceKind,
}

#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum PieceKind {
    Plain,
    /// An assertion, which can be repeated where this can.
    Assertion(Repeatable),
    Repetition,
}

impl PieceKind {
    pub(super) const LOOK_AHEAD: Self = Self::Assertion(Repeatable::LookAhead);
}

impl Piece {
    pub(super) fn new(expr: Expr, width: Option<usize>) -> Self {
        Self { expr, width, copies: 1, kind: PieceKind::Plain }
    }

    fn sequence(pieces: Vec<Self>) -> Self {
        let width = pieces.iter().try_fold(0usize, |sum, it| sum.checked_add(it.width?));
        let copies = pieces.iter().map(|it| it.copies).max().unwrap_or(1);
        let (mut parts, mut word) = (Vec::new(), Vec::new());
        let end_word = |word: &mut Vec<_>| {
            (!word.is_empty()).then(|| Expr::new(ExprKind::Literal(std::mem::take(word).into())))
        };
        for Self { expr, .. } in pieces {
            match expr.kind() {
                ExprKind::Literal(symbols) => word.extend(symbols),
                _ => parts.extend(end_word(&mut word).into_iter().chain([expr])),
            }
        }
        parts.extend(end_word(&mut word));
        let expr = if parts.len() == 1 { parts.remove(0) } else { Expr::concat(parts) };
        Self { copies, ..Self::new(expr, width) }
    }

    /// There is at least one of `branches`.
    pub(super) fn choice(mut branches: Vec<Self>) -> Self {
        if branches.len() == 1 {
            return branches.remove(0);
        }
        let width =
            branches[0].width.filter(|_| branches.iter().all(|it| it.width == branches[0].width));
        let copies = branches.iter().map(|it| it.copies).max().unwrap_or(1);
        Self { copies, ..Self::new(Expr::alternate(branches.into_iter().map(|it| it.expr)), width) }
    }
}

/// Parses `pattern`, and adds its sets to those that patterns share.
pub(in crate::syntax) fn parse(
    pattern: &str,
    request: Request,
    sets: &mut HashMap<SymbolSet, Arc<SymbolSet>>,
) -> Result<Expr, Fault> {
    let mut parser = Parser::new(pattern, request, sets)?;
    let expr = Piece::choice(parser.branches(false)?).expr;
    if parser.at.eat(")") {
        let help = r"open it with `(`, or write `\)` for the character";
        return Err(parser.invalid(parser.at.offset() - 1, "unopened group", help));
    }
    parser.settle_doubts()?;
    Ok(parser.over_text(expr))
}

impl<'p> Parser<'p> {
    fn new(
        pattern: &'p str,
        request: Request,
        sets: &'p mut HashMap<SymbolSet, Arc<SymbolSet>>,
    ) -> Result<Self, Fault> {
        let refuse = |message: String, help: &str| Err(fault(0..pattern.len(), message, help));
        let mut table = match (request.dialect, request.unit) {
            (dialect, _) if request.line_terminator != b'\n' => {
                let message = format!("the dialect `{dialect}` has line ends of its own");
                return refuse(message, "leave `Compiler::line_terminator` as it is");
            }
            (Dialect::Pcre, Unit::Byte) => &differences::PCRE_BYTES,
            (dialect, Unit::Byte) => {
                let message = format!("the dialect `{dialect}` matches characters, not bytes");
                return refuse(
                    message,
                    "drop `--bytes` (`Compiler::bytes`), or use `rust` or `pcre`",
                );
            }
            (Dialect::JavaScript, _) => &differences::JAVASCRIPT,
            (Dialect::Python, _) => &differences::PYTHON,
            (Dialect::Pcre, _) => &differences::PCRE,
            (Dialect::Go, _) => &differences::GO,
            (Dialect::Rust, _) => unreachable!("`regex-syntax` reads that"),
        };
        let from_host = Flags::from_host(pattern).filter(|_| table.flag_places == FlagPlaces::Host);
        let (flags, letters, start) = from_host.unwrap_or_default();
        if letters.contains('u') {
            table = &differences::JAVASCRIPT_UNICODE;
        }
        let encoding = match request.unit {
            Unit::Byte => Encoding::Bytes,
            Unit::Char if table.reads_utf16 => Encoding::Utf16,
            Unit::Char => Encoding::Characters,
        };
        let (at, (names, doubts)) = (Cursor::new(pattern, start, encoding), Default::default());
        let (is_quoting, depth, group_count) = (false, 0, 0);
        Ok(Self {
            at,
            table,
            encoding,
            request,
            flags,
            is_quoting,
            direction: Direction::Ahead,
            depth,
            group_count,
            names,
            doubts,
            sets,
        })
    }

    /// The alternatives up to a `)` or the end. If `resets`, each numbers its groups from the same start.
    pub(super) fn branches(&mut self, resets: bool) -> Result<Vec<Piece>, Fault> {
        let (mut branches, first, mut last) = (Vec::new(), self.group_count, self.group_count);
        loop {
            branches.push(self.sequence(branches.is_empty())?);
            last = last.max(self.group_count);
            if !self.at.eat("|") {
                self.group_count = last;
                return Ok(branches);
            } else if resets {
                self.group_count = first;
            }
        }
    }

    fn sequence(&mut self, is_first: bool) -> Result<Piece, Fault> {
        let mut pieces: Vec<Piece> = Vec::new();
        // Where the last piece starts, if a repetition would apply to it.
        let mut last_start = None;
        loop {
            self.skip_ignored()?;
            let start = self.at.offset();
            if self.at.peek().is_none_or(|c| !self.is_quoting && matches!(c, '|' | ')')) {
                return Ok(Piece::sequence(pieces));
            } else if let Some(count) = self.count()? {
                let body = last_start.and_then(|start| Some((pieces.pop()?, start)));
                pieces.push(self.repetition(body, count, start)?);
            } else if let Some(piece) = self.atom(is_first && pieces.is_empty())? {
                pieces.push(piece);
                last_start = Some(start);
            } else if self.table.flag_places == FlagPlaces::Transparent {
                pieces.last_mut().into_iter().for_each(|last| last.kind = PieceKind::Plain);
            } else {
                last_start = None;
            }
            if pieces.last().is_some_and(|last| last.expr.depth() > MOST_DEPTH) {
                return Err(self.too_deep(last_start.unwrap_or(start)));
            }
        }
    }

    /// `None` for what only changes how the rest is read.
    fn atom(&mut self, starts_group: bool) -> Result<Option<Piece>, Fault> {
        let start = self.at.offset();
        let next = self.at.peek().filter(|_| !self.is_quoting);
        let code = self.at.next_code().unwrap_or_default();
        let anchor = |line, text| if self.flags.is_multi_line { line } else { text };
        Ok(Some(match next {
            Some('(') => return self.group(start, starts_group && self.depth == 0),
            Some('\\') => return self.escaped_atom(start),
            Some('[') => self.class(start)?,
            Some('.') => self.dot(),
            Some('^') => self.anchor(anchor(Anchor::LineStart, Anchor::Start), start),
            Some('$') => self.anchor(anchor(Anchor::LineEnd, self.table.dollar), start),
            Some(c @ (']' | '{' | '}')) if !self.table.has_bare_brackets => {
                let message = format!("a lone `{c}` is an error in {}", self.table.engine);
                return Err(self.invalid(
                    start,
                    message,
                    format!(r"write `\{c}` for the character"),
                ));
            }
            _ => self.character(code),
        }))
    }

    /// Passes comments, blanks under the flag `x`, and the marks of quoting.
    pub(super) fn skip_ignored(&mut self) -> Result<(), Fault> {
        loop {
            self.skip_quote_marks();
            let is_extended = self.flags.is_extended;
            match self.at.peek().filter(|_| !self.is_quoting) {
                Some('(') if self.skip_comment()? => {}
                Some('#') if is_extended => self.skip_line(),
                Some('\t'..='\r' | ' ') if is_extended => self.at.skip(1),
                Some(_) if is_extended && self.table.has_wide_blanks && self.eat_wide_blank() => {}
                _ => return Ok(()),
            }
        }
    }

    fn eat_wide_blank(&mut self) -> bool {
        let mut after = self.at;
        let is_blank = matches!(after.next_code(), Some(0x85 | 0x200E | 0x200F | 0x2028 | 0x2029));
        if is_blank {
            self.at = after;
        }
        is_blank
    }

    pub(super) fn skip_quote_marks(&mut self) {
        while self.at.peek() == Some('\\') && self.table.quotes_everywhere() {
            if self.at.eat(r"\E") {
                self.is_quoting = false;
            } else if !self.is_quoting && self.at.eat(r"\Q") {
                self.is_quoting = true;
            } else {
                return;
            }
        }
        if self.is_quoting && self.at.eat(r"\E") {
            self.is_quoting = false;
        }
    }

    pub(super) fn site(&self, start: usize) -> Site {
        Site::new(self.request.source, self.at.since(start))
    }

    /// The fault of what lies between `start` and here, which its own engine rejects too.
    pub(super) fn invalid(&self, start: usize, message: impl Display, help: impl Display) -> Fault {
        fault(self.at.since(start), message, help.to_string())
    }

    pub(super) fn too_deep(&self, start: usize) -> Fault {
        let help = "remove groups that the pattern does not need";
        Fault {
            kind: FaultKind::Unsupported,
            ..fault(start..start + 1, "this is nested too deeply", help)
        }
    }
}
