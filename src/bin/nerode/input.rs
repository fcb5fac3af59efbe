//! Where patterns and texts come from.

use std::ffi::OsString;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use nerode::__command::printable;
use nerode::{Compiler, Dialect, Matcher, Patterns};

use crate::automata::AutomatonFlags;
use crate::failure::{Failure, tell};
use crate::output::{as_file, shown};
use crate::settings::one_of;

/// The ways to give patterns other than as plain arguments.
#[derive(Args)]
#[command(next_help_heading = "Patterns")]
pub struct PatternFlags {
    /// A pattern; may be repeated
    #[arg(short = 'e', long = "pattern", value_name = "PATTERN", allow_hyphen_values = true)]
    patterns: Vec<String>,

    /// A file with one pattern a line; may be repeated
    #[arg(short = 'f', long = "file", value_name = "FILE")]
    lists: Vec<PathBuf>,

    /// Keep the patterns apart, numbered from 0, and not as alternatives
    #[arg(long)]
    set: bool,

    #[command(flatten)]
    pub automata: AutomatonFlags,
    #[command(flatten)]
    notation: Notation,
}

/// How the text of a pattern is read.
#[derive(Args)]
pub struct Notation {
    /// Whose syntax and meaning a pattern has; twice in a comparison, for A and for B [default: rust]
    #[arg(long, value_name = "D", value_parser = one_of(Dialect::ALL, Dialect::name), conflicts_with = "expr")]
    dialect: Vec<Dialect>,

    /// Read each pattern as an expression of a grammar, such as '/[a-z]+/ - "if"'
    #[arg(long)]
    expr: bool,
}

impl Notation {
    /// Whether a dialect was asked for.
    pub fn names_dialect(&self) -> bool {
        !self.dialect.is_empty()
    }

    pub fn apply(&self, patterns: impl Into<Patterns>) -> Result<Patterns, Failure> {
        let [patterns] = self.apply_to_each([patterns.into()])?;
        Ok(patterns)
    }

    /// The same, with any warnings told.
    pub fn read(&self, patterns: impl Into<Patterns>) -> Result<Patterns, Failure> {
        let [patterns] = self.read_each([patterns.into()])?;
        Ok(patterns)
    }

    /// The same for sides that may have a dialect each.
    pub fn read_each<const N: usize>(
        &self,
        sides: [Patterns; N],
    ) -> Result<[Patterns; N], Failure> {
        let sides = self.apply_to_each(sides)?;
        sides.iter().flat_map(Patterns::warnings).for_each(|warning| tell(&warning));
        Ok(sides)
    }

    fn apply_to_each<const N: usize>(
        &self,
        sides: [Patterns; N],
    ) -> Result<[Patterns; N], Failure> {
        if self.dialect.len() > N {
            let message = format!("`--dialect` is given {} times", self.dialect.len());
            let help = "give it once; `equiv`, `subset` and `overlap` take a second, for B";
            return Err(Failure::usage(message, help));
        }
        let mut dialects = self.dialect.iter().copied().cycle();
        Ok(sides.map(|side| match dialects.next() {
            Some(dialect) => side.dialect(dialect),
            None if self.expr => side.into_expressions(),
            None => side,
        }))
    }
}

impl PatternFlags {
    /// Whether no flag gives a pattern, so that an argument must.
    pub fn is_empty(&self) -> bool {
        self.patterns.is_empty() && self.lists.is_empty() && self.automata.automata.is_empty()
    }

    /// The matcher, if a file with one that `compile --matcher` saved is all there is.
    pub fn saved_matcher(&self) -> Result<Option<Matcher>, Failure> {
        let [path] = &self.automata.automata[..] else { return Ok(None) };
        let is_alone = self.patterns.is_empty() && self.lists.is_empty() && !self.set;
        // A pipe could not be read again.
        let file =
            Some(path).filter(|it| is_alone && it.is_file()).and_then(|it| std::fs::read(it).ok());
        match file.map(|bytes| Matcher::from_bytes(&bytes)) {
            // Reading it as an automaton would say only that it is a matcher.
            Some(Err(error)) if error.to_string().contains("a pattern in it") => Err(error.into()),
            loaded => Ok(loaded.and_then(Result::ok)),
        }
    }

    /// The patterns of `arguments`, then those of `-e`, of `-f` and of `--automaton`.
    pub fn read(&self, arguments: &[OsString], compiler: &Compiler) -> Result<Patterns, Failure> {
        if arguments.is_empty() && self.is_empty() {
            return Err(Failure::usage(
                "there is no pattern",
                "give one, or a file of them with `-f`",
            ));
        }
        let mut all = Vec::new();
        for argument in arguments {
            all.push(pattern_text(argument)?.into());
        }
        all.extend(self.patterns.iter().map(Patterns::from));
        for path in &self.lists {
            all.push(read_list(path)?);
        }
        all.extend(self.automata.read(compiler)?.into_iter().map(Patterns::from));
        self.notation.read(if self.set { Patterns::set(all) } else { Patterns::any(all) })
    }
}

pub fn pattern_text(argument: &OsString) -> Result<&str, Failure> {
    argument.to_str().ok_or_else(|| {
        let message = format!("the pattern `{}` is not UTF-8", shown(argument.as_encoded_bytes()));
        Failure::usage(message, r"write a raw byte as `(?-u:\xFF)`, and use `--bytes`")
    })
}

/// The file `path`, or standard input for `-`.
pub fn open(path: &Path) -> Result<Box<dyn Read>, Failure> {
    Ok(match as_file(Some(path)) {
        Some(path) => Box::new(std::fs::File::open(path).map_err(unreadable(path))?),
        None => Box::new(io::stdin()),
    })
}

/// Whether what [`open`] reads is sure to end.
pub fn is_regular_file(path: &Path) -> bool {
    as_file(Some(path)).unwrap_or(Path::new("/dev/stdin")).is_file()
}

pub fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    open(path)?.read_to_end(&mut bytes).map_err(unreadable(path))?;
    Ok(bytes)
}

/// The patterns in the file `path`, one a line.
pub fn read_list(path: &Path) -> Result<Patterns, Failure> {
    let patterns = Patterns::from_lines(&name_of(path), &read(path)?)?;
    if patterns.is_empty() {
        note(path, "has no patterns");
    }
    Ok(patterns)
}

pub fn unreadable(path: &Path) -> impl Fn(io::Error) -> Failure {
    |error| Failure::Input(name_of(path), error)
}

/// Says something about the file `path`.
pub fn note(path: &Path, message: &str) {
    tell(format_args!("note: `{}` {message}", printable(&name_of(path))));
}

/// What messages call `path`.
pub fn name_of(path: &Path) -> String {
    as_file(Some(path)).map_or("standard input".to_owned(), |path| path.display().to_string())
}
