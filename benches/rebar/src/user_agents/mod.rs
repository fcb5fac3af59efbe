//! The table `user-agents`: the groups of each rule of uap-core, in strings that match it.

mod readers;
mod report;
mod strings;

use std::cell::RefCell;
use std::hint::black_box;
use std::time::Duration;

use nerode_harness::race_for;
use nerode_rebar_definitions::user_agents::{Rule, Selection};

use crate::engines::Contestant;
use crate::failure::Failure;
use readers::{Reader, Spans};

/// The argument that chooses this table.
pub const NAME: &str = "user-agents";

const RIVALS: [Contestant; 3] = [Contestant::Generated, Contestant::Matcher, Contestant::Pcre2];
/// There are hundreds of rules, so the race for each is short.
const RACE: Duration = Duration::from_millis(30);

struct Row {
    rule: Rule,
    /// The seconds that the `regex` crate takes for a string.
    baseline: Result<f64, Failure>,
    /// How many times as fast as that each of [`RIVALS`] is.
    ratios: [Result<f64, Failure>; RIVALS.len()],
}

/// Prints the table. Returns whether nerode's spans were all right.
pub fn run() -> Result<bool, String> {
    let selection = Selection::from_environment()?;
    if !cfg!(feature = "user-agents") {
        return Err(format!(
            "this build has no code for the rules: run `cargo bench -- rebar {NAME}`"
        ));
    }
    let rows: Vec<Row> = selection.rules()?.into_iter().map(Row::run).collect();
    report::print(&selection, &rows);
    let mut outcomes = rows.iter().flat_map(|row| RIVALS.iter().zip(&row.ratios));
    Ok(!outcomes.any(|(who, it)| who.is_nerode() && matches!(it, Err(Failure::WrongSpans(_)))))
}

impl Row {
    fn run(rule: Rule) -> Self {
        compete(&rule).unwrap_or_else(|failure| Self {
            rule,
            baseline: Err(failure),
            ratios: RIVALS.map(|_| Err(Failure::NoBaseline)),
        })
    }

    fn ratio(&self, rival: Contestant) -> Option<f64> {
        let (_, ratio) = RIVALS.iter().zip(&self.ratios).find(|(who, _)| **who == rival)?;
        ratio.as_ref().ok().copied()
    }
}

/// It fails as a whole only if the `regex` crate does, or if no string matches.
fn compete(rule: &Rule) -> Result<Row, Failure> {
    let regex = regex::Regex::new(&rule.pattern).map_err(Failure::refused)?;
    let (texts, groups) = (strings::matching(rule, &regex)?, regex.captures_len());
    let expected: Vec<Vec<_>> = (texts.iter().filter_map(|text| regex.captures(text)))
        .map(|found| found.iter().map(|group| Some(group?.range())).collect())
        .collect();
    let qualify = |contestant| {
        let mut reader = readers::compile(contestant, rule)?;
        for (text, expected) in texts.iter().zip(&expected) {
            let mut spans = vec![None; groups];
            if !reader(text, &mut spans) || spans != *expected {
                return Err(Failure::WrongSpans(format!(
                    "{spans:?}, not {expected:?}, in {text:?}"
                )));
            }
        }
        Ok(work(reader, &texts, groups))
    };
    let baseline = qualify(Contestant::Regex)?;
    let rivals = RIVALS.map(qualify);

    let field = [&baseline].into_iter().chain(rivals.iter().flatten());
    let mut times = race_for(RACE, &field.map(|work| work as _).collect::<Vec<_>>()).into_iter();
    let mut next_time = || times.next().expect("a time for each that raced");
    let baseline = next_time();
    let ratios = rivals.map(|rival| rival.map(|_| baseline / next_time()));
    Ok(Row { rule: rule.clone(), baseline: Ok(baseline / texts.len() as f64), ratios })
}

/// What is timed: finding the first match in each text, and reading every span of it.
fn work(reader: Reader, texts: &[String], groups: usize) -> impl Fn() -> usize {
    let state = RefCell::new((reader, vec![None; groups]));
    move || {
        let (reader, spans) = &mut *state.borrow_mut();
        let spans: &mut Spans = spans;
        texts.iter().filter(|text| reader(black_box(text), black_box(&mut *spans))).count()
    }
}
