//! The same calls give the same results on both crates.

use std::borrow::Cow;
use std::fmt::{Debug, Write};
use std::panic::{RefUnwindSafe, UnwindSafe, catch_unwind};

use quickcheck::Gen;

const TEXTS: [&str; 7] = [
    "",
    "ab",
    "a=1, bé=22\nAB c=\r\n",
    "abab aab\0b ab ab ab ab ab aab",
    "2026-12-24 and 1999-01",
    "x a: 1 b: 2 c a:b:c a:b:c a:b:c a:b:c a:b:c",
    "0123456789012345678901234567890123456789",
];

/// All that a regex of the module `$api` says about `$text`. `$it` makes a string its kind of text.
macro_rules! transcript {
    ($api:path, $regex:expr, $text:expr, $it:expr) => {{
        use $api as api;
        let (regex, text, mut out): (&api::Regex, _, _) = ($regex, $text, String::new());
        let mut say = |what: &dyn Debug| writeln!(out, "{what:?}").unwrap();
        say(&(regex, regex.to_string(), regex.captures_len(), regex.static_captures_len()));
        say(&(regex.capture_names().len(), regex.capture_names().collect::<Vec<_>>()));
        say(&(regex.is_match(text), regex.find(text), regex.captures(text)));
        say(&regex.find_iter(text).collect::<Vec<_>>());
        say(&(regex.captures_iter(text).count(), regex.captures_iter(text).collect::<Vec<_>>()));
        say(&regex.split(text).collect::<Vec<_>>());
        let mut locations = regex.capture_locations();
        for at in (0..text.len() + 2).step_by(3) {
            say(&(regex.is_match_at(text, at), regex.shortest_match_at(text, at).is_some()));
            say(&(regex.find_at(text, at), regex.captures_at(text, at)));
            say(&regex.captures_read_at(&mut locations, text, at));
            say(&(0..=locations.len()).map(|group| locations.get(group)).collect::<Vec<_>>());
        }
        for limit in 0..4 {
            say(&(
                regex.splitn(text, limit).size_hint(),
                regex.splitn(text, limit).collect::<Vec<_>>(),
            ));
            say(&regex.replacen(text, limit, $it("<$1|${n}x|$$|$9z>")));
        }
        say(&(regex.replace(text, $it("-")), regex.replace_all(text, api::NoExpand($it("$0")))));
        say(&matches!(regex.replace_all(text, $it("")), Cow::Borrowed(_)));
        say(&regex.replace_all(text, |found: &api::Captures| found[0].repeat(found.len())));
        if let Some(found) = regex.captures(text) {
            say(&(found.get_match(), found.name("n"), found.name(""), found.get(usize::MAX)));
            say(&(found.iter().len(), found.iter().collect::<Vec<_>>()));
            say(&(regex.static_captures_len() == Some(3)).then(|| found.extract::<2>()));
        }
        out
    }};
}

fn assert_alike(ours: &nerode_regex::Regex, theirs: &regex::Regex) {
    for text in TEXTS {
        let ours = transcript!(nerode_regex, ours, text, |it| it);
        assert_eq!(ours, transcript!(regex, theirs, text, |it| it), "on {text:?}");
    }
}

fn assert_bytes_alike(ours: &nerode_regex::bytes::Regex, theirs: &regex::bytes::Regex) {
    for text in TEXTS.map(str::as_bytes).into_iter().chain([&b"a\xFF\x01b \xC3"[..]]) {
        let ours = transcript!(nerode_regex::bytes, ours, text, str::as_bytes);
        assert_eq!(ours, transcript!(regex::bytes, theirs, text, str::as_bytes), "on {text:?}");
    }
}

macro_rules! compare {
    ($($pattern:literal),* $(,)?) => {$(
        let theirs = regex::Regex::new($pattern).unwrap();
        assert_alike(nerode_regex::regex!($pattern), &theirs);
        assert_alike(&$pattern.parse().unwrap(), &theirs);
    )*};
}

#[test]
fn compiled_and_built_patterns_do_as_the_regex_crate_does() {
    compare!(
        "",
        "ab",
        "a*",
        r"\b",
        r"(?<n>\w+)=(\d*)",
        r"^(a)(b)?",
        r"(?m)(\d)$|(?<n>c)=",
        r"(\d{4})-(\d\d)",
        "(?s)a:(.{0,200}?)b:(.{0,100}?)c",
        "(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.+?)(?<n>.)",
        "\u{e9}|\"|\\\\",
    );
}

#[test]
fn so_do_those_over_bytes() {
    macro_rules! compare_bytes {
        ($($pattern:literal),*) => {$(
            let theirs = regex::bytes::Regex::new($pattern).unwrap();
            assert_bytes_alike(nerode_regex::bytes::regex!($pattern), &theirs);
            assert_bytes_alike(&nerode_regex::bytes::Regex::new($pattern).unwrap(), &theirs);
        )*};
    }
    compare_bytes!("", r"(?-u)(a)(?<n>[^a]+)", r"\b(\w)(\w*)", r"\b(?-u:.)?", "(?i)AB");
}

/// Gives a builder of either crate the settings that the bits of `$choice` stand for.
macro_rules! set_up {
    ($builder:expr, $choice:expr) => {{
        let bit = |place: u32| $choice >> place & 1 == 1;
        $builder
            .case_insensitive(bit(0))
            .multi_line(bit(1))
            .dot_matches_new_line(bit(2))
            .crlf(bit(3))
            .swap_greed(bit(4))
            .ignore_whitespace(bit(5))
            .unicode(!bit(6))
            .octal(bit(7))
            .line_terminator(if bit(8) { 0 } else { b'\n' })
            .nest_limit(if bit(9) && bit(10) { 1 } else { 250 })
            .dfa_size_limit(if bit(11) { 0 } else { 1 << 20 })
            .build()
    }};
}

fn pattern(g: &mut Gen) -> String {
    const PIECES: &[&str] = &[
        "a",
        "b",
        "ab",
        " ",
        "|",
        ".",
        "^",
        "$",
        r"\w",
        "(a+)",
        "(?<n>b*?)",
        r"\141",
        "é",
        "?",
        "#",
        r"\b",
    ];
    (0..*g.choose(&[1, 2, 3, 4]).unwrap()).map(|_| *g.choose(PIECES).unwrap()).collect()
}

#[test]
fn builders_take_and_refuse_the_same_with_any_settings() {
    let (g, mut taken) = (&mut Gen::from_size_and_seed(8, 1), 0);
    for _ in 0..400 {
        let (pattern, choice) = (pattern(g), *g.choose(&Vec::from_iter(0..1 << 12)).unwrap());
        let ours = set_up!(nerode_regex::RegexBuilder::new(&pattern), choice);
        match (ours, set_up!(regex::RegexBuilder::new(&pattern), choice)) {
            (Ok(ours), Ok(theirs)) => (assert_alike(&ours, &theirs), taken += 1).0,
            (ours, theirs) => assert_eq!(format!("{ours:?}"), format!("{theirs:?}"), "{choice:b}"),
        }
        let ours = set_up!(nerode_regex::bytes::RegexBuilder::new(&pattern), choice);
        match (ours, set_up!(regex::bytes::RegexBuilder::new(&pattern), choice)) {
            (Ok(ours), Ok(theirs)) => assert_bytes_alike(&ours, &theirs),
            (ours, theirs) => assert_eq!(format!("{ours:?}"), format!("{theirs:?}"), "{choice:b}"),
        }
    }
    assert!((200..390).contains(&taken), "{taken}");
}

#[test]
fn sets_tell_the_same_patterns() {
    macro_rules! report {
        ($set:expr) => {
            $set.map_err(|error| error.to_string()).map(|set| {
                let at = |text: &str, at| {
                    let found = set.matches_at(text, at);
                    let flags =
                        (found.matched_any(), found.matched_all(), found.matched(1), found.len());
                    (
                        set.is_match_at(text, at),
                        flags,
                        found.iter().rev().collect::<Vec<_>>(),
                        Vec::from_iter(found),
                    )
                };
                format!("{set:?} {} {:?}", set.len(), TEXTS.map(|text| [at(text, 0), at(text, 1)]))
            })
        };
    }
    let g = &mut Gen::from_size_and_seed(8, 2);
    for count in (0..4).cycle().take(300) {
        let patterns: Vec<String> = (0..count).map(|_| pattern(g)).collect();
        let choice = *g.choose(&Vec::from_iter(0..1 << 9)).unwrap();
        let ours = report!(set_up!(nerode_regex::RegexSetBuilder::new(&patterns), choice));
        assert_eq!(
            ours,
            report!(set_up!(regex::RegexSetBuilder::new(&patterns), choice)),
            "{choice:b}"
        );
    }
}

#[test]
fn the_limit_on_size_falls_near_that_of_the_regex_crate() {
    for body in [r"\w", r"\pL", ".", r"\d", "[a-z]", "abc", "(a|bc)", "a?b"] {
        let takes = |count: usize| {
            let pattern = format!("(?:{body}){{{count}}}x+");
            let theirs = regex::RegexBuilder::new(&pattern).size_limit(1 << 19).build();
            (nerode_regex::RegexBuilder::new(&pattern).size_limit(1 << 19).build(), theirs)
        };
        let most = (0..).map(|power| 1 << power).find(|&count| takes(count).1.is_err()).unwrap();
        assert!(takes(most / 3).0.is_ok(), "{body}");
        assert_eq!(
            takes(most * 3 / 2).0.unwrap_err(),
            nerode_regex::Error::CompiledTooBig(1 << 19)
        );
    }
    let set = nerode_regex::RegexSet::new([r"\w{1000}", "("]);
    assert!(matches!(set, Err(nerode_regex::Error::Syntax(_))));
    assert!(nerode_regex::RegexBuilder::new("ab|cd").size_limit(0).build().is_ok());
}

#[test]
fn escaping_is_the_same() {
    let text: String = ('\0'..'\u{300}').collect();
    assert_eq!(nerode_regex::escape(&text), regex::escape(&text));
}

#[test]
fn the_shortest_match_stops_early_and_misuse_panics() {
    for regex in [nerode_regex::regex!("(a)+"), &nerode_regex::Regex::new("(a)+").unwrap()] {
        assert_eq!(regex.shortest_match("baaa"), Some(2));
        assert!(catch_unwind(|| regex.find_at("a", 3)).is_err());
        assert!(catch_unwind(|| regex.captures("a").unwrap()[2].len()).is_err());
        assert!(catch_unwind(|| regex.captures("a").unwrap().extract::<2>()).is_err());
    }
}

#[test]
fn the_types_can_cross_threads_and_panics() {
    fn shared<T: Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    use nerode_regex::*;
    shared::<(Regex, RegexSet, RegexBuilder, Error, Captures, CaptureLocations, SetMatches)>();
    shared::<(Matches, CaptureMatches, Split, SplitN, CaptureNames, SubCaptureMatches)>();
    let clone = regex!("a+").clone();
    assert_eq!(
        std::thread::spawn(move || clone.find("baa").map(|it| it.range())).join().unwrap(),
        Some(1..3)
    );
}
