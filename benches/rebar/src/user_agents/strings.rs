//! Strings that match a rule: one drawn from its pattern, inside what a browser would send.

use nerode_harness::drawing::{Drawer, Style};
use nerode_rebar_definitions::user_agents::Rule;
use regex::Regex;
use regex_syntax::hir::Look;

use crate::failure::Failure;

/// The strings for each rule.
pub const COUNT: usize = 8;
/// The walk ignores assertions, so not every try matches.
const TRIES: usize = 100 * COUNT;

const BEFORE: &[&str] = &[
    "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) ",
    "Mozilla/5.0 (Linux; Android 13; Tablet) AppleWebKit/537.36 (KHTML, like Gecko) ",
    "Mozilla/5.0 (X11; Linux x86_64; rv:115.0) Gecko/20100101 ",
    "Mozilla/5.0 (compatible; ",
];
const AFTER: &[&str] = &[" Safari/537.36", " Mobile Safari/537.36", " (+https://example.org/)", ""];

pub fn matching(rule: &Rule, regex: &Regex) -> Result<Vec<String>, Failure> {
    let tree = regex_syntax::parse(&rule.pattern).map_err(Failure::refused)?;
    let is_at_start = tree.properties().look_set_prefix_any().contains(Look::Start);
    let is_at_end = tree.properties().look_set_suffix_any().contains(Look::End);
    let style = Style { printable_percent: 100, extra_turns: 3 };
    let mut drawer = Drawer::new(rule.line as u64, style);
    let draw = |_| {
        let mut text = Vec::from(if is_at_start { "" } else { drawer.pick(BEFORE) });
        drawer.draw(&tree, &mut text);
        text.extend(if is_at_end { "" } else { drawer.pick(AFTER) }.bytes());
        String::from_utf8(text).ok().filter(|text| regex.is_match(text))
    };
    let texts: Vec<String> = (0..TRIES).filter_map(draw).take(COUNT).collect();
    if texts.is_empty() {
        return Err(Failure::NoText(format!("none of {TRIES} strings drawn from it matches")));
    }
    Ok(texts)
}
