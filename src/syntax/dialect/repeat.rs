//! Repetitions: `*`, `+`, `?` and counts in braces, greedy, lazy or possessive.

use std::sync::Arc;

use super::cursor::value;
use super::differences::{Behind, Counts, Possessive};
use super::parser::{Parser, Piece, PieceKind};
use crate::syntax::{Direction, EmptyRound, Expr, ExprKind, Fault, Repeat};

/// The least and the most rounds.
pub(super) type Count = (u32, Option<u32>);

impl Parser<'_> {
    /// The count that comes next, if one does.
    pub(super) fn count(&mut self) -> Result<Option<Count>, Fault> {
        let count = match self.at.peek().filter(|_| !self.is_quoting) {
            Some('*') => (0, None),
            Some('+') => (1, None),
            Some('?') => (0, Some(1)),
            Some('{') => return self.count_in_braces(),
            _ => return Ok(None),
        };
        self.at.skip(1);
        Ok(Some(count))
    }

    fn count_in_braces(&mut self) -> Result<Option<Count>, Fault> {
        let Counts { most, saturates, may_lack_minimum, may_lead_with_zero, .. } =
            self.table.counts;
        let (start, mut at) = (self.at.offset(), self.at);
        at.skip(1);
        let min = at.digits(10, usize::MAX);
        let max = at.eat(",").then(|| at.digits(10, usize::MAX));
        let is_number =
            |digits: &str| may_lead_with_zero || digits.len() < 2 || !digits.starts_with('0');
        let has_minimum = !min.is_empty() || may_lack_minimum && max.is_some();
        if !(at.eat("}") && has_minimum && is_number(min) && max.is_none_or(is_number)) {
            return Ok(None);
        }
        self.at = at;
        let max = Some(max.unwrap_or(min)).filter(|it| !it.is_empty()).map(|it| value(it, 10));
        let min = value(min, 10);
        if max.is_some_and(|max| max < min) {
            Err(self.invalid(
                start,
                "the counts of this repetition are out of order",
                "put the smaller first",
            ))
        } else if max.unwrap_or(min) > most && !saturates {
            Err(self.too_many(start))
        } else {
            Ok(Some((min, max.filter(|&max| max <= most))))
        }
    }

    fn too_many(&self, start: usize) -> Fault {
        let Counts { most, multiplies, .. } = self.table.counts;
        let nested = if multiplies { ", and nested counts multiply" } else { "" };
        let help = format!("a count is at most {most} in {}{nested}", self.table.engine);
        self.invalid(start, "this count is too large", help)
    }

    /// `body`, with where it starts, as often as the count at `start` says.
    pub(super) fn repetition(
        &mut self,
        body: Option<(Piece, usize)>,
        (min, max): Count,
        start: usize,
    ) -> Result<Piece, Fault> {
        let (body, body_start) = self.check_repeatable(body, start)?;
        let copies = match max.unwrap_or(min) {
            0 if max.is_some() => 1,
            count => body.copies.saturating_mul(count.max(1)),
        };
        if self.table.counts.multiplies && copies > self.table.counts.most {
            return Err(self.too_many(start));
        }
        let mut site = self.site(body_start);
        if self.table.may_part_marks {
            self.skip_ignored()?;
        }
        let is_lazy = !self.is_quoting && self.at.eat("?");
        let is_possessive = !is_lazy
            && !self.is_quoting
            && self.table.possessive != Possessive::None
            && self.at.eat("+");
        if is_lazy || is_possessive {
            site = self.site(body_start);
        }
        let width = match body.width {
            Some(width) if max == Some(min) => width.checked_mul(min as usize),
            // PCRE does not look at the count of a look-ahead, and Python multiplies it by nothing.
            Some(0) if self.table.behind == Behind::Fixed => Some(0),
            None if self.table.behind == Behind::Fixed && max == Some(0) => Some(0),
            _ => (body.kind == PieceKind::LOOK_AHEAD).then_some(0),
        };

        let atomic = |expr| Expr::new(ExprKind::Atomic(Arc::new(expr)));
        let mut round = body.expr;
        if is_possessive && self.table.possessive == Possessive::EachRound && round.size() > 1 {
            round = atomic(round);
        } else if self.table.forgets_groups && max.is_none_or(|max| max > 1) {
            round = forgetting(round, self.direction);
        }
        let expr = simplified(Repeat {
            body_may_be_empty: round.may_be_empty(),
            body: round,
            min,
            max,
            greedy: is_possessive || is_lazy == self.flags.swaps_greed,
            empty_round: self.table.empty_round,
            site,
        });
        let expr = if is_possessive { atomic(expr) } else { expr };
        Ok(Piece { expr, width, copies, kind: PieceKind::Repetition })
    }

    fn check_repeatable(
        &self,
        body: Option<(Piece, usize)>,
        start: usize,
    ) -> Result<(Piece, usize), Fault> {
        let engine = self.table.engine;
        let Some((body, body_start)) = body else {
            let help = r"put what is to repeat before it, as in `.*`, or escape it with `\`";
            return Err(self.invalid(start, "there is nothing to repeat", help));
        };
        let what = match body.kind {
            PieceKind::Repetition => "a repetition",
            PieceKind::Assertion(needed) if needed > self.table.repeatable => "this assertion",
            _ => return Ok((body, body_start)),
        };
        let help = r"put that in `(?:…)`, or escape this with `\`";
        Err(self.invalid(start, format!("{engine} cannot repeat {what}"), help))
    }
}

/// Go makes `(?:x*)*` into `x*`, and likewise for `+` and `?`. That shows where a round is empty.
fn simplified(repeat: Repeat) -> Expr {
    let shape = |it: &Repeat| (it.min, it.max, it.greedy);
    match repeat.body.kind() {
        ExprKind::Repeat(inner)
            if repeat.empty_round == EmptyRound::MeetsItself
                && matches!((repeat.min, repeat.max), (0 | 1, None) | (0, Some(1)))
                && shape(inner) == shape(&repeat) =>
        {
            repeat.body
        }
        _ => Expr::new(ExprKind::Repeat(Arc::new(repeat))),
    }
}

/// `round`, after forgetting those of its groups that it may not set again.
fn forgetting(round: Expr, direction: Direction) -> Expr {
    let mut groups = Vec::new();
    optional_groups(&round, false, &mut groups);
    if groups.is_empty() {
        return round;
    }
    let forget = Expr::concat(groups.into_iter().map(|it| Expr::new(ExprKind::Forget(it))));
    Expr::concat(if direction == Direction::Ahead { [forget, round] } else { [round, forget] })
}

fn optional_groups(expr: &Expr, mut is_optional: bool, groups: &mut Vec<usize>) {
    match expr.kind() {
        ExprKind::Group(group) if is_optional => groups.push(group.number),
        ExprKind::Alternate(_) => is_optional = true,
        ExprKind::Repeat(repeat) => is_optional |= repeat.min == 0,
        ExprKind::Around(around) if around.is_negated => return,
        _ => {}
    }
    expr.children().iter().for_each(|child| optional_groups(child, is_optional, groups));
}
