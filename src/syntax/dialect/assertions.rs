//! Anchors, word boundaries and look-around.
//!
//! An assertion that the contexts of a DFA can tell becomes a [`Look`], and any other a look-around.

use std::sync::Arc;

use regex_syntax::hir;

use super::differences::{Behind, Repeatable};
use super::parser::{Parser, Piece, PieceKind};
use super::sets::{Named, Perl, WIDE_LINE_ENDS};
use crate::syntax::{Around, Context, Direction, Expr, ExprKind, Fault, Look, SymbolSet};

/// PCRE takes no longer look-behind.
const WIDEST_BRANCH: usize = 65535;

#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Anchor {
    Start,
    End,
    /// The end, or just before a line feed that ends the text.
    EndOrLastLineFeed,
    LineStart,
    LineEnd,
    Boundary,
    NoBoundary,
    WordStart,
    WordEnd,
}

fn look(look: impl Into<Look>) -> Expr {
    Expr::new(ExprKind::Look(look.into()))
}

impl Parser<'_> {
    /// The assertion that was written from `start` to here.
    pub(super) fn anchor(&mut self, anchor: Anchor, start: usize) -> Piece {
        use Context::{Edge, LineFeed};

        let expr = match anchor {
            Anchor::Start => look(hir::Look::Start),
            Anchor::End => look(hir::Look::End),
            Anchor::EndOrLastLineFeed => {
                let last =
                    Expr::concat([self.symbol_of(SymbolSet::single(0x0A)), look(hir::Look::End)]);
                let before_last = self.around(last, (Direction::Ahead, false), start);
                // The first part lets a filter, which leaves out look-around, see most of it.
                Expr::alternate([
                    look(hir::Look::End),
                    Expr::concat([look(hir::Look::EndLF), before_last]),
                ])
            }
            Anchor::LineStart if self.table.has_four_line_ends => {
                self.line_edge(Direction::Behind, start)
            }
            Anchor::LineEnd if self.table.has_four_line_ends => {
                self.line_edge(Direction::Ahead, start)
            }
            Anchor::LineStart if self.table.has_empty_last_line => look(hir::Look::StartLF),
            Anchor::LineStart => look(Look::new(|behind, ahead| {
                behind == Edge || behind == LineFeed && ahead != Edge
            })),
            Anchor::LineEnd => look(hir::Look::EndLF),
            Anchor::Boundary => self.boundary(true, start),
            Anchor::NoBoundary if self.table.empty_text_has_no_boundary => {
                self.boundary(false, start)
            }
            Anchor::NoBoundary => {
                let has_text = look(Look::new(|behind, ahead| (behind, ahead) != (Edge, Edge)));
                Expr::concat([has_text, self.boundary(false, start)])
            }
            Anchor::WordStart => look(hir::Look::WordStartAscii),
            Anchor::WordEnd => look(hir::Look::WordEndAscii),
        };
        Piece { kind: PieceKind::Assertion(Repeatable::Anchors), ..Piece::new(expr, Some(0)) }
    }

    /// Holds where one of four line ends, or an end of the text, lies on that side.
    fn line_edge(&mut self, side: Direction, start: usize) -> Expr {
        let narrow = Look::new(|behind, ahead| {
            let next = if side == Direction::Ahead { ahead } else { behind };
            matches!(next, Context::Edge | Context::LineFeed | Context::Return)
        });
        let wide = self.symbol_of(SymbolSet::new(WIDE_LINE_ENDS.iter().copied()));
        Expr::alternate([look(narrow), self.around(wide, (side, false), start)])
    }

    /// `\b`, or else `\B`.
    fn boundary(&mut self, differ: bool, start: usize) -> Expr {
        // Go has its boundaries in ASCII even where `(?i)\w` has more.
        let word = self.named_set(Named::Word, false);
        if word == Named::Word.set(Perl::Ascii) || self.table.perl == Perl::AsciiWithoutVerticalTab
        {
            return look(if differ { hir::Look::WordAscii } else { hir::Look::WordAsciiNegate });
        }
        let word = self.symbol_of(word);
        Expr::alternate([true, false].map(|is_behind| {
            let sides = [(Direction::Behind, !is_behind), (Direction::Ahead, is_behind == differ)];
            Expr::concat(sides.map(|side| self.around(word.clone(), side, start)))
        }))
    }

    /// The look-around that was written from `start` to here.
    pub(super) fn look_around(
        &mut self,
        mut branches: Vec<Piece>,
        (direction, is_negated): (Direction, bool),
        start: usize,
    ) -> Result<Piece, Fault> {
        let is_fixed = direction == Direction::Behind && self.table.behind != Behind::Any;
        if !is_fixed || self.table.behind == Behind::Fixed {
            branches = vec![Piece::choice(branches)];
        }
        if is_fixed {
            branches.iter_mut().try_for_each(|branch| self.fix_behind(branch, start))?;
        }
        let expr = self.around(Piece::choice(branches).expr, (direction, is_negated), start);
        let needed = if direction == Direction::Ahead {
            Repeatable::LookAhead
        } else {
            Repeatable::LookBehind
        };
        Ok(Piece { kind: PieceKind::Assertion(needed), ..Piece::new(expr, Some(0)) })
    }

    /// Such an engine steps back, and then matches forward. The direction shows only in groups and in
    /// atomic groups, and for those `(?<=x)` becomes `(?<=(?=x).{n})`.
    fn fix_behind(&mut self, branch: &mut Piece, start: usize) -> Result<(), Fault> {
        let by_branch = self.table.behind == Behind::FixedByBranch;
        let widest = if by_branch { WIDEST_BRANCH } else { u32::MAX as usize };
        let Some(width) = branch.width.filter(|&width| width <= widest) else {
            let message = format!("a look-behind has a fixed length in {}", self.table.engine);
            let help = match by_branch {
                true => "give each length an outermost alternative, as in `(?<=a|bc)`",
                false => "give each length a look-behind of its own, as in `(?:(?<=a)|(?<=bc))`",
            };
            return Err(self.invalid(start, message, help));
        };
        if branch.expr.has(|it| matches!(it, ExprKind::Group(_) | ExprKind::Atomic(_))) {
            let any = self.set(self.complement(&SymbolSet::default())).expr;
            let forward = self.around(branch.expr.clone(), (Direction::Ahead, false), start);
            branch.expr =
                Expr::concat([forward, Expr::repeat(any, width as u32, Some(width as u32))]);
        }
        Ok(())
    }

    fn around(&self, body: Expr, (direction, is_negated): (Direction, bool), start: usize) -> Expr {
        Expr::new(ExprKind::Around(Arc::new(Around {
            body,
            direction,
            is_negated,
            site: self.site(start),
        })))
    }
}
