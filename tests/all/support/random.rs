//! Seeded random patterns and texts.

use std::fmt;

use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

/// `NERODE_SEED` and `NERODE_EFFORT`, a factor on the number of cases, make a longer hunt.
fn setting(name: &str) -> u64 {
    std::env::var(name).map_or(1, |value| value.parse().unwrap())
}

pub fn seed() -> u64 {
    setting("NERODE_SEED")
}

pub fn effort() -> u64 {
    setting("NERODE_EFFORT")
}

pub fn generator() -> Gen {
    Gen::from_size_and_seed(12, seed())
}

pub fn check(cases: u64, property: impl Testable) {
    let cases = cases * effort();
    QuickCheck::new()
        .rng(generator())
        .tests(cases)
        .max_tests(cases * 2)
        .min_tests_passed(cases)
        .quickcheck(property);
}

pub fn below(g: &mut Gen, bound: usize) -> usize {
    // `u32::arbitrary` favours edge values, and `choose` does not.
    const DIGITS: [usize; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
    (0..7).fold(0, |number, _| number * 16 + g.choose(&DIGITS).unwrap()) % bound
}

pub fn pick<T: Copy>(g: &mut Gen, choices: &[T]) -> T {
    *g.choose(choices).unwrap()
}

pub const LETTERS: &[&str] =
    &["a", "a", "a", "b", "b", "c", "ab", "abc", "é", "€", " ", "k", "😀", r"\n"];
pub const CLASSES: &[&str] = &[
    ".",
    "(?s:.)",
    "[ab]",
    "[^a]",
    "[a-cé]",
    r"\w",
    r"\W",
    r"\s",
    r"\d",
    r"\pL",
    "(?i:k)",
    "(?i:é)",
    r"[\r\n]",
    r"(?-u:\w)",
    "[a&&b]",
    "",
];
pub const ASSERTIONS: &[&str] = &[
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\<)",
    r"(?-u:\>)",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
];
pub const CHARACTER_ONLY: &[&str] =
    &[r"\b", r"\b", r"\B", r"\<", r"\>", r"\b{start-half}", r"\b{end-half}"];
pub const BYTE_ONLY: &[&str] = &[r"(?-u:\xFF)", r"(?-u:.)", r"(?-u:[\x80-\xBF])", r"(?-u:[^a])"];
pub const REPEATS: &[&str] =
    &["*", "*", "+", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}", "{0}", "{0,4}"];

/// A pattern of about `size` atoms, each from one of `atoms`.
pub fn pattern(g: &mut Gen, size: usize, atoms: &[&[&'static str]]) -> String {
    let body = if size <= 1 {
        let kind = pick(g, atoms);
        pick(g, kind).to_owned()
    } else {
        let left = 1 + below(g, size - 1);
        let (a, b) = (pattern(g, left, atoms), pattern(g, size - left, atoms));
        match below(g, 6) {
            0 => format!("({a}|{b})"),
            1 => format!("(?:{a}|{b})"),
            _ => a + &b,
        }
    };
    match below(g, 10) {
        0 | 1 => format!("(?:{body}){}", pick(g, REPEATS)),
        2 => format!("(?:{body}){}?", pick(g, REPEATS)),
        _ => body,
    }
}

fn sized(g: &mut Gen, atoms: &[&[&'static str]]) -> String {
    let size = 1 + below(g, 7);
    pattern(g, size, atoms)
}

/// A pattern over characters, with every kind of assertion.
#[derive(Clone, Debug)]
pub struct Pattern(pub String);

impl Arbitrary for Pattern {
    fn arbitrary(g: &mut Gen) -> Self {
        Self(sized(g, &[LETTERS, LETTERS, LETTERS, CLASSES, CLASSES, ASSERTIONS, CHARACTER_ONLY]))
    }
}

/// A pattern for byte mode.
#[derive(Clone, Debug)]
pub struct BytePattern(pub String);

impl Arbitrary for BytePattern {
    fn arbitrary(g: &mut Gen) -> Self {
        Self(sized(g, &[LETTERS, LETTERS, LETTERS, &CLASSES[..5], ASSERTIONS, BYTE_ONLY]))
    }
}

/// A pattern with the rare literals and long runs that earn a prefilter.
#[derive(Clone, Debug)]
pub struct RarePattern(pub String);

impl Arbitrary for RarePattern {
    fn arbitrary(g: &mut Gen) -> Self {
        const RARE: &[&str] = &[
            "@",
            "Zq",
            "€",
            "(?i:zq)",
            "(?:Zq@|7ab|qZk)",
            r"\d",
            "[a-c]{9}",
            r"\w{12}",
            "[@Z]",
            "😀",
        ];
        Self(sized(g, &[RARE, RARE, RARE, LETTERS, CLASSES, CHARACTER_ONLY]))
    }
}

/// Mostly the characters that patterns use. A third of the texts are not valid UTF-8, and some are
/// long and repetitive enough for the vector loops and for long rewinds.
#[derive(Clone)]
pub struct Text(pub Vec<u8>);

impl Arbitrary for Text {
    fn arbitrary(g: &mut Gen) -> Self {
        const VALID: &[&str] = &[
            "a", "a", "a", "b", "b", "c", "ab", "abc", "é", "É", "€", " ", " ", "k", "K",
            "\u{212A}", "😀", "\n", "\r", "\r\n", "7", "٣", "_", "@", "Zq", "qZk", "Z",
        ];
        const INVALID: &[&[u8]] = &[
            b"\xFF",
            b"\x80",
            b"\xC3",
            b"\xE2\x82",
            b"\xC0\x80",
            b"\xED\xA0\x80",
            b"\xF4\x90\x80\x80",
            b"\xE0\x80\x80",
            b"\xF8\x88\x80\x80",
        ];
        let (is_valid, is_long) = (below(g, 3) > 0, below(g, 4) == 0);
        let mut text = Vec::new();
        for _ in 0..below(g, if is_long { 40 } else { 9 }) {
            let is_bad = !is_valid && below(g, 4) == 0;
            let piece = if is_bad { pick(g, INVALID) } else { pick(g, VALID).as_bytes() };
            let count = if is_long && below(g, 6) == 0 { below(g, 120) } else { 1 };
            text.extend(piece.repeat(count));
        }
        Self(text)
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let text = self.0.clone();
        Box::new((0..text.len()).map(move |at| Self([&text[..at], &text[at + 1..]].concat())))
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "b\"{}\"", self.0.escape_ascii())
    }
}

/// Every string over `alphabet` of up to `longest` characters, by length and in its order.
pub fn short_strings(alphabet: &str, longest: usize) -> Vec<String> {
    let longer = |level: &Vec<String>| {
        Some(
            level
                .iter()
                .flat_map(|front| alphabet.chars().map(move |c| format!("{front}{c}")))
                .collect(),
        )
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(longest + 1).flatten().collect()
}
