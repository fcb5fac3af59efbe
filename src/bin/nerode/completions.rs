//! `nerode completions`.

use clap::{Args, Command};
use clap_complete::Shell;

use crate::Answer;
use crate::failure::Failure;
use crate::output::Output;

/// Print a script that completes commands and flags in a shell
#[derive(Args)]
#[command(after_help = "Example:
  nerode completions bash > ~/.local/share/bash-completion/completions/nerode")]
pub struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn run(self, mut command: Command, out: &mut Output) -> Result<Answer, Failure> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, "nerode", &mut script);
        out.bytes(&script).map(|()| Answer::Yes)
    }
}
