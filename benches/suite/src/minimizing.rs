//! `nerode minimize` on a large random DFA, from AT&T text to AT&T text, beside OpenFst's tools.

use nerode_harness::sources::root;
use nerode_harness::{duration, heading, race, row};

use crate::families;
use nerode_harness::process::shell;

fn peak_memory(line: &str) -> String {
    let kibibytes = shell(&format!("/usr/bin/time -f %M {line} 2>&1"))
        .and_then(|peak| peak.parse::<f64>().ok());
    kibibytes.map_or("unknown".to_owned(), |peak| format!("{:.0} MB", peak * 1024.0 / 1e6))
}

pub fn run() {
    if shell("command -v fstminimize").is_none() {
        return eprintln!("OpenFst's tools are not installed: no benchmark of `minimize`");
    }
    let build =
        format!("{} build --quiet --release --package nerode --target-dir .", env!("CARGO"));
    shell(&build).expect("the command builds");
    heading("Minimizing a random DFA", &["States", "Run", "Time", "To OpenFst", "Peak memory"]);
    for states in [100_000, 1_000_000] {
        std::fs::write(root().join("target/random.att"), families::random(states))
            .expect("it can be written");
        let ours = "release/nerode minimize random.att --emit att";
        let runs = [
            ("`nerode minimize`", format!("sh -c '{ours} > ours.att'")),
            ("`--algorithm hopcroft`", format!("sh -c '{ours} --algorithm hopcroft > pure.att'")),
            (
                "`fstcompile`, `fstminimize`",
                "sh -c 'fstcompile --acceptor random.att | fstminimize > theirs.fst'".to_owned(),
            ),
        ];
        let peaks = runs.each_ref().map(|run| peak_memory(&run.1));
        let agree = "cmp ours.att pure.att && fstcompile --acceptor ours.att ours.fst && fstequivalent ours.fst theirs.fst";
        let size = |file| shell(&format!("fstinfo {file} | grep '^# of states'"));
        let [a, b, c] = runs.each_ref().map(|run| || shell(&run.1).expect("it runs").len());
        assert!(
            a() + b() + c() == 0
                && shell(agree).is_some()
                && size("ours.fst") == size("theirs.fst")
        );

        let times = race(&[&a, &b, &c]);
        for ((run, peak), time) in runs.iter().zip(peaks).zip(&times) {
            row(&[
                states.to_string(),
                run.0.to_owned(),
                duration(*time),
                format!("{:.1}×", times[2] / time),
                peak,
            ]);
        }
    }
}
