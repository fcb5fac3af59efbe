//! Applying one rule of any kind: with a look-ahead, a change of mode or `more`, or none at all.
//!
//! A match may be empty if its rule changes the mode, or at the end of the input. Lexing still
//! advances: a grammar's checks rule out rounds of such matches, a change that fails takes a symbol,
//! and the end of the input takes only one match that keeps the mode.

use core::ops::Deref;

use crate::lex::cursor::Cursor;
use crate::lex::error::{Cause, Error};
use crate::lex::input::Input;
use crate::lex::look_ahead::{self, Decision};
use crate::lex::resumable::Resumable;
use crate::lex::rules::{Change, Effect, Item, Lexeme, Rule, Rules};
use crate::program::Program;
use crate::scan::Scan;
use crate::storage::{Storage, Words};

/// What came of one match.
pub enum Applied {
    Item(Item),
    /// It was skipped, or is pending.
    NoItem,
    /// The input has ended, or more of it must decide the match.
    OutOfText,
}

impl<W: Words, const DEPTH: usize> Cursor<W, DEPTH> {
    /// Takes the longest match at the cursor. `complete` is a scan from there that paid no heed to
    /// look-aheads, if one has been made and more text cannot change it.
    #[inline(never)]
    pub fn apply<S: Storage<Words = W>, R: Deref<Target = [Rule]>>(
        &mut self,
        program: &Program<S, Rules<R>>,
        input: Input<'_>,
        complete: Option<Scan>,
    ) -> Applied {
        let (text, is_at_end) = (input.text, self.at >= input.text.len());
        if is_at_end && (self.has_ended || !input.is_last) {
            let is_unfinished = input.is_last && self.start < self.at;
            return if is_unfinished { self.fail(Cause::Unfinished) } else { Applied::OutOfText };
        }
        let settled = complete.and_then(|scan| settle(program, input, scan));
        let Some(scan) = settled.or_else(|| self.scan_resumably(program, input)) else {
            return Applied::OutOfText;
        };
        if scan.overrun() > program.table.overrun_limit {
            let from = program.start_in(self.modes.current, text, self.at);
            self.memo.remember(program.dfa(), text, from, scan);
        }

        let rule = scan.outcome.map(|outcome| program.plan.of_outcome[outcome.index()]);
        let changed =
            rule.ok_or(Cause::NoRule).and_then(|it| self.modes.change(it.change).map(|()| it));
        self.has_ended = is_at_end && !changed.is_ok_and(|rule| rule.change != Change::Stay);
        let is_stuck = changed.is_err() && scan.end == self.at && !is_at_end;
        self.at =
            scan.end + if is_stuck { program.classes.rarely_at(text, self.at).width } else { 0 };
        let effect = match changed {
            Ok(rule) => rule.effect,
            Err(Cause::NoRule) if is_at_end => return Applied::NoItem,
            Err(cause) => return self.fail(cause),
        };
        match effect {
            Effect::Token(kind) => {
                let start = core::mem::replace(&mut self.start, self.at);
                Applied::Item(Ok(Lexeme { kind, start, end: self.at }))
            }
            Effect::Skip => {
                self.start = self.at;
                Applied::NoItem
            }
            Effect::More => Applied::NoItem,
        }
    }

    /// Starts a resumable scan or goes on with one. `None` if it has to wait for more text.
    fn scan_resumably<S: Storage<Words = W>, R: Deref<Target = [Rule]>>(
        &mut self,
        program: &Program<S, Rules<R>>,
        input: Input<'_>,
    ) -> Option<Scan> {
        let mut scan = self.waiting.take().unwrap_or_else(|| {
            self.memo.advance(program.dfa(), input.text, self.at);
            Resumable::new(program.start_in(self.modes.current, input.text, self.at))
        });
        let result = scan.run(program, &mut self.memo, input);
        self.waiting = result.is_none().then_some(scan);
        result
    }

    /// Reports the text up to the cursor, with any that is pending.
    fn fail(&mut self, cause: Cause) -> Applied {
        let start = core::mem::replace(&mut self.start, self.at);
        Applied::Item(Err(Error { start, end: self.at, cause }))
    }
}

/// `scan` with the look-aheads at its end decided, unless a shorter match or more text must be tried.
fn settle<S: Storage, R: Deref<Target = [Rule]>>(
    program: &Program<S, Rules<R>>,
    input: Input<'_>,
    scan: Scan,
) -> Option<Scan> {
    let Some(first) = scan.outcome else { return Some(scan) };
    match look_ahead::decide(program, input, first, scan.end) {
        Decision::Holds(outcome) => Some(Scan { outcome: Some(outcome), ..scan }),
        Decision::Fails | Decision::Waits(_) => None,
    }
}
