//! Regexes that simplify as they are built. Equal terms have one number.

use crate::store::{HashMap, id_type};
use crate::syntax::{SymbolSet, Unit};

id_type! {
    /// A term.
    TermId
}

#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub(super) enum Term {
    Set(SymbolSet),
    /// None of the parts is a sequence. With no parts, the empty string.
    Sequence(Vec<TermId>),
    /// Two or more, none of them a choice or the empty string.
    Choice(Vec<TermId>),
    Repeat(TermId, usize, Option<usize>),
}

pub(super) struct Terms {
    pub(super) unit: Unit,
    /// Each term with its size, roughly in characters, and its depth.
    terms: Vec<(Term, usize, usize)>,
    numbers: HashMap<Term, TermId>,
    pub(super) steps: u64,
    parts_stored: usize,
}

impl Terms {
    pub(super) fn new(unit: Unit) -> Self {
        Self { unit, terms: Vec::new(), numbers: HashMap::default(), steps: 0, parts_stored: 0 }
    }

    pub(super) fn get(&self, id: TermId) -> &Term {
        &self.terms[id.index()].0
    }

    pub(super) fn size(&self, id: TermId) -> usize {
        self.terms[id.index()].1
    }

    pub(super) fn depth(&self, id: TermId) -> usize {
        self.terms[id.index()].2
    }

    pub(super) fn memory(&self) -> usize {
        self.terms.len() * 256 + self.parts_stored * 8
    }

    pub(super) fn set(&mut self, set: SymbolSet) -> TermId {
        self.intern(Term::Set(set))
    }

    pub(super) fn nothing(&mut self) -> TermId {
        self.set(SymbolSet::default())
    }

    pub(super) fn empty(&mut self) -> TermId {
        self.intern(Term::Sequence(Vec::new()))
    }

    /// `terms` in a row. Neighbours that repeat one thing are joined: `x x*` is `x+`.
    pub(super) fn sequence(&mut self, terms: impl IntoIterator<Item = TermId>) -> TermId {
        let mut parts: Vec<TermId> = Vec::new();
        for part in terms.into_iter().flat_map(|term| self.parts(term)).collect::<Vec<_>>() {
            parts.push(part);
            while self.join_last(&mut parts) {}
        }
        match parts[..] {
            [only] => only,
            _ => self.intern(Term::Sequence(parts)),
        }
    }

    /// Joins the end of `parts` into a repetition, if it is copies and repetitions of one thing.
    fn join_last(&mut self, parts: &mut Vec<TermId>) -> bool {
        const LONGEST_BODY: usize = 8;
        let len = parts.len();
        self.steps += LONGEST_BODY as u64;
        for (left, right) in
            (1..=LONGEST_BODY).flat_map(|n| [(n, 1), (1, n)]).filter(|(l, r)| l + r <= len)
        {
            let (front, back) = parts[len - left - right..].split_at(left);
            let joined = match (front, back) {
                (&[a], &[b]) => {
                    let ((x, a_min, a_max), (y, b_min, b_max)) = (self.power(a), self.power(b));
                    (x == y).then(|| (x, a_min + b_min, a_max.zip(b_max).map(|(a, b)| a + b)))
                }
                (&[repeat], copy) | (copy, &[repeat]) => {
                    let (body, min, max) = self.power(repeat);
                    matches!(self.get(body), Term::Sequence(parts) if parts == copy)
                        .then(|| (body, min + 1, max.map(|max| max + 1)))
                }
                _ => None,
            };
            if let Some((body, min, max)) = joined {
                parts.truncate(len - left - right);
                parts.push(self.repeat(body, min, max));
                return true;
            }
        }
        false
    }

    pub(super) fn repeat(&mut self, term: TermId, min: usize, max: Option<usize>) -> TermId {
        let (body, inner_min, inner_max) = self.power(term);
        // Repeating a repetition leaves gaps, as in `(xx)*`, unless each count reaches the next.
        let is_gapless = Some(min) == max
            || inner_min <= 1
            || min > 0 && inner_max.is_none_or(|most| most * min + 1 >= inner_min * (min + 1));
        match self.get(term) {
            Term::Sequence(parts) if parts.is_empty() => term,
            _ if (min, max) == (1, Some(1)) => term,
            _ if max == Some(0) => self.empty(),
            Term::Repeat(..) if is_gapless => {
                self.repeat(body, min * inner_min, max.zip(inner_max).map(|(a, b)| a * b))
            }
            _ => self.intern(Term::Repeat(term, min, max)),
        }
    }

    /// `a` or `b`. Alternatives that start or end alike are factored.
    pub(super) fn either(&mut self, a: TermId, b: TermId) -> TermId {
        let mut is_optional = false;
        let mut choices = self.choices(a, &mut is_optional);
        for mut new in self.choices(b, &mut is_optional) {
            self.steps += 16 * choices.len() as u64;
            while let Some((at, merged)) =
                (0..choices.len()).find_map(|at| Some((at, self.merge(choices[at], new)?)))
            {
                choices.remove(at);
                new = merged;
            }
            choices.push(new);
        }
        choices.sort_by_key(|&choice| self.first_symbol(choice));
        let choice = match choices[..] {
            [] => self.empty(),
            [only] => only,
            _ => self.intern(Term::Choice(choices)),
        };
        self.repeat(choice, usize::from(!is_optional), Some(1))
    }

    /// One term for `a|b`, if there is a simpler one.
    fn merge(&mut self, a: TermId, b: TermId) -> Option<TermId> {
        let ((x, a_min, a_max), (y, b_min, b_max)) = (self.power(a), self.power(b));
        let reaches = |max: Option<usize>, min| max.is_none_or(|max| max + 1 >= min);
        if x == y && reaches(a_max, b_min) && reaches(b_max, a_min) {
            return Some(self.repeat(x, a_min.min(b_min), a_max.zip(b_max).map(|(a, b)| a.max(b))));
        } else if let (Term::Set(a), Term::Set(b)) = (self.get(a), self.get(b)) {
            return Some(self.set(a.union(b)));
        }
        let (mut a, mut b) = (self.parts(a), self.parts(b));
        let front = self.strip_common(&mut a, &mut b, false);
        let back = self.strip_common(&mut a, &mut b, true);
        if front.is_empty() && back.is_empty() {
            return None;
        }
        let (a, b) = (self.sequence(a), self.sequence(b));
        let middle = self.either(a, b);
        Some(self.sequence(front.into_iter().chain([middle]).chain(back)))
    }

    /// Takes what both start with, or end with, out of them. `x{3}` and `x+` share one `x`.
    fn strip_common(
        &mut self,
        a: &mut Vec<TermId>,
        b: &mut Vec<TermId>,
        at_end: bool,
    ) -> Vec<TermId> {
        let mut common = Vec::new();
        let turn = |parts: &mut Vec<TermId>| {
            if !at_end {
                parts.reverse()
            }
        };
        [&mut *a, &mut *b].into_iter().for_each(turn);
        while let (Some(&p), Some(&q)) = (a.last(), b.last()) {
            let ((x, p_min, p_max), (y, q_min, q_max)) = (self.power(p), self.power(q));
            let shared = if x == y { p_min.min(q_min) } else { 0 };
            if p != q && shared == 0 {
                break;
            }
            common.push(if p == q { p } else { self.repeat(x, shared, Some(shared)) });
            for (parts, min, max) in [(&mut *a, p_min, p_max), (&mut *b, q_min, q_max)] {
                parts.pop();
                if p != q && max != Some(shared) {
                    parts.push(self.repeat(x, min - shared, max.map(|max| max - shared)));
                }
            }
        }
        [a, b].into_iter().for_each(turn);
        if at_end {
            common.reverse();
        }
        common
    }

    /// The alternatives of `term` other than the empty string, which sets `is_optional`.
    fn choices(&self, term: TermId, is_optional: &mut bool) -> Vec<TermId> {
        match self.get(term) {
            Term::Choice(choices) => choices.clone(),
            &Term::Repeat(body, 0, Some(1)) => {
                *is_optional = true;
                self.choices(body, is_optional)
            }
            Term::Sequence(parts) if parts.is_empty() => {
                *is_optional = true;
                Vec::new()
            }
            _ => vec![term],
        }
    }

    fn parts(&self, term: TermId) -> Vec<TermId> {
        if let Term::Sequence(parts) = self.get(term) { parts.clone() } else { vec![term] }
    }

    /// `term` as a repetition, of one copy if need be.
    fn power(&self, term: TermId) -> (TermId, usize, Option<usize>) {
        if let Term::Repeat(body, min, max) = *self.get(term) {
            (body, min, max)
        } else {
            (term, 1, Some(1))
        }
    }

    fn first_symbol(&self, mut term: TermId) -> Option<u32> {
        loop {
            term = match self.get(term) {
                Term::Set(set) => return set.first_from(0),
                Term::Sequence(parts) | Term::Choice(parts) => *parts.first()?,
                Term::Repeat(body, ..) => *body,
            };
        }
    }

    fn intern(&mut self, term: Term) -> TermId {
        let (children, stored) = match &term {
            Term::Set(set) => (&[][..], 2 * set.ranges().len()),
            Term::Sequence(parts) | Term::Choice(parts) => (&parts[..], parts.len()),
            Term::Repeat(body, ..) => (std::slice::from_ref(body), 1),
        };
        self.steps += 64 + stored as u64;
        if let Some(&id) = self.numbers.get(&term) {
            return id;
        }
        let own = if let Term::Choice(parts) = &term {
            parts.len()
        } else {
            usize::from(children.len() == 1)
        };
        let own = own + usize::from(matches!(term, Term::Set(_)));
        let size = children.iter().map(|&child| self.size(child)).fold(own, usize::saturating_add);
        let depth = children.iter().map(|&child| self.depth(child) + 1).max().unwrap_or(0);
        let id = TermId::new(self.terms.len());
        self.parts_stored += stored;
        self.terms.push((term.clone(), size, depth));
        self.numbers.insert(term, id);
        id
    }
}
