//! Colour for the reports on standard error. Results never have any.

use std::io::{self, IsTerminal};

const STYLES: [(&str, &str); 3] = [("error:", "1;31"), ("warning:", "1;33"), ("note:", "1;36")];

/// `report` with its levels and underlines in colour, on a terminal and unless `NO_COLOR` is set.
pub fn paint(report: String) -> String {
    let is_unwanted = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || std::env::var_os("TERM").is_none_or(|term| term == "dumb");
    if is_unwanted || !io::stderr().is_terminal() {
        return report;
    }
    let mut style = STYLES[0].1;
    let paint_line = |line: &str| {
        let underline = line.trim_start().strip_prefix('|').map(str::trim);
        let part = match STYLES.iter().find(|(level, _)| line.starts_with(level)) {
            Some(&(level, new)) => {
                style = new;
                Some(level)
            }
            None => underline.filter(|part| part.starts_with('^')),
        };
        part.map_or(line.to_owned(), |part| {
            line.replacen(part, &format!("\x1B[{style}m{part}\x1B[0m"), 1)
        })
    };
    report.split_inclusive('\n').map(paint_line).collect()
}
