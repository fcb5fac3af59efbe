//! Generating Rust from a build script.

mod cargo;
mod names;
mod output;

use std::path::{Path, PathBuf};

use names::ModuleNames;

use crate::codegen::{self, Form, Module};
use crate::compiler::Compiler;
use crate::error::{Diagnostic, Error, Level};
#[cfg(feature = "lexer")]
use crate::files;
use crate::patterns::Patterns;

/// Generates Rust for matchers and lexers, with one `pub mod` for each.
///
/// In `build.rs`:
///
/// ```no_run
/// let email = r"(?<user>[\w.+-]+)@(?<host>[\w-]+(?:\.[\w-]+)+)";
/// nerode::Build::new().matcher("email", email).generate();
/// ```
///
/// The crate then has `email::find`, `email::captures` and the other functions after
/// `include!(concat!(env!("OUT_DIR"), "/nerode.rs"));`. Each named group is a field of
/// `email::Captures`: a `&str` if it is proved to be in every match, and else an `Option<&str>`.
///
/// Elsewhere, ask for the text:
///
/// ```
/// let source = nerode::Build::new().matcher("digits", "[0-9]+").to_source()?;
/// assert!(source.contains("pub mod digits"));
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use = "nothing is generated until `generate` is called"]
pub struct Build {
    requests: Vec<Request>,
    compiler: Compiler,
    safe: bool,
    linked: bool,
    derives: Vec<String>,
    output: Option<PathBuf>,
}

/// A module to generate.
#[derive(Clone, Debug)]
struct Request {
    name: String,
    input: Input,
    compiler: Option<Compiler>,
}

#[derive(Clone, Debug)]
enum Input {
    Patterns(Patterns),
    List {
        path: PathBuf,
        is_set: bool,
    },
    #[cfg(feature = "lexer")]
    GrammarFile(PathBuf),
    #[cfg(feature = "lexer")]
    Grammar(String),
}

impl Build {
    /// A build with no modules yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds the module `name`, for a pattern or any other [`Patterns`].
    pub fn matcher(self, name: &str, patterns: impl Into<Patterns>) -> Self {
        self.request(name, Input::Patterns(patterns.into()), None)
    }

    /// Like [`Build::matcher`], with settings of its own, such as byte mode.
    pub fn matcher_with(
        self,
        name: &str,
        patterns: impl Into<Patterns>,
        compiler: Compiler,
    ) -> Self {
        self.request(name, Input::Patterns(patterns.into()), Some(compiler))
    }

    /// Adds the module `name`, for the alternatives in a file, one a line.
    pub fn matcher_file(self, name: &str, path: impl AsRef<Path>) -> Self {
        self.request(name, Input::List { path: path.as_ref().to_owned(), is_set: false }, None)
    }

    /// Adds the module `name`, for a [set](Patterns::set) of patterns.
    /// It also has the functions `find_patterns` and `full_match_patterns`.
    pub fn set<P: Into<Patterns>>(self, name: &str, patterns: impl IntoIterator<Item = P>) -> Self {
        self.matcher(name, Patterns::set(patterns))
    }

    /// Like [`Build::set`], for the patterns in a file, one a line.
    pub fn set_file(self, name: &str, path: impl AsRef<Path>) -> Self {
        self.request(name, Input::List { path: path.as_ref().to_owned(), is_set: true }, None)
    }

    /// Adds a module for a grammar file, named after the file's stem. Needs the feature `lexer`.
    #[cfg(feature = "lexer")]
    pub fn lexer(self, path: impl AsRef<Path>) -> Self {
        let path = path.as_ref();
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        self.request(&name, Input::GrammarFile(path.to_owned()), None)
    }

    /// Like [`Build::lexer`], with a name and settings of its own.
    #[cfg(feature = "lexer")]
    pub fn lexer_with(self, name: &str, path: impl AsRef<Path>, compiler: Compiler) -> Self {
        self.request(name, Input::GrammarFile(path.as_ref().to_owned()), Some(compiler))
    }

    /// Adds the module `name` for the text of a grammar. Needs the feature `lexer`.
    #[cfg(feature = "lexer")]
    pub fn lexer_source(self, name: &str, source: &str) -> Self {
        self.request(name, Input::Grammar(source.to_owned()), None)
    }

    /// Gives the settings for all modules that have none of their own.
    pub fn compiler(self, compiler: Compiler) -> Self {
        Self { compiler, ..self }
    }

    /// Leaves out the x86-64 vector code, which is all the unsafe code there is.
    pub fn safe(self, safe: bool) -> Self {
        Self { safe, ..self }
    }

    /// Makes the code call the crate `nerode-runtime`, and carry no loops of its own. The crate
    /// that includes the code must depend on it, in the same version as on `nerode`.
    ///
    /// Linked code holds nothing unsafe, so [`Build::safe`] changes nothing in it.
    pub fn linked(self, linked: bool) -> Self {
        Self { linked, ..self }
    }

    /// Adds to the derives of each lexer's `Kind` and `Mode`, as in `"serde::Serialize"`. Give each by
    /// its whole path, with commas between several.
    pub fn derive(mut self, paths: &str) -> Self {
        for path in paths.split(',').map(str::trim).filter(|path| !path.is_empty()) {
            if !self.derives.iter().any(|known| known == path) {
                self.derives.push(path.to_owned());
            }
        }
        self
    }

    /// Writes to `path` and not to `$OUT_DIR/nerode.rs`. A relative path starts at `$OUT_DIR`.
    /// Missing folders are created.
    pub fn output(self, path: impl AsRef<Path>) -> Self {
        Self { output: Some(path.as_ref().to_owned()), ..self }
    }

    /// Writes the file, or prints every error and fails the build.
    pub fn generate(&self) {
        if let Err(error) = self.try_generate() {
            eprintln!("{error}");
            std::process::exit(1);
        }
    }

    /// Tells Cargo which files to watch, and writes the file unless it is already up to date.
    ///
    /// Cargo watches every file that this crate has read so far, such as by [`Patterns::read`] or
    /// [`Automaton::read`](crate::Automaton::read), whatever was then made of it.
    ///
    /// In a build script, it is an error to replace a module that an earlier call wrote to the same
    /// file. Give each `Build` its own [`output`](Build::output).
    pub fn try_generate(&self) -> Result<(), Error> {
        cargo::watch(self.requests.iter().filter_map(Request::file));
        let (source, warnings) = self.to_source_with_warnings()?;
        warnings.iter().for_each(cargo::warn);
        self.write(&source)
    }

    /// The text of the file, or every error.
    pub fn to_source(&self) -> Result<String, Error> {
        Ok(self.to_source_with_warnings()?.0)
    }

    /// Like [`Build::to_source`], with the warnings about patterns, automata and grammars.
    pub fn to_source_with_warnings(&self) -> Result<(String, Vec<Diagnostic>), Error> {
        let (source, mut warnings) = source_with_notes(self)?;
        warnings.retain(|it| it.level() != Level::Note);
        Ok((source, warnings))
    }

    fn modules(&self, warnings: &mut Vec<Diagnostic>) -> Result<Vec<Module>, Error> {
        let mut names = ModuleNames::default();
        let modules = self.requests.iter().flat_map(|request| {
            let faults = names.claim(&request.name);
            faults.map(Err).chain([request.module(self, warnings)])
        });
        let faults = self.derives.iter().filter_map(|path| codegen::check_derive(path).err());
        Error::gather(faults.map(Err).chain(modules))
    }

    fn form(&self) -> Form {
        match self {
            Self { linked: true, .. } => Form::Linked,
            Self { safe: true, .. } => Form::Safe,
            _ => Form::Standalone,
        }
    }

    fn request(mut self, name: &str, input: Input, compiler: Option<Compiler>) -> Self {
        self.requests.push(Request { name: name.to_owned(), input, compiler });
        self
    }
}

/// The text of the file, with its warnings, and a note for each matcher that did not get a DFA.
pub fn source_with_notes(build: &Build) -> Result<(String, Vec<Diagnostic>), Error> {
    let mut reports = Vec::new();
    let modules = build.modules(&mut reports)?;
    reports.extend(modules.iter().filter_map(Module::note));
    Ok((codegen::file(&modules, build.form())?, reports))
}

impl Request {
    /// The file that it is going to read.
    fn file(&self) -> Option<&Path> {
        match &self.input {
            Input::Patterns(_) => None,
            Input::List { path, .. } => Some(path),
            #[cfg(feature = "lexer")]
            Input::GrammarFile(path) => Some(path),
            #[cfg(feature = "lexer")]
            Input::Grammar(_) => None,
        }
    }

    fn module(&self, build: &Build, warnings: &mut Vec<Diagnostic>) -> Result<Module, Error> {
        let compiler = self.compiler.as_ref().unwrap_or(&build.compiler);
        let (module, news) = match &self.input {
            Input::Patterns(patterns) => {
                self.matcher(&patterns.clone().named(&self.name), compiler)
            }
            Input::List { path, is_set } => {
                self.matcher(&Patterns { is_set: *is_set, ..Patterns::read(path)? }, compiler)
            }
            #[cfg(feature = "lexer")]
            Input::GrammarFile(path) => self.lexer(
                &path.display().to_string(),
                &files::read(path)?,
                compiler,
                &build.derives,
            ),
            #[cfg(feature = "lexer")]
            Input::Grammar(source) => {
                self.lexer(&self.name, source.as_bytes(), compiler, &build.derives)
            }
        }?;
        warnings.extend(news);
        Ok(module)
    }

    fn matcher(
        &self,
        patterns: &Patterns,
        compiler: &Compiler,
    ) -> Result<(Module, Vec<Diagnostic>), Error> {
        let warnings = patterns.automaton_warnings().cloned().chain(patterns.warnings());
        Ok((codegen::matcher_module(&self.name, patterns, compiler)?, warnings.collect()))
    }

    #[cfg(feature = "lexer")]
    fn lexer(
        &self,
        origin: &str,
        bytes: &[u8],
        compiler: &Compiler,
        derives: &[String],
    ) -> Result<(Module, Vec<Diagnostic>), Error> {
        let grammar = compiler.grammar_for_rust(origin, bytes)?;
        let warnings = grammar.warnings().iter().map(|problem| problem.diagnostic().clone());
        let text = (self.name.as_str(), &*files::decode(origin, bytes)?);
        Ok((codegen::lexer_module(text, &grammar, derives, compiler.limits), warnings.collect()))
    }
}
