//! Where the dialects differ. The parser knows them by nothing else.
//!
//! Sources: ECMAScript 2023, sections 22.2 and B.1.2; the page `re` of Python 3.11; `pcre2pattern` of
//! PCRE2 10.42; and `regexp/syntax` of Go 1.26. The tests compare each table with its engine.

use super::Construct;
use super::assertions::Anchor;
use super::case::Case;
use super::escapes::Escape;
use super::groups::Opening;
use super::properties::Properties;
use super::sets::{Named, Perl};
use crate::syntax::{Direction, EmptyRound};

#[derive(Clone, Copy)]
pub(super) struct Differences {
    /// What messages call it.
    pub(super) engine: &'static str,

    // Characters and sets.
    /// Whether a character beyond U+FFFF is two units, in the pattern and in the text.
    pub(super) reads_utf16: bool,
    /// What `\d`, `\s` and `\w` hold. The last decides `\b`.
    pub(super) perl: Perl,
    pub(super) case: Case,
    pub(super) properties: Properties,
    /// Whether `\r`, U+2028 and U+2029 end a line too, for `.` and for `^` and `$` under `m`.
    pub(super) has_four_line_ends: bool,

    // Assertions.
    /// `$` without the flag `m`.
    pub(super) dollar: Anchor,
    /// Whether `(?m)^` holds after a line feed that ends the text.
    pub(super) has_empty_last_line: bool,
    /// Whether `\B` holds in the empty text.
    pub(super) empty_text_has_no_boundary: bool,
    pub(super) behind: Behind,

    // Escapes.
    /// The letters that mean something after `\`, beside those of [`COMMON_ESCAPES`].
    pub(super) escapes: &'static [(char, Escape)],
    /// Which other characters stand for themselves there.
    pub(super) itself: Itself,
    pub(super) digits: Digits,
    /// Whether `[\b]` is a backspace.
    pub(super) has_backspace: bool,
    /// Whether an escape may have the code of a surrogate. Over characters it matches nothing.
    pub(super) takes_surrogates: bool,

    // Classes.
    /// Whether `[]` and `[^]` are whole classes. Otherwise that `]` is a character.
    pub(super) has_empty_class: bool,
    pub(super) posix: Posix,
    /// Whether the `-` is a character in `[\d-x]`, and in `[x-\d]`. Otherwise it is an error.
    pub(super) hyphen_after_set: bool,
    pub(super) hyphen_before_set: bool,

    // Repetitions.
    /// Whether `]`, `}`, and a `{` that starts no count, are characters.
    pub(super) has_bare_brackets: bool,
    pub(super) counts: Counts,
    pub(super) repeatable: Repeatable,
    pub(super) possessive: Possessive,
    /// Whether comments and blanks may stand before the `?` or `+` after a count.
    pub(super) may_part_marks: bool,
    pub(super) empty_round: EmptyRound,
    /// Whether each round starts with none of the groups inside it set.
    pub(super) forgets_groups: bool,

    // Groups and flags.
    /// What may follow `(`, beside `?:` and flags. Of two that fit, the first is meant.
    pub(super) openings: &'static [(&'static str, Opening)],
    pub(super) names: Names,
    /// The letters of the flags. A leading `(?imsu)` is for those that the host passes.
    pub(super) flags: &'static str,
    pub(super) flag_places: FlagPlaces,
    /// Whether the flag `x` passes all of Unicode's Pattern_White_Space, and not only that of ASCII.
    pub(super) has_wide_blanks: bool,
}

/// How long a look-behind may be.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Behind {
    /// Any length. It is matched from right to left.
    Any,
    /// One length. It is matched from left to right.
    Fixed,
    /// The same for each of its outermost alternatives.
    FixedByBranch,
}

#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Itself {
    /// Any, and so does the letter of an escape that is cut short.
    Any,
    /// Those that have a meaning in a pattern, and `/`.
    Syntax,
    /// All but the letters and digits of ASCII.
    NotAlphanumeric,
    /// The same within ASCII.
    AsciiNotAlphanumeric,
}

/// When `\` and digits are an octal code. They are if they start with 0, and in a class.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Digits {
    /// Only a lone `\0`.
    Never,
    /// If the whole pattern has fewer groups than that number. `\8` is then `8`.
    PastAllGroups,
    /// If the number is above 9 and above the groups so far, and starts below 8.
    PastEarlierGroups,
    /// If there are three octal digits.
    Three,
    /// If there are two or three, in a class too.
    Two,
}

#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Posix {
    None,
    /// `[[:alpha:]]`.
    Classes,
    /// Also `[[:<:]]` and `[[:>:]]`. `[:alpha:]` alone, `[[.a.]]` and `[[=a=]]` are errors.
    Checked,
}

#[derive(Clone, Copy)]
pub(super) struct Counts {
    pub(super) most: u32,
    /// Whether a larger count is taken, as no bound at all.
    pub(super) saturates: bool,
    /// Whether the bound is on the product of nested counts.
    pub(super) multiplies: bool,
    /// Whether `{,n}` is a count.
    pub(super) may_lack_minimum: bool,
    /// Whether `{01}` is one.
    pub(super) may_lead_with_zero: bool,
}

/// The assertions that may be repeated. Each takes those before it too.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
pub(super) enum Repeatable {
    None,
    LookAhead,
    LookBehind,
    Anchors,
}

/// What `x*+` is.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Possessive {
    None,
    /// `(?>x*)`.
    Whole,
    /// `(?>(?>x)*)`.
    EachRound,
}

/// What the name of a group is made of.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Names {
    /// An identifier, with `$` and `\u` escapes.
    Script,
    Identifier,
    /// Up to 32 bytes of letters, digits and `_`, with no digit first.
    Short,
    /// Letters, digits and `_` of ASCII. Two groups may share one.
    Word,
}

#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum FlagPlaces {
    /// Only those that the host passes.
    Host,
    /// `(?i)` at the start, and `(?i:…)` anywhere.
    StartOrScoped,
    /// Both anywhere. `(?i)` lasts to the end of its group. A repetition after it is an error.
    Anywhere,
    /// The same, but a repetition after it applies to what stands before, and `(?i-)` is an error.
    Transparent,
}

pub(super) const COMMON_ESCAPES: &[(char, Escape)] = &[
    ('f', Escape::Code(0x0C)),
    ('n', Escape::Code(0x0A)),
    ('r', Escape::Code(0x0D)),
    ('t', Escape::Code(0x09)),
    ('d', Escape::Set(Named::Digit)),
    ('D', Escape::Set(Named::Digit)),
    ('s', Escape::Set(Named::Space)),
    ('S', Escape::Set(Named::Space)),
    ('w', Escape::Set(Named::Word)),
    ('W', Escape::Set(Named::Word)),
    ('b', Escape::Anchor(Anchor::Boundary)),
    ('B', Escape::Anchor(Anchor::NoBoundary)),
];

const NAME_ANOTHER: &str =
    "use `--dialect` with `javascript`, `python` or `pcre`, if the pattern is for those";
const AHEAD: Opening = Opening::Around(Direction::Ahead, false);
const NOT_AHEAD: Opening = Opening::Around(Direction::Ahead, true);
const BEHIND: Opening = Opening::Around(Direction::Behind, false);
const NOT_BEHIND: Opening = Opening::Around(Direction::Behind, true);

/// Without the flag `u`.
pub(super) const JAVASCRIPT: Differences = Differences {
    engine: "JavaScript",
    reads_utf16: true,
    perl: Perl::Script,
    case: Case::Upper,
    properties: Properties::Exact,
    has_four_line_ends: true,
    dollar: Anchor::End,
    has_empty_last_line: true,
    empty_text_has_no_boundary: true,
    behind: Behind::Any,
    escapes: &[
        ('v', Escape::Code(0x0B)),
        ('c', Escape::ControlLetter),
        ('x', Escape::Hex(2)),
        ('u', Escape::Hex(4)),
        ('k', Escape::ReferenceIfNamed),
    ],
    itself: Itself::Any,
    digits: Digits::PastAllGroups,
    has_backspace: true,
    takes_surrogates: true,
    has_empty_class: true,
    posix: Posix::None,
    hyphen_after_set: true,
    hyphen_before_set: true,
    has_bare_brackets: true,
    counts: Counts {
        most: i32::MAX as u32 - 1,
        saturates: true,
        multiplies: false,
        may_lack_minimum: false,
        may_lead_with_zero: true,
    },
    repeatable: Repeatable::LookAhead,
    possessive: Possessive::None,
    may_part_marks: false,
    empty_round: EmptyRound::Fails,
    forgets_groups: true,
    openings: &[
        ("?=", AHEAD),
        ("?!", NOT_AHEAD),
        ("?<=", BEHIND),
        ("?<!", NOT_BEHIND),
        ("?<", Opening::Named('>')),
    ],
    names: Names::Script,
    flags: "imsu",
    flag_places: FlagPlaces::Host,
    has_wide_blanks: false,
};

pub(super) const JAVASCRIPT_UNICODE: Differences = Differences {
    engine: "JavaScript with the flag `u`",
    reads_utf16: false,
    case: Case::FoldAll,
    escapes: &[
        ('v', Escape::Code(0x0B)),
        ('c', Escape::ControlLetter),
        ('x', Escape::Hex(2)),
        ('u', Escape::Utf16OrBraces),
        ('k', Escape::Refused(Construct::Backreference)),
        ('p', Escape::Property),
        ('P', Escape::Property),
    ],
    itself: Itself::Syntax,
    digits: Digits::Never,
    hyphen_after_set: false,
    hyphen_before_set: false,
    has_bare_brackets: false,
    repeatable: Repeatable::None,
    ..JAVASCRIPT
};

pub(super) const PYTHON: Differences = Differences {
    engine: "Python",
    reads_utf16: false,
    perl: Perl::Unicode,
    case: Case::Lower,
    properties: Properties::Exact,
    has_four_line_ends: false,
    dollar: Anchor::EndOrLastLineFeed,
    has_empty_last_line: true,
    empty_text_has_no_boundary: false,
    behind: Behind::Fixed,
    escapes: &[
        ('a', Escape::Code(0x07)),
        ('v', Escape::Code(0x0B)),
        ('x', Escape::Hex(2)),
        ('u', Escape::Hex(4)),
        ('U', Escape::Hex(8)),
        ('N', Escape::Refused(Construct::CharacterName)),
        ('A', Escape::Anchor(Anchor::Start)),
        ('Z', Escape::Anchor(Anchor::End)),
    ],
    itself: Itself::NotAlphanumeric,
    digits: Digits::Three,
    has_backspace: true,
    takes_surrogates: true,
    has_empty_class: false,
    posix: Posix::None,
    hyphen_after_set: false,
    hyphen_before_set: false,
    has_bare_brackets: true,
    counts: Counts {
        most: u32::MAX - 1,
        saturates: false,
        multiplies: false,
        may_lack_minimum: true,
        may_lead_with_zero: true,
    },
    repeatable: Repeatable::LookBehind,
    possessive: Possessive::EachRound,
    may_part_marks: false,
    empty_round: EmptyRound::IsLast,
    forgets_groups: false,
    openings: &[
        ("?=", AHEAD),
        ("?!", NOT_AHEAD),
        ("?<=", BEHIND),
        ("?<!", NOT_BEHIND),
        ("?>", Opening::Atomic),
        ("?#", Opening::Comment { has_escapes: true }),
        ("?P<", Opening::Named('>')),
        ("?P=", Opening::Refused(Construct::Backreference)),
        ("?<", Opening::Missing("`(?<name>…)`", "write `(?P<name>…)`")),
        ("?(", Opening::Refused(Construct::Conditional)),
    ],
    names: Names::Identifier,
    flags: "aimsuxt",
    flag_places: FlagPlaces::StartOrScoped,
    has_wide_blanks: false,
};

pub(super) const PCRE: Differences = Differences {
    engine: "PCRE",
    reads_utf16: false,
    perl: Perl::Ascii,
    case: Case::FoldCharacters,
    properties: Properties::Loose,
    has_four_line_ends: false,
    dollar: Anchor::EndOrLastLineFeed,
    has_empty_last_line: false,
    empty_text_has_no_boundary: true,
    behind: Behind::FixedByBranch,
    escapes: &[
        ('a', Escape::Code(0x07)),
        ('e', Escape::Code(0x1B)),
        ('c', Escape::ControlAscii),
        ('o', Escape::OctalBraces),
        ('x', Escape::HexOrBraces { least: 0 }),
        ('h', Escape::Set(Named::Blank)),
        ('H', Escape::Set(Named::Blank)),
        ('v', Escape::Set(Named::LineEnd)),
        ('V', Escape::Set(Named::LineEnd)),
        ('N', Escape::NotLineFeed),
        ('R', Escape::LineBreak),
        ('p', Escape::Property),
        ('P', Escape::Property),
        ('Q', Escape::Quote { is_everywhere: true }),
        ('A', Escape::Anchor(Anchor::Start)),
        ('z', Escape::Anchor(Anchor::End)),
        ('Z', Escape::Anchor(Anchor::EndOrLastLineFeed)),
        ('g', Escape::ReferenceOrCall),
        ('k', Escape::Refused(Construct::Backreference)),
        ('C', Escape::Refused(Construct::CodeUnit)),
        ('G', Escape::Refused(Construct::SearchStart)),
        ('K', Escape::Refused(Construct::KeepOut)),
        ('X', Escape::Refused(Construct::Cluster)),
    ],
    itself: Itself::NotAlphanumeric,
    digits: Digits::PastEarlierGroups,
    has_backspace: true,
    takes_surrogates: false,
    has_empty_class: false,
    posix: Posix::Checked,
    hyphen_after_set: false,
    hyphen_before_set: false,
    has_bare_brackets: true,
    counts: Counts {
        most: 65535,
        saturates: false,
        multiplies: false,
        may_lack_minimum: false,
        may_lead_with_zero: true,
    },
    repeatable: Repeatable::LookBehind,
    possessive: Possessive::Whole,
    may_part_marks: true,
    empty_round: EmptyRound::IsLastOfEndless,
    forgets_groups: false,
    openings: &[
        ("?=", AHEAD),
        ("?!", NOT_AHEAD),
        ("?<=", BEHIND),
        ("?<!", NOT_BEHIND),
        ("?>", Opening::Atomic),
        ("?|", Opening::BranchReset),
        ("?#", Opening::Comment { has_escapes: false }),
        ("?*", Opening::Refused(Construct::NonAtomicAround)),
        ("?<*", Opening::Refused(Construct::NonAtomicAround)),
        ("?<", Opening::Named('>')),
        ("?'", Opening::Named('\'')),
        ("?P<", Opening::Named('>')),
        ("?P=", Opening::Refused(Construct::Backreference)),
        ("?P>", Opening::Refused(Construct::Recursion)),
        ("?&", Opening::Refused(Construct::Recursion)),
        ("?R", Opening::Refused(Construct::Recursion)),
        ("?(", Opening::Refused(Construct::Conditional)),
        ("?C", Opening::Refused(Construct::Callout)),
        ("?", Opening::CallOrFlags),
        ("*pla:", AHEAD),
        ("*positive_lookahead:", AHEAD),
        ("*nla:", NOT_AHEAD),
        ("*negative_lookahead:", NOT_AHEAD),
        ("*plb:", BEHIND),
        ("*positive_lookbehind:", BEHIND),
        ("*nlb:", NOT_BEHIND),
        ("*negative_lookbehind:", NOT_BEHIND),
        ("*atomic:", Opening::Atomic),
        ("*F)", Opening::Failure),
        ("*FAIL)", Opening::Failure),
        ("*", Opening::Refused(Construct::Verb)),
    ],
    names: Names::Short,
    flags: "imnsxJU^",
    flag_places: FlagPlaces::Anywhere,
    has_wide_blanks: true,
};

/// Without UTF.
pub(super) const PCRE_BYTES: Differences = Differences { case: Case::Ascii, ..PCRE };

pub(super) const GO: Differences = Differences {
    engine: "Go",
    reads_utf16: false,
    perl: Perl::AsciiWithoutVerticalTab,
    case: Case::FoldBeforeNegating,
    properties: Properties::CategoriesAndScripts,
    has_four_line_ends: false,
    dollar: Anchor::End,
    has_empty_last_line: true,
    empty_text_has_no_boundary: true,
    behind: Behind::Fixed,
    escapes: &[
        ('a', Escape::Code(0x07)),
        ('v', Escape::Code(0x0B)),
        ('x', Escape::HexOrBraces { least: 2 }),
        ('p', Escape::Property),
        ('P', Escape::Property),
        ('Q', Escape::Quote { is_everywhere: false }),
        ('A', Escape::Anchor(Anchor::Start)),
        ('z', Escape::Anchor(Anchor::End)),
    ],
    itself: Itself::AsciiNotAlphanumeric,
    digits: Digits::Two,
    has_backspace: false,
    takes_surrogates: true,
    has_empty_class: false,
    posix: Posix::Classes,
    hyphen_after_set: true,
    hyphen_before_set: false,
    has_bare_brackets: true,
    counts: Counts {
        most: 1000,
        saturates: false,
        multiplies: true,
        may_lack_minimum: false,
        may_lead_with_zero: false,
    },
    repeatable: Repeatable::Anchors,
    possessive: Possessive::None,
    may_part_marks: false,
    empty_round: EmptyRound::MeetsItself,
    forgets_groups: false,
    openings: &[
        ("?=", Opening::Missing("look-ahead", NAME_ANOTHER)),
        ("?!", Opening::Missing("look-ahead", NAME_ANOTHER)),
        ("?<=", Opening::Missing("look-behind", NAME_ANOTHER)),
        ("?<!", Opening::Missing("look-behind", NAME_ANOTHER)),
        ("?<", Opening::Named('>')),
        ("?P<", Opening::Named('>')),
    ],
    names: Names::Word,
    flags: "imsU",
    flag_places: FlagPlaces::Transparent,
    has_wide_blanks: false,
};

impl Differences {
    pub(super) fn escape(&self, letter: char) -> Option<Escape> {
        Some(COMMON_ESCAPES.iter().chain(self.escapes).find(|it| it.0 == letter)?.1)
    }

    /// Whether `\Q` and `\E` may stand anywhere, and are then not there for all else.
    pub(super) fn quotes_everywhere(&self) -> bool {
        self.escapes.contains(&('Q', Escape::Quote { is_everywhere: true }))
    }
}
