//! Searching source code with each rule of gitleaks. A few strings drawn from the rule are put in.

use std::ops::Range;
use std::time::Duration;

use nerode::Matcher;
use nerode_harness::drawing::{Drawer, Style};
use nerode_harness::{Ratios, heading, race_for, rate, row, sources, times};
use regex::Regex;

use crate::{Rule, rules};

const LINES_PER_SECRET: usize = 2000;
const RACE: Duration = Duration::from_millis(60);
const WORST: usize = 8;

mod file {
    include!(concat!(env!("OUT_DIR"), "/rules.rs"));
}

type Search = fn(&str) -> Vec<Range<usize>>;

/// By the line of the rule.
const GENERATED: &[(usize, Search)] = include!(concat!(env!("OUT_DIR"), "/searches.rs"));

pub fn run() -> Result<(), String> {
    let code = sources::package("regex-automata", "rs");
    let mut rows = Vec::new();
    for Rule { line, pattern } in rules("secrets")? {
        let refused = |_| format!("line {line} of secrets is refused");
        let text = &with_secrets(&code, &pattern, line);
        let (regex, matcher) =
            (Regex::new(&pattern).expect("it was tried"), Matcher::new(&pattern).map_err(refused)?);
        let (_, generated) = GENERATED
            .iter()
            .find(|it| it.0 == line)
            .ok_or("this build has no code for the rules")?;
        let peer = || regex.find_iter(text).map(|it| it.range()).collect::<Vec<_>>();
        let ours = || matcher.find_iter(text).collect::<Vec<_>>();
        if [generated(text), ours()] != [peer(), peer()] {
            return Err(format!("nerode gave a wrong answer for line {line} of secrets"));
        }
        let times =
            race_for(RACE, &[&|| peer().len(), &|| generated(text).len(), &|| ours().len()]);
        rows.push((line, rate(text.len(), times[0]), [times[0] / times[1], times[0] / times[2]]));
    }
    let title = format!(
        "Secrets in {} bytes of Rust: the worst rules, in times the speed of `regex`",
        code.len()
    );
    heading(&title, &["Line", "`regex`, MB/s", "Generated", "`Matcher`"]);
    rows.sort_by(|a, b| a.2[0].min(a.2[1]).total_cmp(&b.2[0].min(b.2[1])));
    for (line, rate, ratios) in rows.iter().take(WORST) {
        row(&[line.to_string(), rate.clone(), times(ratios[0]), times(ratios[1])]);
    }
    println!();
    for (index, who) in ["Generated", "`Matcher`"].into_iter().enumerate() {
        let mut ratios = Ratios::default();
        rows.iter().for_each(|row| ratios.push(format!("line {}", row.0), row.2[index]));
        println!("- {who}: {ratios}.");
    }
    Ok(())
}

fn with_secrets(code: &str, pattern: &str, line: usize) -> String {
    let tree = regex_syntax::parse(pattern).expect("the `regex` crate takes it");
    let mut drawer = Drawer::new(line as u64, Style { printable_percent: 100, extra_turns: 3 });
    let mut text = Vec::new();
    for lines in code.split_inclusive('\n').collect::<Vec<_>>().chunks(LINES_PER_SECRET) {
        text.extend(lines.concat().bytes());
        drawer.draw(&tree, &mut text);
        text.push(b'\n');
    }
    String::from_utf8_lossy(&text).into_owned()
}
