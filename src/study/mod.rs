//! For people who study automata: minimizing their own, watching it happen, and proving the result.

mod certificate;
#[cfg(feature = "explain")]
mod explain;
mod minimization;

pub use certificate::Certificate;
#[cfg(feature = "explain")]
pub use explain::Explanation;
pub use minimization::Minimization;
