//! Other programs: their files, their output, their memory and their size.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::sources::root;

/// The peak resident memory of a fresh process that does only `work`, where Linux tells it.
///
/// The process runs `benchmark` again, which must first call [`serve`] with the same `job`.
pub fn peak_memory(benchmark: &str, job: &str) -> String {
    let program = std::env::current_exe().expect("the program has a path");
    let output = Command::new(program).arg(benchmark).env(JOB, job).output();
    String::from_utf8_lossy(&output.expect("the program runs").stdout).trim().to_owned()
}

const JOB: &str = "NERODE_BENCHMARK_JOB";

/// In a process of [`peak_memory`], does its job, prints the peak and exits. Elsewhere, nothing.
pub fn serve(work: impl FnOnce(&str)) {
    let Ok(job) = std::env::var(JOB) else { return };
    work(&job);
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    match peak.and_then(|kibibytes| kibibytes.trim().parse::<f64>().ok()) {
        Some(kibibytes) => println!("{:.0} MB", kibibytes * 1024.0 / 1e6),
        None => println!("unknown"),
    }
    std::process::exit(0);
}

/// Runs a line of `sh` in the target directory, and returns what it printed.
pub fn shell(line: &str) -> Option<String> {
    let output =
        Command::new("sh").args(["-c", line]).current_dir(root().join("target")).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// What `command` prints. No figure can be given if it fails, so that ends the run.
pub fn output(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into_owned()
}

/// Writes a file under the target directory, and returns its whole path.
pub fn write(path: &str, contents: &str) -> PathBuf {
    let path = root().join("target").join(path);
    std::fs::create_dir_all(path.with_file_name(""))
        .and_then(|()| std::fs::write(&path, contents))
        .expect("it can be written");
    path
}

/// The bytes that an executable loads, as `size` counts them. Symbols and debug data are left out.
pub struct ProgramSize {
    /// Code, and all that is read-only: tables, messages and unwinding data.
    pub text: usize,
    pub data: usize,
}

impl ProgramSize {
    pub fn of(program: &Path) -> Self {
        let table = output(Command::new("size").arg(program));
        let mut numbers = table.split_whitespace().filter_map(|word| word.parse().ok());
        let mut next = || numbers.next().expect("`size` prints text and data first");
        Self { text: next(), data: next() }
    }

    pub fn total(&self) -> usize {
        self.text + self.data
    }
}
