//! A grammar as it is written.

use std::ops::Range;

pub(super) type Span = Range<usize>;

#[derive(Clone, Debug)]
pub(super) struct Name {
    pub(super) text: String,
    pub(super) span: Span,
}

pub(super) enum Statement {
    /// A value of `None` had an error.
    Let {
        name: Name,
        value: Option<Node>,
    },
    /// Opens a block. The rules in it carry its name.
    Mode(Name),
    Rule(Rule),
}

pub(super) struct Rule {
    pub(super) verb: Verb,
    pub(super) name: Name,
    /// `None` outside any block.
    pub(super) mode: Option<String>,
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
