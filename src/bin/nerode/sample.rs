//! `nerode sample`.

use std::ffi::OsString;
use std::hash::{BuildHasher, RandomState};
use std::iter::Peekable;

use clap::Args;
use nerode::{Compiler, Dfa, Error, Samples};
use serde_json::json;

use crate::Answer;
use crate::failure::{Failure, tell};
use crate::input::PatternFlags;
use crate::output::{Output, add_text, shown};
use crate::settings::Settings;

/// Draw strings that a pattern matches, uniformly at a given length
#[derive(Args)]
#[command(after_help = r"Examples:
  nerode sample '[a-z]+@[a-z]+' -n 5 --length 12 --seed 1
  nerode sample --ascii '\w+@\w+\.com'")]
pub struct Sample {
    /// Patterns, which are alternatives
    #[arg(value_name = "PATTERN")]
    arguments: Vec<OsString>,

    /// How many strings to draw
    #[arg(short, value_name = "N", default_value_t = 10)]
    number: usize,

    /// Their length in characters, or in bytes with --bytes [default: various short ones]
    #[arg(long, value_name = "N")]
    length: Option<usize>,

    /// Draw only strings of ASCII, and printable ones if there are any
    #[arg(long)]
    ascii: bool,

    /// The same seed draws the same strings [default: a new one each time]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,

    /// Print one JSON object for each string; plain lines escape what is invisible
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    patterns: PatternFlags,
    #[command(flatten)]
    settings: Settings,
}

impl Sample {
    pub fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        let compiler = self.settings.compiler();
        let dfa = compiler.dfa(self.patterns.read(&self.arguments, &compiler)?)?;
        let seed = self.seed.unwrap_or_else(|| RandomState::new().hash_one(0));
        let mut samples = self.draw(&dfa, seed)?;
        if samples.peek().is_none() {
            let length =
                self.length.map(|length| format!(" of length {length}")).unwrap_or_default();
            let within = if self.ascii { " in ASCII" } else { "" };
            tell(format_args!("the pattern matches no string{length}{within}"));
            return Ok(Answer::No);
        }
        for text in samples.take(self.number) {
            if self.json {
                let mut object = json!({});
                add_text(&mut object, "text", Some(&text));
                out.line(object)?;
            } else {
                out.line(shown(text.as_bytes()))?;
            }
            if out.is_closed() {
                break;
            }
        }
        Ok(Answer::Yes)
    }

    fn draw(&self, dfa: &Dfa, seed: u64) -> Result<Peekable<Samples>, Error> {
        let from = |dfa: &Dfa| dfa.sample(self.length, seed).map(Iterator::peekable);
        if !self.ascii {
            return from(dfa);
        }
        // Narrowing the language keeps the draw uniform, however few of its strings are left.
        let compiler = Compiler::new().bytes(dfa.is_bytes());
        let within = |pattern| from(&dfa.intersection(&compiler.dfa(pattern)?)?);
        let mut printable = within("[ -~]*")?;
        if printable.peek().is_some() { Ok(printable) } else { within(r"[\x00-\x7F]*") }
    }
}
