//! Timing on a noisy machine, and printing the results as Markdown.

use std::hint::black_box;
use std::process::Command;
use std::time::{Duration, Instant};

/// The seconds that each contestant takes. They run in turns, and each one's best turn counts.
pub fn race(contestants: &[&dyn Fn() -> usize]) -> Vec<f64> {
    const LEAST_TURNS: usize = 3;
    const TURN: Duration = Duration::from_millis(2);
    let start = Instant::now();
    let mut best = vec![f64::INFINITY; contestants.len()];
    let mut turns = 0;
    while turns < LEAST_TURNS || start.elapsed() < Duration::from_millis(700) {
        for (contestant, best) in contestants.iter().zip(&mut best) {
            let (turn, mut calls) = (Instant::now(), 0);
            while calls == 0 || turn.elapsed() < TURN {
                black_box(contestant());
                calls += 1;
            }
            *best = best.min(turn.elapsed().as_secs_f64() / f64::from(calls));
        }
        turns += 1;
    }
    best
}

/// The peak resident memory of a fresh process that does only `work`, where Linux tells it.
///
/// The process runs `benchmark` again, which must first call [`serve`] with the same `job`.
pub fn peak_memory(benchmark: &str, job: &str) -> String {
    let program = std::env::current_exe().expect("the program has a path");
    let output = Command::new(program).arg(benchmark).env(JOB, job).output();
    String::from_utf8_lossy(&output.expect("the program runs").stdout).trim().to_owned()
}

const JOB: &str = "NERODE_BENCHMARK_JOB";

/// In a process of [`peak_memory`], does its job, prints the peak and exits. Elsewhere, nothing.
pub fn serve(work: impl FnOnce(&str)) {
    let Ok(job) = std::env::var(JOB) else { return };
    work(&job);
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    match peak.and_then(|kibibytes| kibibytes.trim().parse::<f64>().ok()) {
        Some(kibibytes) => println!("{:.0} MB", kibibytes * 1024.0 / 1e6),
        None => println!("unknown"),
    }
    std::process::exit(0);
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

/// The geometric mean and the lowest of `ratios`.
pub fn summary(ratios: &[f64]) -> String {
    let lowest = ratios.iter().copied().fold(f64::INFINITY, f64::min);
    format!("{:.2}× in geometric mean, and {lowest:.2}× at the lowest", geometric_mean(ratios))
}

pub fn duration(seconds: f64) -> String {
    match seconds {
        1.0.. => format!("{seconds:.2} s"),
        0.1.. => format!("{:.0} ms", seconds * 1e3),
        _ => format!("{:.2} ms", seconds * 1e3),
    }
}

/// Millions of bytes a second.
pub fn rate(bytes: usize, seconds: f64) -> String {
    format!("{:.0}", bytes as f64 / seconds / 1e6)
}

pub fn heading(title: &str, columns: &[&str]) {
    println!("\n## {title}\n\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

pub fn row(cells: &[String]) {
    let cells: Vec<String> = cells.iter().map(|cell| cell.replace('|', r"\|")).collect();
    println!("| {} |", cells.join(" | "));
}

/// Runs a line of `sh` in the target directory, and returns what it printed.
pub fn shell(line: &str) -> Option<String> {
    let output = Command::new("sh")
        .args(["-c", line])
        .current_dir(crate::inputs::root().join("target"))
        .output()
        .ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
}
