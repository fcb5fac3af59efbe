//! Seeded patterns for the other dialects, and texts for them.

use nerode::Dialect;

use super::drawing::{Drawer, Style};

/// Every engine's version of Unicode says the same of these.
pub const STABLE: &str = "éÉßẞſKİıΣσςµ٣²\u{85}\u{A0}\u{2028}\u{3000}\u{FEFF}\u{301}中😀😁𐐀𐐨";
const COMMON: &[&str] =
    &["a", "a", "a", "a", "b", "b", "b", "c", "A", "k", "1", " ", "-", "\n", "\r", "😀", "é"];

const ATOMS: &[&str] = &[
    "a", "a", "a", "b", "b", "c", "ab", "k", "s", "i", "σ", "é", "😀", "", "", ".", ".", "[ab]",
    "[^a]", "[h-t]", r"\d", r"\D", r"\w", r"\W", r"\s", r"\S", r"[^\W\d]", r"\n", "[😀a]", "^",
    "$", r"\b", r"\B",
];
const COUNTS: &[&str] = &["*", "*", "+", "+", "?", "?", "{2}", "{0,2}", "{1,3}", "{2,}", "{0}"];

/// What patterns of any dialect are made of, with no regard to their grammar.
const SCRAPS: &str = r"a b c k z A 0 1 2 7 8 00 é 😀 _ , : = ! < > ' # & - - ^ $ . | * + ? ( ( ) ) ) [ [ [^ ] ] ] { } } \ \
    {2} {1,2} {,2} {2,} {2,1} {01} {1001} (?: (?: (?= (?! (?<= (?<! (?> (?| (?# (? (?i) (?x) (?xx) (?s) (?m) (?u) (?a) (?U) (?n) (?J)
    (?^) (?-i) (?i: (?-i: (?x: (?a: (?i- (?<n> (?<n> (?P<n> (?P<m> (?'n' (?< (*F) (*pla: (*atomic: [:alpha:] [:^upper:] [:x:] [: :] [.a.]
    [[:<:]] \a \b \B \c \cA \d \D \e \E \f \g \h \H \k \n \N \o \o{141} \p \pL \PL \p{Lu} \P{Ll} \p{^L} \p{Han} \p{sc=Old_Italic} \p{sc=Olditalic} Å \p{sc=Grek}
    \p{Letter} \p{Any} \p{Xan} \p{Alpha} \Q \R \s \S \t \u \u0061 \u{61} \ud83d \ude00 \U00000061 \v \V \w \W \x \x61 \x{61} \x{100}
    \y \A \z \Z \0 \1 \8 \12 \141 \400 \- \] \/ \. \_ \é \N{U+61}";

pub struct Writer {
    pub drawer: Drawer,
    dialect: Dialect,
}

impl Writer {
    pub fn new(dialect: Dialect, seed: u64) -> Self {
        Self {
            drawer: Drawer::new(seed, Style { printable_percent: 100, extra_turns: 2 }),
            dialect,
        }
    }

    /// A pattern that is most likely valid, and rich in what the dialects match differently.
    pub fn pattern(&mut self) -> String {
        let flags: &[&str] = match self.dialect {
            Dialect::JavaScript => &["(?i)", "(?m)", "(?s)", "(?u)", "(?iu)", "(?msu)"],
            Dialect::Python => &["(?i)", "(?m)", "(?s)", "(?a)", "(?ai)"],
            _ => &["(?i)", "(?m)", "(?s)", "(?U)"],
        };
        let flags = if self.drawer.below(3) == 0 { self.drawer.pick(flags) } else { "" };
        format!("{flags}{}", self.part(4))
    }

    fn part(&mut self, depth: usize) -> String {
        let (openings, modes): (&[&str], &[&str]) = match self.dialect {
            Dialect::Go => (&["(", "(?i:"], &["", "", "?"]),
            Dialect::JavaScript => (&["(", "(", "(?=", "(?!", "(?<=", "(?<!"], &["", "", "?"]),
            _ => (&["(", "(", "(?=", "(?!", "(?<=", "(?<!", "(?>"], &["", "", "", "?", "+"]),
        };
        match if depth == 0 { 0 } else { self.drawer.below(11) } {
            0 => self.drawer.pick(ATOMS).to_owned(),
            1..=3 => self.part(depth - 1) + &self.part(depth - 1),
            4 | 5 => format!("(?:{}|{})", self.part(depth - 1), self.part(depth - 1)),
            6 | 7 => {
                let (opening, body) = (self.drawer.pick(&["(", "(?:"]), self.part(depth - 1));
                format!("{opening}{body}){}{}", self.drawer.pick(COUNTS), self.drawer.pick(modes))
            }
            _ => format!("{}{})", self.drawer.pick(openings), self.part(depth - 1)),
        }
    }

    /// A few scraps of syntax, which are most likely not valid.
    pub fn scraps(&mut self) -> String {
        let scraps: Vec<&str> = SCRAPS.split_whitespace().chain([" ", "\n"]).collect();
        let (open, close) =
            self.drawer.pick(&[("", ""), ("", ""), ("[", "]"), ("(?u)", ""), ("a", "")]);
        let inside: String =
            (0..=self.drawer.below(5)).map(|_| self.drawer.pick(&scraps)).collect();
        format!("{open}{inside}{close}")
    }

    pub fn text(&mut self) -> String {
        (0..self.drawer.below(7)).map(|_| self.character()).collect()
    }

    fn character(&mut self) -> String {
        let rare: Vec<char> = STABLE.chars().chain("\t\x0B\x1C_sSiI".chars()).collect();
        if self.drawer.below(5) == 0 {
            self.drawer.pick(&rare).into()
        } else {
            self.drawer.pick(COMMON).into()
        }
    }

    /// `text` with a line end, another case, or a digit or a space beyond ASCII.
    pub fn spoil(&mut self, text: &str) -> String {
        let mut parts: Vec<String> = text.chars().map(String::from).collect();
        let (at, end) = (
            self.drawer.below(parts.len() + 1),
            self.drawer.pick(&["\n", "\r", "\r\n", "\u{2028}"]),
        );
        let swap = |from: fn(char) -> bool, to: &str| text.replacen(from, to, 1);
        match self.drawer.below(10) {
            0 => parts.push(end.into()),
            1 => parts.insert(at, end.into()),
            2 => return text.to_ascii_uppercase(),
            3 => return text.replace(['k', 'K'], "K").replace(['s', 'S'], "ſ").replace('i', "İ"),
            4 => return swap(|c| c.is_ascii_digit(), "٣"),
            5 => {
                return swap(
                    char::is_whitespace,
                    self.drawer.pick(&["\u{A0}", "\u{85}", "\x0B", "\u{FEFF}"]),
                );
            }
            6 => parts.insert(at, self.character()),
            7 if at < parts.len() => parts[at] = self.character(),
            8 if at < parts.len() => _ = parts.remove(at),
            _ => return self.text() + text + &self.text(),
        }
        parts.concat()
    }
}
