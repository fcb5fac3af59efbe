//! Running the `nerode` command in a directory of its own.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub const NERODE: &str = env!("CARGO_BIN_EXE_nerode");

pub struct Shell(TempDir);

#[derive(Debug)]
pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Shell {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        std::fs::write(self.path(name), contents).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    pub fn run(&self, arguments: &[&str]) -> Outcome {
        self.pipe(b"", arguments)
    }

    pub fn pipe(&self, input: &[u8], arguments: &[&str]) -> Outcome {
        self.spawn(Command::new(NERODE).args(arguments), input)
    }

    /// Runs a line of `sh`, in which `"$0"` is the command and `"$@"` the arguments.
    pub fn script(&self, line: &str, arguments: &[&str]) -> Outcome {
        self.spawn(Command::new("sh").args(["-c", line, NERODE]).args(arguments), b"")
    }

    /// Runs a line of Bash with `pipefail`, and with the command on the path.
    pub fn bash(&self, line: &str) -> Outcome {
        let ours = Path::new(NERODE).with_file_name("");
        let others = std::env::var_os("PATH").unwrap_or_default();
        let path = std::env::join_paths([ours].into_iter().chain(std::env::split_paths(&others)));
        let mut bash = Command::new("bash");
        self.spawn(bash.args(["-o", "pipefail", "-c", line]).env("PATH", path.unwrap()), b"")
    }

    /// Runs with 1 GB of address space and a minute of processor time.
    pub fn capped(&self, arguments: &[&str]) -> Outcome {
        if !cfg!(target_os = "linux") {
            return self.run(arguments);
        }
        self.script(r#"ulimit -v 1000000; ulimit -t 60; exec "$0" "$@""#, arguments)
    }

    fn spawn(&self, command: &mut Command, input: &[u8]) -> Outcome {
        command.current_dir(&self.0).stdin(Stdio::piped());
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            scope.spawn(move || stdin.write_all(input));
            child.wait_with_output().unwrap()
        });
        let [stdout, stderr] = [output.stdout, output.stderr]
            .map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Outcome { status: output.status.code().unwrap_or(-1), stdout, stderr }
    }
}

impl Outcome {
    /// Standard output, after checking the exit status.
    #[track_caller]
    pub fn exits(&self, status: i32) -> &str {
        assert_eq!(self.status, status, "{self:#?}");
        &self.stdout
    }

    #[track_caller]
    pub fn json(&self, status: i32) -> Vec<Value> {
        self.exits(status).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// Checks for exit status 2, no output, and a message with each of `parts`.
    #[track_caller]
    pub fn refuses(&self, parts: &[&str]) {
        assert_eq!(self.exits(2), "");
        for part in parts {
            assert!(self.stderr.contains(part), "no {part:?} in:\n{}", self.stderr);
        }
    }
}

pub fn nerode(arguments: &[&str]) -> Outcome {
    Shell::new().run(arguments)
}
