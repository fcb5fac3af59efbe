//! How time and memory grow with ten times the input.

use std::hint::black_box;

use nerode::{Dfa, Grammar, Matcher};
use nerode_harness::{duration, heading, race, row};

use crate::generated::vector;
use crate::inputs::{self, Input};
use nerode_harness::process::{peak_memory, serve};

/// What is done, the input at a scale of 1 or 10, and the work on it.
type Job = (&'static str, fn(usize) -> Input, fn(&str) -> usize);

fn words(scale: usize) -> Input {
    let list = inputs::vocabulary();
    let words = list.text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    let words: Vec<&str> = words.step_by(10 / scale).collect();
    Input::new(format!("{} words of {}", words.len(), list.name), words.join("|"))
}

fn repeat(scale: usize) -> Input {
    let pattern = format!("a{{{}}}", 50_000 * scale);
    Input::new(format!("`{pattern}`"), pattern)
}

fn prose(scale: usize) -> Input {
    let Input { name, text } = inputs::text("subtitles-en.txt");
    let text = text.repeat(scale);
    Input::new(format!("{:.1} MB of {name}", text.len() as f64 / 1e6), text)
}

fn one_letter(scale: usize) -> Input {
    let text = "x".repeat(100_000 * scale);
    Input::new(format!("{} kB of `xxxx…`", text.len() / 1000), text)
}

fn compile(pattern: &str) -> usize {
    Dfa::new(pattern).expect("it compiles").state_count()
}

const JOBS: [Job; 6] = [
    ("Compiling", words, compile),
    ("Compiling", repeat, compile),
    (r"Searching for `\w+`, with a table", prose, |text| {
        Matcher::new(r"\w+").expect("it compiles").find_iter(text).count()
    }),
    ("Lexing words, generated", prose, |text| vector::words::Lexer::new(text).count()),
    (r#"Lexing with `"x"` and `/x*z/`, generated"#, one_letter, |text| {
        vector::overrun::Lexer::new(text).count()
    }),
    ("The same with a table", one_letter, |text| {
        Grammar::new(include_str!("../overrun.nerode")).expect("it compiles").lex(text).count()
    }),
];

pub fn run() {
    serve(|job| {
        let number: usize = job.parse().expect("a job is a number");
        let (_, input, work) = JOBS[number / 2];
        black_box(work(&input([1, 10][number % 2]).text));
    });
    heading(
        "Ten times the input",
        &["Work", "Input", "Time", "At 10×", "Growth", "Peak memory", "At 10×"],
    );
    for (number, (name, input, work)) in JOBS.into_iter().enumerate() {
        let [small, large] = [1, 10].map(input);
        let times = race(&[&|| work(black_box(&small.text)), &|| work(black_box(&large.text))]);
        let [less, more] =
            [0, 1].map(|half| peak_memory("growth", &(2 * number + half).to_string()));
        let growth = format!("{:.1}×", times[1] / times[0]);
        row(&[
            name.to_owned(),
            small.name,
            duration(times[0]),
            duration(times[1]),
            growth,
            less,
            more,
        ]);
    }
}
