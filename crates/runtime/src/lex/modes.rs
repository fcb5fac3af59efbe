//! The current mode of a lexer, and those that `push` has suspended.

use crate::lex::error::Cause;
use crate::lex::rules::{Change, Mode};

/// The most modes that can be suspended.
pub const MOST_SUSPENDED: usize = 256;

/// `DEPTH` is [`MOST_SUSPENDED`], or 0 for a grammar with one mode, which has only to count.
#[derive(Clone)]
pub struct Modes<const DEPTH: usize> {
    pub current: Mode,
    suspended: [Mode; DEPTH],
    len: usize,
}

impl<const DEPTH: usize> Modes<DEPTH> {
    pub const MAIN: Self = Self { current: Mode::MAIN, suspended: [Mode::MAIN; DEPTH], len: 0 };

    /// Changes nothing if it fails.
    #[inline]
    pub fn change(&mut self, change: Change) -> Result<(), Cause> {
        match change {
            Change::Stay => {}
            Change::Switch(mode) => self.current = mode,
            Change::Push(_) if self.len == MOST_SUSPENDED => return Err(Cause::StackFull),
            Change::Push(mode) => {
                if let Some(slot) = self.suspended.get_mut(self.len) {
                    *slot = self.current;
                }
                (self.current, self.len) = (mode, self.len + 1);
            }
            Change::Pop => {
                self.len = self.len.checked_sub(1).ok_or(Cause::StackEmpty)?;
                self.current = *self.suspended.get(self.len).unwrap_or(&Mode::MAIN);
            }
        }
        Ok(())
    }
}
