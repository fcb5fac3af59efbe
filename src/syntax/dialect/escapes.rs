//! All that starts with `\`.

use std::ops::Range;
use std::sync::Arc;

use super::Construct;
use super::assertions::Anchor;
use super::cursor::{Cursor, Encoding, value};
use super::differences::{Digits, Itself};
use super::parser::{Parser, Piece};
use super::sets::Named;
use crate::syntax::{Expr, ExprKind, Fault, SymbolSet};

/// What a letter means after `\`.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Escape {
    Code(u32),
    /// A capital letter stands for the complement.
    Set(Named),
    Property,
    Anchor(Anchor),
    /// A code of exactly so many digits.
    Hex(usize),
    /// A code of up to two digits, or of any number in braces.
    HexOrBraces {
        least: usize,
    },
    /// Four digits, two such escapes for the halves of a character, or any number in braces.
    Utf16OrBraces,
    OctalBraces,
    /// `\cA` to `\cZ`.
    ControlLetter,
    /// `\c` and any printable character of ASCII.
    ControlAscii,
    /// `\N`, or the code in `\N{U+…}`.
    NotLineFeed,
    /// `\R`.
    LineBreak,
    /// Characters up to `\E`. If `is_everywhere`, it works in a class, and a stray `\E` is ignored.
    Quote {
        is_everywhere: bool,
    },
    /// A backreference if a group has a name, and else itself.
    ReferenceIfNamed,
    /// `\g`, which is itself in a class.
    ReferenceOrCall,
    Refused(Construct),
}

/// What an escape stands for.
pub(super) enum Escaped {
    Code(u32),
    Set(SymbolSet),
    /// What only [`Parser::escaped_atom`] can read.
    Other(Escape),
}

/// Escapes that were read as characters, but are backreferences if the pattern has the groups.
#[derive(Default)]
pub(super) struct Doubts {
    lowest_number: Option<(u32, Range<usize>)>,
    by_name: Option<Range<usize>>,
}

impl Parser<'_> {
    /// Reads on from the `\` at `start`, outside a class. `None` if it starts a quotation.
    pub(super) fn escaped_atom(&mut self, start: usize) -> Result<Option<Piece>, Fault> {
        Ok(Some(match self.escape(start, false)? {
            Escaped::Code(code) => self.character(code),
            Escaped::Set(set) => self.set(set),
            Escaped::Other(Escape::Anchor(anchor)) => self.anchor(anchor, start),
            Escaped::Other(Escape::NotLineFeed) => {
                self.set(self.complement(&SymbolSet::single(0x0A)))
            }
            Escaped::Other(Escape::LineBreak) => {
                let pair = Expr::new(ExprKind::Literal([0x0D, 0x0A].into()));
                let either =
                    Expr::alternate([pair, self.set(self.named_set(Named::LineEnd, false)).expr]);
                Piece::new(Expr::new(ExprKind::Atomic(Arc::new(either))), None)
            }
            Escaped::Other(_) => {
                self.is_quoting = true;
                return Ok(None);
            }
        }))
    }

    /// Reads on from the `\` at `start`.
    pub(super) fn escape(&mut self, start: usize, in_class: bool) -> Result<Escaped, Fault> {
        let Some(letter) = self.at.peek() else {
            let help = r"finish the escape, or write `\\` for a backslash";
            return Err(self.invalid(start, "the pattern ends inside an escape", help));
        };
        if letter.is_ascii_digit() {
            return self.digit_escape(start, in_class).map(Escaped::Code);
        }
        let code = self.at.next_code().unwrap_or_default();
        let after_letter = self.at;
        let code = match self.table.escape(letter) {
            Some(Escape::Code(code)) => Some(code),
            Some(Escape::Set(name)) => {
                return Ok(Escaped::Set(self.named_set(name, letter.is_uppercase())));
            }
            Some(Escape::Property) => {
                return self.property(start, letter.is_uppercase()).map(Escaped::Set);
            }
            Some(Escape::Anchor(Anchor::Boundary)) if in_class && self.table.has_backspace => {
                Some(0x08)
            }
            Some(Escape::NotLineFeed) if self.encoding != Encoding::Bytes && self.at.eat("{U+") => {
                code_before_brace(&mut self.at, 16)
            }
            Some(Escape::NotLineFeed) if self.at.peek() == Some('{') && self.count()?.is_none() => {
                None
            }
            Some(
                other @ (Escape::Anchor(_)
                | Escape::NotLineFeed
                | Escape::LineBreak
                | Escape::Quote { .. }),
            ) if !in_class => {
                self.at = after_letter;
                return Ok(Escaped::Other(other));
            }
            Some(Escape::ControlLetter) => self.control_letter(start, in_class),
            Some(Escape::ReferenceIfNamed) => {
                self.doubts.by_name.get_or_insert(self.at.since(start));
                Some(code)
            }
            Some(Escape::ReferenceOrCall) if in_class => Some(code),
            Some(Escape::ReferenceOrCall) => {
                let is_call = self.at.rest().starts_with(['<', '\'']);
                let construct =
                    if is_call { Construct::Recursion } else { Construct::Backreference };
                return Err(construct.at(self.at.since(start)));
            }
            Some(Escape::Refused(construct))
                if !in_class || construct == Construct::CharacterName =>
            {
                return Err(construct.at(self.at.since(start)));
            }
            Some(other) => numeric(&mut self.at, other),
            None => self.table.itself.takes(letter, in_class).then_some(code),
        };
        match code {
            Some(code) => self.checked(code, start).map(Escaped::Code),
            None if self.table.itself == Itself::Any => {
                self.at = after_letter;
                Ok(Escaped::Code(letter.into()))
            }
            None => Err(self.unknown_escape(start, in_class)),
        }
    }

    /// Where any escape is taken, a `\c` that starts none is a backslash and a `c`.
    fn control_letter(&mut self, start: usize, in_class: bool) -> Option<u32> {
        let is_lenient = self.table.itself == Itself::Any;
        let takes = |c: &char| {
            c.is_ascii_alphabetic() || is_lenient && in_class && (c.is_ascii_digit() || *c == '_')
        };
        if self.at.peek().filter(takes).is_some() {
            return Some(self.at.next_code()? % 32);
        }
        is_lenient.then(|| {
            self.at = self.at.moved_to(start + 1);
            '\\'.into()
        })
    }

    fn digit_escape(&mut self, start: usize, in_class: bool) -> Result<u32, Fault> {
        let (mut decimal, mut octal) = (self.at, self.at);
        let (all, three) = (decimal.digits(10, usize::MAX), octal.digits(8, 3));
        let (number, is_plain) = (value(all, 10), in_class || all.starts_with('0'));
        let is_code = match self.table.digits {
            Digits::Never => all == "0",
            Digits::PastAllGroups => {
                if !is_plain && self.doubts.lowest_number.as_ref().is_none_or(|it| number < it.0) {
                    self.doubts.lowest_number = Some((number, decimal.since(start)));
                }
                if value(three, 8) > 0o377 {
                    return Ok(value(self.at.digits(8, 2), 8));
                }
                true
            }
            Digits::PastEarlierGroups => {
                is_plain || number > 9 && number as usize > self.group_count && !three.is_empty()
            }
            Digits::Three => three.len() == 3 || is_plain && !three.is_empty(),
            Digits::Two => three.len() >= 2 || all.starts_with('0'),
        };
        if !is_code {
            self.at = decimal;
            let is_known = !is_plain && self.table.digits != Digits::Two;
            return Err(if is_known {
                Construct::Backreference.at(decimal.since(start))
            } else {
                self.unknown_escape(start, in_class)
            });
        } else if three.is_empty() {
            return Ok(self.at.next_code().unwrap_or_default());
        }
        self.at = octal;
        if self.table.digits == Digits::Three && value(three, 8) > 0o377 {
            return Err(self.invalid(
                start,
                r"an octal escape is at most `\377`",
                r"write `\u` and four hex digits",
            ));
        }
        self.checked(value(three, 8), start)
    }

    /// Fails if an escape that was read as a character has turned out to be a backreference.
    pub(super) fn settle_doubts(&mut self) -> Result<(), Fault> {
        let Doubts { lowest_number, by_name } = std::mem::take(&mut self.doubts);
        let by_number = lowest_number.filter(|it| it.0 as usize <= self.group_count).map(|it| it.1);
        let reference = by_number.or(by_name.filter(|_| !self.names.is_empty()));
        reference.map_or(Ok(()), |span| Err(Construct::Backreference.at(span)))
    }

    fn checked(&self, code: u32, start: usize) -> Result<u32, Fault> {
        let help = match self.encoding {
            Encoding::Bytes if code > 0xFF => {
                "a byte is at most FF; drop `--bytes` to match characters"
            }
            _ if code > char::MAX.into() => "the last code point is 10FFFF",
            _ if char::from_u32(code).is_none() && !self.table.takes_surrogates => {
                "write the code of the whole character, not of a surrogate"
            }
            _ => return Ok(code),
        };
        Err(self.invalid(start, "no character has this code", help))
    }

    fn unknown_escape(&self, start: usize, in_class: bool) -> Fault {
        let (what, help) = match self.at.moved_to(start + 1).peek() {
            Some('1'..='9') if !in_class => ("backreference", "write out the cases"),
            Some(letter) => match self.table.escape(letter) {
                Some(Escape::Anchor(_) | Escape::LineBreak | Escape::Refused(_)) => {
                    ("such escape in a class", "move it out of the class")
                }
                Some(_) => {
                    ("such form of this escape", r"finish it, or write `\\` for a backslash")
                }
                None => (
                    "such escape",
                    r"if it is from another engine, name that with `--dialect`; the character itself needs no `\`",
                ),
            },
            None => ("such escape", r"write `\\` for a backslash"),
        };
        self.invalid(start, format!("{} has no {what}", self.table.engine), help)
    }
}

impl Itself {
    fn takes(self, c: char, in_class: bool) -> bool {
        match self {
            Self::Any => true,
            Self::Syntax => r"^$\.*+?()[]{}|/".contains(c) || in_class && c == '-',
            Self::NotAlphanumeric => !c.is_ascii_alphanumeric(),
            Self::AsciiNotAlphanumeric => c.is_ascii() && !c.is_ascii_alphanumeric(),
        }
    }
}

/// The code that follows the letter of `escape`. `None` if it is cut short, or is for no code.
fn numeric(at: &mut Cursor<'_>, escape: Escape) -> Option<u32> {
    let hex = |at: &mut Cursor<'_>, least, most| {
        Some(at.digits(16, most)).filter(|it| it.len() >= least).map(|it| value(it, 16))
    };
    match escape {
        Escape::HexOrBraces { .. } | Escape::Utf16OrBraces if at.eat("{") => {
            code_before_brace(at, 16)
        }
        Escape::OctalBraces if at.eat("{") => code_before_brace(at, 8),
        Escape::Hex(len) => hex(at, len, len),
        Escape::HexOrBraces { least } => hex(at, least, 2),
        Escape::Utf16OrBraces => {
            let (first, mut further) = (hex(at, 4, 4)?, *at);
            let second = further.eat(r"\u").then(|| hex(&mut further, 4, 4)).flatten();
            let (0xD800..=0xDBFF, Some(second @ 0xDC00..=0xDFFF)) = (first, second) else {
                return Some(first);
            };
            *at = further;
            Some(0x1_0000 + ((first & 0x3FF) << 10 | second & 0x3FF))
        }
        Escape::ControlAscii => {
            let c = at.peek().filter(|c| matches!(c, ' '..='~'))?;
            at.skip(1);
            Some(u32::from(c.to_ascii_uppercase()) ^ 0x40)
        }
        _ => None,
    }
}

fn code_before_brace(at: &mut Cursor<'_>, radix: u32) -> Option<u32> {
    let digits = at.digits(radix, usize::MAX);
    (!digits.is_empty() && at.eat("}")).then(|| value(digits, radix))
}

/// The name of a group in JavaScript, with its `\u` escapes read.
pub(super) fn decode_name(written: &str) -> Option<String> {
    let (mut at, mut name) = (Cursor::new(written, 0, Encoding::Characters), String::new());
    while at.peek().is_some() {
        let code =
            if at.eat(r"\u") { numeric(&mut at, Escape::Utf16OrBraces) } else { at.next_code() };
        name.push(char::from_u32(code?)?);
    }
    Some(name)
}
