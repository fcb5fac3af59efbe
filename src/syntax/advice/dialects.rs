//! Syntax that another dialect of regular expressions has, or a lexer generator.
//!
//! Where a rewrite can change what the pattern matches, the advice says so.

use regex_syntax::ast::{self, ErrorKind};

use super::{Fault, Host, fault, surrogates};

const NO_QUOTING: &str = r"put `\` before each special character instead";
const NO_REFERENCE: &str = "no DFA can match one in general: write out the cases";
const NO_CALL: &str = "write the group's pattern in its place; if it calls itself, which no DFA \
    can do, write out the depth that you need";

/// How a form starts, its name, and the advice. Of two that fit, the first is meant.
const FORMS: &[(&str, &str, &str)] = &[
    (r"\Q", r"`\Q…\E` quoting", NO_QUOTING),
    (r"\E", r"`\Q…\E` quoting", NO_QUOTING),
    (r"\h", r"`\h`", r"write `[\t\p{Zs}]` for a blank, or `[0-9a-fA-F]` for a hex digit"),
    (r"\H", r"`\H`", r"write `[^\t\p{Zs}]` for all but blanks, or `[^0-9a-fA-F]` for all but hex"),
    (r"\V", r"`\V`", r"write `[^\n\v\f\r\x85\u2028\u2029]`"),
    (r"\Z", r"`\Z`", r"write `\z` for the very end, or `\n?\z` to take a last line end too"),
    (r"\R", r"`\R`", r"write `(?:\r\n|[\n\v\f\r\x85\u2028\u2029])`, outside any class"),
    (r"\N", r"`\N`", r"write `[^\n]`"),
    (r"\X", r"`\X`", r"`\P{M}\p{M}*` is a character with its marks, though not every cluster"),
    (r"\C", r"`\C`", r"write `(?s-u:.)` for any byte, and use `--bytes`"),
    (r"\e", r"`\e`", r"write `\x1B`"),
    (r"\c", r"`\c`", r"write the control character's code, such as `\x03` for `\cC`"),
    (r"\G", r"`\G`", r"write `\A` for the start of the text; `match_at` anchors a match elsewhere"),
    (r"\K", r"`\K`", "drop it, and cut off the front of each match in code"),
    (r"\k", "a backreference", NO_REFERENCE),
    (r"\g<", "a call of a group", NO_CALL),
    (r"\g'", "a call of a group", NO_CALL),
    (r"\g", "a backreference", NO_REFERENCE),
    ("(?P=", "a backreference", NO_REFERENCE),
    ("(?P>", "a call of a group", NO_CALL),
    (
        "(?>",
        "an atomic group",
        "spell out the choices that it keeps: `(?>a|ab)c` is `ac`. A plain `(?:…)` can match more \
         strings, and means the same only if giving back text never helps the rest to match",
    ),
    ("(?|", "a branch reset", "write `(?:…)`, whose groups are numbered in turn"),
    ("(?'", "`(?'name'…)`", "write `(?<name>…)` or `(?:…)`"),
    ("(?#", "a `(?#…)` comment", "remove it; `(?x)` allows `#` comments, but ignores blanks too"),
    ("(?(", "a conditional", "write the cases as alternatives"),
    ("{,}", "`{,}`", r"write `*`, or `\{` for the character"),
    ("{,", "`{,n}`", r"write `{0,n}`, or `\{` for the character"),
];

/// Explains `error`, if the parser stopped at a form from elsewhere.
pub(super) fn explain(pattern: &str, error: &ast::Error, host: Host) -> Option<Fault> {
    let at = error.span().start.offset;
    // Where the form starts, if it opens with `front` and the parser stopped just after that.
    let after = |front: &str| pattern[..at].strip_suffix(front).map(str::len);
    match error.kind() {
        ErrorKind::EscapeHexInvalid => surrogates::explain(pattern, pattern[..at].rfind('\\')?),
        ErrorKind::UnsupportedBackreference => Some(digits(pattern, at)),
        ErrorKind::EscapeUnrecognized => braced_escape(pattern, at).or_else(|| listed(pattern, at)),
        ErrorKind::ClassUnclosed => empty_class(pattern, at),
        ErrorKind::RepetitionMissing => definition(pattern, at, ("{", '}'), host)
            .or_else(|| verb(pattern, after("(")?))
            .or_else(|| Some(unsupported(after("(?R)")?, "(?R)", "recursion", NO_CALL))),
        ErrorKind::RepetitionCountDecimalEmpty => {
            let start = after("{")?;
            definition(pattern, start, ("{", '}'), host).or_else(|| listed(pattern, start))
        }
        ErrorKind::FlagUnrecognized => {
            let start = after("(?").or_else(|| after("(?-"))?;
            definition(pattern, start, ("(?&", ')'), host)
                .or_else(|| numbered_call(pattern, start))
                .or_else(|| listed(pattern, start))
        }
        _ => None,
    }
}

fn unsupported(start: usize, text: &str, name: &str, help: impl Into<String>) -> Fault {
    fault(start..start + text.len(), format!("{name} is not supported"), help)
}

/// The text from `start` that is enclosed so: all of it, and what is inside.
fn enclosed<'p>(
    pattern: &'p str,
    start: usize,
    (open, close): (&str, char),
) -> Option<(&'p str, &'p str)> {
    let (inside, rest) = pattern[start..].strip_prefix(open)?.split_once(close)?;
    Some((&pattern[start..pattern.len() - rest.len()], inside))
}

fn listed(pattern: &str, start: usize) -> Option<Fault> {
    let &(form, name, help) = FORMS.iter().find(|form| pattern[start..].starts_with(form.0))?;
    Some(unsupported(start, form, name, help))
}

/// The use of a definition: flex's `{NAME}`, or the `(?&name)` of logos and PCRE.
fn definition(pattern: &str, start: usize, brackets: (&str, char), host: Host) -> Option<Fault> {
    let (text, name) = enclosed(pattern, start, brackets)?;
    let is_name = name.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_alphanumeric() || "_-".contains(c));
    let (name, is_flex) = (is_name.then(|| name.replace('-', "_"))?, text.starts_with('{'));
    let cure = match host {
        Host::Grammar => format!(
            "with `let {name} = /…/` above, use the name outside the slashes, as in `/x/ {name}+ /y/`"
        ),
        Host::Attribute => {
            format!("with `#[logos(subpattern {name} = \"…\")]` above, write `(?&{name})`")
        }
        Host::Alone => {
            "write its regex here, inside `(?:…)`; only a grammar has names, from `let`".to_owned()
        }
    };
    let otherwise = match (is_flex, host) {
        (true, _) => r"; for the character, write `\{`",
        (false, Host::Alone) => "; if it uses itself, write out the depth that you need",
        (false, Host::Grammar | Host::Attribute) => "",
    };
    let origin = if is_flex { "a definition in flex" } else { "a subpattern in logos or PCRE" };
    let message = format!("`{text}` names {origin}, but a regex here cannot use a name");
    Some(fault(start..start + text.len(), message, cure + otherwise))
}

/// `(?1)`, `(?-1)` or `(?+1)`.
fn numbered_call(pattern: &str, start: usize) -> Option<Fault> {
    let (text, number) = enclosed(pattern, start, ("(?", ')'))?;
    number.parse::<i32>().is_ok().then(|| unsupported(start, text, "a call of a group", NO_CALL))
}

/// PCRE's `(*SKIP)` and the like.
fn verb(pattern: &str, start: usize) -> Option<Fault> {
    let (text, inside) = enclosed(pattern, start, ("(*", ')'))?;
    let help = match inside.split([':', '=']).next()? {
        "UTF" | "UTF8" | "UCP" => "remove it: Unicode is on unless `(?-u)` turns it off",
        "F" | "FAIL" => "write `[a&&b]`, which matches nothing",
        "CRLF" | "ANYCRLF" => r"`(?R)` makes each of `\r\n`, `\r` and `\n` a line end",
        "ACCEPT" | "COMMIT" | "PRUNE" | "SKIP" | "THEN" => {
            "it steers backtracking, and removing it can change the matches: spell out the cases"
        }
        _ => return None,
    };
    Some(unsupported(start, text, &format!("`{text:.40}`"), help))
}

/// A backslash and digits: a backreference, or an octal escape.
fn digits(pattern: &str, start: usize) -> Fault {
    const CASES: &str = "no DFA can match one in general: write out the cases, as in \
        `\"[^\"]*\"|'[^']*'`, or compare the parts in code";
    let rest = &pattern[start + 1..];
    let octal = &rest[..rest.bytes().take(3).take_while(|b| matches!(b, b'0'..=b'7')).count()];
    let text = &pattern[start..=start + octal.len().max(1)];
    match code(octal, 8) {
        Some(code) if octal.starts_with('0') || ends_in_class(&pattern[..start]) => {
            unsupported(start, text, "an octal escape", format!("write {code}"))
        }
        Some(code) => {
            let help = format!("{CASES}; if this is an octal escape, write {code}");
            unsupported(start, text, "a backreference", help)
        }
        None => unsupported(start, text, "a backreference", CASES),
    }
}

/// Whether `front`, the part of a pattern that parsed, stops inside `[…]`.
fn ends_in_class(front: &str) -> bool {
    ast::parse::Parser::new().parse(front).is_err_and(|it| *it.kind() == ErrorKind::ClassUnclosed)
}

/// `\o{101}`, `\N{U+41}` or `\N{DIGIT ONE}`. In `\N{3}` the braces are a count.
fn braced_escape(pattern: &str, start: usize) -> Option<Fault> {
    if let Some((text, digits)) = enclosed(pattern, start, (r"\o{", '}')) {
        let help = format!("write {}", code(digits, 8)?);
        return Some(unsupported(start, text, "an octal escape", help));
    }
    let (text, name) = enclosed(pattern, start, (r"\N{", '}'))?;
    let help = match name.strip_prefix("U+").and_then(|digits| code(digits, 16)) {
        Some(code) => format!("write {code}"),
        None => r"write the character itself, or its code point in `\u{…}`".to_owned(),
    };
    name.starts_with(char::is_alphabetic).then(|| unsupported(start, text, r"`\N{…}`", help))
}

/// Our escape for the character with the number `digits`.
fn code(digits: &str, radix: u32) -> Option<String> {
    Some(match u32::from(char::from_u32(u32::from_str_radix(digits, radix).ok()?)?) {
        code @ ..0x100 => format!(r"`\x{code:02X}`"),
        code => format!(r"`\u{{{code:X}}}`"),
    })
}

/// JavaScript's `[^]` and `[]`.
fn empty_class(pattern: &str, start: usize) -> Option<Fault> {
    let forms = [("[^]", "`(?s:.)` for any character"), ("[]", "`[a&&b]` for no character")];
    let (form, cure) = forms.into_iter().find(|form| pattern[start..].starts_with(form.0))?;
    let message = "unclosed character class: a `]` that comes first stands for itself";
    let help = format!(r"write {cure}, `\[` for the bracket, or close the class with another `]`");
    Some(fault(start..start + form.len(), message, help))
}
