//! Reading haystacks. Where a checkout lacks a large body of source code, other code stands in.

use std::cell::OnceCell;
use std::io::ErrorKind;
use std::path::Path;
use std::process::Command;

use nerode_harness::sources::{files, joined, package};
use nerode_rebar_definitions::{Haystack, Source};

use crate::failure::Failure;

pub struct Text {
    pub bytes: Vec<u8>,
    /// What was searched, if not rebar's text. Its count then does not apply.
    pub stand_in: Option<&'static str>,
}

struct StandIn {
    /// How the name of the missing file starts. The rest is a commit.
    replaces: &'static str,
    name: &'static str,
    gather: fn() -> Option<String>,
}

const STAND_INS: [StandIn; 2] = [
    StandIn { replaces: "cpython-", name: "the local Python library", gather: python_library },
    StandIn {
        replaces: "rust-src-tools-",
        name: "regex-automata's source",
        gather: || Some(package("regex-automata", "rs")),
    },
];

fn python_library() -> Option<String> {
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'))";
    let output = Command::new("python3").args(["-c", script]).output().ok()?;
    let mut paths = files(Path::new(str::from_utf8(&output.stdout).ok()?.trim()), "py");
    // Installed packages differ far more between machines than the library does.
    paths.retain(|path| !path.iter().any(|part| part == "site-packages"));
    (!paths.is_empty()).then(|| joined(paths))
}

/// The reader. It gathers each stand-in once.
#[derive(Default)]
pub struct Texts([OnceCell<Option<String>>; STAND_INS.len()]);

impl Texts {
    pub fn read(&self, haystack: &Haystack) -> Result<Text, Failure> {
        let own = |bytes: &[u8]| Text { bytes: haystack.edit(bytes), stand_in: None };
        let path = match &haystack.source {
            Source::Inline(text) => return Ok(own(text.as_bytes())),
            Source::File(path) => path,
        };
        let file = path.file_name().unwrap_or_default().to_string_lossy();
        std::fs::read(path).map(|bytes| own(&bytes)).or_else(|error| {
            let is_missing = error.kind() == ErrorKind::NotFound;
            let stand_in = if is_missing { self.stand_in(haystack, &file) } else { None };
            stand_in.ok_or_else(|| Failure::NoText(format!("{file}: {error}")))
        })
    }

    fn stand_in(&self, haystack: &Haystack, file: &str) -> Option<Text> {
        let (stand_in, gathered) =
            STAND_INS.iter().zip(&self.0).find(|(it, _)| file.starts_with(it.replaces))?;
        let text = gathered.get_or_init(stand_in.gather).as_ref()?;
        Some(Text { bytes: haystack.edit_stand_in(text.as_bytes()), stand_in: Some(stand_in.name) })
    }
}
