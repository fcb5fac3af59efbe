//! All that starts with `(`.

use std::sync::{Arc, LazyLock};

use super::Construct;
use super::differences::{Names, Repeatable};
use super::escapes::decode_name;
use super::flags::Reach;
use super::parser::{Parser, Piece, PieceKind};
use crate::syntax::advice::fault;
use crate::syntax::{Direction, Expr, ExprKind, Fault, Group, SymbolSet, named_set};

/// The parser recurses into each group.
const MOST_NESTED: usize = 250;

/// What the characters after a `(` make of it.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Opening {
    /// A capture group, whose name ends with this.
    Named(char),
    /// With whether it is negated.
    Around(Direction, bool),
    Atomic,
    /// Each alternative numbers its groups from the same start.
    BranchReset,
    Comment {
        /// Whether `\` keeps a `)` or a line end from closing a comment.
        has_escapes: bool,
    },
    /// Matches nothing.
    Failure,
    /// `(?1)` and `(?-1)`, or else flags.
    CallOrFlags,
    Refused(Construct),
    /// What other engines have, and what to do about it.
    Missing(&'static str, &'static str),
}

/// What becomes of the alternatives in a group.
enum Kind {
    Plain,
    Capture(usize, Option<Box<str>>),
    Around(Direction, bool),
    Atomic,
    BranchReset,
    /// These two have no body, and are closed already.
    Failure,
    Flags,
}

impl Parser<'_> {
    /// Reads on from the `(` at `start`. `None` if it only sets flags.
    pub(super) fn group(
        &mut self,
        start: usize,
        starts_pattern: bool,
    ) -> Result<Option<Piece>, Fault> {
        let outer = (self.depth, self.flags, self.direction);
        let kind = match self.opening(start, starts_pattern)? {
            Kind::Flags => return Ok(None),
            Kind::Failure => {
                let kind = PieceKind::Assertion(Repeatable::Anchors);
                return Ok(Some(Piece { kind, ..Piece::new(Expr::alternate([]), Some(0)) }));
            }
            kind => kind,
        };
        if self.depth == MOST_NESTED {
            return Err(self.too_deep(start));
        }
        self.depth += 1;
        if let Kind::Around(direction, _) = kind {
            self.direction = direction;
        }
        let branches = self.branches(matches!(kind, Kind::BranchReset))?;
        if !self.at.eat(")") {
            let help = r"close it with `)`, or write `\(` for the character";
            return Err(fault(start..start + 1, "unclosed group", help));
        }
        (self.depth, self.flags, self.direction) = outer;
        self.close(kind, branches, start).map(Some)
    }

    /// The kind of the group at `start`.
    fn opening(&mut self, start: usize, starts_pattern: bool) -> Result<Kind, Fault> {
        let listed = self.table.openings.iter().find(|it| self.at.rest().starts_with(it.0));
        let opening = listed.map(|&(text, opening)| {
            self.at.skip(text.len());
            opening
        });
        let is_call = |rest: &str| {
            rest.strip_prefix(['+', '-']).unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit())
        };
        Ok(match opening {
            Some(Opening::Named(end)) => self.named(start, end)?,
            Some(Opening::Around(direction, is_negated)) => Kind::Around(direction, is_negated),
            Some(Opening::Atomic) => Kind::Atomic,
            Some(Opening::BranchReset) => Kind::BranchReset,
            Some(Opening::Failure) => Kind::Failure,
            Some(Opening::Refused(construct)) => return Err(construct.at(self.at.since(start))),
            Some(Opening::CallOrFlags) if is_call(self.at.rest()) => {
                self.at.until(")");
                return Err(Construct::Recursion.at(self.at.since(start)));
            }
            Some(Opening::Missing(what, help)) => {
                return Err(self.invalid(
                    start,
                    format!("{} has no {what}", self.table.engine),
                    help,
                ));
            }
            _ if opening.is_some() || self.at.eat("?") => {
                match self.read_flags(start, starts_pattern)? {
                    Reach::OwnGroup => Kind::Plain,
                    Reach::Rest => Kind::Flags,
                }
            }
            _ if self.flags.captures_only_by_name => Kind::Plain,
            _ => self.capture(None),
        })
    }

    fn close(&mut self, kind: Kind, branches: Vec<Piece>, start: usize) -> Result<Piece, Fault> {
        if let Kind::Around(direction, is_negated) = kind {
            return self.look_around(branches, (direction, is_negated), start);
        }
        let Piece { expr: body, width, copies, .. } = Piece::choice(branches);
        let expr = match kind {
            Kind::Capture(number, name) if self.request.keeps_groups => {
                Expr::new(ExprKind::Group(Arc::new(Group { number, name, body })))
            }
            // It still keeps a repetition in it apart from one around it.
            Kind::Capture(..) if matches!(body.kind(), ExprKind::Repeat(_)) => Expr::concat([body]),
            Kind::Atomic => Expr::new(ExprKind::Atomic(Arc::new(body))),
            _ => body,
        };
        Ok(Piece { expr, width, copies, kind: PieceKind::Plain })
    }

    fn capture(&mut self, name: Option<Box<str>>) -> Kind {
        self.group_count += 1;
        Kind::Capture(self.group_count, name)
    }

    fn named(&mut self, start: usize, end: char) -> Result<Kind, Fault> {
        let (rule, number) = (self.table.names, self.group_count + 1);
        let written = self.at.until(end.encode_utf8(&mut [0; 4]));
        let name = written
            .and_then(|it| if rule == Names::Script { decode_name(it) } else { Some(it.into()) });
        let Some(name) = name.filter(|name| rule.allows(name)) else {
            let help = format!(
                "write letters, digits and `_`, with a letter first and `{end}` after them"
            );
            return Err(self.invalid(
                start,
                format!("{} rejects this name", self.table.engine),
                help,
            ));
        };
        let name: Box<str> = name.into();
        if self.names.iter().any(|(other, &own)| own == number && *other != name) {
            return Err(self.invalid(
                start,
                format!("group {number} has another name"),
                "give both the same",
            ));
        }
        let first = *self.names.entry(name.clone()).or_insert(number);
        if first != number && rule != Names::Word && !self.flags.shares_names {
            return Err(self.invalid(
                start,
                format!("two groups are named `{name}`"),
                "rename one",
            ));
        }
        Ok(self.capture((first == number).then_some(name)))
    }

    fn comments_have_escapes(&self) -> Option<bool> {
        self.table.openings.iter().find_map(|it| match it.1 {
            Opening::Comment { has_escapes } => Some(has_escapes),
            _ => None,
        })
    }

    /// Passes a `(?#…)`, if one comes next.
    pub(super) fn skip_comment(&mut self) -> Result<bool, Fault> {
        let start = self.at.offset();
        if !self.at.rest().starts_with("(?#") || self.comments_have_escapes().is_none() {
            Ok(false)
        } else if self.skip_past(')') {
            Ok(true)
        } else {
            Err(fault(start..start + 3, "unclosed comment", "close it with `)`"))
        }
    }

    pub(super) fn skip_line(&mut self) {
        self.skip_past('\n');
    }

    /// Passes the rest of a comment, and tells whether `end` closed it.
    fn skip_past(&mut self, end: char) -> bool {
        let has_escapes = self.comments_have_escapes() == Some(true);
        while let Some(c) = self.at.peek() {
            // A last `\` is left for the parser to reject.
            if c == '\\' && has_escapes && self.at.rest().len() == 1 {
                break;
            }
            self.at.skip(c.len_utf8());
            if c == end {
                return true;
            } else if c == '\\' && has_escapes {
                self.at.next_code();
            }
        }
        false
    }
}

impl Names {
    fn allows(self, name: &str) -> bool {
        type Sets = LazyLock<[SymbolSet; 2]>;
        // For the first character, and for the others.
        static SCRIPT: Sets =
            Sets::new(|| [r"\p{ID_Start}", r"[\p{ID_Continue}\u200C\u200D]"].map(named_set));
        static IDENTIFIER: Sets =
            Sets::new(|| [r"\p{XID_Start}", r"\p{XID_Continue}"].map(named_set));
        static SHORT: Sets = Sets::new(|| [r"\pL", r"[\pL\p{Nd}]"].map(named_set));
        let wide = match self {
            Self::Script => Some(&SCRIPT),
            Self::Identifier => Some(&IDENTIFIER),
            Self::Short => Some(&SHORT),
            Self::Word => None,
        };
        let is_allowed = |(place, c): (usize, char)| match c {
            '$' => self == Self::Script,
            '0'..='9' => place > 0 || self == Self::Word,
            _ if c.is_ascii() => c.is_ascii_alphabetic() || c == '_',
            _ => wide.is_some_and(|sets| sets[place.min(1)].contains(c.into())),
        };
        let longest = if self == Self::Short { 32 } else { usize::MAX };
        (1..=longest).contains(&name.len()) && name.chars().enumerate().all(is_allowed)
    }
}
