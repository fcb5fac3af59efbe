//! A lazy repetition at the end of a rule, which ends at the first place where its look-ahead holds.
//!
//! Each place that the tail passes leaves a duty: the look-ahead must not hold there. A product of the
//! tail with these duties dies once one is broken, so a scan reads no further than it has to. Duties
//! may still be open where the tail ends, as one `>` into `>>`. So the tail becomes an ordinary rule
//! for each set of open duties, whose look-ahead tests those too.

use super::duties::Duties;
use crate::alphabet::ClassId;
use crate::compiler::Compiler;
use crate::dfa::{Graph, Scanner, StateId, scan_tag, split_tag};
use crate::limits::Limit;
use crate::nfa::{Branch, Overflow, Tag};
use crate::rules::{Span, Subsets};
use crate::syntax::{Context, Expr, ExprKind, Site};

#[derive(Clone)]
pub(super) struct LazyTail {
    /// What comes before the repetition.
    pub(super) front: Vec<Expr>,
    repetition: Expr,
    pub(super) span: Span,
}

/// An ordinary rule for some of the places where a lazy tail can end.
pub(super) struct Ending {
    pub(super) expr: Expr,
    /// What must follow. If absent, it is the condition as written.
    pub(super) look_ahead: Option<Expr>,
}

/// The entries of the automaton that the product is made from.
const TAIL: usize = 0;
const LOOK_AHEAD: usize = 1;

/// The place of `expr`, if it is a lazy repetition that has a choice.
pub(super) fn lazy_site(expr: &Expr) -> Option<&Site> {
    match expr.kind() {
        ExprKind::Repeat(repeat) if !repeat.greedy && repeat.max != Some(repeat.min) => {
            Some(&repeat.site)
        }
        _ => None,
    }
}

/// A lazy repetition with which `expr` can end.
pub(super) fn last_lazy_site(expr: &Expr) -> Option<&Site> {
    lazy_site(expr).or_else(|| match expr.kind() {
        ExprKind::Concat(parts) => last_lazy_site(parts.last()?),
        _ => expr.children().iter().find_map(last_lazy_site),
    })
}

/// Moves the alternatives of `expr` that end in a lazy repetition to `tails`, and returns the others.
pub(super) fn split_off(expr: &Expr, tails: &mut Vec<LazyTail>) -> Expr {
    if let Some(Site { span, .. }) = lazy_site(expr) {
        tails.push(LazyTail { front: vec![], repetition: expr.clone(), span: span.clone() });
        return Expr::alternate([]);
    }
    match (expr.kind(), expr.children()) {
        _ if last_lazy_site(expr).is_none() => expr.clone(),
        (ExprKind::Concat(_), [front @ .., last]) => {
            let known = tails.len();
            let rest = split_off(last, tails);
            tails[known..].iter_mut().for_each(|tail| tail.prepend(front));
            Expr::concat(front.iter().cloned().chain([rest]))
        }
        (ExprKind::Alternate(_), parts) => {
            Expr::alternate(parts.iter().map(|part| split_off(part, tails)))
        }
        _ => expr.clone(),
    }
}

impl LazyTail {
    pub(super) fn prepend(&mut self, parts: &[Expr]) {
        self.front.splice(..0, parts.iter().cloned());
    }

    /// The rules that mean this tail, before a `look_ahead` that is `wanted` to match or to fail.
    pub(super) fn endings(
        &self,
        (look_ahead, wanted): (&Expr, bool),
        compiler: &Compiler,
    ) -> Result<Vec<Ending>, Overflow> {
        let [tail, look_ahead] = [(&self.repetition, TAIL), (look_ahead, LOOK_AHEAD)]
            .map(|(expr, tag)| [Branch { expr: expr.clone(), tag: Tag::new(tag), site: None }]);
        let mut parts = Subsets::of_entries(&[&tail, &look_ahead], compiler)?;
        parts.graph = compiler.method.minimize(&parts.graph, compiler.limits)?;
        let product = Product { parts, wanted, compiler };

        let (graph, all_duties) = product.tail()?;
        let mut endings = Vec::new();
        for (number, duties) in all_duties.iter().enumerate() {
            let look_ahead = match *duties == Duties::default() {
                true => None,
                false => match product.to_expr(&product.look_ahead(duties)?)? {
                    None => continue,
                    some => some,
                },
            };
            let mut own = graph.clone();
            let is_own = |tag: &Tag| split_tag(*tag).0.index() == number;
            own.retag(|tags| tags.iter().copied().filter(is_own).collect());
            let expr = product
                .to_expr(&own)?
                .map(|it| Expr::concat(self.front.iter().cloned().chain([it])));
            endings.extend(expr.map(|expr| Ending { expr, look_ahead }));
        }
        Ok(endings)
    }
}

struct Product<'c> {
    parts: Subsets,
    wanted: bool,
    compiler: &'c Compiler,
}

impl Product<'_> {
    /// The tail, as far as no earlier end is known to hold. An outcome is one of the sets of duties.
    fn tail(&self) -> Result<(Graph, Vec<Duties>), Overflow> {
        /// Each set is a rule and a copy of the graph.
        const MOST_ENDINGS: usize = 256;
        let (parts, mut all_duties) = (&self.parts, Vec::new());
        let can_end = |state, ahead| parts.outcomes(state, ahead).next().is_some();
        let start = |behind| Some((parts.start(TAIL, behind)?, behind, Duties::default()));
        let step = |(state, behind, duties): &(StateId, Context, Duties), class: ClassId| {
            let (mut duties, ahead) = (duties.clone(), parts.contexts[class.index()]);
            if can_end(*state, ahead) {
                duties = duties.with(parts.start(LOOK_AHEAD, *behind), !self.wanted)?;
            }
            Some((parts.graph.next(*state, class)?, ahead, duties.after(parts, class)?))
        };
        let tags = |(state, _, duties): &(StateId, Context, Duties)| {
            let known = all_duties.iter().take(MOST_ENDINGS).position(|known| known == duties);
            let number = Tag::new(known.unwrap_or(all_duties.len()));
            all_duties.extend(known.is_none().then(|| duties.clone()));
            let aheads = Context::ALL.into_iter().filter(|&ahead| can_end(*state, ahead));
            aheads.map(|ahead| scan_tag(number, ahead)).collect()
        };
        let graph = self.explore(Context::ALL.map(start), step, tags)?;
        if all_duties.len() > MOST_ENDINGS {
            return Err(overflow(Limit::Work));
        }
        Ok((graph, all_duties))
    }

    /// Accepts once the look-ahead is known to hold, and `earlier` to be met.
    fn look_ahead(&self, earlier: &Duties) -> Result<Graph, Overflow> {
        let parts = &self.parts;
        let start = |behind| earlier.clone().with(parts.start(LOOK_AHEAD, behind), self.wanted);
        let tags = |duties: &Duties| {
            let aheads = Context::ALL.into_iter().filter(|&it| duties.clone().are_met(parts, it));
            aheads.map(|ahead| scan_tag(Tag::new(0), ahead)).collect()
        };
        self.explore(Context::ALL.map(start), |it, class| it.clone().after(parts, class), tags)
    }

    fn explore<S: Clone + Eq + std::hash::Hash>(
        &self,
        starts: [Option<S>; Context::COUNT],
        step: impl FnMut(&S, ClassId) -> Option<S>,
        tags: impl FnMut(&S) -> Vec<Tag>,
    ) -> Result<Graph, Overflow> {
        let class_count = self.parts.contexts.len();
        Graph::explore(starts, class_count, step, tags, self.compiler.limits).map_err(overflow)
    }

    /// `None` if `graph` accepts nothing.
    fn to_expr(&self, graph: &Graph) -> Result<Option<Expr>, Overflow> {
        let minimal = self.compiler.method.minimize(graph, self.compiler.limits)?;
        let Subsets { alphabet, contexts, .. } = &self.parts;
        Ok((minimal.state_count() > 0).then(|| Scanner::new(alphabet, contexts, minimal).to_expr()))
    }
}

fn overflow(limit: Limit) -> Overflow {
    Overflow { limit, subject: "the lazy tail with its look-ahead".into(), site: None }
}
