//! The `nerode` command. Each subcommand has a file.

mod algorithms;
mod audit;
mod automata;
mod certify;
mod check;
mod colour;
mod compare;
mod compile;
mod completions;
mod count;
mod emit;
mod explain;
mod failure;
mod find;
mod generate;
mod input;
mod lex;
mod man;
mod matches;
mod minimize;
mod output;
mod progress;
mod sample;
mod settings;
mod text;
mod version;

use std::process::ExitCode;

use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser, Subcommand};

use compare::{Compare, Question};
use failure::Failure;
use output::Output;

/// Compiles regular expressions to minimal DFAs.
#[derive(Parser)]
#[command(name = "nerode", version = version::text(), max_term_width = 100)]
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
    Minimize(minimize::Minimize),
    Explain(explain::Explain),
    Certify(certify::Certify),
    Algorithms(algorithms::Algorithms),
    Completions(completions::Completions),
    Man(man::Man),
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
    fn run(self, matches: &ArgMatches, out: &mut Output) -> Result<Answer, Failure> {
        match self {
            Self::Compile(command) => command.run(out),
            Self::Match(command) => command.run(out),
            Self::Find(command) => command.run(out),
            Self::Gen(command) => command.run(out),
            Self::Equiv(command) => command.run(Question::Equivalent, matches, out),
            Self::Subset(command) => command.run(Question::Subset, matches, out),
            Self::Overlap(command) => command.run(Question::Overlap, matches, out),
            Self::Audit(command) => command.run(out),
            Self::Count(command) => command.run(out),
            Self::Sample(command) => command.run(out),
            Self::Lex(command) => command.run(out),
            Self::Check(command) => command.run(out),
            Self::Minimize(command) => command.run(out),
            Self::Explain(command) => command.run(out),
            Self::Certify(command) => command.run(out),
            Self::Algorithms(command) => command.run(out),
            Self::Completions(command) => command.run(Arguments::command(), out),
            Self::Man(command) => command.run(Arguments::command(), out),
        }
    }
}

fn main() -> ExitCode {
    let matches = Arguments::command().get_matches();
    let command = Arguments::from_arg_matches(&matches).unwrap_or_else(|e| e.exit()).command;
    let mut out = Output::new();
    progress::start();
    let answer = command.run(matches.subcommand().map_or(&matches, |chosen| chosen.1), &mut out);
    progress::stop();
    let flushed = out.flush();
    match (answer, flushed) {
        (Ok(answer), Ok(())) => ExitCode::from(answer as u8),
        (Err(failure), _) | (_, Err(failure)) => {
            failure.report();
            ExitCode::from(Failure::STATUS)
        }
    }
}
