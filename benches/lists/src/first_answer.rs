//! From the pattern to the first match in a kilobyte of text, with nothing built beforehand.

use std::time::Duration;

use nerode::Matcher;
use nerode_harness::drawing::{Drawer, Style};
use nerode_harness::{Ratios, corpus, duration, heading, race_for, row};
use regex::Regex;

use crate::{LISTS, Rule, rules};

const LEN: usize = 1000;

pub fn run() -> Result<(), String> {
    let book = corpus::read("text/sherlock.txt")?;
    let prose: String = book.chars().skip(10_000).filter(char::is_ascii).take(LEN).collect();
    heading(
        "From the pattern to the first answer, in times the speed of `regex`",
        &["List", "Refused", "`Matcher`", "The most time beyond that of `regex`"],
    );
    for list in LISTS {
        let (mut ratios, mut refused, mut most_behind) = (Ratios::default(), 0, 0.0_f64);
        for Rule { line, pattern } in rules(list)? {
            let text = &text(&prose, &pattern, line);
            let ours = || Some(Matcher::new(&pattern).ok()?.find(text));
            let peer = || Regex::new(&pattern).ok().map(|it| it.find(text).map(|it| it.range()));
            if ours().is_none() {
                refused += 1;
                continue;
            } else if ours() != peer() {
                return Err(format!("nerode gave a wrong answer for line {line} of {list}"));
            }
            let field: [&dyn Fn() -> usize; 2] = [&|| ours().iter().len(), &|| peer().iter().len()];
            let times = race_for(Duration::ZERO, &field);
            ratios.push(format!("line {line}"), times[1] / times[0]);
            most_behind = most_behind.max(times[0] - times[1]);
        }
        row(&[list.to_owned(), refused.to_string(), ratios.to_string(), duration(most_behind)]);
    }
    Ok(())
}

/// Prose that ends, for every other pattern, with a string drawn from it.
fn text(prose: &str, pattern: &str, line: usize) -> String {
    let mut drawn = vec![b' '];
    if let (Ok(tree), 0) = (regex_syntax::parse(pattern), line % 2) {
        Drawer::new(line as u64, Style { printable_percent: 100, extra_turns: 3 })
            .draw(&tree, &mut drawn);
    }
    drawn.truncate(LEN);
    format!("{}{}", &prose[..LEN - drawn.len()], String::from_utf8_lossy(&drawn))
}
