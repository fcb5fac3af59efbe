//! Searching for a pattern that can match only at the start of the text, which takes one scan.
//!
//! Generated code calls this in place of the general search, and so leaves all of that out.

use crate::ids::Outcome;
use crate::scan::{Match, Scan};

/// Two scans from the start of a text. As a constant, its calls are direct.
pub struct AtStart {
    pub scan: fn(&[u8]) -> Scan,
    /// May stop at the first acceptance.
    pub scan_earliest: fn(&[u8]) -> Scan,
}

/// Gives all of the text unread, for a tagged DFA that finds the end of its match by itself.
pub const WHOLE_TEXT: AtStart = AtStart { scan: all_of, scan_earliest: all_of };

fn all_of(text: &[u8]) -> Scan {
    Scan { outcome: Some(Outcome::new(0)), ..Scan::new(text.len()) }
}

impl AtStart {
    #[inline]
    pub fn is_match(&self, text: &[u8]) -> bool {
        (self.scan_earliest)(text).outcome.is_some()
    }

    #[inline]
    pub fn match_at(&self, text: &[u8], at: usize) -> Option<Match> {
        if at == 0 { (self.scan)(text).to_match(0) } else { None }
    }

    #[inline]
    pub fn find_at(&self, text: &[u8], at: usize) -> Option<Match> {
        self.match_at(text, at)
    }

    #[inline]
    pub fn find_iter(&self, text: &[u8]) -> core::option::IntoIter<Match> {
        self.match_at(text, 0).into_iter()
    }
}
