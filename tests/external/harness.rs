//! A test with what it needs, and the choice between running it and reporting it as ignored.

use std::process::Command;

use libtest_mimic::{Completion, Trial};

use crate::corpus;

/// If it is set, a missing tool fails its tests. Missing data never does.
const REQUIRE_TOOLS: &str = "NERODE_REQUIRE_TOOLS";

#[derive(Clone, Copy)]
pub enum Need {
    /// A file or directory of the corpus.
    Data(&'static str),
    /// A program on the path.
    Program(&'static str),
    /// A program of the Rust toolchain. rustup puts it on the path even if it is not installed.
    Component(&'static str),
}

impl Need {
    /// Why it is not met, if it is not.
    fn lack(self) -> Option<String> {
        match self {
            Self::Data(path) => match corpus::directory() {
                None => Some(format!("{} is not set, so there is no {path}", corpus::VARIABLE)),
                Some(directory) => (!directory.join(path).exists())
                    .then(|| format!("there is no {path} in {}", directory.display())),
            },
            Self::Program(name) if is_on_path(name) => None,
            Self::Component(name) if tells_its_version(name) => None,
            Self::Program(name) | Self::Component(name) => Some(format!("{name} is not installed")),
        }
    }

    fn is_required(self) -> bool {
        !matches!(self, Self::Data(_)) && std::env::var_os(REQUIRE_TOOLS).is_some()
    }
}

fn is_on_path(program: &str) -> bool {
    let path = std::env::var_os("PATH").unwrap_or_default();
    std::env::split_paths(&path).any(|directory| directory.join(program).is_file())
}

fn tells_its_version(program: &str) -> bool {
    Command::new(program).arg("--version").output().is_ok_and(|output| output.status.success())
}

pub struct Test {
    /// Its path, from the name of the crate on.
    pub path: &'static str,
    pub needs: &'static [Need],
    pub run: fn(),
}

impl Test {
    pub fn trial(&'static self) -> Trial {
        let name = self.path.split_once("::").map_or(self.path, |(_, name)| name);
        Trial::ignorable_test(name, || {
            for need in self.needs {
                match need.lack() {
                    Some(lack) if need.is_required() => return Err(lack.into()),
                    Some(lack) => return Ok(Completion::ignored_with(lack)),
                    None => {}
                }
            }
            (self.run)();
            Ok(Completion::Completed)
        })
    }
}

/// Lists a module's tests, each with its needs. The compiler reports one that is left out as unused.
macro_rules! tests {
    ($($name:ident: [$($need:expr),+],)+) => {
        &[$($crate::harness::Test {
            path: concat!(module_path!(), "::", stringify!($name)),
            needs: &[$($need),+],
            run: $name,
        }),+]
    };
}

pub(crate) use tests;
