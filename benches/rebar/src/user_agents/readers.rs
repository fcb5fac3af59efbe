//! Each engine as a function that reads the spans of the first match, reusing what it can.

use std::ops::Range;

use nerode::Matcher;
use nerode_rebar_definitions::refusal;
use nerode_rebar_definitions::user_agents::Rule;

use crate::engines::Contestant;
use crate::failure::Failure;

/// A place for the span of each group.
pub type Spans = [Option<Range<usize>>];

/// Fills in the spans, and returns whether there was a match.
pub type Reader = Box<dyn FnMut(&str, &mut Spans) -> bool>;

#[inline]
fn fill(spans: &mut Spans, span: impl Fn(usize) -> Option<Range<usize>>) {
    for (group, place) in spans.iter_mut().enumerate() {
        *place = span(group);
    }
}

mod file {
    include!(concat!(env!("OUT_DIR"), "/rules.rs"));
}

#[allow(unused_macros, reason = "a build with no corpus has no rules")]
macro_rules! reader {
    ($module:ident) => {
        |text, spans| {
            file::$module::captures(text).map(|found| fill(spans, |it| found.span(it))).is_some()
        }
    };
}

/// The generated reader, or why nerode refused.
type Outcome = Result<fn(&str, &mut Spans) -> bool, &'static str>;

/// By the line of the rule.
const GENERATED: &[(usize, Outcome)] = include!(concat!(env!("OUT_DIR"), "/readers.rs"));

pub fn compile(contestant: Contestant, Rule { line, pattern }: &Rule) -> Result<Reader, Failure> {
    Ok(match contestant {
        Contestant::Regex => {
            let regex = regex::Regex::new(pattern).map_err(Failure::refused)?;
            let mut groups = regex.capture_locations();
            Box::new(move |text, spans| {
                let found = regex.captures_read(&mut groups, text);
                found.map(|_| fill(spans, |it| groups.get(it).map(|(a, b)| a..b))).is_some()
            })
        }
        Contestant::Generated => {
            let entry = GENERATED.iter().find(|entry| entry.0 == *line);
            let (_, outcome) = entry.expect("the build script read the same rules");
            Box::new(outcome.map_err(Failure::refused)?)
        }
        Contestant::Matcher => {
            let matcher = Matcher::new(pattern).map_err(|it| Failure::Refused(refusal(&it)))?;
            Box::new(move |text, spans| {
                matcher.captures(text).map(|found| fill(spans, |it| found.span(it))).is_some()
            })
        }
        Contestant::Pcre2 => {
            // The strings are ASCII, so it is spared the cost of its Unicode mode.
            let regex = pcre2::bytes::RegexBuilder::new().jit(true).build(pattern);
            let regex = regex.map_err(Failure::refused)?;
            let mut groups = regex.capture_locations();
            Box::new(move |text, spans| {
                let found = regex.captures_read(&mut groups, text.as_bytes()).ok().flatten();
                found.map(|_| fill(spans, |it| groups.get(it).map(|(a, b)| a..b))).is_some()
            })
        }
        Contestant::Resharp => return Err(Failure::NeedsGroups),
    })
}
