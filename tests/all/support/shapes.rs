//! Inputs that reach each shape of generated code.

use nerode::Build;
use quickcheck::Arbitrary;

use super::machines::{MACHINES, forced};
use super::random::{BytePattern, Pattern, RarePattern, generator};
use super::random_groups::Grouped;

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

/// Patterns whose groups are easy to get wrong, or reach another shape of output.
pub const LISTED_GROUPS: &[&str] = &[
    // A group keeps its last turn, or the span of an earlier one.
    "(?:(a)(b)|(c))+",
    "(?:(?<g1>a)|(?<g2>b))*",
    // Priorities.
    "(a|ab)(c|bca)(a*)",
    "(.+?)b(.+)",
    // A longer try that fails.
    "(a+)(?:b(a+))?(?:c(ba+))?",
    // Empty turns.
    "(a*)*",
    "(a*)+b",
    "(|a)+",
    "(a|(b*?)){2,3}c",
    // Groups that never take part.
    "(a){0}(b)(c){0}",
    "([a&&b])|(a)",
    // Assertions.
    r"(\b)?(\w)(\B|$)",
    "(?m)(^a|b$)+",
    "^(a*)(ab)?(b*)$",
    // A tag that is known only long after, so that the tagged DFA is far larger than the DFA.
    "^([ab]*)(a[ab]{14})?[ab]*?$",
    "(a*c)|(a)",
    // No groups.
    "a*",
];

/// Patterns that take a naive search for groups more than linear time, each with a piece to repeat.
pub const SLOW_GROUPS: [(&str, &str); 5] = [
    ("(x*z)|(x)", "x"),
    ("^(?:(x+)+y|(x*))", "x"),
    ("((x*)*)*(x)", "x"),
    ("(?:(x)|(xx))*?(y)?$", "x"),
    (r"(\w+)(?:.*!)?( )", "word "),
];

/// Patterns that are anchored at their start, each with a piece that it matches any number of.
pub const ANCHORED_GROUPS: [(&str, &str); 3] =
    [("^(x*)(x)", "x"), (r"^(?:(\w+)=(\d+);)+$", "key=42;"), ("^(.*) (.*)", "two words ")];

/// [`LISTED_GROUPS`], and then random patterns, lists and sets.
pub fn grouped(random: usize) -> Vec<Grouped> {
    let g = &mut generator();
    let listed = LISTED_GROUPS.iter().map(|pattern| Grouped::single(pattern, false));
    listed.chain((0..random).map(|_| Grouped::arbitrary(g))).collect()
}

/// The modules `m0`, `m1` and so on, which take turns at the machines.
pub fn grouped_build(cases: &[Grouped]) -> Build {
    let machines = MACHINES.into_iter().cycle();
    cases.iter().zip(machines).enumerate().fold(Build::new(), |build, (index, (case, machine))| {
        build.matcher_with(&format!("m{index}"), case.patterns(), forced(case.compiler(), machine))
    })
}

/// Groups of one character each, under names that are awkward as fields.
pub fn awkward_groups() -> Build {
    let modules = [
        ("keywords", "type fn gen async try"),
        ("fieldless", "self Self _ a.b a[0] crate super"),
        ("taken", "len span text spans pattern inner groups name bytes"),
        ("unusual", "Upper größe _x __"),
        // The first two are one name to rustc, and the last is none.
        ("twins", "\u{212A} K a\u{B2}"),
    ];
    modules.into_iter().fold(Build::new(), |build, (module, names)| {
        let groups = names.split(' ').map(|name| format!("(?<{name}>.)"));
        build.matcher(module, groups.collect::<String>())
    })
}
