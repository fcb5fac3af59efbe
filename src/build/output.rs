//! Writing a generated file, without losing what an earlier `generate` wrote there.
//!
//! A file on disk may be from an earlier run of the script, and then it is there to be replaced. So
//! only what this process wrote is guarded.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fs};

use super::{Build, cargo};
use crate::error::{Diagnostic, Error, Level};
use crate::files;

/// What this process last wrote to each file, by its canonical path.
static WRITTEN: Mutex<BTreeMap<PathBuf, Written>> = Mutex::new(BTreeMap::new());

struct Written {
    modules: Vec<String>,
    source_hash: u64,
}

impl Build {
    /// Makes `source`, which is the text of this build, the contents of its output file.
    pub(super) fn write(&self, source: &str) -> Result<(), Error> {
        let output = self.output.as_deref().unwrap_or(Path::new("nerode.rs"));
        let path = resolve(output)?;
        if let Some(folder) = path.parent() {
            fs::create_dir_all(folder)
                .map_err(|error| Error::io("create the folder", folder, &error))?;
        }
        // Held to the end, so that of two threads one is the second.
        let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(earlier) = identity(&path).and_then(|file| written.get(&file))
            && earlier.source_hash != hash(source)
            && !self.keeps(earlier)
        {
            let diagnostic = earlier.overwritten(output);
            if output.is_relative() || cargo::is_build_script() {
                return Err(Error::Usage(diagnostic));
            }
            // Another program may mean it, as one does that regenerates a file at each change.
            cargo::warn(&diagnostic.with_level(Level::Warning));
        }
        files::write(&path, source.as_bytes())?;
        let modules = self.requests.iter().map(|request| request.name.clone()).collect();
        let record = Written { modules, source_hash: hash(source) };
        written.extend(identity(&path).map(|file| (file, record)));
        Ok(())
    }

    /// Whether this build has each module of `earlier`, with the same code.
    fn keeps(&self, earlier: &Written) -> bool {
        let request = |name: &String| self.requests.iter().find(|it| it.name == *name).cloned();
        let requests: Option<Vec<_>> = earlier.modules.iter().map(request).collect();
        let source = requests.map(|requests| Self { requests, ..self.clone() }.to_source());
        matches!(source, Some(Ok(source)) if hash(&source) == earlier.source_hash)
    }
}

impl Written {
    fn overwritten(&self, output: &Path) -> Diagnostic {
        let message = format!(
            "a second `generate` to `{}` overwrites the first, which wrote `{}`",
            output.display(),
            self.modules.join("`, `")
        );
        Diagnostic::new(message).with_help(
            "add all modules to one `Build`, or give each `Build` its own file, \
             as with `.output(\"other.rs\")`, and `include!` both",
        )
    }
}

fn resolve(output: &Path) -> Result<PathBuf, Error> {
    match env::var_os("OUT_DIR") {
        Some(directory) => Ok(Path::new(&directory).join(output)),
        None if output.is_absolute() => Ok(output.to_owned()),
        None => {
            let help = "call this from `build.rs`, or give `Build::output` an absolute path";
            Err(Error::Usage(Diagnostic::new("OUT_DIR is not set").with_help(help)))
        }
    }
}

/// One name for all paths to a file. A device, or a file that was moved away, has nothing to lose.
fn identity(path: &Path) -> Option<PathBuf> {
    fs::canonicalize(path).ok().filter(|path| path.is_file())
}

fn hash(source: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    source.hash(&mut hasher);
    hasher.finish()
}
