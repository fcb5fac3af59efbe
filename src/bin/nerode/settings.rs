//! The flags that set up a [`Compiler`].

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use nerode::{Algorithm, Compiler, Strategy};

#[derive(Args)]
#[command(next_help_heading = "Compiling")]
pub struct Settings {
    /// Match bytes, not characters, as `regex::bytes` does
    #[arg(long)]
    pub bytes: bool,

    /// The minimization algorithm, as `nerode algorithms` lists them [default: hopcroft]
    #[arg(long, value_name = "A", value_parser = one_of(Algorithm::ALL, Algorithm::name))]
    pub algorithm: Option<Algorithm>,

    /// The most states that a construction may make [default: 2000000]
    #[arg(long, value_name = "N", value_parser = |text: &str| amount(text, 1000))]
    max_states: Option<usize>,

    /// The most memory that a construction may use, in bytes or with K, M or G [default: 512M]
    #[arg(long, value_name = "SIZE", value_parser = |text: &str| amount(text, 1024))]
    max_memory: Option<usize>,
}

impl Settings {
    pub fn compiler(&self) -> Compiler {
        let mut compiler = Compiler::new().bytes(self.bytes);
        compiler = self.algorithm.map_or(compiler, |algorithm| compiler.algorithm(algorithm));
        compiler = self.max_states.map_or(compiler, |states| compiler.max_states(states));
        self.max_memory.map_or(compiler, |bytes| compiler.max_memory(bytes))
    }
}

/// The settings of single algorithms.
#[derive(Args)]
#[command(next_help_heading = "Algorithms")]
pub struct Tuning {
    /// Run hopcroft as the textbooks give it, with its waiting set in this order
    #[arg(long, value_name = "S", value_parser = one_of(Strategy::ALL, Strategy::name))]
    pub strategy: Option<Strategy>,

    /// The seed of the strategy random
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,

    /// Stop incremental after N queries, with a result that is perhaps not minimal
    #[arg(long, value_name = "N")]
    pub budget: Option<u64>,
}

impl Tuning {
    pub fn apply(&self, mut compiler: Compiler) -> Compiler {
        compiler = self.strategy.map_or(compiler, |strategy| compiler.strategy(strategy));
        self.budget.map_or(compiler, |queries| compiler.budget(queries)).seed(self.seed)
    }
}

/// Parses the name of one of `choices`, and lists the names in the help.
pub fn one_of<T>(
    choices: &[T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> + use<T>
where
    T: Copy + Send + Sync + std::str::FromStr<Err = nerode::Error> + 'static,
{
    PossibleValuesParser::new(choices.iter().copied().map(name)).try_map(|name| name.parse::<T>())
}

/// A whole number, perhaps with a suffix for a power of `kilo`.
fn amount(text: &str, kilo: usize) -> Result<usize, &'static str> {
    const FORM: &str = "write a whole number, such as 500000, 64M or 2G";
    let text = text.replace(['_', ','], "").to_uppercase();
    let (digits, suffix) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let prefix = suffix.trim().trim_end_matches("IB").trim_end_matches('B');
    let power = ["", "K", "M", "G"].iter().position(|&known| known == prefix).ok_or(FORM)?;
    Ok(digits.parse::<usize>().map_err(|_| FORM)?.saturating_mul(kilo.pow(power as u32)))
}
