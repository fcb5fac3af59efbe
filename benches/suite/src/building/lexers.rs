//! The time of a release build of one lexer, beside logos.

use std::time::{Duration, Instant};

use nerode_harness::sources::root;
use nerode_harness::{duration, heading, row};

use nerode_harness::scratch::{Profile, Scratch};

pub const GRAMMARS: [(&str, &str); 4] = [
    ("json", "grammars/json.nerode"),
    ("words", "benches/suite/words.nerode"),
    ("c", "grammars/c.nerode"),
    ("rust", "grammars/rust.nerode"),
];

/// The seconds of the best build. One of logos can take minutes, so a single turn may be all.
fn best_time(scratch: &Scratch) -> f64 {
    const TURNS_FOR: Duration = Duration::from_secs(10);
    let (begun, mut best) = (Instant::now(), f64::INFINITY);
    while begun.elapsed() < TURNS_FOR {
        best = best.min(scratch.time_build());
    }
    best
}

pub fn run() {
    heading(
        "A release build of a lexer, with its build script",
        &["Grammar", "nerode", "logos", "To logos"],
    );
    let main = |lexer: &str| {
        format!(
            "fn main() {{ println!(\"{{}}\", {lexer}(&std::env::args().collect::<String>()).flatten().count()); }}"
        )
    };
    for (name, grammar) in GRAMMARS {
        let calls = format!(".lexer({:?})", root().join(grammar));
        let program = main(&format!("{name}::Lexer::new"));
        let ours = Scratch::generating("ours", Profile::Release, &["lexer"], &calls, &program);

        let source = root().join(format!("benches/peers/src/{name}.rs"));
        let program = format!("#[path = {source:?}] mod peer;")
            + &main("<peer::Token as logos::Logos>::lexer");
        let logos = "[dependencies]\nlogos = \"0.16\"";
        let theirs = Scratch::new("theirs", Profile::Release, logos, &[("src/main.rs", program)]);

        let [ours, theirs] = [&ours, &theirs].map(best_time);
        row(&[
            name.to_owned(),
            duration(ours),
            duration(theirs),
            format!("{:.2}× the time", ours / theirs),
        ]);
    }
}
