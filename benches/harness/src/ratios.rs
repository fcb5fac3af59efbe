//! A mean that never appears without its size and its worst row.

use std::fmt;

/// How many times as fast one side is as another, on each named row. It displays as a summary.
#[derive(Debug, Default)]
pub struct Ratios(Vec<(String, f64)>);

impl Ratios {
    pub fn push(&mut self, row: impl Into<String>, ratio: f64) {
        self.0.push((row.into(), ratio));
    }
}

impl fmt::Display for Ratios {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((row, lowest)) = self.0.iter().min_by(|a, b| a.1.total_cmp(&b.1)) else {
            return f.write_str("no rows");
        };
        let ratios = || self.0.iter().map(|(_, ratio)| *ratio);
        let count = self.0.len();
        let mean = (ratios().map(f64::ln).sum::<f64>() / count as f64).exp();
        let rows = if count == 1 { "row" } else { "rows" };
        let losses = ratios().filter(|&ratio| ratio < 1.0).count();
        let [mean, lowest] = [mean, *lowest].map(crate::times);
        write!(f, "{mean} in geometric mean over {count} {rows}, {losses} below 1×; ")?;
        write!(f, "the lowest is {lowest}, for {row}")
    }
}
