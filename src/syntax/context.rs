//! What an assertion can see.

/// What lies on one side of a position. Saved matchers hold these numbers, so their order is fixed.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(crate) enum Context {
    Other,
    AsciiWord,
    /// A word character beyond ASCII.
    Word,
    /// Or whatever byte was chosen to end lines.
    LineFeed,
    Return,
    /// The start or the end of the text.
    Edge,
    /// A byte that is not valid UTF-8.
    Invalid,
}

impl Context {
    pub(crate) const COUNT: usize = 7;
    pub(crate) const ALL: [Self; Self::COUNT] = [
        Self::Other,
        Self::AsciiWord,
        Self::Word,
        Self::LineFeed,
        Self::Return,
        Self::Edge,
        Self::Invalid,
    ];

    /// What is seen behind stray continuation bytes that follow a character of this context.
    /// As in the `regex` crate, a Unicode word boundary looks through them, and nothing else does.
    pub(crate) fn past_strays(self) -> Self {
        match self {
            Self::AsciiWord | Self::Word => Self::Word,
            Self::Invalid => Self::Invalid,
            _ => Self::Other,
        }
    }
}
