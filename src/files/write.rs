//! Writing a file without ever leaving half of one, and without destroying what is not one.
//!
//! A regular file is replaced: a draft beside it is renamed over it. A rename replaces whatever has
//! the name, so links are followed first, one at a time, to find out what the path really names.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use super::descriptor;
use crate::error::Error;

/// What a path names, once its links are followed.
enum Destination {
    /// A regular file, or with no metadata a free name.
    File(PathBuf, Option<Metadata>),
    /// A device, a pipe or an open descriptor, which can only be written to.
    Stream(File),
}

/// Makes `contents` the contents of the file `path`, all at once. A file that already has them is
/// untouched. Links stay as they are, and devices, pipes and descriptors are written to.
pub fn write(path: &Path, contents: &[u8]) -> Result<(), Error> {
    let written = destination(path).and_then(|destination| match destination {
        Destination::File(target, existing) => replace(&target, existing, contents),
        Destination::Stream(mut stream) => stream.write_all(contents),
    });
    written.map_err(|error| Error::io("write", path, &error))
}

fn destination(path: &Path) -> io::Result<Destination> {
    let mut path = path.to_owned();
    loop {
        // The system follows the rest of the chain here, so a loop of links is an error.
        let existing = match fs::metadata(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            found => Some(found?),
        };
        if existing.is_some()
            && let Some(stream) = descriptor::open(&path)
        {
            return stream.map(Destination::Stream);
        } else if path.is_symlink() {
            // A relative target starts from the link's folder.
            path = path.with_file_name(fs::read_link(&path)?);
        } else if existing.as_ref().is_none_or(Metadata::is_file) {
            return Ok(Destination::File(path, existing));
        } else {
            return File::options().write(true).open(path).map(Destination::Stream);
        }
    }
}

fn replace(target: &Path, existing: Option<Metadata>, contents: &[u8]) -> io::Result<()> {
    if fs::read(target).is_ok_and(|old| old == contents) {
        return Ok(());
    }
    let draft = draft_beside(target);
    let mut file = File::create_new(&draft)?;
    let written = (|| {
        file.write_all(contents)?;
        if let Some(metadata) = existing {
            file.set_permissions(metadata.permissions())?;
        }
        file.sync_all()?;
        drop(file);
        fs::rename(&draft, target)
    })();
    if written.is_err() {
        // The first error is the one to report.
        let _ = fs::remove_file(&draft);
    }
    written
}

/// A name in the same directory, so that the rename stays within one file system.
fn draft_beside(target: &Path) -> PathBuf {
    static DRAFTS: AtomicUsize = AtomicUsize::new(0);
    let number = DRAFTS.fetch_add(1, Ordering::Relaxed);
    target.with_file_name(format!(".nerode-{}-{number}.tmp", std::process::id()))
}
