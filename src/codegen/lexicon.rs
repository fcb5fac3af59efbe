//! Printing the program of a lexer, as the type `Grammar`.

use nerode_runtime::lex::rules::{Change, Condition, Effect, Rule, Rules};

use super::arrays::byte_string;
use super::source::{Source, array, optional, structure};
use super::{Arrays, direct, tables};
use crate::program::{Interleaved, LexerListing};

/// Inlining everything in a debug build would make one huge stack frame.
const INLINE_IN_RELEASE: &str = "#[cfg_attr(not(debug_assertions), inline(always))]";

/// The type `Words` must be in scope, for the memo.
pub(super) fn write<'m>(out: &mut Source, arrays: &mut Arrays<'m>, listing: &'m LexerListing) {
    let LexerListing { tokens, interleaved, .. } = listing;
    out.line("use runtime::lex::rules;");
    out.blank();
    out.line(format!("pub type Storage = {};", tables::storage(tokens.widths, "Words")));
    out.blank();
    write_grammar(out, listing);
    if let Some(code) = &tokens.code {
        out.line(INLINE_IN_RELEASE);
        direct::write(out, code);
    }
    tables::write_dfa(out, arrays, tokens);
    write_program(out, &tokens.program.plan);
    interleaved.iter().for_each(|table| write_interleaved(out, table));
}

fn write_grammar(out: &mut Source, listing: &LexerListing) {
    let LexerListing { tokens, interleaved, is_all_plain, .. } = listing;
    out.line("pub struct Grammar;");
    out.blank();
    out.block("impl rules::Lexicon for Grammar", |out| {
        out.line("type Storage = Storage;");
        out.line("type Rules = &'static [rules::Rule];");
        out.line(format!("const IS_DIRECT: bool = {};", tokens.code.is_some()));
        out.line(format!("const IS_ALL_PLAIN: bool = {is_all_plain};"));
        out.blank();
        out.inline_fn("program(&self) -> &Program", "&PROGRAM");
        if tokens.code.is_some() {
            let signature =
                "scan(&self, text: &[u8], from: runtime::dfa::Head) -> runtime::scan::Scan";
            out.inline_fn(signature, "code(text, from.at, from.state)");
        }
    });
    out.blank();
    out.block("impl runtime::lex::whole::Buffered for Grammar", |out| {
            if interleaved.is_some() {
                let signature = "fill(&self, buffer: &mut runtime::lex::buffer::TokenBuffer<impl runtime::lex::buffer::Block>, text: &[u8], at: usize)";
                out.inline_fn(signature, "buffer.fill(&INTERLEAVED, text, at);");
            }
        });
    out.blank();
}

/// A constant and not a static, so that the optimizer sees its values wherever the lexer is inlined.
fn write_program(out: &mut Source, rules: &Rules<Box<[Rule]>>) {
    let Rules { of_outcome, kind_count, mode_count, can_overrun } = rules;
    let rules_type = format!("[rules::Rule; {}]", of_outcome.len());
    out.item("static RULES", &rules_type, &array(of_outcome.iter().map(rule)));
    let fields = [
        ("of_outcome", "&RULES".to_owned()),
        ("kind_count", kind_count.to_string()),
        ("mode_count", mode_count.to_string()),
        ("can_overrun", can_overrun.to_string()),
    ];
    out.line(
        "type Program = runtime::program::Program<Storage, rules::Rules<&'static [rules::Rule]>>;",
    );
    out.item(
        "const PROGRAM",
        "Program",
        &tables::program(None, structure("rules::Rules", &fields)),
    );
}

fn rule(Rule { effect, change, condition }: &Rule) -> String {
    let effect = match effect {
        Effect::Token(kind) => format!("Token(rules::{kind:?})"),
        Effect::Skip | Effect::More => format!("{effect:?}"),
    };
    let change = match change {
        Change::Push(mode) => format!("Push(rules::{mode:?})"),
        Change::Switch(mode) => format!("Switch(rules::{mode:?})"),
        Change::Stay | Change::Pop => format!("{change:?}"),
    };
    let condition = optional(condition.map(|Condition { entry, wanted, otherwise }| {
        let otherwise =
            otherwise.map(|next| format!("runtime::ids::Outcome::new({})", next.index()));
        let entry = format!("runtime::ids::{entry:?}");
        let fields =
            [("entry", entry), ("wanted", wanted.to_string()), ("otherwise", optional(otherwise))];
        structure("rules::Condition", &fields)
    }));
    format!(
        "rules::Rule {{ effect: rules::Effect::{effect}, change: rules::Change::{change}, condition: {condition} }}"
    )
}

fn write_interleaved(out: &mut Source, table: &Interleaved) {
    let Interleaved {
        grid,
        cell_width,
        row_count,
        rounded_row_count,
        column_of_byte,
        has_wide,
        break_even,
    } = table;
    out.line("use runtime::lex::interleave;");
    out.blank();
    let columns =
        format!("interleave::columns(&GRID.bytes, {row_count}, *{})", byte_string(column_of_byte));
    let fields = [
        ("columns", columns),
        ("has_wide", has_wide.to_string()),
        ("break_even", break_even.to_string()),
    ];
    let type_name = format!("interleave::Interleaved<{cell_width}, {rounded_row_count}>");
    out.item("static INTERLEAVED", &type_name, &structure("interleave::Interleaved", &fields));
    let value = structure("interleave::Grid", &[("bytes", format!("*{}", byte_string(grid)))]);
    out.item("static GRID", &format!("interleave::Grid<{}>", grid.len()), &value);
}
