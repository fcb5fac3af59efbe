//! A crate like a user's, written under `target/building` and built with Cargo's default profiles.

use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

use crate::sources::root;

use crate::process::{output, write};

#[derive(Clone, Copy)]
pub enum Profile {
    Debug,
    Release,
}

impl Profile {
    pub const ALL: [Self; 2] = [Self::Debug, Self::Release];

    /// The name of its directory under `target`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Debug => "debug",
            Self::Release => "release",
        }
    }
}

/// A crate whose dependencies are built.
pub struct Scratch {
    name: &'static str,
    profile: Profile,
}

impl Scratch {
    pub fn new(
        name: &'static str,
        profile: Profile,
        dependencies: &str,
        files: &[(&str, String)],
    ) -> Self {
        let scratch = Self { name, profile };
        let put = |file: &str, contents: &str| {
            write(&format!("building/{name}/{file}"), contents);
        };
        let package = format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n[workspace]\n");
        put("Cargo.toml", &(package + dependencies));
        // So that the dependencies have the versions that the other benchmarks measure.
        put("Cargo.lock", include_str!("../../../Cargo.lock"));
        files.iter().for_each(|(file, _)| put(file, "fn main() {}"));
        output(&mut scratch.cargo("build"));
        files.iter().for_each(|(file, contents)| put(file, contents));
        scratch
    }

    /// A crate whose build script makes `calls` on a `nerode::Build`, for `program` to use.
    pub fn generating(
        name: &'static str,
        profile: Profile,
        features: &[&str],
        calls: &str,
        program: &str,
    ) -> Self {
        let nerode = format!(
            "[build-dependencies]\nnerode = {{ path = {:?}, default-features = false, features = {features:?} }}",
            root()
        );
        let script = format!("fn main() {{ nerode::Build::new(){calls}.generate(); }}");
        let program = r#"include!(concat!(env!("OUT_DIR"), "/nerode.rs"));"#.to_owned() + program;
        Self::new(name, profile, &nerode, &[("build.rs", script), ("src/main.rs", program)])
    }

    /// The seconds that the crate takes to build, with its build script.
    pub fn time_build(&self) -> f64 {
        // Touching the files would not do: a debug build would reuse its incremental cache.
        output(self.cargo("clean").args(["--package", self.name]));
        let start = Instant::now();
        output(&mut self.cargo("build"));
        start.elapsed().as_secs_f64()
    }

    /// The executable of the last build.
    pub fn program(&self) -> PathBuf {
        root().join("target/building/target").join(self.profile.name()).join(self.name)
    }

    fn cargo(&self, action: &str) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(root().join("target/building").join(self.name));
        cargo.args([action, "--quiet", "--target-dir", "../target"]);
        cargo.args(matches!(self.profile, Profile::Release).then_some("--release"));
        cargo
    }
}
