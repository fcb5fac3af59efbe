//! The `nerode` command. Each subcommand has a file.

mod audit;
mod check;
mod compare;
mod compile;
mod count;
mod emit;
mod failure;
mod find;
mod generate;
mod input;
mod lex;
mod matches;
mod output;
mod progress;
mod sample;
mod settings;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use compare::{Compare, Question};
use failure::Failure;
use output::Output;

/// Compiles regular expressions to minimal DFAs.
#[derive(Parser)]
#[command(name = "nerode", version, max_term_width = 100)]
#[command(
    after_help = "Exit status: 0 success or \"holds\", 1 \"no match\" or \"does not hold\", 2 error."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Compile(compile::Compile),
    Match(matches::Match),
    Find(find::Find),
    Gen(generate::Gen),
    /// Test whether two patterns mean the same, and show a shortest string on which they differ
    #[command(after_help = "Examples:
  nerode equiv '(xx+)?' 'x*'
  nerode equiv --semantics first 'p|pq' 'pq|p'")]
    Equiv(Compare),
    /// Test whether B matches all that A does, and show a shortest string that only A matches
    #[command(after_help = "Example:\n  nerode subset '/srv/www.*' '/srv/.*'")]
    Subset(Compare),
    /// Test whether two patterns match some string alike, and show a shortest one
    #[command(after_help = "Example:\n  nerode overlap '[0-9a-f]+' '[a-z]+'")]
    Overlap(Compare),
    Audit(audit::Audit),
    Count(count::Count),
    Sample(sample::Sample),
    Lex(lex::Lex),
    Check(check::Check),
}

/// How a command ended, if it ran to its end.
#[derive(Clone, Copy, Eq, PartialEq)]
enum Answer {
    Yes = 0,
    No = 1,
}

impl From<bool> for Answer {
    fn from(holds: bool) -> Self {
        if holds { Self::Yes } else { Self::No }
    }
}

impl Command {
    fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        match self {
            Self::Compile(command) => command.run(out),
            Self::Match(command) => command.run(out),
            Self::Find(command) => command.run(out),
            Self::Gen(command) => command.run(out),
            Self::Equiv(command) => command.run(Question::Equivalent, out),
            Self::Subset(command) => command.run(Question::Subset, out),
            Self::Overlap(command) => command.run(Question::Overlap, out),
            Self::Audit(command) => command.run(out),
            Self::Count(command) => command.run(out),
            Self::Sample(command) => command.run(out),
            Self::Lex(command) => command.run(out),
            Self::Check(command) => command.run(out),
        }
    }
}

fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let mut out = Output::new();
    progress::start();
    let answer = command.run(&mut out);
    progress::stop();
    let flushed = out.flush();
    match (answer, flushed) {
        (Ok(answer), Ok(()) | Err(Failure::ClosedPipe)) => ExitCode::from(answer as u8),
        (Err(Failure::ClosedPipe), _) => ExitCode::SUCCESS,
        (Err(failure), _) | (_, Err(failure)) => {
            failure.report();
            ExitCode::from(2)
        }
    }
}
