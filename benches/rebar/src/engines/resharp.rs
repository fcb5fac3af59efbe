//! RE#. It finds the longest match and not the first, so a count of its own can differ.

use nerode_rebar_definitions::Definition;
use resharp::{Regex, RegexOptions, UnicodeMode};

use super::{Compiled, Engine, only_pattern};
use crate::failure::Failure;

pub fn compile(definition: &Definition) -> Compiled {
    // Its groups are an experimental feature, which is left off.
    if definition.model.needs_groups() {
        return Err(Failure::NeedsGroups);
    }
    let options = RegexOptions::default()
        .unicode(if definition.unicode { UnicodeMode::Full } else { UnicodeMode::Ascii })
        .case_insensitive(definition.case_insensitive)
        .multiline(false)
        .unbounded_size(true);
    let pattern = escape_extensions(only_pattern(definition)?);
    Ok(Box::new(Regex::with_options(&pattern, options).map_err(Failure::refused)?))
}

/// To RE#, `_` is any byte, `&` an intersection and `~` a complement. rebar means the characters.
fn escape_extensions(pattern: &str) -> String {
    let (mut escaped, mut follows_backslash) = (String::new(), false);
    for character in pattern.chars() {
        if !follows_backslash && matches!(character, '_' | '&' | '~') {
            escaped.push('\\');
        }
        escaped.push(character);
        follows_backslash = !follows_backslash && character == '\\';
    }
    escaped
}

impl Engine for Regex {
    fn is_match(&self, text: &[u8]) -> Result<bool, Failure> {
        self.is_match(text).map_err(Failure::gave_up)
    }

    fn matches(&self, text: &[u8]) -> Result<usize, Failure> {
        Ok(self.find_all(text).map_err(Failure::gave_up)?.len())
    }

    fn matched_bytes(&self, text: &[u8]) -> Result<usize, Failure> {
        let matches = self.find_all(text).map_err(Failure::gave_up)?;
        Ok(matches.iter().map(|found| found.end - found.start).sum())
    }
}
