//! Paths that name an open descriptor, such as `/dev/fd/3`, or the `/proc/self/fd/1` to which
//! `/dev/stdout` leads.
//!
//! Linux shows these as links to a file, and opening one opens that file afresh, at an offset of its
//! own. What a shell wrote there before, or writes after, would be overwritten. A copy of the
//! descriptor shares its offset and its append mode.

use std::fs::File;
use std::io;
use std::path::Path;

/// The way to write to `path`, which exists, if it names a descriptor.
#[cfg(unix)]
pub(super) fn open(path: &Path) -> Option<io::Result<File>> {
    use std::os::fd::{BorrowedFd, RawFd};

    let number = path.file_name()?.to_str()?.parse::<RawFd>().ok().filter(|&n| n >= 0)?;
    let folder = path.with_file_name(".").canonicalize().ok()?;
    let is_in_proc = folder.starts_with("/proc") && folder.ends_with("fd");
    let is_ours = || Path::new("/proc/self").canonicalize().is_ok_and(|us| folder.starts_with(us));
    if folder == Path::new("/dev/fd") || is_in_proc && is_ours() {
        // SAFETY: the path exists, so the descriptor is open. It is borrowed only to be copied.
        #[allow(unsafe_code)]
        let descriptor = unsafe { BorrowedFd::borrow_raw(number) };
        Some(descriptor.try_clone_to_owned().map(File::from))
    } else {
        // Another process's descriptor cannot be copied. Appending keeps what it has written.
        is_in_proc.then(|| File::options().append(true).open(path))
    }
}

#[cfg(not(unix))]
pub(super) fn open(_: &Path) -> Option<io::Result<File>> {
    None
}
