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

fn main(lexer: &str) -> String {
    format!(
        "fn main() {{ println!(\"{{}}\", {lexer}(&std::env::args().collect::<String>()).flatten().count()); }}"
    )
}

/// A program with the enum `grammar`, whose dependency `logos` is `source`.
fn deriving(name: &'static str, profile: Profile, grammar: &str, source: &str) -> Scratch {
    let file = root().join(format!("benches/peers/src/{grammar}.rs"));
    let program =
        format!("#[path = {file:?}] mod peer;") + &main("<peer::Token as logos::Logos>::lexer");
    let dependencies = format!("[dependencies]\nlogos = {source}");
    Scratch::new(name, profile, &dependencies, &[("src/main.rs", program)])
}

/// Prints the row `name`, for `ours` and for `grammar` on logos.
fn compare(name: String, ours: &Scratch, profile: Profile, grammar: &str) {
    let [ours, theirs] = [ours, &deriving("theirs", profile, grammar, "\"0.16\"")].map(best_time);
    row(&[name, duration(ours), duration(theirs), format!("{:.2}× the time", ours / theirs)]);
}

pub fn run() {
    heading(
        "A release build of a lexer, with its build script",
        &["Grammar", "nerode", "logos", "To logos"],
    );
    for (name, grammar) in GRAMMARS {
        let calls = format!(".lexer({:?})", root().join(grammar));
        let program = main(&format!("{name}::Lexer::new"));
        let ours = Scratch::generating("ours", Profile::Release, &["lexer"], &calls, &program);
        compare(name.to_owned(), &ours, Profile::Release, name);
    }
}

pub fn derives() {
    heading("A build of `derive(Logos)`", &["Enum", "`nerode-logos`", "logos", "To logos"]);
    let source =
        format!("{{ package = \"nerode-logos\", path = {:?} }}", root().join("crates/logos"));
    for profile in Profile::ALL {
        for (name, _) in GRAMMARS {
            let ours = deriving("derived", profile, name, &source);
            compare(format!("{name}, {}", profile.name()), &ours, profile, name);
        }
    }
}
