//! The module for one grammar.
//!
//! Its interface calls the runtime with the type `tokens::Grammar`.

use nerode_runtime::lex::modes::MOST_SUSPENDED;

use super::source::{Source, array};
use super::{Arrays, Contents, Module, docs, lexicon, write_inner};
use crate::lexer::Grammar;
use crate::limits::Limits;
use crate::program::{LexerListing, Target};

const INTERFACE: &str = include_str!("templates/lexer.rs");
const DERIVES: [&str; 8] =
    ["Clone", "Copy", "Debug", "Eq", "Hash", "Ord", "PartialEq", "PartialOrd"];

pub(super) struct Lexer {
    grammar: Grammar,
    listing: LexerListing,
    /// The paths of the user's further derives.
    derives: Vec<String>,
}

/// The module `name` for `grammar`, whose text is `source`.
pub(crate) fn lexer_module(
    (name, source): (&str, &str),
    grammar: &Grammar,
    derives: &[String],
    limits: Limits,
) -> Module {
    let lines: Vec<&str> = source.trim_ascii_end().lines().map(str::trim_ascii_end).collect();
    let is_std = |path: &str| {
        ["core::", "std::"].iter().any(|it| path.trim_start_matches(':').starts_with(it))
    };
    let is_new = |path: &&String| {
        let last = path.rsplit(':').next().filter(|_| is_std(path));
        !DERIVES.contains(&last.unwrap_or(path))
    };
    Module {
        name: name.to_owned(),
        docs: docs::quoted("The lexer for this grammar:", lines.into_iter(), usize::MAX),
        contents: Contents::Lexer(Box::new(Lexer {
            grammar: grammar.clone(),
            listing: grammar.automaton().listing(Target::GENERATED),
            derives: derives.iter().filter(is_new).cloned().collect(),
        })),
        limits,
    }
}

impl Lexer {
    pub(super) fn write<'m>(&'m self, out: &mut Source, arrays: &mut Arrays<'m>) {
        let (kinds, modes) = (self.grammar.kinds(), self.grammar.modes());
        self.write_enum(out, ("Kind", "token"), kinds, self.grammar.comments());
        out.line("/// All kinds, in the order of the grammar.");
        write_list(out, "pub static KINDS", "Kind", kinds);
        self.write_enum(out, ("Mode", "mode"), modes, &[]);
        write_list(out, "static MODES", "Mode", modes);
        out.lines(INTERFACE);
        out.blank();
        write_inner(out, "tokens", |out| {
            let depth = if modes.len() > 1 { MOST_SUSPENDED } else { 0 };
            out.line(format!("pub const DEPTH: usize = {depth};"));
            out.line(format!("pub type Words = [u64; {}];", self.listing.tokens.widths.memo_words));
            out.blank();
            lexicon::write(out, arrays, &self.listing);
        });
    }

    /// An enum with a variant for each of `names`, whose documentation is its comment, if it has one.
    fn write_enum(
        &self,
        out: &mut Source,
        (name, noun): (&str, &str),
        names: &[String],
        comments: &[Vec<String>],
    ) {
        out.line(format!("/// Each {noun} of the grammar. `Display` gives its name."));
        let derives = DERIVES.into_iter().chain(self.derives.iter().map(String::as_str));
        out.line(format!("#[derive({})]", derives.collect::<Vec<_>>().join(", ")));
        out.line("#[allow(non_camel_case_types)]");
        out.line("#[allow(clippy::enum_variant_names, clippy::upper_case_acronyms)]");
        out.block(format!("pub enum {name}"), |out| {
            for (index, variant) in names.iter().enumerate() {
                let mut lines = comments.get(index).map_or(vec![], |it| docs::prose(it));
                lines.extend(lines.is_empty().then(|| format!("The {noun} `{variant}`.")));
                lines.iter().for_each(|line| out.line(format!("/// {line}").trim_ascii_end()));
                out.line(format!("{variant},"));
            }
        });
        out.blank();
        out.block(format!("impl {name}"), |out| {
            out.line("/// The name in the grammar.");
            out.block("pub fn name(self) -> &'static str", |out| {
                out.block("match self", |out| {
                    names
                        .iter()
                        .for_each(|variant| out.line(format!("Self::{variant} => \"{variant}\",")));
                });
            });
        });
        out.blank();
        out.block(format!("impl core::fmt::Display for {name}"), |out| {
            let signature = "fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result";
            out.block(signature, |out| out.line("f.pad(self.name())"));
        });
        out.blank();
    }
}

fn write_list(out: &mut Source, head: &str, name: &str, variants: &[String]) {
    let all = array(variants.iter().map(|variant| format!("{name}::{variant}")));
    out.item(head, &format!("[{name}; {}]", variants.len()), &all);
}
