//! Printing results as Markdown tables.

pub fn duration(seconds: f64) -> String {
    match seconds {
        1.0.. => format!("{seconds:.2} s"),
        0.1.. => format!("{:.0} ms", seconds * 1e3),
        _ => format!("{:.2} ms", seconds * 1e3),
    }
}

/// A ratio, with enough digits that a small one does not read as zero.
pub fn times(ratio: f64) -> String {
    let decimals = (1.0 - ratio.log10().floor()).clamp(2.0, 9.0) as usize;
    format!("{ratio:.decimals$}×")
}

/// Millions of bytes a second.
pub fn rate(bytes: usize, seconds: f64) -> String {
    match bytes as f64 / seconds / 1e6 {
        rate @ 10.0.. => format!("{rate:.0}"),
        rate => format!("{rate:.2}"),
    }
}

pub fn heading(title: &str, columns: &[&str]) {
    println!("\n## {title}\n\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

pub fn row(cells: &[String]) {
    let cells: Vec<String> = cells.iter().map(|cell| cell.replace('|', r"\|")).collect();
    println!("| {} |", cells.join(" | "));
}
