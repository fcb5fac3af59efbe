//! The expression tree.

use std::ops::Range;
use std::sync::Arc;

use super::{Fragment, Look, Symbol, SymbolSet};

/// A stretch of one of the texts that were compiled together.
#[derive(Clone, Debug, Default, Eq, PartialEq)]
pub(crate) struct Site {
    /// Which text.
    pub(crate) source: usize,
    pub(crate) span: Range<usize>,
    /// Once it is in an NFA, the pattern or rule that it serves. A `let` can serve several.
    pub(crate) owner: usize,
}

impl Site {
    pub(crate) fn new(source: usize, span: Range<usize>) -> Self {
        Self { source, span, owner: 0 }
    }
}

/// A regular expression. Parsers bound its depth, so walks over it may recurse.
#[derive(Clone, Debug)]
pub(crate) struct Expr {
    kind: ExprKind,
    /// About how many NFA states it becomes, known before any is built.
    size: usize,
    depth: usize,
}

#[derive(Clone, Debug)]
pub(crate) enum ExprKind {
    /// These symbols in order: none for the empty string.
    Literal(Box<[Symbol]>),
    Set(Arc<SymbolSet>),
    Look(Look),
    Concat(Arc<[Expr]>),
    /// Alternatives, the most preferred first: none for the empty language.
    Alternate(Arc<[Expr]>),
    Repeat(Arc<Repeat>),
    Fragment(Arc<Fragment>),
    /// Only from a parser that [keeps groups](super::Parser::keeping_groups).
    Group(Arc<Group>),
}

/// A capture group.
#[derive(Debug)]
pub(crate) struct Group {
    /// From 1, since group 0 is the whole match.
    pub(crate) number: usize,
    pub(crate) name: Option<Box<str>>,
    pub(crate) body: Expr,
}

#[derive(Debug)]
pub(crate) struct Repeat {
    pub(crate) body: Expr,
    pub(crate) min: u32,
    pub(crate) max: Option<u32>,
    pub(crate) greedy: bool,
    /// False only if the body is known to consume a symbol.
    pub(crate) body_may_be_empty: bool,
    pub(crate) site: Site,
}

impl Repeat {
    /// How many times the body is written out in the NFA.
    pub(crate) fn copies(&self) -> usize {
        self.max.unwrap_or(self.min).max(1) as usize
    }
}

impl Expr {
    pub(crate) fn new(kind: ExprKind) -> Self {
        let size = match &kind {
            ExprKind::Literal(symbols) => symbols.len().max(1),
            ExprKind::Set(_) | ExprKind::Look(_) => 1,
            ExprKind::Concat(parts) | ExprKind::Alternate(parts) => {
                parts.iter().map(Self::size).fold(1, usize::saturating_add)
            }
            ExprKind::Repeat(repeat) => {
                let choices = repeat.max.map_or(2, |max| (max - repeat.min) as usize);
                repeat.body.size.saturating_mul(repeat.copies()).saturating_add(choices)
            }
            ExprKind::Fragment(fragment) => fragment.moves.items().len() + 1,
            ExprKind::Group(group) => group.body.size.saturating_add(2),
        };
        let mut expr = Self { kind, size, depth: 0 };
        expr.depth = expr.children().iter().map(|child| child.depth + 1).max().unwrap_or(0);
        expr
    }

    pub(crate) fn concat(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::new(ExprKind::Concat(parts.into_iter().collect()))
    }

    pub(crate) fn alternate(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::new(ExprKind::Alternate(parts.into_iter().collect()))
    }

    /// `body*`.
    pub(crate) fn star(body: Self) -> Self {
        Self::repeat(body, 0, None)
    }

    /// A greedy repetition that is never to blame for a blow-up.
    pub(crate) fn repeat(body: Self, min: u32, max: Option<u32>) -> Self {
        let site = Site::default();
        let repeat = Repeat { body, min, max, greedy: true, body_may_be_empty: true, site };
        Self::new(ExprKind::Repeat(Arc::new(repeat)))
    }

    /// Whether the two are written alike, and so mean the same under every semantics.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        use ExprKind as K;

        let shape = |r: &Repeat| (r.min, r.max, r.greedy, r.body_may_be_empty);
        let same_top = match (&self.kind, &other.kind) {
            (K::Literal(a), K::Literal(b)) => a == b,
            (K::Set(a), K::Set(b)) => a == b,
            (K::Look(a), K::Look(b)) => a == b,
            (K::Concat(a), K::Concat(b)) | (K::Alternate(a), K::Alternate(b)) => a.len() == b.len(),
            (K::Repeat(a), K::Repeat(b)) => shape(a) == shape(b),
            (K::Fragment(a), K::Fragment(b)) => Arc::ptr_eq(a, b),
            (K::Group(a), K::Group(b)) => a.number == b.number,
            _ => false,
        };
        same_top && self.children().iter().zip(other.children()).all(|(a, b)| a.is_like(b))
    }

    pub(crate) fn kind(&self) -> &ExprKind {
        &self.kind
    }

    pub(crate) fn size(&self) -> usize {
        self.size
    }

    #[cfg(feature = "lexer")]
    pub(crate) fn depth(&self) -> usize {
        self.depth
    }

    pub(crate) fn children(&self) -> &[Self] {
        match &self.kind {
            ExprKind::Concat(parts) | ExprKind::Alternate(parts) => parts,
            ExprKind::Repeat(repeat) => std::slice::from_ref(&repeat.body),
            ExprKind::Group(group) => std::slice::from_ref(&group.body),
            _ => &[],
        }
    }

    /// False only if it is sure to read a symbol.
    pub(crate) fn may_be_empty(&self) -> bool {
        match &self.kind {
            ExprKind::Literal(symbols) => symbols.is_empty(),
            ExprKind::Set(_) => false,
            ExprKind::Look(_) | ExprKind::Fragment(_) => true,
            ExprKind::Alternate(parts) => parts.iter().any(Self::may_be_empty),
            ExprKind::Repeat(repeat) if repeat.min == 0 => true,
            _ => self.children().iter().all(Self::may_be_empty),
        }
    }

    /// How many of its groups take part in a match, if its form makes that the same for all.
    pub(crate) fn steady_groups(&self) -> Option<usize> {
        let mut counts = self.children().iter().map(Self::steady_groups);
        match &self.kind {
            ExprKind::Alternate(_) => {
                let first = counts.next().unwrap_or(Some(0));
                first.filter(|_| counts.all(|count| count == first))
            }
            ExprKind::Repeat(repeat) if repeat.min == 0 => {
                counts.next()?.filter(|&count| count == 0)
            }
            ExprKind::Group(_) => Some(counts.next()?? + 1),
            _ => counts.sum(),
        }
    }

    /// Calls `visit` on this expression and on all within it.
    pub(crate) fn walk<'e>(&'e self, visit: &mut impl FnMut(&'e Self)) {
        visit(self);
        self.children().iter().for_each(|child| child.walk(visit));
    }

    /// The repetition that takes this expression past `size`: the innermost that does so alone,
    /// or else the largest.
    pub(crate) fn oversized_repeat(&self, size: usize) -> Option<&Site> {
        let (mut expr, mut site) = (self, None);
        loop {
            if let ExprKind::Repeat(repeat) = &expr.kind
                && repeat.copies() > 1
                && (expr.size > size || site.is_none() && expr.size > self.size / 64)
            {
                site = Some(&repeat.site);
            }
            match expr.children().iter().max_by_key(|child| child.size) {
                Some(largest) => expr = largest,
                None => return site,
            }
        }
    }
}
