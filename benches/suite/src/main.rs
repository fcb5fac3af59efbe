//! nerode beside its peers. Every figure is a ratio within one run, after both sides were seen
//! to give the same answer. Arguments choose benchmarks by name.

mod algorithms;
mod building;
mod comparing;
mod compiling;
mod deriving;
mod families;
mod growth;
mod inputs;
mod lexing;
mod minimizing;
mod plot;
mod searching;
mod sizes;
mod skewing;

/// Generated code, as users get it by default and with `--safe`.
mod generated {
    pub mod vector {
        include!(concat!(env!("OUT_DIR"), "/vector.rs"));
    }
    pub mod portable {
        include!(concat!(env!("OUT_DIR"), "/portable.rs"));
    }
}

const BENCHMARKS: &[(&str, fn())] = &[
    ("compiling", compiling::run),
    ("comparing", comparing::run),
    ("searching", searching::run),
    ("lexing", lexing::run),
    ("skewed-lexing", lexing::skewed),
    ("deriving", deriving::run),
    ("other-searching", searching::other),
    ("minimizing", minimizing::run),
    ("growth", growth::run),
    ("sizes", sizes::run),
    ("building-lexers", building::lexers::run),
    ("building-derives", building::lexers::derives),
    ("building-patterns", building::patterns::run),
    ("algorithms", algorithms::run),
];

/// These take minutes, and run only when they are named.
const SLOW: [&str; 2] = ["building", "algorithms"];

/// Whether `choice` is the benchmark's name, or the part of it before a hyphen.
fn chooses(choice: &str, name: &str) -> bool {
    name.strip_prefix(choice).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
}

fn main() {
    let choices: Vec<String> = std::env::args().skip(1).collect();
    let known: Vec<&str> = BENCHMARKS.iter().map(|benchmark| benchmark.0).collect();
    if let Some(unknown) = choices.iter().find(|c| !known.iter().any(|name| chooses(c, name))) {
        eprintln!(
            "there is no benchmark `{unknown}`; choose from {}, rebar, lists, cliffs, moving-in",
            known.join(", ")
        );
        std::process::exit(2);
    }
    for (name, run) in BENCHMARKS {
        let is_default = choices.is_empty() && !SLOW.iter().any(|slow| chooses(slow, name));
        if is_default || choices.iter().any(|choice| chooses(choice, name)) {
            run();
        }
    }
}
