//! A grammar as it is written.

pub(super) use crate::rules::{Name, Span};

pub(super) enum Statement {
    /// A value of `None` had an error.
    Let {
        name: Name,
        value: Option<Node>,
    },
    /// One of the names that open a block. The rules in it carry them all.
    Mode(Name),
    Rule(Rule),
}

pub(super) struct Rule {
    pub(super) verb: Verb,
    pub(super) name: Name,
    /// Empty outside any block.
    pub(super) modes: Vec<String>,
    /// The lines of the comment just above it.
    pub(super) comment: Vec<String>,
    /// `None` if it had an error.
    pub(super) body: Option<Body>,
}

pub(super) struct Body {
    pub(super) pattern: Node,
    /// What must follow, or with `false` must not.
    pub(super) look_ahead: Option<(Node, bool)>,
    pub(super) jump: Option<Jump>,
}

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum Verb {
    Token,
    Skip,
    More,
}

pub(super) enum Jump {
    Push(Name),
    Pop,
    Switch(Name),
}

/// An expression. The parser bounds its depth.
pub(super) struct Node {
    pub(super) kind: NodeKind,
    pub(super) span: Span,
}

/// The text of the first three is the source at the node's span.
pub(super) enum NodeKind {
    Literal,
    Regex,
    Name,
    Repeat(Box<Node>, u32, Option<u32>),
    Not(Box<Node>),
    Sequence(Vec<Node>),
    /// The first, and then each of the others: with `true` after `&`, and with `false` after `-`.
    Filter(Box<Node>, Vec<(bool, Node)>),
    Choice(Vec<Node>),
}
