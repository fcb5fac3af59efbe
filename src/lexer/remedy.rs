//! What would let a shadowed rule win.
//!
//! Order settles only ties. So moving a rule up helps only if ties are why it loses, and may in turn
//! leave an earlier rule with nothing. Each move is tried before it is advised.

use super::analysis::Analysis;
use super::contest::{Finding, Move, Rivals};

pub(super) enum Remedy {
    /// It wins if it stands above this rule, and no other rule is the worse for it.
    MoveAbove(usize),
    /// Any move that lets it win leaves this rule unable to.
    ChooseBetween(usize),
    /// It loses to a longer match, wherever it stands.
    NarrowLonger,
    /// The search was given up.
    Unknown,
}

impl Analysis<'_> {
    /// `is_shadowed` tells which rules cannot win as the grammar stands.
    pub(super) fn remedy(&self, rule: usize, is_shadowed: &[bool]) -> Remedy {
        let mut tied: Vec<usize> =
            self.places[rule].iter().flat_map(|&at| self.rules_at(at)).collect();
        // A rule that never wins takes nothing from this one, and has nothing to lose to it.
        tied.retain(|&other| other < rule && !is_shadowed[other]);
        tied.sort_unstable();
        tied.dedup();

        // The higher it stands the more it wins, so the shortest move that works harms the least.
        let after = |above| Rivals::After(Move { rule, above });
        let working = tied.partition_point(|&above| self.can_win(rule, after(above)) == Some(true));
        let Some(&above) = tied[..working].last() else {
            let at_the_top = self.can_win(rule, after(0));
            return at_the_top.map_or(Remedy::Unknown, |_| Remedy::NarrowLonger);
        };
        let mut passed = tied[working - 1..].iter();
        let victim = passed.find(|&&other| self.can_win(other, after(above)) == Some(false));
        victim.map_or(Remedy::MoveAbove(above), |&victim| Remedy::ChooseBetween(victim))
    }

    /// `None` if the search was given up.
    fn can_win(&self, rule: usize, rivals: Rivals) -> Option<bool> {
        /// A rule for names matches in as many places as there are keywords, and wins in most.
        const TRIED_FIRST: usize = 16;
        let places = &self.places[rule];
        let search = |places| self.example(places, &[rule], rivals);
        match search(&places[..places.len().min(TRIED_FIRST)]).or_else(|_| search(places)) {
            Ok(_) => Some(true),
            Err(Finding::Impossible) => Some(false),
            Err(_) => None,
        }
    }
}
