//! The seeds of the fuzz targets, and each input that has ever failed one.

use crate::support::{invariants, root};

type Target = (&'static str, fn(&[u8]));

#[test]
fn every_kept_input_passes_its_target() {
    let targets: [Target; 7] = [
        ("att", invariants::att),
        ("binary", invariants::binary),
        ("dialects", invariants::dialects),
        ("grammar", invariants::grammar),
        ("json", invariants::json),
        ("pipeline", invariants::pipeline),
        ("table", invariants::table),
    ];
    for (name, target) in targets {
        let files: Vec<_> = root().join("tests/inputs").join(name).read_dir().unwrap().collect();
        assert!(!files.is_empty());
        for path in files.into_iter().map(|file| file.unwrap().path()) {
            println!("{}", path.display());
            target(&std::fs::read(path).unwrap());
        }
    }
}
