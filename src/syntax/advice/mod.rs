//! What to tell someone whose pattern was refused: the cause, and what to write instead.

mod dialects;
mod surrogates;

use std::ops::Range;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir;

use super::{Dialect, Fault, FaultKind, Parser, Unit};
use crate::limits::Limits;
use surrogates::NO_HALVES;
#[cfg(feature = "lexer")]
pub(crate) use surrogates::surrogate_pair;

/// Where a pattern stands, which decides what its author can write instead.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Host {
    /// By itself or in an expression, where there are no statements.
    Alone,
    #[cfg_attr(not(feature = "lexer"), expect(dead_code, reason = "there are no grammars"))]
    Grammar,
    /// In an attribute of `derive(Logos)`.
    Attribute,
}

pub(super) fn fault(span: Range<usize>, message: impl ToString, help: impl Into<String>) -> Fault {
    Fault { span, message: message.to_string(), help: help.into(), kind: FaultKind::Invalid }
}

fn offsets(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// Explains a pattern that does not parse.
pub(super) fn for_syntax(pattern: &str, error: &ast::Error, host: Host) -> Fault {
    use ast::ErrorKind as K;

    let span = offsets(error.span());
    if let Some(fault) = dialects::explain(pattern, error, host) {
        return if host == Host::Alone { with_dialect_that_takes(pattern, fault) } else { fault };
    }
    let help = match error.kind() {
        K::GroupUnclosed => r"close it with `)`, or write `\(` for the character",
        K::GroupUnopened => r"open it with `(`, or write `\)` for the character",
        K::ClassUnclosed => r"close it with `]`, or write `\[` for the character, in a class too",
        K::ClassRangeInvalid => r"put the lower end first, or write `\-` for the character",
        K::ClassRangeLiteral => r"a range joins two characters; write `\-` for the character",
        K::ClassEscapeInvalid => r"move it out of the class; a backspace is `\x08`",
        K::RepetitionMissing => {
            r"put what is to repeat before it, as in `.*`, or escape it with `\`"
        }
        K::RepetitionCountInvalid => "put the smaller count first",
        K::RepetitionCountUnclosed | K::RepetitionCountDecimalEmpty | K::DecimalEmpty => {
            r"write `{n}`, `{n,}` or `{n,m}`, or `\{` for the character"
        }
        K::DecimalInvalid => "a count is at most 4294967295",
        K::EscapeUnexpectedEof => r"finish the escape, or write `\\` for a backslash",
        K::EscapeUnrecognized => {
            r"if the character itself is meant, drop the backslash; for a backslash, write `\\`"
        }
        K::EscapeHexInvalid => r"the last code point is `\u{10FFFF}`, and surrogates are left out",
        K::EscapeHexEmpty | K::EscapeHexInvalidDigit => {
            r"write hex digits, as in `\x7F`, `\u00E9` or `\u{10FFFF}`, or `\\` for a backslash"
        }
        K::FlagDanglingNegation => "put the flags to turn off after the `-`, or drop it",
        K::FlagUnrecognized | K::FlagUnexpectedEof => {
            "the flags are i, m, s, R, U, u and x, as in `(?i)` or `(?i-u:…)`"
        }
        K::FlagDuplicate { .. } | K::FlagRepeatedNegation { .. } => "write it once",
        K::GroupNameDuplicate { .. } => {
            "give each group a name of its own, or write `(?:…)` to only group"
        }
        K::GroupNameEmpty | K::GroupNameInvalid | K::GroupNameUnexpectedEof => {
            "start the name with a letter, as in `(?<year>…)`, or write `(?:…)` to only group"
        }
        K::NestLimitExceeded(_) => "remove groups that the pattern does not need",
        K::UnicodeClassInvalid => r"write a Unicode class as `\pL` or `\p{Greek}`",
        K::UnsupportedLookAround => for_look_around(&pattern[span.clone()], host),
        K::SpecialWordBoundaryUnclosed
        | K::SpecialWordBoundaryUnrecognized
        | K::SpecialWordOrRepetitionUnexpectedEof => {
            r"write `\b{start}`, `\b{end}`, `\b{start-half}` or `\b{end-half}`"
        }
        _ => "see the syntax of the `regex` crate",
    };
    fault(span, error.kind(), help)
}

/// Adds to `fault` the flag with which `pattern` is valid, if there is one.
fn with_dialect_that_takes(pattern: &str, fault: Fault) -> Fault {
    let takes = |&&dialect: &&Dialect| {
        Parser::new(Unit::Char, Limits::DEFAULT).parse_in(dialect, pattern, 0).is_ok()
    };
    let others = [Dialect::Pcre, Dialect::Python, Dialect::Go, Dialect::JavaScript];
    let Some(dialect) = others.iter().find(takes) else { return fault };
    let help = format!("{}; or name its own dialect, as in `--dialect {dialect}`", fault.help);
    Fault { help, ..fault }
}

/// This dialect has no look-around. What can stand in for one depends on its side and its `host`.
fn for_look_around(opening: &str, host: Host) -> &'static str {
    match (opening.contains('<'), host) {
        (false, Host::Grammar) => {
            "at the end of a rule, write `before` or `not before` after the regex; elsewhere, \
             require or exclude a second pattern with `&` or `-`"
        }
        (true, Host::Grammar) => {
            "`\\b` and `^` test the character behind; for more, let the token behind enter a mode, \
             since `before` looks only ahead"
        }
        (_, Host::Attribute) => "`\\b` and `$` test one character; for more, use a callback",
        (false, Host::Alone) => {
            "`--dialect` (`Patterns::dialect`) reads it as `javascript`, `python` or `pcre` does; \
             here `\\b` and `$` test the character ahead, and `&` or `-` with `--expr` require or \
             exclude a second pattern for the same text"
        }
        (true, Host::Alone) => {
            "`--dialect` (`Patterns::dialect`) reads it as `javascript`, `python` or `pcre` does; \
             here `\\b` and `^` test the character behind, and a grammar's `before` looks only ahead"
        }
    }
}

/// Explains a pattern that parses, but means nothing.
pub(super) fn for_meaning(error: &hir::Error) -> Fault {
    use hir::ErrorKind as K;

    let span = offsets(error.span());
    let names = |name| error.pattern()[span.clone()].ends_with(name);
    let help = match error.kind() {
        K::InvalidUtf8 => {
            "use `--bytes` (`Compiler::bytes`) to match bytes, or drop `(?-u)` to match characters"
        }
        K::InvalidLineTerminator => NEEDS_ASCII_OR_BYTES,
        K::UnicodeNotAllowed => "turn Unicode back on with `(?u:…)`, around the whole class",
        _ if ["{Cs}", "=Cs}", "Surrogate}", "Surrogates}"].into_iter().any(names) => NO_HALVES,
        _ => {
            "name a general category, script or property, such as `\\p{Lu}` or `\\p{Greek}`; for a \
             block, write its range"
        }
    };
    fault(span, error.kind(), help)
}

/// Explains a Unicode word boundary in a pattern over bytes.
pub(super) fn for_unicode_boundary(pattern: &str, ast: &Ast) -> Fault {
    let span = offsets(find_assertion(ast, &mut true, is_unicode_boundary).unwrap_or(ast.span()));
    let boundary = &pattern[span.clone()];
    let help = format!("write `(?-u:{boundary})` for words of ASCII, or drop `--bytes`");
    fault(span, "a DFA over bytes cannot hold a Unicode word boundary", help)
}

/// Explains `(?mR:^)` or `(?mR:$)` where another byte ends lines.
pub(super) fn for_two_line_ends(ast: &Ast) -> Fault {
    let message = "a DFA cannot hold the line ends of the flag `R` beside another line terminator";
    fault(first_line_anchor(ast), message, "drop the flag, or search with a `Matcher`")
}

/// Explains `(?m:^)` or `(?m:$)` over characters, where a byte beyond ASCII ends lines.
pub(super) fn for_wide_terminator(ast: &Ast) -> Fault {
    fault(first_line_anchor(ast), "the line terminator is not a character", NEEDS_ASCII_OR_BYTES)
}

const NEEDS_ASCII_OR_BYTES: &str =
    "choose a terminator in ASCII, or match bytes with `Compiler::bytes` and `(?-u)`";

fn first_line_anchor(ast: &Ast) -> Range<usize> {
    use ast::AssertionKind::{EndLine, StartLine};

    let is_anchor = |kind: &ast::AssertionKind, _| matches!(kind, StartLine | EndLine);
    offsets(find_assertion(ast, &mut true, is_anchor).unwrap_or(ast.span()))
}

/// The place of the first assertion in a valid pattern.
#[cfg(feature = "lexer")]
pub(crate) fn first_assertion(pattern: &str) -> Option<Range<usize>> {
    let ast = ast::parse::Parser::new().parse(pattern).ok()?;
    find_assertion(&ast, &mut true, |_, _| true).map(offsets)
}

fn is_unicode_boundary(kind: &ast::AssertionKind, unicode: bool) -> bool {
    use ast::AssertionKind::{EndLine, EndText, StartLine, StartText};

    unicode && !matches!(kind, StartLine | EndLine | StartText | EndText)
}

/// The first assertion that `is_wanted`, which also gets the state of the flag `u` there.
fn find_assertion<'a>(
    ast: &'a Ast,
    unicode: &mut bool,
    is_wanted: fn(&ast::AssertionKind, bool) -> bool,
) -> Option<&'a ast::Span> {
    let setting = |flags: &ast::Flags| flags.flag_state(ast::Flag::Unicode);
    let parts = match ast {
        Ast::Flags(set) => {
            *unicode = setting(&set.flags).unwrap_or(*unicode);
            return None;
        }
        Ast::Assertion(found) => return is_wanted(&found.kind, *unicode).then_some(&found.span),
        Ast::Group(group) => {
            let mut inside = group.flags().and_then(setting).unwrap_or(*unicode);
            return find_assertion(&group.ast, &mut inside, is_wanted);
        }
        Ast::Repetition(repetition) => std::slice::from_ref(&*repetition.ast),
        Ast::Alternation(alternation) => &alternation.asts,
        Ast::Concat(concat) => &concat.asts,
        _ => return None,
    };
    parts.iter().find_map(|part| find_assertion(part, unicode, is_wanted))
}
