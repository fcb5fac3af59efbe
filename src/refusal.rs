//! The words for a construction that passed a limit: what it needed, and which setting would help.

use crate::error::{Diagnostic, Error, Location};
use crate::limits::{Limits, with_commas};
use crate::nfa::{Overflow, Subject};
use crate::syntax::Site;

impl Overflow {
    /// What went wrong, and what to do about it.
    pub(crate) fn describe(&self, limits: Limits) -> (String, String) {
        let (needs, advice) = (limits.describe(self.limit), self.limit.advice());
        match self.subject {
            Subject::Building(what) => {
                let shrink = if self.site.is_some() { "make this part smaller, or " } else { "" };
                (format!("{what} needs {needs}"), format!("{shrink}{advice}"))
            }
            Subject::OpenConditions(most) => (
                format!(
                    "more than {} parts of look-around are open at once",
                    with_commas(most as usize)
                ),
                "each alternative of an atomic group or a look-around counts as one: use fewer"
                    .into(),
            ),
            Subject::Minimization { name, cost, states } => {
                let cost = cost.map(|cost| format!(" takes {cost} time, and")).unwrap_or_default();
                let states = with_commas(states);
                let message = format!("`{name}`{cost} on {states} states needs {needs}");
                let plain = if cost.is_empty() { " with no strategy" } else { "" };
                (message, format!("use `--algorithm hopcroft`{plain}, in O(m log n), or {advice}"))
            }
        }
    }

    pub(crate) fn into_error(
        self,
        limits: Limits,
        locate: impl FnOnce(Site) -> Option<Location>,
    ) -> Error {
        let (message, help) = self.describe(limits);
        let location = self.site.and_then(locate);
        Error::Limit(self.limit, Diagnostic::new(message).at(location).with_help(help))
    }
}
