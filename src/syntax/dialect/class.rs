//! All that starts with `[`.

use super::assertions::Anchor;
use super::differences::Posix;
use super::escapes::Escaped;
use super::parser::{Parser, Piece, PieceKind};
use crate::syntax::advice::fault;
use crate::syntax::{Fault, SymbolSet};

const HYPHEN: u32 = b'-' as u32;

enum Member {
    Code(u32),
    Set(SymbolSet),
}

/// The members so far. Letter case applies to the ranges, and the sets have had their turn.
#[derive(Default)]
struct Members {
    ranges: Vec<(u32, u32)>,
    sets: SymbolSet,
}

impl Members {
    fn add(&mut self, member: Member) {
        match member {
            Member::Code(code) => self.ranges.push((code, code)),
            Member::Set(set) => self.sets = self.sets.union(&set),
        }
    }
}

impl<'p> Parser<'p> {
    /// Reads on from the `[` at `start`.
    pub(super) fn class(&mut self, start: usize) -> Result<Piece, Fault> {
        if self.table.posix == Posix::Checked {
            if self.at.eat("[:<:]]") {
                return self.word_edge(Anchor::WordStart, start);
            } else if self.at.eat("[:>:]]") {
                return self.word_edge(Anchor::WordEnd, start);
            } else if self.posix_item().is_some() {
                let help = "put it inside a class, as in `[[:alpha:]]`";
                return Err(self.invalid(start, "a POSIX class cannot stand alone", help));
            }
        }
        self.skip_ignored_in_class();
        let is_negated = !self.is_quoting && self.at.eat("^");
        let (mut members, mut may_end) = (Members::default(), self.table.has_empty_class);
        loop {
            self.skip_ignored_in_class();
            if may_end && !self.is_quoting && self.at.eat("]") {
                break;
            }
            self.member_or_range(start, &mut members)?;
            may_end = true;
        }
        let set = self.with_cases(self.set_of(members.ranges)).union(&members.sets);
        Ok(self.set(if is_negated { self.complement(&set) } else { set }))
    }

    /// PCRE reads `[[:<:]]` as `\b(?=\w)`, so a count after it is for the look-ahead alone.
    fn word_edge(&mut self, anchor: Anchor, start: usize) -> Result<Piece, Fault> {
        self.skip_ignored()?;
        let Some((min, _)) = self.count()? else { return Ok(self.anchor(anchor, start)) };
        let piece = self.anchor(if min == 0 { Anchor::Boundary } else { anchor }, start);
        self.repetition(
            Some((Piece { kind: PieceKind::Plain, ..piece }, start)),
            (1, Some(1)),
            start,
        )
    }

    fn member_or_range(&mut self, opening: usize, members: &mut Members) -> Result<(), Fault> {
        let start = self.at.offset();
        let first = self.member(opening, true)?;
        let is_set = matches!(first, Member::Set(_));
        // PCRE looks for a `-` only straight after a set.
        if !is_set {
            self.skip_ignored_in_class();
        }
        // In Go, a `-` after a set is a member of its own, which may start a range.
        let stands_apart = is_set && self.table.hyphen_after_set && !self.table.hyphen_before_set;
        if self.is_quoting || stands_apart || !self.at.eat("-") {
            members.add(first);
            return Ok(());
        }
        if !is_set {
            self.skip_ignored_in_class();
        }
        let is_last = !self.is_quoting && self.at.peek() == Some(']');
        let second = (!is_last).then(|| self.member(opening, false)).transpose()?;
        match (first, second) {
            (Member::Code(first), Some(Member::Code(last))) if first <= last => {
                members.ranges.push((first, last))
            }
            (Member::Code(_), Some(Member::Code(_))) => {
                let help = r"put the lower end first, or write `\-` for the character";
                return Err(self.invalid(start, "the ends of this range are out of order", help));
            }
            (first, second) if is_last || self.table.hyphen_before_set => {
                [first, Member::Code(HYPHEN)]
                    .into_iter()
                    .chain(second)
                    .for_each(|it| members.add(it));
            }
            _ => {
                let message = format!("a range joins two characters in {}", self.table.engine);
                return Err(self.invalid(start, message, r"write `\-` for the character"));
            }
        }
        Ok(())
    }

    fn member(&mut self, opening: usize, starts_range: bool) -> Result<Member, Fault> {
        let (start, next) = (self.at.offset(), self.at.peek().filter(|_| !self.is_quoting));
        let Some(code) = self.at.next_code() else {
            let help = r"close it with `]`, or write `\[` for the character";
            return Err(fault(opening..opening + 1, "unclosed character class", help));
        };
        if next == Some('\\') {
            return Ok(match self.escape(start, true)? {
                Escaped::Code(code) => Member::Code(code),
                Escaped::Set(set) => Member::Set(set),
                Escaped::Other(_) => unreachable!("those are errors in a class"),
            });
        }
        let may_be_posix =
            next == Some('[') && (starts_range || self.table.posix == Posix::Checked);
        let Some(item) = may_be_posix.then(|| self.posix_item()).flatten() else {
            return Ok(Member::Code(code));
        };
        let set = item.strip_prefix(':').and_then(|name| self.posix_set(name));
        let help = "the names are alnum, alpha, ascii, blank, cntrl, digit, graph, lower, print, punct, \
                    space, upper, word and xdigit, as in `[[:alpha:]]`";
        set.map(Member::Set)
            .ok_or_else(|| self.invalid(start, "there is no such POSIX class", help))
    }

    /// After a `[`, passes `:name:]` or the like, and returns it without its last two characters.
    fn posix_item(&mut self) -> Option<&'p str> {
        let rest = self.at.rest();
        let end = match (self.table.posix, rest.as_bytes()) {
            (Posix::Classes, [b':', ..]) => 1 + rest[1..].find(":]")?,
            (Posix::Checked, bytes @ &[mark @ (b':' | b'.' | b'='), ..]) => {
                let mut end = 1;
                loop {
                    match *bytes.get(end..end + 2)? {
                        [b'\\', b']' | b'\\'] => end += 2,
                        [b'[', next] if next == mark => return None,
                        [b']', _] => return None,
                        [last, b']'] if last == mark => break end,
                        _ => end += 1,
                    }
                }
            }
            _ => return None,
        };
        self.at.skip(end + 2);
        Some(&rest[..end])
    }

    fn skip_ignored_in_class(&mut self) {
        self.skip_quote_marks();
        while self.flags.is_extended_in_classes
            && !self.is_quoting
            && (self.at.eat(" ") || self.at.eat("\t"))
        {
            self.skip_quote_marks();
        }
    }
}
