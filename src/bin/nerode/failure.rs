//! Why a command stops early.

use std::io::{self, Write};

use nerode::__command::printable;

pub enum Failure {
    Library(nerode::Error),
    /// A message, and what to do.
    Usage(String, &'static str),
    Input(String, io::Error),
    Output(io::Error),
    /// The errors are on standard error already.
    Reported,
}

impl Failure {
    /// The exit status of a command that gives no answer.
    pub const STATUS: u8 = 2;

    pub fn usage(message: impl Into<String>, help: &'static str) -> Self {
        Self::Usage(message.into(), help)
    }

    pub fn report(&self) {
        match self {
            Self::Library(error) => tell(error),
            Self::Usage(message, help) => {
                tell(format_args!("error: {}\n  = help: {help}", printable(message)));
            }
            Self::Input(name, error) => {
                tell(format_args!("error: cannot read `{}`: {error}", printable(name)));
            }
            Self::Output(error) => tell(format_args!("error: cannot write the output: {error}")),
            Self::Reported => {}
        }
    }
}

impl From<nerode::Error> for Failure {
    fn from(error: nerode::Error) -> Self {
        Self::Library(error)
    }
}

/// Writes a line to standard error. If that fails, there is nobody left to tell.
pub fn tell(message: impl std::fmt::Display) {
    let message = crate::colour::paint(format!("{message}\n"));
    let _ = crate::progress::interrupt(|| io::stderr().write_all(message.as_bytes()));
}
