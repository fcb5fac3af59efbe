//! Languages as values: Boolean operations, comparisons with witnesses, counting, and the way back
//! to a regex.

mod algebra;
mod audit;
mod checks;
#[cfg(feature = "count")]
mod count;
mod partial_char;
mod readable;
mod regex;
#[cfg(feature = "count")]
mod sample;
mod strings;
mod text;
mod walk;

pub use audit::{Audit, Finding, FindingKind};
#[cfg(feature = "cli")]
pub use checks::caveats;
pub use checks::{Semantics, Verdict, equivalent, overlap, subset};
#[cfg(feature = "count")]
pub use count::Count;
pub(crate) use readable::{Readable, Trail};
#[cfg(feature = "count")]
pub use sample::Samples;
pub use strings::Strings;
pub use text::Text;
pub use walk::State;
