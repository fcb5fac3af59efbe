//! Running an NFA, where a DFA would be too large. `program` has its layout.

pub mod around;
pub mod backtrack;
pub mod groups;
pub mod program;
pub mod search;
pub mod simulation;
pub mod whole;
