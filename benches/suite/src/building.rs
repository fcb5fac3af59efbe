//! What generated code costs: the time of a release build beside logos, and the size of the tables.

use std::time::{Duration, Instant};

use nerode::Build;

use crate::inputs::root;
use crate::measure::{duration, heading, row, shell};

const GRAMMARS: [(&str, &str); 4] = [
    ("json", "grammars/json.nerode"),
    ("words", "benches/suite/words.nerode"),
    ("c", "grammars/c.nerode"),
    ("rust", "grammars/rust.nerode"),
];

/// A crate is built again until this has passed, and its best turn counts.
const TURNS_FOR: Duration = Duration::from_secs(10);

fn write(path: &str, contents: &str) {
    let path = root().join("target/building").join(path);
    std::fs::create_dir_all(path.with_file_name(""))
        .and_then(|()| std::fs::write(path, contents))
        .expect("it can be written");
}

/// The seconds that a release build of the crate `name` takes, once its dependencies are built.
fn time_build(name: &str, dependencies: &str, files: &[(&str, String)]) -> f64 {
    let package = format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n[workspace]\n");
    write(&format!("{name}/Cargo.toml"), &(package + dependencies));
    let build =
        format!("{} build -q --release --manifest-path building/{name}/Cargo.toml", env!("CARGO"));
    files.iter().for_each(|(file, _)| write(&format!("{name}/{file}"), "fn main() {}"));
    shell(&build).expect("the dependencies build");
    let (begun, mut best) = (Instant::now(), f64::INFINITY);
    while begun.elapsed() < TURNS_FOR {
        files.iter().for_each(|(file, contents)| write(&format!("{name}/{file}"), contents));
        let start = Instant::now();
        shell(&build).expect("the lexer builds");
        best = best.min(start.elapsed().as_secs_f64());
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
        let script = format!(
            "fn main() {{ nerode::Build::new().lexer({:?}).generate(); }}",
            root().join(grammar)
        );
        let program = r#"include!(concat!(env!("OUT_DIR"), "/nerode.rs"));"#.to_owned()
            + &main(&format!("{name}::Lexer::new"));
        let nerode = format!(
            "[build-dependencies]\nnerode = {{ path = {:?}, default-features = false, features = [\"lexer\"] }}",
            root()
        );
        let ours = time_build("ours", &nerode, &[("build.rs", script), ("src/main.rs", program)]);

        let source = root().join(format!("benches/peers/src/{name}.rs"));
        let program = format!("#[path = {source:?}] mod peer;")
            + &main("<peer::Token as logos::Logos>::lexer");
        let theirs =
            time_build("theirs", "[dependencies]\nlogos = \"0.16\"", &[("src/main.rs", program)]);
        row(&[
            name.to_owned(),
            duration(ours),
            duration(theirs),
            format!("{:.2}× the time", ours / theirs),
        ]);
    }
}

/// The kilobytes of tables and of code in an object file that uses `build` by `call`.
fn sizes_of(build: Build, call: &str) -> [String; 2] {
    let function = format!(
        "#[unsafe(no_mangle)] pub fn count(text: &str) -> usize {{ {call}(text).count() }}"
    );
    write("sized.rs", &(build.to_source().expect("every workload compiles") + &function));
    let compile = "rustc --edition=2024 -Copt-level=3 -Cpanic=abort --crate-type=cdylib --emit=obj";
    let sections =
        shell(&format!("cd building && {compile} sized.rs && size -A sized.o")).unwrap_or_default();
    [&[".rodata", ".data"][..], &[".text"]].map(|kinds| {
        let lines = sections.lines().filter(|line| kinds.iter().any(|kind| line.starts_with(kind)));
        let bytes: f64 =
            lines.filter_map(|line| line.split_whitespace().nth(1)?.parse::<f64>().ok()).sum();
        format!("{:.1}", bytes / 1e3)
    })
}

pub fn sizes() {
    heading(
        "Sizes of generated code, in kB",
        &["Module", "Tables", "Code", "Tables of the dense DFA"],
    );
    for (name, pattern) in crate::searching::patterns() {
        let [tables, code] =
            sizes_of(Build::new().matcher(name, pattern), &format!("{name}::find_iter"));
        let dense = regex_automata::dfa::regex::Regex::new(pattern).ok();
        let dense = dense.map(|dfa| dfa.forward().memory_usage() + dfa.reverse().memory_usage());
        let dense =
            dense.map_or("refuses".to_owned(), |bytes| format!("{:.1}", bytes as f64 / 1e3));
        row(&[format!("`{pattern}`"), tables, code, dense]);
    }
    for (name, grammar) in GRAMMARS {
        let [tables, code] =
            sizes_of(Build::new().lexer(root().join(grammar)), &format!("{name}::Lexer::new"));
        row(&[format!("`{name}.nerode`"), tables, code, String::new()]);
    }
}
