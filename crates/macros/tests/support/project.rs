//! A place where rustc itself compiles programs that use the macros, for the tests of the two crates
//! that offer them.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use tempfile::TempDir;

/// A directory in which the crate under test has been built from its source.
pub struct Project(TempDir);

/// The files with such a name that Cargo built beside this test, the newest first.
pub fn built(prefix: &str, suffix: &str) -> impl Iterator<Item = PathBuf> + use<> {
    let files = dependencies().read_dir().unwrap().map(Result::unwrap);
    let is_wanted = |name: &str| name.starts_with(prefix) && name.ends_with(suffix);
    let mut files: Vec<_> =
        files.filter(|it| is_wanted(&it.file_name().to_string_lossy())).collect();
    files.sort_by_key(|file| file.metadata().unwrap().modified().unwrap());
    files.into_iter().rev().map(|file| file.path())
}

fn dependencies() -> PathBuf {
    std::env::current_exe().unwrap().with_file_name("")
}

/// The blocks of Rust in some `pages` that hold `mark`.
pub fn examples<'p>(pages: &[&'p str], mark: &str) -> Vec<&'p str> {
    let blocks = pages.iter().flat_map(|page| page.split("```rust\n").skip(1));
    blocks.map(|rest| rest.split_once("```").unwrap().0).filter(|it| it.contains(mark)).collect()
}

impl Project {
    /// The crate is built as `name`, with `features`.
    pub fn new(name: &str, features: &[&str]) -> Self {
        let project = Self(tempfile::tempdir().unwrap());
        let source = |path| Path::new(env!("CARGO_MANIFEST_DIR")).join(path).display().to_string();
        let library = ["--crate-type=lib", "-Copt-level=1", "--crate-name"];
        let runtime = ["nerode_runtime", &source("../runtime/src/lib.rs")];
        project.build(&[&library[..], &runtime].concat());

        // A build for `nerode-regex` alone lacks the derive.
        let has_derive = |path: &PathBuf| {
            String::from_utf8_lossy(&std::fs::read(path).unwrap()).contains("derive_logos")
        };
        let mut macros = built(&format!("{DLL_PREFIX}nerode_macros-"), DLL_SUFFIX);
        let macros = macros.find(|path| name == "regex" || has_derive(path)).unwrap();
        let mut flags = vec![name.to_owned(), source("src/lib.rs")];
        flags.push("--extern=nerode_runtime".to_owned());
        flags.push(format!("--extern=nerode_macros={}", macros.display()));
        flags.extend(features.iter().map(|it| format!("--cfg=feature=\"{it}\"")));
        project.build(&Vec::from_iter(library.into_iter().chain(flags.iter().map(String::as_str))));
        project
    }

    fn rustc(&self, arguments: &[&str]) -> Output {
        let mut rustc = Command::new("rustc");
        rustc.args(["--edition=2024", "-Dwarnings", "-Cpanic=abort", "-L."]);
        rustc.arg(format!("-Ldependency={}", dependencies().display()));
        rustc.args(arguments).current_dir(&self.0).output().unwrap()
    }

    pub fn build(&self, arguments: &[&str]) {
        let output = self.rustc(arguments);
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }

    /// The errors and warnings of a check.
    pub fn messages(&self, arguments: &[&str]) -> String {
        String::from_utf8(self.rustc(&[&["--emit=metadata"], arguments].concat()).stderr).unwrap()
    }

    /// What the program `main` prints. It must succeed.
    pub fn run(&self) -> String {
        let output = Command::new(self.path("main")).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, source: &str) {
        std::fs::write(self.path(name), source).unwrap();
    }
}
