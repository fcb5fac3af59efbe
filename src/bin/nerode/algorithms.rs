//! `nerode algorithms`.

use clap::Args;
use nerode::Algorithm;
use serde_json::json;

use crate::Answer;
use crate::failure::Failure;
use crate::output::Output;

/// List the minimization algorithms, with their cost at worst
#[derive(Args)]
#[command(after_help = "Example:\n  nerode algorithms")]
pub struct Algorithms {
    /// Print one JSON object for each algorithm
    #[arg(long)]
    json: bool,
}

impl Algorithms {
    pub fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        for algorithm in Algorithm::ALL {
            let (name, cost, source, idea) =
                (algorithm.name(), algorithm.cost(), algorithm.source(), algorithm.idea());
            if self.json {
                out.line(json!({ "name": name, "cost": cost, "source": source, "idea": idea }))?;
            } else {
                out.line(format_args!("{name:<18}{cost:<14}{source:<13}{idea}"))?;
            }
        }
        if !self.json {
            out.remark("n is the number of states, and k the number of classes")?;
        }
        Ok(Answer::Yes)
    }
}
