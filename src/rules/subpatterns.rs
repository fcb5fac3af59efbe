//! The subpatterns of logos: `(?&name)` in a regex stands for the text of an earlier one.

use std::ops::Range;

use crate::store::HashMap;
use crate::syntax::{Fault, FaultKind};

/// Each layer of subpatterns can double the text.
const LONGEST: usize = 1 << 20;

/// The text of each, in a group. It is `None` if it had an error.
#[derive(Default)]
pub(super) struct Subpatterns(pub(super) HashMap<String, Option<String>>);

impl Subpatterns {
    /// `pattern` with each reference replaced. `Ok(None)` if one is to a subpattern that had an error.
    pub(super) fn expand(&self, pattern: &str) -> Result<Option<String>, Fault> {
        let fault = |span: Range<usize>, message: String, help: &str| {
            Err(Fault { span, message, help: help.to_owned(), kind: FaultKind::Invalid })
        };
        let (mut text, mut done) = (String::new(), 0);
        for (start, opening) in pattern.match_indices("(?&") {
            let rest = &pattern[start + opening.len()..];
            let len = rest.find(|c: char| c != '_' && !c.is_ascii_alphanumeric()).unwrap_or(0);
            if len == 0 || !rest[len..].starts_with(')') {
                continue;
            }
            let (name, span) = (&rest[..len], start..start + opening.len() + len + 1);
            match self.0.get(name) {
                Some(Some(part)) => text.extend([&pattern[done..start], part]),
                Some(None) => return Ok(None),
                None => {
                    let help =
                        format!("define it first, with `#[logos(subpattern {name} = \"…\")]`");
                    return fault(span, format!("there is no subpattern `{name}`"), &help);
                }
            }
            if text.len() > LONGEST {
                let message = "with its subpatterns, this pattern is longer than 1 MiB".to_owned();
                return fault(span, message, "use fewer layers of them");
            }
            done = span.end;
        }
        Ok(Some(text + &pattern[done..]))
    }
}
