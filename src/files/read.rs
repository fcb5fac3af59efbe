//! Reading a file, and remembering that it was read.
//!
//! A build script has to name every file that its output depends on. What a file held can reach
//! `Build` by any road: in a `Dfa`, after algebra on it, in the text of `to_regex`, or as a table of
//! symbols. No value could carry its sources along all of those, so the process keeps one list, with
//! one entry for each distinct path.

use std::collections::BTreeSet;
use std::path::{self, Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fs};

use crate::error::Error;

static READ: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

/// The bytes of a file.
pub fn read(path: &Path) -> Result<Vec<u8>, Error> {
    let bytes = fs::read(path).map_err(|error| Error::io("read", path, &error))?;
    let path = as_cargo_finds(path);
    READ.lock().unwrap_or_else(PoisonError::into_inner).insert(path);
    Ok(bytes)
}

/// Every file that [`read`] has read in this process, each [as Cargo finds it](as_cargo_finds).
pub(crate) fn read_so_far() -> BTreeSet<PathBuf> {
    READ.lock().unwrap_or_else(PoisonError::into_inner).clone()
}

/// Cargo starts a relative path at the package's folder, which a script may have left.
pub(crate) fn as_cargo_finds(path: &Path) -> PathBuf {
    let has_left = |package| fs::canonicalize(package).ok() != fs::canonicalize(".").ok();
    if path.is_relative() && env::var_os("CARGO_MANIFEST_DIR").is_some_and(has_left) {
        path::absolute(path).unwrap_or_else(|_| path.to_owned())
    } else {
        path.to_owned()
    }
}
