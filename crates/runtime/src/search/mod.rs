//! Finding the matches in a text. `matches` has the loop that calls on the others.

pub mod at_start;
pub mod cursor;
pub mod forward;
pub mod glance;
pub mod matches;
pub mod plan;
pub mod prefilter;
pub mod reverse;
