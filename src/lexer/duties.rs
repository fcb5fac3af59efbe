//! Look-aheads that have begun, each of which must still match or still fail.

use crate::alphabet::ClassId;
use crate::dfa::StateId;
use crate::rules::Subsets;
use crate::syntax::Context;

/// The state of each, and whether it must match. A method gives `None` where a duty is broken.
#[derive(Clone, Default, Eq, Hash, PartialEq)]
pub(super) struct Duties(Vec<(StateId, bool)>);

impl Duties {
    /// Adds a look-ahead in `state`, which may be the dead one.
    pub(super) fn with(mut self, state: Option<StateId>, must_match: bool) -> Option<Self> {
        let Some(state) = state else { return (!must_match).then_some(self) };
        if let Err(at) = self.0.binary_search(&(state, must_match)) {
            self.0.insert(at, (state, must_match));
        }
        Some(self)
    }

    /// Those that are still open once `ahead` is known.
    pub(super) fn before(mut self, subsets: &Subsets, ahead: Context) -> Option<Self> {
        let has_matched = |duty: &(StateId, _)| subsets.outcomes(duty.0, ahead).next().is_some();
        let is_broken = self.0.iter().any(|duty| !duty.1 && has_matched(duty));
        self.0.retain(|duty| !has_matched(duty));
        (!is_broken).then_some(self)
    }

    /// Those that are still open after a symbol of `class`.
    pub(super) fn after(self, subsets: &Subsets, class: ClassId) -> Option<Self> {
        let open = self.before(subsets, subsets.contexts[class.index()])?;
        open.0.into_iter().try_fold(Self::default(), |all, (state, must_match)| {
            all.with(subsets.graph.next(state, class), must_match)
        })
    }

    /// Whether all are met, whatever follows `ahead`. Nothing matches an invalid byte, so that ends
    /// all scans as the end of the text does.
    pub(super) fn are_met(self, subsets: &Subsets, ahead: Context) -> bool {
        let is_last = matches!(ahead, Context::Edge | Context::Invalid);
        let open = self.before(subsets, ahead);
        open.is_some_and(|open| open.0.iter().all(|&(_, must_match)| is_last && !must_match))
    }
}
