//! The expression tree.

use std::ops::Range;
use std::sync::Arc;

use super::{Fragment, Look, Symbol, SymbolSet, Unit};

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
    /// From here on, the group with this number has taken no part.
    Forget(usize),
    Around(Arc<Around>),
    /// Matches as its body does alone, and gives nothing back to what follows.
    Atomic(Arc<Expr>),
    /// That half, in UTF-16, of one of these characters.
    Half(Half, Arc<SymbolSet>),
    /// A whole pattern over UTF-16, whose matches can start or end inside a character.
    Units(Arc<Expr>),
}

/// Which way a text is read from a position.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(crate) enum Direction {
    Ahead,
    Behind,
}

/// One of the two units that a character beyond U+FFFF has in UTF-16.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(crate) enum Half {
    High,
    Low,
}

impl Half {
    /// The half that is read first, going that way.
    pub(crate) fn first(direction: Direction) -> Self {
        if direction == Direction::Ahead { Self::High } else { Self::Low }
    }
}

/// A look-ahead or a look-behind.
#[derive(Debug)]
pub(crate) struct Around {
    pub(crate) body: Expr,
    pub(crate) direction: Direction,
    pub(crate) is_negated: bool,
    pub(crate) site: Site,
}

/// What becomes of a round of a repetition that reads nothing. The dialects disagree, and it decides
/// which match wins, and its groups.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum EmptyRound {
    /// The path ends where it comes to a place that it has been at.
    MeetsItself,
    /// It fails, if it is optional.
    Fails,
    /// It is the last round, if it is optional.
    IsLast,
    /// It is the last round, if there is no maximum and the minimum is reached.
    IsLastOfEndless,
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
    pub(crate) empty_round: EmptyRound,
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
            ExprKind::Set(_) | ExprKind::Look(_) | ExprKind::Half(..) => 1,
            ExprKind::Forget(_) => 2,
            ExprKind::Around(around) => around.body.size.saturating_add(2),
            ExprKind::Atomic(body) | ExprKind::Units(body) => body.size,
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
        Self::new(ExprKind::Repeat(Arc::new(Repeat {
            body,
            min,
            max,
            greedy: true,
            body_may_be_empty: true,
            empty_round: EmptyRound::MeetsItself,
            site: Site::default(),
        })))
    }

    /// Any text.
    pub(crate) fn anything(unit: Unit) -> Self {
        Self::star(Self::new(ExprKind::Set(Arc::new(SymbolSet::all(unit)))))
    }

    /// This pattern for a search, in which a match that would split a character widens to hold it.
    pub(crate) fn widened(&self) -> Self {
        if !matches!(self.kind, ExprKind::Units(_)) {
            return self.clone();
        }
        let start = Self::alternate([Self::concat([]), Self::any_half(Half::High)]);
        Self::concat([start, self.widened_at_end()])
    }

    /// The same for a match that starts at a given place.
    pub(crate) fn widened_at_end(&self) -> Self {
        let ExprKind::Units(body) = &self.kind else { return self.clone() };
        let end = Self::alternate([Self::any_half(Half::Low), Self::concat([])]);
        Self::concat([Self::clone(body), end])
    }

    /// The texts in which this pattern matches somewhere.
    pub(crate) fn anywhere(&self, unit: Unit) -> Self {
        Self::concat([Self::anything(unit), self.widened(), Self::anything(unit)])
    }

    fn any_half(half: Half) -> Self {
        Self::new(ExprKind::Half(half, Arc::new(SymbolSet::beyond_bmp())))
    }

    /// Whether the two are written alike, and so mean the same under every semantics.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        use ExprKind as K;

        let shape =
            |r: &Repeat| (r.min, r.max, r.greedy, r.body_may_be_empty.then_some(r.empty_round));
        let same_top = match (&self.kind, &other.kind) {
            (K::Literal(a), K::Literal(b)) => a == b,
            (K::Set(a), K::Set(b)) => a == b,
            (K::Look(a), K::Look(b)) => a == b,
            (K::Concat(a), K::Concat(b)) | (K::Alternate(a), K::Alternate(b)) => a.len() == b.len(),
            (K::Repeat(a), K::Repeat(b)) => shape(a) == shape(b),
            (K::Fragment(a), K::Fragment(b)) => Arc::ptr_eq(a, b),
            (K::Group(a), K::Group(b)) => a.number == b.number,
            (K::Forget(a), K::Forget(b)) => a == b,
            (K::Around(a), K::Around(b)) => {
                (a.direction, a.is_negated) == (b.direction, b.is_negated)
            }
            (K::Half(a, of_a), K::Half(b, of_b)) => a == b && of_a == of_b,
            (K::Atomic(_), K::Atomic(_)) | (K::Units(_), K::Units(_)) => true,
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

    pub(crate) fn depth(&self) -> usize {
        self.depth
    }

    pub(crate) fn children(&self) -> &[Self] {
        match &self.kind {
            ExprKind::Concat(parts) | ExprKind::Alternate(parts) => parts,
            ExprKind::Repeat(repeat) => std::slice::from_ref(&repeat.body),
            ExprKind::Group(group) => std::slice::from_ref(&group.body),
            ExprKind::Around(around) => std::slice::from_ref(&around.body),
            ExprKind::Atomic(body) | ExprKind::Units(body) => std::slice::from_ref(body),
            _ => &[],
        }
    }

    /// False only if it is sure to read a symbol.
    pub(crate) fn may_be_empty(&self) -> bool {
        match &self.kind {
            ExprKind::Literal(symbols) => symbols.is_empty(),
            ExprKind::Set(_) | ExprKind::Half(..) => false,
            ExprKind::Look(_) | ExprKind::Fragment(_) | ExprKind::Around(_) => true,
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
            ExprKind::Around(around) if around.is_negated => Some(0),
            ExprKind::Group(_) => Some(counts.next()?? + 1),
            _ => counts.sum(),
        }
    }

    /// Calls `visit` on this expression and on all within it.
    pub(crate) fn walk<'e>(&'e self, visit: &mut impl FnMut(&'e Self)) {
        visit(self);
        self.children().iter().for_each(|child| child.walk(visit));
    }

    /// Whether it, or a part of it, `is_wanted`.
    pub(crate) fn has(&self, is_wanted: fn(&ExprKind) -> bool) -> bool {
        is_wanted(&self.kind) || self.children().iter().any(|child| child.has(is_wanted))
    }

    /// The first look-around that passes a group on to the match.
    pub(crate) fn around_with_group(&self) -> Option<&Around> {
        match &self.kind {
            ExprKind::Around(around) => {
                let has_group = around.body.has(|it| matches!(it, ExprKind::Group(_)));
                (has_group && !around.is_negated).then_some(around)
            }
            _ => self.children().iter().find_map(Self::around_with_group),
        }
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
