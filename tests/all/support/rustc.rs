//! Compiling and running generated code for real.

use std::fmt::Write;
use std::path::PathBuf;
use std::process::Command;

use nerode::{__Force, Build, Compiler};
use tempfile::TempDir;

use super::machines::forced;
use super::root;

pub struct Project {
    directory: TempDir,
    /// What rustc needs to find the runtime of linked code.
    externs: &'static [&'static str],
}

impl Project {
    /// A directory that holds `source` as `generated.rs`.
    pub fn new(source: &str) -> Self {
        let project = Self { directory: tempfile::tempdir().unwrap(), externs: &[] };
        project.write("generated.rs", source);
        project
    }

    /// The same for the linked code of `build`, beside a runtime that counts its steps.
    pub fn linked(build: Build) -> Self {
        let project = Self::new(&build.linked(true).to_source().unwrap());
        let runtime = root().join("crates/runtime/src/lib.rs");
        let flags = ["--edition=2024", "--crate-type=lib", "--crate-name=nerode_runtime"];
        project.run(
            "rustc",
            &[&flags[..], &["--cfg=feature=\"meter\"", runtime.to_str().unwrap()]].concat(),
        );
        Self { externs: &["--extern=nerode_runtime=libnerode_runtime.rlib"], ..project }
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.directory.path().join(name);
        std::fs::write(&path, contents).unwrap();
        path
    }

    /// Runs a program in the directory, and returns what it printed.
    pub fn run(&self, program: impl AsRef<std::ffi::OsStr>, arguments: &[&str]) -> String {
        let output = self.command(program.as_ref()).args(arguments).output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|b| String::from_utf8(b).unwrap());
        let shown = |text: &str| text.chars().take(6000).collect::<String>();
        assert!(output.status.success(), "{}\n{}", shown(&stdout), shown(&stderr));
        stdout
    }

    /// For another processor, `NERODE_RUSTC` is rustc with its flags, and `NERODE_RUNNER` runs what it makes.
    fn command(&self, program: &std::ffi::OsStr) -> Command {
        let setting = |name| std::env::var(name).unwrap_or_default();
        let is_built = std::path::Path::new(program).starts_with(&self.directory);
        let front = if is_built {
            setting("NERODE_RUNNER")
        } else if program == "rustc" {
            setting("NERODE_RUSTC")
        } else {
            String::new()
        };
        let own = (is_built || front.is_empty()).then_some(program);
        let mut words = front.split_whitespace().map(AsRef::as_ref).chain(own);
        let mut command = Command::new(words.next().unwrap());
        command.args(words).current_dir(&self.directory);
        command
    }

    /// Compiles `main` in debug mode with warnings denied, runs it, and returns what it printed.
    pub fn run_main(&self, main: &str) -> String {
        self.write("main.rs", main);
        self.run(
            "rustc",
            &[&["--edition=2024", "-Dwarnings", "-Cdebuginfo=0", "main.rs"], self.externs].concat(),
        );
        self.run(self.directory.path().join("main"), &[])
    }

    /// What rustc says about a `main` that must not compile.
    pub fn errors(&self, main: &str) -> String {
        self.write("main.rs", main);
        let mut rustc = Command::new("rustc");
        rustc.args(["--edition=2024", "--emit=metadata", "main.rs"]).args(self.externs);
        let output = rustc.current_dir(&self.directory).output().unwrap();
        assert!(!output.status.success(), "{main}");
        String::from_utf8(output.stderr).unwrap()
    }

    /// The object code of `main` in an optimized build, without the standard library.
    pub fn optimized_object(&self, main: &str) -> Vec<u8> {
        self.write("main.rs", main);
        let flags = ["--edition=2024", "-O", "-Ccodegen-units=1", "--emit=obj=main.o", "main.rs"];
        self.run("rustc", &[&flags, self.externs].concat());
        std::fs::read(self.directory.path().join("main.o")).unwrap()
    }

    /// Checks the promises about rustc's lints, editions and `no_std`. Those about Clippy and
    /// rustfmt are checked in `tests/external/lints.rs`.
    pub fn assert_clean(&self, attributes: &str) {
        self.assert_no_warning("rustc", &[], attributes);
    }

    /// Checks the code as a `no_std` library, both included and as a module, with `lints` added.
    pub fn assert_no_warning(&self, compiler: &str, lints: &[&str], attributes: &str) {
        let library = format!(
            "//! A crate.\n#![no_std]\n{attributes}\n#![forbid(unused_variables, clippy::todo)]
            #![deny(missing_docs, trivial_casts, unused_qualifications, variant_size_differences)]
            #![deny(clippy::expect_used, clippy::panic, clippy::unreachable)]\n"
        );
        self.write("included.rs", format!("{library}include!(\"generated.rs\");\n"));
        self.write("module.rs", format!("{library}mod generated;\n"));
        for (edition, file) in [("--edition=2021", "included.rs"), ("--edition=2024", "module.rs")]
        {
            let flags = [edition, "--crate-type=lib", "--emit=metadata", file];
            self.run(
                compiler,
                &[&flags, &["-Dwarnings", "-Dunreachable_pub"][..], lints, self.externs].concat(),
            );
        }
    }
}

/// A matcher, and the texts to ask it about.
pub struct Job {
    pub patterns: nerode::Patterns,
    pub bytes: bool,
    pub texts: Vec<Vec<u8>>,
}

pub fn build<'a>(jobs: impl IntoIterator<Item = &'a Job>) -> Build {
    build_for(jobs, None)
}

pub fn build_for<'a>(jobs: impl IntoIterator<Item = &'a Job>, machine: Option<__Force>) -> Build {
    jobs.into_iter().enumerate().fold(Build::new(), |build, (index, job)| {
        build.matcher_with(
            &format!("m{index}"),
            &job.patterns,
            forced(Compiler::new().bytes(job.bytes), machine),
        )
    })
}

/// What the generated code in `project` says about each text of each job.
pub fn answers(project: &Project, jobs: &[Job]) -> Vec<Vec<String>> {
    let answers = root().join("tests/all/support/answers.rs");
    let mut main = format!("#[path = {answers:?}] mod answers;\n");
    main += include_str!("../../programs/matchers.rs");
    main += "fn main() {\n";
    for (index, job) in jobs.iter().enumerate() {
        let texts: Vec<_> =
            job.texts.iter().map(|text| format!("b\"{}\"", text.escape_ascii())).collect();
        writeln!(main, "ask!(m{index}, &[{}]);", texts.join(", ")).unwrap();
    }
    let output = project.run_main(&(main + "}"));
    let mut lines = output.lines().map(str::to_owned);
    jobs.iter().map(|job| job.texts.iter().map(|_| lines.next().unwrap()).collect()).collect()
}
