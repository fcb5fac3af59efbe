//! What the pipeline asks of a notation for patterns other than regexes.
//!
//! Such a notation may have operators with no NFA construction, and so compile its operands itself.
//! It is therefore a user of the pipeline, which knows it only by this trait.

use std::fmt::Debug;
use std::ops::Range;
use std::panic::RefUnwindSafe;

use crate::error::{Error, Location};
use crate::limits::Limits;
use crate::minimize::Method;
use crate::syntax::{Expr, Unit};

/// The bounds keep `Patterns` fit to send to another thread, and to use after a panic.
pub(crate) trait Notation: Debug + RefUnwindSafe + Sync {
    /// The meaning of a pattern, or every error in it.
    fn read(&self, request: Request<'_>) -> Result<Expr, Error>;
}

/// One pattern to read, and the settings under which to compile its operands.
pub(crate) struct Request<'a> {
    pub(crate) text: &'a str,
    /// Its number among the patterns that are compiled together.
    pub(crate) index: usize,
    /// The place to report for a span of `text`.
    pub(crate) locate: &'a dyn Fn(Range<usize>) -> Option<Location>,
    pub(crate) method: Method,
    pub(crate) unit: Unit,
    pub(crate) limits: Limits,
}
