//! All the rules of uap-core as one set: which of them match a browser's string?

use std::cell::Cell;

use nerode::{Matcher, Patterns};
use nerode_harness::{heading, race, row, times};
use regex::RegexSetBuilder;

use crate::rules;

/// Each `#` stands for a number.
const BROWSERS: [&str; 5] = [
    "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/#.0.#.# Safari/537.36",
    "Mozilla/5.0 (X11; Linux x86_64; rv:#.0) Gecko/20100101 Firefox/#.0",
    "Mozilla/5.0 (iPhone; CPU iPhone OS #_# like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/#.# Mobile/15E148 Safari/604.1",
    "Mozilla/5.0 (Linux; Android #; SM-G#B) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/#.0.#.# Mobile Safari/537.36",
    "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_#_#) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/#.0.#.# Safari/537.36 Edg/#.0.#.#",
];

fn strings(count: usize) -> Vec<String> {
    let seed = Cell::new(1_u32);
    let number = || {
        seed.set(seed.get().wrapping_mul(1_664_525).wrapping_add(1_013_904_223));
        (seed.get() >> 16) % 10_u32.pow(1 + (seed.get() >> 8) % 3)
    };
    let fill = |c: char| if c == '#' { number().to_string() } else { c.to_string() };
    BROWSERS.iter().cycle().take(count).map(|it| it.chars().map(fill).collect()).collect()
}

pub fn run() -> Result<(), String> {
    let patterns: Vec<String> = rules("user-agents")?.into_iter().map(|it| it.pattern).collect();
    let ours = || Matcher::new(Patterns::set(&patterns)).expect("the set is within the limits");
    // The set passes that crate's default limit on size.
    let peer =
        || RegexSetBuilder::new(&patterns).size_limit(1 << 30).build().expect("it is raised");
    let (matcher, set) = (ours(), peer());
    let by_matcher =
        |matcher: &Matcher, text: &str| matcher.matching_patterns(text).expect("it was not loaded");
    let title = format!("{} rules for user agents as one set", patterns.len());
    heading(&title, &["Work", "`RegexSet`, µs", "`matching_patterns`"]);
    let print = |work: &str, count: usize, seconds: Vec<f64>| {
        let each = format!("{:.2}", seconds[1] * 1e6 / count as f64);
        row(&[work.to_owned(), each, times(seconds[1] / seconds[0])]);
    };
    for (work, count) in [("One string, again and again", 1), ("Each of 200 strings in turn", 200)]
    {
        let texts = strings(count);
        if let Some(text) =
            texts.iter().find(|it| !set.matches(it).iter().eq(by_matcher(&matcher, it)))
        {
            return Err(format!("nerode gave a wrong answer for {text}"));
        }
        let ours = || texts.iter().map(|it| by_matcher(&matcher, it).len()).sum();
        print(work, count, race(&[&ours, &|| texts.iter().map(|it| set.matches(it).len()).sum()]));
    }
    let text = &strings(1)[0];
    let first = race(&[&|| by_matcher(&ours(), text).len(), &|| peer().matches(text).len()]);
    print("From the patterns to the first answer", 1, first);
    Ok(())
}
