//! The machines that nerode can be made to use. `None` is the one that it chooses.

use nerode::{__Force, Compiler, Matcher};

/// For searches.
pub const SEARCHERS: [Option<__Force>; 6] = [
    None,
    Some(__Force::Dfa),
    Some(__Force::Lazy),
    Some(__Force::TinyCache),
    Some(__Force::Filtered),
    Some(__Force::Simulate),
];

/// For groups: each of their own, and then the searches that those do not come with.
pub const MACHINES: [Option<__Force>; 6] = [
    None,
    Some(__Force::Tagged),
    Some(__Force::Backtrack),
    Some(__Force::Simulate),
    Some(__Force::TinyCache),
    Some(__Force::Filtered),
];

/// A matcher that has its minimal DFA from the start.
pub fn minimal(pattern: &str) -> Matcher {
    Compiler::new().__force(__Force::Dfa).matcher(pattern).unwrap()
}

pub fn forced(compiler: Compiler, machine: Option<__Force>) -> Compiler {
    machine.map_or(compiler, |machine| compiler.__force(machine))
}
