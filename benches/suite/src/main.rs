//! nerode beside its peers. Every figure is a ratio within one run, after both sides were seen
//! to give the same answer. Arguments choose benchmarks by name.

mod algorithms;
mod building;
mod comparing;
mod compiling;
mod families;
mod growth;
mod inputs;
mod lexing;
mod measure;
mod minimizing;
mod plot;
mod searching;
mod toml;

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
    ("other-searching", searching::other),
    ("other-lexing", lexing::other),
    ("minimizing", minimizing::run),
    ("growth", growth::run),
    ("sizes", building::sizes),
    ("building", building::run),
    ("algorithms", algorithms::run),
];

/// These take minutes, and run only when they are named.
const SLOW: [&str; 2] = ["building", "algorithms"];

fn main() {
    let names: Vec<String> = std::env::args().skip(1).collect();
    let known: Vec<&str> = BENCHMARKS.iter().map(|benchmark| benchmark.0).collect();
    if let Some(unknown) = names.iter().find(|name| !known.contains(&name.as_str())) {
        eprintln!("there is no benchmark `{unknown}`; choose from {}", known.join(", "));
        std::process::exit(2);
    }
    for (name, run) in BENCHMARKS {
        if names.iter().any(|chosen| chosen == name) || (names.is_empty() && !SLOW.contains(name)) {
            run();
        }
    }
}
