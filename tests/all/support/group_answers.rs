//! Everything that a matcher says about the groups in a text. Programs of generated code compile
//! this file too.

pub type Span = std::ops::Range<usize>;

/// The names to ask about. Random patterns have some of them.
pub const NAMES: [&str; 5] = ["g1", "g2", "g3", "é4", "missing"];
pub const TEMPLATE: &str = "<$2|${g1}x|$$|$0$9>";

/// One match: the pattern that won, and the span of each of its groups.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Groups(pub usize, pub Vec<Option<Span>>);

#[derive(Debug, Eq, PartialEq)]
pub struct Answers {
    pub first: Option<Groups>,
    /// The span of each of [`NAMES`] in the first match.
    pub named: Option<[Option<Span>; NAMES.len()]>,
    pub all: Vec<Groups>,
    /// From each of [`starts`].
    pub at: Vec<Option<Groups>>,
    /// With [`TEMPLATE`] for the first match, with it for each, and with [`computed`] for each.
    pub replaced: [Vec<u8>; 3],
    pub pieces: Vec<Vec<u8>>,
}

/// The starts that `captures_at` is asked about.
pub fn starts(text: &[u8]) -> impl Iterator<Item = usize> {
    (0..text.len() + 2).step_by(text.len() / 12 + 1)
}

/// What `replace_all_with` puts for a match. It looks like a template, and must not be read as one.
pub fn computed(group_1: Option<Span>) -> String {
    format!("$0{group_1:?}")
}

/// The [`Groups`] of any kind of `Captures`, which share no trait.
macro_rules! groups {
    ($found:expr) => {{
        let found = &$found;
        Groups(found.pattern(), (0..found.len()).map(|group| found.span(group)).collect())
    }};
}

pub(crate) use groups;
