//! How time and memory grow with ten times the input.

use std::hint::black_box;

use nerode::{Dfa, Grammar, Matcher};

use crate::generated::vector;
use crate::inputs;
use crate::measure::{duration, heading, peak_memory, race, row, serve};

/// A name, the input at a scale of 1 or 10, and the work on it.
type Job = (&'static str, fn(usize) -> String, fn(&str) -> usize);

fn words(scale: usize) -> String {
    let list = inputs::corpus("patterns/words-123115.txt").unwrap_or_else(|| inputs::text(""));
    let words = list.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    words.step_by(10 / scale).collect::<Vec<_>>().join("|")
}

fn compile(pattern: &str) -> usize {
    Dfa::new(pattern).expect("it compiles").state_count()
}

const JOBS: [Job; 6] = [
    ("Compiling 12,312 words", words, compile),
    ("Compiling `a{50000}`", |scale| format!("a{{{}}}", 50_000 * scale), compile),
    (
        r"Searching 0.9 MB for `\w+`, with a table",
        |scale| inputs::text("subtitles-en.txt").repeat(scale),
        |text| Matcher::new(r"\w+").expect("it compiles").find_iter(text).count(),
    ),
    (
        "Lexing 0.9 MB of words, generated",
        |scale| inputs::text("subtitles-en.txt").repeat(scale),
        |text| vector::words::Lexer::new(text).count(),
    ),
    (
        r#"Lexing 100 kB of `xxxx…` with `"x"` and `/x*z/`, generated"#,
        |scale| "x".repeat(100_000 * scale),
        |text| vector::overrun::Lexer::new(text).count(),
    ),
    (
        "The same with a table",
        |scale| "x".repeat(100_000 * scale),
        |text| {
            Grammar::new(include_str!("../overrun.nerode")).expect("it compiles").lex(text).count()
        },
    ),
];

pub fn run() {
    serve(|job| {
        let number: usize = job.parse().expect("a job is a number");
        let (_, input, work) = JOBS[number / 2];
        black_box(work(&input([1, 10][number % 2])));
    });
    heading("Ten times the input", &["Work", "Time", "At 10×", "Growth", "Peak memory", "At 10×"]);
    for (number, (name, input, work)) in JOBS.into_iter().enumerate() {
        let [small, large] = [1, 10].map(input);
        let times = race(&[&|| work(black_box(&small)), &|| work(black_box(&large))]);
        let [less, more] =
            [0, 1].map(|half| peak_memory("growth", &(2 * number + half).to_string()));
        let growth = format!("{:.1}×", times[1] / times[0]);
        row(&[name.to_owned(), duration(times[0]), duration(times[1]), growth, less, more]);
    }
}
