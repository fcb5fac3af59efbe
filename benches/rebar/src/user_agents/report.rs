//! The worst rows, the means over all rows, and the reason for each gap.

use nerode_harness::{heading, row, times};
use nerode_rebar_definitions::user_agents::Selection;

use super::{RIVALS, Row, strings};
use crate::engines::Contestant;
use crate::failure::one_line;
use crate::report::{cell, print_failures, print_means};

const WORST: usize = 10;

pub fn print(Selection { stride, offset, .. }: &Selection, rows: &[Row]) {
    for rival in RIVALS.into_iter().filter(|rival| rival.is_nerode()) {
        print_worst(rival, rows);
    }
    let title = format!(
        "Of the {} rules with groups at stride {stride} and offset {offset}, those that each \
         engine runs, on {} strings each",
        rows.len(),
        strings::COUNT
    );
    print_means(&title, &RIVALS, rows, name, Row::ratio);
    print_failures(rows.iter().flat_map(|row| {
        let rivals = RIVALS.into_iter().zip(&row.ratios);
        let all = [(Contestant::Regex, &row.baseline)].into_iter().chain(rivals);
        all.map(|(who, figure)| (name(row), who, figure))
    }));
}

fn name(row: &Row) -> String {
    format!("line {}", row.rule.line)
}

fn print_worst(rival: Contestant, rows: &[Row]) {
    let columns = ["Line", "Rule", "`regex`, ns"].into_iter().chain(RIVALS.map(Contestant::name));
    heading(
        &format!(
            "User agents: the worst rules for {}, in times the speed of `regex`",
            rival.name()
        ),
        &columns.collect::<Vec<_>>(),
    );
    let mut ranked: Vec<_> = rows.iter().filter_map(|row| Some((row.ratio(rival)?, row))).collect();
    ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
    for (_, Row { rule, baseline, ratios }) in ranked.into_iter().take(WORST) {
        let mut cells = vec![
            rule.line.to_string(),
            format!("`{}`", one_line(&rule.pattern)),
            cell(baseline, |seconds| format!("{:.0}", seconds * 1e9)),
        ];
        cells.extend(ratios.iter().map(|ratio| cell(ratio, times)));
        row(&cells);
    }
}
