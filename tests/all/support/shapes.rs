//! Inputs that reach each shape of generated code.

use nerode::Build;
use quickcheck::Arbitrary;

use super::random::{BytePattern, Pattern, RarePattern, generator};

/// Patterns that could end a comment or a string, under names that generated code also uses.
pub fn awkward_text() -> Build {
    let patterns =
        ["\"#\\*/ /\\*", "a\nb\r\tc ", "```\n```rust", "\u{202E}x\u{2066}", "", "    indented"];
    let names = ["bytes", "Upper", "first", "runtime", "bytes_runtime", "größe"];
    names.iter().zip(patterns).fold(Build::new(), |build, (name, p)| build.matcher(name, p))
}

/// Patterns that reach each shape of output, and random ones, each with whether it is over bytes.
pub fn patterns(random: usize) -> Vec<(String, bool)> {
    let letter = |n: u32| char::from_u32(0x4E00 + n * 7919 % 300).unwrap();
    let words: Vec<String> =
        (0..900).map(|n| [n, n / 3, n / 7].map(letter).iter().collect()).collect();
    let packed = format!("(?:{}|ab)+", words.join("|"));
    let shapes = [
        r"[\w.+-]+@[\w-]+(\.[\w-]+)+",
        "(a|b)*a(a|b){13}",
        r"(?-u)k\w{30}",
        "a*Z|a",
        "^ab",
        "[a&&b]",
        "",
        "Zq@|7ab|qZk",
        "[a-c]{9}",
        "(a|ab)(c|bcd)",
        "(a|kb)(cb)*7",
        r"^(?:[ab]+\b|é).*",
        r"(?m)^a+$|\bk",
        &packed,
    ];
    let mut all: Vec<_> = shapes.map(|pattern| (pattern.to_owned(), false)).into();
    let g = &mut generator();
    for _ in 0..random {
        let (plain, rare) = (Pattern::arbitrary(g).0, RarePattern::arbitrary(g).0);
        all.extend([(plain, false), (rare, false), (BytePattern::arbitrary(g).0, true)]);
    }
    all
}
