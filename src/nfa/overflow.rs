//! What is known of a construction that passed a limit. `refusal` puts it into words.

use crate::limits::Limit;
use crate::syntax::Site;

/// A construction passed a limit.
#[derive(Clone, Debug)]
pub(crate) struct Overflow {
    pub(crate) limit: Limit,
    pub(crate) subject: Subject,
    /// The part of the input that is most to blame.
    pub(crate) site: Option<Site>,
}

/// What was being done when a limit was passed.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Subject {
    /// Building this, such as "the DFA".
    Building(&'static str),
    /// Compiling look-around, of which more than so many parts were open at once. No setting helps.
    OpenConditions(u32),
    /// Minimizing so many states by a slow algorithm, or by a strategy, which has no `cost`.
    Minimization { name: &'static str, cost: Option<&'static str>, states: usize },
}

impl From<&'static str> for Subject {
    fn from(what: &'static str) -> Self {
        Self::Building(what)
    }
}
