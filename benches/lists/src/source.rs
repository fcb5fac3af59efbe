//! The size of the standalone file for each pattern alone, and the time to write it.

use std::time::Instant;

use nerode::Build;
use nerode_harness::{duration, heading, row};

use crate::{LISTS, Rule, rules};

const MOST_BYTES: usize = 300_000;
const MOST_SECONDS: f64 = 1.0;

pub fn run() -> Result<(), String> {
    let columns = [
        "List",
        "Patterns",
        "Refused",
        "Filtered",
        "Within 300 kB and 1 s",
        "Median",
        "Largest",
        "Slowest",
    ];
    heading("Generated source for one pattern", &columns);
    for list in LISTS {
        let rules = rules(list)?;
        let (mut files, mut filtered) = (Vec::new(), 0);
        for Rule { line, pattern } in &rules {
            let start = Instant::now();
            if let Ok(source) = Build::new().matcher("m", pattern).to_source() {
                files.push((source.len(), start.elapsed().as_secs_f64(), line));
                filtered += usize::from(source.contains("Its machine is `filtered`"));
            }
        }
        files.sort_by_key(|file| file.0);
        let within = files.iter().filter(|it| it.0 <= MOST_BYTES && it.1 <= MOST_SECONDS).count();
        let slowest = files.iter().max_by(|a, b| a.1.total_cmp(&b.1));
        let (largest, slowest) =
            files.last().zip(slowest).ok_or(format!("all of {list} is refused"))?;
        row(&[
            list.to_owned(),
            rules.len().to_string(),
            (rules.len() - files.len()).to_string(),
            filtered.to_string(),
            format!("{:.1}%", 100.0 * within as f64 / rules.len() as f64),
            format!("{} kB", files[files.len() / 2].0 / 1000),
            format!("{} kB, line {}", largest.0 / 1000, largest.2),
            format!("{}, line {}", duration(slowest.1), slowest.2),
        ]);
    }
    Ok(())
}
