//! `nerode gen`.

use std::path::{Path, PathBuf};

use clap::Args;
use nerode::__command::{decode, printable, source_with_notes};
use nerode::{Build, Patterns};

use crate::Answer;
use crate::automata::SymbolsFlag;
use crate::failure::{Failure, tell};
use crate::input::{self, Notation};
use crate::output::{Output, as_file};
use crate::settings::Settings;

/// Write Rust for matchers and lexers, with one module for each
#[derive(Args)]
#[command(after_help = r"Examples:
  nerode gen -e 'date=\d{4}-\d\d-\d\d' -o src/patterns.rs
  nerode gen grammars/json.nerode -o src/lexer.rs
  nerode gen -e 'date=\d{4}-\d\d-\d\d' -o src/patterns.rs --check")]
pub struct Gen {
    /// Grammar files; each module is named after its file
    #[arg(value_name = "GRAMMAR")]
    grammars: Vec<PathBuf>,

    /// A module NAME that matches PATTERN; may be repeated
    #[arg(short = 'e', long = "pattern", value_name = "NAME=PATTERN", value_parser = named)]
    patterns: Vec<(String, String)>,

    /// A module NAME that matches the patterns in FILE, one a line; may be repeated
    #[arg(short = 'f', long = "file", value_name = "NAME=FILE", value_parser = named)]
    lists: Vec<(String, String)>,

    /// A module NAME that matches the DFA or NFA in FILE, leftmost-longest; may be repeated
    #[arg(long = "automaton", value_name = "NAME=FILE", value_parser = named)]
    automata: Vec<(String, String)>,

    /// Keep the patterns of each file apart, numbered from 0
    #[arg(long)]
    set: bool,

    /// Write to FILE, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Write nothing, and exit 1 if the output file is stale
    #[arg(long, requires = "output")]
    check: bool,

    /// Leave out the x86-64 vector code, which is all the unsafe code there is
    #[arg(long)]
    safe: bool,

    /// Call the crate nerode-runtime, and carry no loops
    #[arg(long)]
    linked: bool,

    /// A further derive for each lexer's Kind and Mode, such as serde::Serialize; may be repeated
    #[arg(long, value_name = "PATH")]
    derive: Vec<String>,

    #[command(flatten)]
    symbols: SymbolsFlag,
    #[command(flatten)]
    notation: Notation,
    #[command(flatten)]
    settings: Settings,
}

fn named(argument: &str) -> Result<(String, String), &'static str> {
    let (name, value) = argument.split_once('=').ok_or("put the module's name and `=` first")?;
    Ok((name.to_owned(), value.to_owned()))
}

impl Gen {
    pub fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        if self.grammars.is_empty()
            && [&self.patterns, &self.lists, &self.automata].iter().all(|given| given.is_empty())
        {
            return Err(Failure::usage(
                "there is nothing to generate",
                "give a grammar or `-e NAME=PATTERN`",
            ));
        }
        let mut build =
            Build::new().compiler(self.settings.compiler()).safe(self.safe).linked(self.linked);
        build = self.derive.iter().fold(build, |build, path| build.derive(path));
        for (name, pattern) in &self.patterns {
            build = build.matcher(name, self.notation.apply(pattern)?);
        }
        for (name, path) in &self.lists {
            let list = self.notation.apply(input::read_list(Path::new(path))?)?;
            build = build.matcher(name, if self.set { Patterns::set([list]) } else { list });
        }
        for (name, path) in &self.automata {
            let automaton =
                self.symbols.read_for_build(Path::new(path), &self.settings.compiler())?;
            build = build.matcher(name, automaton);
        }
        for path in &self.grammars {
            build = match as_file(Some(path)) {
                Some(path) => build.lexer(path),
                None => build
                    .lexer_source("lexer", &decode(&input::name_of(path), &input::read(path)?)?),
            };
        }
        let (source, reports) = source_with_notes(&build)?;
        reports.iter().for_each(tell);
        match self.output.as_deref() {
            Some(path) if self.check => is_fresh(path, &source).map(Answer::from),
            path => out.file(path, source.as_bytes()).map(|()| Answer::Yes),
        }
    }
}

/// A checkout that turned the line ends into CRLF is still fresh.
fn is_fresh(path: &Path, source: &str) -> Result<bool, Failure> {
    let is_fresh = path.exists()
        && String::from_utf8_lossy(&input::read(path)?).replace("\r\n", "\n") == source;
    if !is_fresh {
        let path = printable(&path.display().to_string());
        tell(format_args!("`{path}` is stale: run the same command without `--check`"));
    }
    Ok(is_fresh)
}
