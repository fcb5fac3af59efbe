//! Printing direct code.
//!
//! A state is named by its number in the table. The blocks that stand for jumps are not indented,
//! so each `}` reads as the label of the code after it.

use nerode_runtime::groups::tagged::{HERE, Tagged};
use nerode_runtime::ids::State;

use super::prefilter::ranges;
use super::source::{Source, byte_literal};
use crate::program::{Acceptance, Arm, ByteSet, Code, Jump, Owned, Skip, Statement};

/// Writes the function `code`. If it needs the table, that is `DFA`.
pub(super) fn write(out: &mut Source, code: &Code) {
    out.block(
        "fn code(text: &[u8], at: usize, start: runtime::ids::State) -> runtime::scan::Scan",
        |out| {
            out.line("const DEAD: runtime::ids::State = runtime::ids::State::DEAD;");
            out.line("let reader = &mut runtime::direct::reader::Reader::new(text, at);");
            if code.has_goal {
                out.line("let mut goal = 0;");
            }
            let (rest, result) = match code.needs_table {
                true => ("rest", "DFA.finish(text, reader.finish(), rest)"),
                false => ("_", "reader.finish()"),
            };
            out.nest(format!("let {rest} = 'code: {{"), "};", |out| {
                code.statements.iter().for_each(|statement| write_statement(out, statement));
            });
            out.line(result);
        },
    );
    out.blank();
}

/// Writes the function `code` for a tagged DFA. It returns where the table is to go on or finish.
pub(super) fn write_tagged(out: &mut Source, code: &Code, plan: &Tagged<Owned>) {
    const HEAD: &str = "runtime::dfa::Head";
    let arms = code.statements.iter().flat_map(|statement| match statement {
        Statement::Branch(_, arms) => &arms[..],
        _ => &[],
    });
    let registers = if arms.into_iter().any(|arm| arm.action != 0) { "r" } else { "_" };
    let count = plan.register_count;
    out.line("#[inline]");
    out.block(format!("fn code(text: &[u8], from: {HEAD}, {registers}: &mut [usize; {count}]) -> {HEAD}"), |out| {
        out.line("const DEAD: usize = 0;");
        out.line("let (reader, start) = (&mut runtime::direct::reader::Reader::new(text, from.at), from.state);");
        if code.has_goal {
            out.line("let mut goal = 0;");
        }
        out.nest("let state = 'code: {", "};", |out| {
            for statement in &code.statements {
                match statement {
                    Statement::Branch(state, arms) => write_tagged_branch(out, *state, arms, plan),
                    _ => write_statement(out, statement),
                }
            }
        });
        out.line(format!("{HEAD} {{ at: reader.finish().stop, state: runtime::ids::State(state) }}"));
    });
    out.blank();
}

/// A register holds an offset plus one, so the offset after the byte is what stands for `HERE`.
fn write_tagged_branch(out: &mut Source, State(state): State, arms: &[Arm], plan: &Tagged<Owned>) {
    if arms.is_empty() {
        return out.line(format!("break 'code {state};"));
    }
    let arms = arms.iter().map(|&Arm { bytes, action, jump: to }| {
        let copies =
            plan.transfers_of(action as usize).iter().map(|&[to, from]| match from as usize {
                HERE => format!("r[{to}] = reader.scan.stop; "),
                _ => format!("r[{to}] = r[{from}]; "),
            });
        let jump = if to == Jump::Next { String::new() } else { jump(to) + " " };
        format!(
            "{} => {{ reader.scan.stop += 1; {}{jump}}}",
            pattern(bytes),
            copies.collect::<String>()
        )
    });
    write_match(out, "reader.peek()", arms, &format!("break 'code {state}"));
}

fn write_statement(out: &mut Source, statement: &Statement) {
    match statement {
        Statement::Open(State(state)) => out.line(format!("'to_{state}: {{")),
        Statement::Close(State(state)) => out.line(format!("}} // 'to_{state}")),
        Statement::Loop(State(state)) => out.line(format!("'loop_{state}: loop {{")),
        Statement::EndLoop => out.line("}"),
        Statement::Dispatch(starts) => {
            write_match(out, "start.0", by_state(starts), "break 'code DEAD")
        }
        Statement::Enter(goals) => {
            write_match(out, "core::mem::take(&mut goal)", by_state(goals), "()")
        }
        Statement::Skip(skip, list) => {
            let function = match skip {
                Skip::AllIn => "all_in",
                Skip::NoneIn => "none_in",
                Skip::Blanks => "blanks",
            };
            let set = ranges(list, list.ranges.len());
            out.lines(&format!("runtime::direct::skip::{function}(reader, &{set});"));
        }
        Statement::Accept(outcome) => out.line(format!("reader.accept({});", outcome.index())),
        Statement::AcceptIf(acceptances) => {
            // If they cover every case, rustc would find a further arm unreachable.
            let is_complete = acceptances.iter().any(|it| it.at_end)
                && acceptances.iter().map(|it| it.before.len()).sum::<usize>() == 256;
            let (acceptances, otherwise) = match acceptances.split_last() {
                Some((last, others)) if is_complete => {
                    (others, format!("reader.accept({})", last.outcome.index()))
                }
                _ => (&acceptances[..], "()".to_owned()),
            };
            let arms = acceptances.iter().map(|&Acceptance { outcome, before, at_end }| {
                let patterns = [
                    at_end.then(|| "None".to_owned()),
                    (!before.is_empty()).then(|| pattern(before)),
                ];
                let patterns: Vec<String> = patterns.into_iter().flatten().collect();
                format!("{} => reader.accept({})", patterns.join(" | "), outcome.index())
            });
            write_match(out, "reader.peek()", arms, &otherwise);
        }
        Statement::Branch(_, arms) if arms.is_empty() => out.line("break 'code DEAD;"),
        Statement::Branch(_, arms) => {
            let arms = arms
                .iter()
                .map(|&Arm { bytes, jump: to, .. }| format!("{} => {}", pattern(bytes), jump(to)));
            write_match(out, "reader.take()", arms, "break 'code DEAD");
        }
    }
}

/// A `match`, on one line if it has one arm besides the last.
fn write_match(
    out: &mut Source,
    subject: &str,
    arms: impl Iterator<Item = String>,
    otherwise: &str,
) {
    let arms: Vec<String> = arms.chain([format!("_ => {otherwise}")]).collect();
    if arms.len() <= 2 {
        out.line(format!("match {subject} {{ {} }}", arms.join(", ")));
    } else {
        out.block(format!("match {subject}"), |out| {
            arms.into_iter().for_each(|arm| out.line(arm + ","))
        });
    }
}

fn by_state(jumps: &[(State, Jump)]) -> impl Iterator<Item = String> {
    jumps.iter().map(|&(State(state), to)| format!("{state} => {}", jump(to)))
}

fn jump(jump: Jump) -> String {
    match jump {
        Jump::Next => "()".to_owned(),
        Jump::Forward(State(state)) => format!("break 'to_{state}"),
        Jump::Back(State(state)) => format!("continue 'loop_{state}"),
        Jump::Into { header, goal } => format!("{{ goal = {}; break 'to_{} }}", goal.0, header.0),
        Jump::AcceptLast(outcome) => format!("break 'code reader.accept_last({})", outcome.index()),
        Jump::Leave(State(state)) => format!("break 'code reader.leave({state})"),
    }
}

/// The pattern for an `Option<u8>` that is one of `bytes`.
fn pattern(bytes: ByteSet) -> String {
    let spans = bytes.spans().map(|span| match span.into_inner() {
        (first, last) if first == last => byte_literal(first),
        (first, last) => format!("{}..={}", byte_literal(first), byte_literal(last)),
    });
    format!("Some({})", spans.collect::<Vec<_>>().join(" | "))
}
