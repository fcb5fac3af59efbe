//! What to tell someone whose pattern was refused: the cause, and what to write instead.

use std::ops::Range;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir;

use super::Fault;

fn fault(span: Range<usize>, message: impl ToString, help: impl Into<String>) -> Fault {
    Fault { span, message: message.to_string(), help: help.into(), limit: None }
}

fn offsets(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// Explains a pattern that does not parse.
pub(super) fn for_syntax(pattern: &str, error: &ast::Error) -> Fault {
    use ast::ErrorKind as K;

    let span = offsets(error.span());
    if let Some(fault) = for_dialect(pattern, error) {
        return fault;
    }
    let help = match error.kind() {
        K::GroupUnclosed => r"close it with `)`, or write `\(` for the character",
        K::GroupUnopened => r"open it with `(`, or write `\)` for the character",
        K::ClassUnclosed => r"close it with `]`, or write `\[` for the character",
        K::ClassRangeInvalid => r"put the lower end first, or write `\-` for the character",
        K::ClassRangeLiteral => r"a range joins two characters; write `\-` for the character",
        K::ClassEscapeInvalid => r"move it out of the class; a backspace is `\x08`",
        K::RepetitionMissing => r"put what is to repeat before it, or escape it with `\`",
        K::RepetitionCountInvalid => "put the smaller count first",
        K::RepetitionCountUnclosed | K::RepetitionCountDecimalEmpty | K::DecimalEmpty => {
            r"write `{n}`, `{n,}` or `{n,m}`, or `\{` for the character"
        }
        K::DecimalInvalid => "a count is at most 4294967295",
        K::EscapeUnexpectedEof => r"finish the escape, or write `\\` for a backslash",
        K::EscapeUnrecognized => r"drop the backslash, or write `\\` for a backslash",
        K::EscapeHexEmpty | K::EscapeHexInvalid | K::EscapeHexInvalidDigit => {
            r"write `\x7F` or `\x{10FFFF}`, with a code point that is not a surrogate"
        }
        K::FlagUnrecognized | K::FlagUnexpectedEof | K::FlagDanglingNegation => {
            "the flags are i, m, s, R, U, u and x, as in `(?i)` or `(?i-u:…)`"
        }
        K::FlagDuplicate { .. } | K::FlagRepeatedNegation { .. } => "write it once",
        K::GroupNameDuplicate { .. }
        | K::GroupNameEmpty
        | K::GroupNameInvalid
        | K::GroupNameUnexpectedEof => "groups only group here, so `(?:…)` does the same",
        K::NestLimitExceeded(_) => "remove groups that the pattern does not need",
        K::UnicodeClassInvalid => r"write a Unicode class as `\pL` or `\p{Greek}`",
        K::UnsupportedLookAround => {
            "use `\\b`, `^` or `$`; to require or exclude a second pattern, use `&` or `-` with \
             `--expr`; in a grammar, use `before` or `not before`"
        }
        K::UnsupportedBackreference => {
            "no DFA can match one: write out the cases, as in `\"[^\"]*\"|'[^']*'`, or compare the \
             parts in code; for an octal escape, write `\\x00`"
        }
        K::SpecialWordBoundaryUnclosed
        | K::SpecialWordBoundaryUnrecognized
        | K::SpecialWordOrRepetitionUnexpectedEof => {
            r"write `\b{start}`, `\b{end}`, `\b{start-half}` or `\b{end-half}`"
        }
        _ => "see the syntax of the `regex` crate",
    };
    fault(span, error.kind(), help)
}

/// Explains syntax that another dialect of regular expressions has.
fn for_dialect(pattern: &str, error: &ast::Error) -> Option<Fault> {
    const NO_RECURSION: &str = "no DFA can match nesting: write out the depth that you need";
    const NO_REFERENCE: &str = "no DFA can match one: write out the cases";
    const FORMS: [(&str, &str, &str); 21] = [
        (r"\Q", r"`\Q…\E` quoting", r"put `\` before each special character instead"),
        (r"\E", r"`\Q…\E` quoting", r"put `\` before each special character instead"),
        (r"\h", r"`\h`", r"write `[\t\p{Zs}]` for a blank, or `[0-9a-fA-F]` for a hex digit"),
        (r"\H", r"`\H`", r"write `[^\t\p{Zs}]`"),
        (r"\Z", r"`\Z`", r"write `\z` for the very end, or `\n?\z` to allow a last line end"),
        (r"\R", r"`\R`", r"write `(?:\r\n|[\n\v\f\r\x85\u2028\u2029])`"),
        (r"\N", r"`\N`", r"write `[^\n]`"),
        (r"\e", r"`\e`", r"write `\x1B`"),
        (r"\c", r"`\c`", r"write the control character's code, such as `\x03` for `\cC`"),
        (r"\G", r"`\G`", "drop it, and call `match_at` to anchor a match"),
        (r"\K", r"`\K`", "match the whole text, and cut off its front in code"),
        (r"\k", "a backreference", NO_REFERENCE),
        (r"\g", "a backreference", NO_REFERENCE),
        ("(?P=", "a backreference", NO_REFERENCE),
        ("(?>", "an atomic group", "write `(?:…)`: a DFA never backtracks"),
        ("(?|", "a branch reset", "write `(?:…)`: groups only group here"),
        ("(?'", "`(?'name'…)`", "write `(?<name>…)` or `(?:…)`"),
        ("(?#", "a `(?#…)` comment", "remove it, or turn on `(?x)` and use `#`"),
        ("(?(", "a conditional", "write the cases as alternatives"),
        ("(?&", "recursion", NO_RECURSION),
        ("{,", "`{,n}`", "write `{0,n}`"),
    ];
    // The parser stops at the form's first character, or at most two past it.
    let at = error.span().start.offset;
    FORMS.iter().find_map(|&(form, name, help)| {
        let start =
            at.checked_sub(if form.starts_with('\\') { 0 } else { form.len().min(3) - 1 })?;
        let found = pattern.get(start..)?.starts_with(form);
        found.then(|| fault(start..start + form.len(), format!("{name} is not supported"), help))
    })
}

/// Explains a pattern that parses, but means nothing.
pub(super) fn for_meaning(error: &hir::Error) -> Fault {
    use hir::ErrorKind as K;

    let help = match error.kind() {
        K::InvalidUtf8 => "use `--bytes` (`Compiler::bytes`) to match bytes, or drop `(?-u)`",
        K::UnicodeNotAllowed => r"turn Unicode back on with `(?u:…)`, or write the bytes as `\xNN`",
        _ => r"name a general category, script or property, such as `\p{Lu}` or `\p{Greek}`",
    };
    fault(offsets(error.span()), error.kind(), help)
}

/// Explains a Unicode word boundary in a pattern over bytes.
pub(super) fn for_unicode_boundary(ast: &Ast) -> Fault {
    fault(
        offsets(find_assertion(ast, &mut true, is_unicode_boundary).unwrap_or(ast.span())),
        "a Unicode word boundary cannot be matched over bytes",
        r"write `(?-u:\b)` for an ASCII boundary, or drop `--bytes`",
    )
}

/// The place of the first assertion in a valid pattern.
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
