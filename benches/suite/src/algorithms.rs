//! The twelve algorithms on five families of automata, at growing sizes.

use std::time::Instant;

use nerode::{Algorithm, Automaton, Compiler};
use nerode_harness::sources::root;
use nerode_harness::{duration, heading, row};

use crate::{families, inputs, plot};

type Family<'a> = (&'a str, fn(usize) -> String);

pub const SIZES: [usize; 7] = [16, 64, 256, 1024, 4096, 16_384, 65_536];
/// The sizes that the table shows, by their places.
const SHOWN: [usize; 2] = [3, 6];

/// The seconds at each size, up to the first that the default limits refuse.
pub type Series = Vec<f64>;

fn measure(algorithm: Algorithm, automata: &[Automaton]) -> Series {
    let time = |automaton: &Automaton| {
        let expected = Compiler::new().minimize(automaton).expect("the default can");
        let (began, mut best) = (Instant::now(), f64::INFINITY);
        while best.is_infinite() || began.elapsed().as_millis() < 100 {
            let start = Instant::now();
            let result = Compiler::new().algorithm(algorithm).minimize(automaton).ok()?;
            best = best.min(start.elapsed().as_secs_f64());
            assert_eq!(result.dfa(), expected.dfa());
        }
        Some(best)
    };
    automata.iter().map_while(time).collect()
}

pub fn run() {
    let words = format!("Words of {}", inputs::vocabulary().name);
    let families: [Family; 5] = [
        ("Random", families::random),
        ("Chain", families::chain),
        ("De Bruijn", families::de_bruijn),
        (&words, families::words),
        ("Reversal-hostile", families::reversal_hostile),
    ];
    let results = families.map(|(name, make)| {
        let automata =
            SIZES.map(|size| Automaton::parse(name, make(size)).expect("it is AT&T text"));
        (
            name,
            Algorithm::ALL
                .iter()
                .map(|&algorithm| measure(algorithm, &automata))
                .collect::<Vec<_>>(),
        )
    });
    for place in SHOWN {
        let columns: Vec<&str> =
            ["Algorithm"].into_iter().chain(results.iter().map(|r| r.0)).collect();
        heading(&format!("Minimizing {} states", SIZES[place]), &columns);
        for (number, algorithm) in Algorithm::ALL.iter().enumerate() {
            let cell =
                |series: &Series| series.get(place).map_or("refused".into(), |&t| duration(t));
            let cells = results.iter().map(|(_, all)| cell(&all[number]));
            row(&[format!("`{algorithm}`")].into_iter().chain(cells).collect::<Vec<_>>());
        }
    }
    let path = root().join("target/algorithms.svg");
    std::fs::write(&path, plot::draw(&results)).expect("the plot can be written");
    eprintln!("the plot is in target/algorithms.svg");
}
