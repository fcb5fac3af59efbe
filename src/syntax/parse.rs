//! Parsing one pattern.
//!
//! The tree is made from `regex-syntax`'s high-level form, the one that the `regex` crate compiles,
//! so that priorities agree even in loops that can match nothing. That form has no spans. To carry
//! them across, a repetition is wrapped in a group whose number finds its span again.

use std::ops::Range;
use std::sync::Arc;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Hir, HirKind};

use super::{
    Dialect, EmptyRound, Expr, ExprKind, Fragment, Group, Host, Look, Options, Repeat, Site,
    SymbolSet, Unit, advice, dialect, options, utf8,
};
use crate::limits::{Limit, Limits};
use crate::store::HashMap;

/// What is wrong with a pattern.
#[derive(Debug)]
pub(crate) struct Fault {
    pub(crate) span: Range<usize>,
    pub(crate) message: String,
    pub(crate) help: String,
    pub(crate) kind: FaultKind,
}

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum FaultKind {
    Invalid,
    /// Its own engine takes it, but no automaton can honour it.
    Unsupported,
    TooLarge(Limit),
}

/// Parses patterns, and shares the sets that they have in common.
pub(crate) struct Parser {
    unit: Unit,
    limits: Limits,
    host: Host,
    keeps_groups: bool,
    options: Options,
    /// What the patterns so far count for against [`Options::size_limit`].
    peer_size: usize,
    takes_opaque: bool,
    sets: HashMap<SymbolSet, Arc<SymbolSet>>,
    encodings: HashMap<SymbolSet, Arc<Fragment>>,
    /// The repetitions of the current pattern.
    sites: Vec<Site>,
}

/// The groups that we add are numbered from here, far above any of the pattern's own.
const FIRST_MARK: u32 = 1 << 31;
/// What `regex-syntax` needs at most for a byte of a pattern, and for a class such as `\w`.
const MEMORY_PER_BYTE: usize = 256;
const MEMORY_PER_CLASS: usize = 16 << 10;

impl Parser {
    pub(crate) fn new(unit: Unit, limits: Limits) -> Self {
        let (sets, encodings) = Default::default();
        Self {
            unit,
            limits,
            host: Host::Alone,
            keeps_groups: false,
            options: Options::DEFAULT,
            peer_size: 0,
            takes_opaque: false,
            sets,
            encodings,
            sites: Vec::new(),
        }
    }

    /// A parser whose trees hold the capture groups. Otherwise they only group, and cost nothing.
    pub(crate) fn keeping_groups(self) -> Self {
        Self { keeps_groups: true, ..self }
    }

    pub(crate) fn with_options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// Changes the settings for the patterns to come.
    pub(crate) fn set_options(&mut self, options: Options) {
        self.options = options;
    }

    /// Whether an [opaque](Look::is_opaque) assertion is taken. Otherwise it is an error.
    pub(crate) fn taking_opaque(self, takes_opaque: bool) -> Self {
        Self { takes_opaque, ..self }
    }

    /// A parser whose advice suits patterns that stand in `host`.
    pub(crate) fn within(self, host: Host) -> Self {
        Self { host, ..self }
    }

    /// Parses `pattern`, which starts at `offset` in the text number `source`.
    pub(crate) fn parse(
        &mut self,
        pattern: &str,
        source: usize,
        offset: usize,
    ) -> Result<Expr, Fault> {
        if !pattern.contains(['\\', '.', '+', '*', '?', '(', ')', '[', '{', '^', '$'])
            && self.options.takes_words_as_they_are()
        {
            return Ok(self.words(pattern));
        }
        Ok(self.parse_with_hir(pattern, source, offset)?.0)
    }

    /// Parses `pattern`, which is all of the text number `source`, as `dialect` means it.
    pub(crate) fn parse_in(
        &mut self,
        dialect: Dialect,
        pattern: &str,
        source: usize,
    ) -> Result<Expr, Fault> {
        if dialect == Dialect::Rust {
            return self.parse(pattern, source, 0);
        }
        self.check_size(pattern)?;
        let Self { unit, keeps_groups, options: Options { line_terminator, .. }, .. } = *self;
        let request = dialect::Request { dialect, unit, line_terminator, keeps_groups, source };
        dialect::parse(pattern, request, &mut self.sets)
    }

    /// The same as [`Self::parse`], with the form that the tree was made from, in which our marks are groups.
    pub(crate) fn parse_with_hir(
        &mut self,
        pattern: &str,
        source: usize,
        offset: usize,
    ) -> Result<(Expr, Hir), Fault> {
        let shift = |span: Range<usize>| span.start + offset..span.end + offset;
        let (hir, spans) =
            self.translate(pattern).map_err(|fault| Fault { span: shift(fault.span), ..fault })?;
        self.sites = spans.into_iter().map(|span| Site::new(source, shift(span))).collect();
        Ok((self.lower(&hir, None), hir))
    }

    /// The expression for exactly `text`.
    pub(crate) fn literal(&self, text: &str) -> Expr {
        Expr::new(ExprKind::Literal(match self.unit {
            Unit::Char if !text.is_ascii() => text.chars().map(u32::from).collect(),
            _ => text.bytes().map(u32::from).collect(),
        }))
    }

    /// Word lists are the largest patterns there are, and need no parser.
    fn words(&self, pattern: &str) -> Expr {
        if pattern.contains('|') {
            Expr::alternate(pattern.split('|').map(|word| self.literal(word)))
        } else {
            self.literal(pattern)
        }
    }

    fn translate(&mut self, pattern: &str) -> Result<(Hir, Vec<Range<usize>>), Fault> {
        self.check_size(pattern)?;
        let mut ast = (self.options.parser().parse(pattern))
            .map_err(|error| advice::for_syntax(pattern, &error, self.host))?;
        let mut spans = Vec::new();
        mark_repetitions(&mut ast, self.options.swap_greed || pattern.contains('U'), &mut spans);
        let translate = |utf8| self.options.translator(utf8).translate(pattern, &ast);
        // logos takes the bytes of a character one by one, as in `b"\xC3\xA9"`.
        let spelled_out = || {
            let hir = (self.host == Host::Attribute).then(|| translate(false).ok()).flatten();
            hir.filter(|hir| hir.properties().is_utf8())
        };
        let hir = (translate(self.unit == Unit::Char))
            .or_else(|error| spelled_out().ok_or_else(|| advice::for_meaning(&error)))?;
        self.check_peer_size(pattern, &hir)?;
        self.check_looks(pattern, &ast, hir.properties().look_set())?;
        Ok((hir, spans))
    }

    /// The `regex` crate needs no NFA for plain words, so its limit does not hold for them.
    fn check_peer_size(&mut self, pattern: &str, hir: &Hir) -> Result<(), Fault> {
        let limit = self.options.size_limit.filter(|_| !hir.properties().is_alternation_literal());
        let Some(limit) = limit else { return Ok(()) };
        let size = options::peer_size(hir, |group| group.index < FIRST_MARK);
        self.peer_size = self.peer_size.saturating_add(size);
        if self.peer_size <= limit {
            return Ok(());
        }
        let (message, help) =
            (format!("this pattern passes {limit} bytes"), "raise `size_limit`".into());
        Err(Fault {
            span: 0..pattern.len(),
            message,
            help,
            kind: FaultKind::TooLarge(Limit::Memory),
        })
    }

    fn check_looks(&self, pattern: &str, ast: &Ast, looks: hir::LookSet) -> Result<(), Fault> {
        if looks.contains_anchor_lf()
            && self.unit == Unit::Char
            && !self.options.line_terminator.is_ascii()
        {
            Err(advice::for_wide_terminator(ast))
        } else if self.takes_opaque {
            Ok(())
        } else if looks.contains_word_unicode() && self.unit == Unit::Byte {
            Err(advice::for_unicode_boundary(pattern, ast))
        } else if looks.contains_anchor_crlf() && self.options.line_terminator != b'\n' {
            Err(advice::for_two_line_ends(ast))
        } else {
            Ok(())
        }
    }

    fn look(&self, look: hir::Look) -> Look {
        // A byte that is no symbol ends no line: `check_looks` has refused all that would ask.
        let is_symbol = self.unit == Unit::Byte || self.options.line_terminator.is_ascii();
        Look::within(look, self.unit, if is_symbol { self.options.line_terminator } else { b'\n' })
    }

    fn check_size(&self, pattern: &str) -> Result<(), Fault> {
        let is_class = |pair: &&[u8]| pair[0] == b'\\' && b"wWpP".contains(&pair[1]);
        let classes = pattern.as_bytes().windows(2).filter(is_class).count();
        let memory = (pattern.len().saturating_mul(MEMORY_PER_BYTE))
            .saturating_add(classes.saturating_mul(MEMORY_PER_CLASS));
        self.limits.check(0, memory, 0).map_err(|limit| Fault {
            span: 0..pattern.len(),
            message: format!("parsing this pattern needs {}", self.limits.describe(limit)),
            help: format!("split it into several patterns, or {}", limit.advice()),
            kind: FaultKind::TooLarge(limit),
        })
    }

    /// `mark` is the number of the repetition that `hir` is, if it is one.
    fn lower(&mut self, hir: &Hir, mark: Option<u32>) -> Expr {
        match hir.kind() {
            HirKind::Empty => self.literal(""),
            HirKind::Literal(hir::Literal(bytes)) => match str::from_utf8(bytes) {
                Ok(text) => self.literal(text),
                Err(_) => Expr::new(ExprKind::Literal(bytes.iter().map(|&b| b.into()).collect())),
            },
            HirKind::Class(class) => self.class(class),
            HirKind::Look(look) => Expr::new(ExprKind::Look(self.look(*look))),
            HirKind::Capture(group) if self.keeps_groups && group.index < FIRST_MARK => {
                Expr::new(ExprKind::Group(Arc::new(Group {
                    number: group.index as usize,
                    name: group.name.clone(),
                    body: self.lower(&group.sub, None),
                })))
            }
            HirKind::Capture(group) => self.lower(&group.sub, group.index.checked_sub(FIRST_MARK)),
            HirKind::Concat(parts) => Expr::concat(self.lower_each(parts)),
            HirKind::Alternation(parts) => Expr::alternate(self.lower_each(parts)),
            HirKind::Repetition(repetition) => self.repeat(repetition, mark),
        }
    }

    fn lower_each(&mut self, parts: &[Hir]) -> Vec<Expr> {
        let mut lowered = Vec::with_capacity(parts.len());
        for part in parts {
            lowered.push(self.lower(part, None));
        }
        lowered
    }

    fn repeat(&mut self, repetition: &hir::Repetition, mark: Option<u32>) -> Expr {
        Expr::new(ExprKind::Repeat(Arc::new(Repeat {
            body: self.lower(&repetition.sub, None),
            min: repetition.min,
            max: repetition.max,
            greedy: repetition.greedy,
            body_may_be_empty: repetition.sub.properties().minimum_len().unwrap_or(0) == 0,
            empty_round: EmptyRound::MeetsItself,
            site: mark.map(|mark| self.sites[mark as usize].clone()).unwrap_or_default(),
        })))
    }

    fn class(&mut self, class: &hir::Class) -> Expr {
        let set = set_of(class);
        Expr::new(match class {
            hir::Class::Unicode(class) if self.unit == Unit::Byte && !class.is_ascii() => {
                let entry = self.encodings.entry(set);
                ExprKind::Fragment(entry.or_insert_with(|| utf8::fragment(class).into()).clone())
            }
            _ => {
                let entry = self.sets.entry(set);
                ExprKind::Set(entry.or_insert_with_key(|set| set.clone().into()).clone())
            }
        })
    }
}

pub(super) fn set_of(class: &hir::Class) -> SymbolSet {
    match class {
        hir::Class::Unicode(class) => {
            SymbolSet::new(class.iter().map(|range| (range.start().into(), range.end().into())))
        }
        hir::Class::Bytes(class) => {
            SymbolSet::new(class.iter().map(|range| (range.start().into(), range.end().into())))
        }
    }
}

/// The set that a class such as `\w` stands for; empty if `class` is anything else.
pub(crate) fn named_set(class: &str) -> SymbolSet {
    match regex_syntax::parse(class).as_ref().map(Hir::kind) {
        Ok(HirKind::Class(class)) => set_of(class),
        _ => SymbolSet::default(),
    }
}

/// The symbols that `name` stands for, if it is one character, an escape or a class.
pub(crate) fn symbols_named(name: &str, unit: Unit) -> Option<SymbolSet> {
    /// A longer class is not read, for `regex-syntax` would need much memory.
    const LONGEST: usize = 1 << 16;
    let single = |text: &str| {
        let symbol = u32::from(text.parse::<char>().ok()?);
        (unit == Unit::Char || text.is_ascii()).then(|| SymbolSet::single(symbol))
    };
    if !name.starts_with(['\\', '[']) || name.len() == 1 || name.len() > LONGEST {
        return single(name);
    }
    let mut parser = regex_syntax::ParserBuilder::new();
    match parser
        .unicode(unit == Unit::Char)
        .utf8(unit == Unit::Char)
        .build()
        .parse(name)
        .ok()?
        .kind()
    {
        HirKind::Class(class) => Some(set_of(class)),
        HirKind::Literal(hir::Literal(bytes)) => match bytes[..] {
            [byte] => Some(SymbolSet::single(byte.into())),
            _ => single(str::from_utf8(bytes).ok()?),
        },
        _ => None,
    }
}

/// Wraps each repetition that an error could point at, for its copies or for being lazy, in a
/// numbered group, and records its span under that number.
fn mark_repetitions(ast: &mut Ast, may_swap_greed: bool, spans: &mut Vec<std::ops::Range<usize>>) {
    use ast::RepetitionKind::Range;
    use ast::RepetitionRange::{Bounded, Exactly};

    let children = match ast {
        Ast::Repetition(repetition) => std::slice::from_mut(&mut *repetition.ast),
        Ast::Group(group) => std::slice::from_mut(&mut *group.ast),
        Ast::Alternation(alternation) => &mut alternation.asts,
        Ast::Concat(concat) => &mut concat.asts,
        _ => return,
    };
    for child in children {
        mark_repetitions(child, may_swap_greed, spans);
    }
    let Ast::Repetition(repetition) = ast else { return };
    let is_marked = match repetition.op.kind {
        // These dissolve into their surroundings, which a group would prevent.
        Range(Exactly(0 | 1) | Bounded(0, 0) | Bounded(1, 1)) => false,
        Range(_) => true,
        _ => !repetition.greedy || may_swap_greed,
    };
    if !is_marked {
        return;
    }
    let span = repetition.span;
    let kind = ast::GroupKind::CaptureIndex(FIRST_MARK + spans.len() as u32);
    spans.push(span.start.offset..span.end.offset);
    let inner = Box::new(std::mem::replace(ast, Ast::empty(span)));
    *ast = Ast::group(ast::Group { span, kind, ast: inner });
}
