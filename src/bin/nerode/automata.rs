//! The flags that read automata from files.

use std::cell::Cell;
use std::path::{Path, PathBuf};

use clap::Args;
use nerode::{Automaton, Compiler, Format, Symbols};

use crate::failure::{Failure, tell};
use crate::input::{name_of, note, read};

#[derive(Args)]
pub struct AutomatonFlags {
    /// A DFA or NFA in place of a pattern: a table, AT&T text, JFLAP, json or binary; may be repeated
    #[arg(long = "automaton", value_name = "FILE")]
    pub automata: Vec<PathBuf>,

    #[command(flatten)]
    pub symbols: SymbolsFlag,
}

impl AutomatonFlags {
    pub fn read(&self, compiler: &Compiler) -> Result<Vec<Automaton>, Failure> {
        self.automata.iter().map(|path| self.symbols.read_automaton(path, compiler)).collect()
    }
}

#[derive(Args)]
pub struct SymbolsFlag {
    /// The symbol table of AT&T text: read if an input is AT&T text, and else written by --emit att
    #[arg(long, value_name = "FILE")]
    symbols: Option<PathBuf>,

    #[arg(skip)]
    was_read: Cell<bool>,
}

impl SymbolsFlag {
    /// Reads an automaton, and tells its warnings.
    pub fn read_automaton(&self, path: &Path, compiler: &Compiler) -> Result<Automaton, Failure> {
        let automaton = self.read_for_build(path, compiler)?;
        automaton.warnings().iter().for_each(tell);
        Ok(automaton)
    }

    /// The same for a `Build`, which has the warnings among its own.
    pub fn read_for_build(&self, path: &Path, compiler: &Compiler) -> Result<Automaton, Failure> {
        let (name, contents) = (name_of(path), read(path)?);
        let automaton =
            match self.symbols.as_ref().filter(|_| Format::detect(&contents) == Format::Att) {
                Some(path) => {
                    self.was_read.set(true);
                    let symbols = Symbols::parse(&name_of(path), read(path)?)?;
                    compiler.automaton_with_symbols(&name, contents, &symbols)?
                }
                None => compiler.automaton(&name, contents)?,
            };
        if automaton.state_count() == 0 {
            note(path, "has no states, so it accepts nothing");
        }
        Ok(automaton)
    }

    /// Where to write a symbol table: never over one that was read.
    pub fn destination(&self) -> Option<&Path> {
        self.symbols.as_deref().filter(|_| !self.was_read.get())
    }
}
