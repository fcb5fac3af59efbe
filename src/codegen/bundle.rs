//! Copying the runtime into a generated file.

use std::collections::BTreeSet;

use super::Source;

/// A file of [`crate::runtime`] that only some modules need.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub(super) enum Part {
    Search,
    Lex,
    Walk,
    Probes,
    Nibbles,
    Runs,
}

pub(super) type Parts = BTreeSet<Part>;

macro_rules! files {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("../runtime/", $name, ".rs")))),*]
    };
}

type Files = &'static [(&'static str, &'static str)];

const ALWAYS: Files = files!["cells", "classes", "doomed", "table"];
const VECTORS: Files = files!["ranges", "vector"];
const PORTABLE: Files = files!["portable"];
const X86: Files = files!["x86"];
const ON_X86: &str = r#"all(target_arch = "x86_64", target_feature = "sse2")"#;

impl Part {
    fn files(self) -> Files {
        match self {
            Self::Search => files!["prefilter", "search", "sweep"],
            Self::Lex => files!["items", "lanes", "lex", "stream", "track"],
            Self::Walk => files!["walk"],
            Self::Probes => files!["probes"],
            Self::Nibbles => files!["nibbles"],
            Self::Runs => files!["runs"],
        }
    }
}

/// Writes the module `name` with `parts` and all that they need.
pub(super) fn write(out: &mut Source, name: &str, parts: Parts, safe: bool) {
    let has_vectors = parts.iter().any(|&part| part != Part::Search);
    let mut files: BTreeSet<_> = parts.iter().flat_map(|part| part.files()).chain(ALWAYS).collect();
    files.extend(VECTORS.iter().filter(|_| has_vectors));
    let copy = |out: &mut Source, (name, text): &(&str, &str)| {
        out.block(format!("pub mod {name}"), |out| out.lines(text));
        out.blank();
    };

    out.line("/// The loops that run the automata above.");
    out.line("#[allow(dead_code, non_snake_case)]");
    out.block(format!("mod {name}"), |out| {
        files.into_iter().for_each(|file| copy(out, file));
        if has_vectors && safe {
            copy(out, &PORTABLE[0]);
            out.line("pub use self::portable as cpu;");
        } else if has_vectors {
            out.line(format!("#[cfg({ON_X86})]"));
            out.line("#[allow(unsafe_code, unused_unsafe)]");
            copy(out, &X86[0]);
            out.line(format!("#[cfg(not({ON_X86}))]"));
            copy(out, &PORTABLE[0]);
            out.line(format!("#[cfg(not({ON_X86}))]"));
            out.line("pub use self::portable as cpu;");
            out.line(format!("#[cfg({ON_X86})]"));
            out.line("pub use self::x86 as cpu;");
        }
    });
}
