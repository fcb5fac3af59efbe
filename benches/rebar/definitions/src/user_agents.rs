//! The rules of uap-core that classify browsers, read from the corpus.

use nerode_harness::corpus;

/// The environment variable that chooses the rules, as `STRIDE` or `STRIDE+OFFSET`. Code for all takes rustc too long.
pub const STRIDE_VARIABLE: &str = "NERODE_STRIDE";

const DEFAULT_STRIDE: &str = "4+0";

/// A rule with at least one group.
#[derive(Clone)]
pub struct Rule {
    /// Its line in the file, from 1.
    pub line: usize,
    pub pattern: String,
}

/// Which of the rules to take.
pub struct Selection {
    pub stride: usize,
    pub offset: usize,
}

impl Selection {
    pub fn from_environment() -> Result<Self, String> {
        let setting = std::env::var(STRIDE_VARIABLE).unwrap_or_else(|_| DEFAULT_STRIDE.to_owned());
        let (stride, offset) = setting.split_once('+').unwrap_or((&setting, "0"));
        match (stride.parse(), offset.parse()) {
            (Ok(stride), Ok(offset)) if offset < stride => Ok(Self { stride, offset }),
            _ => Err(format!(
                "{STRIDE_VARIABLE} is `{setting}`. It must be a stride, or a stride and a smaller \
                 offset, as in {DEFAULT_STRIDE}"
            )),
        }
    }

    /// Those of the chosen lines that have groups.
    pub fn rules(&self) -> Result<Vec<Rule>, String> {
        let mut rules = Vec::new();
        let all = corpus::patterns("user-agents")?.into_iter().zip(1..);
        for (pattern, line) in all.skip(self.offset).step_by(self.stride) {
            // A rule that does not parse stays, so that the table lists its refusal.
            let tree = regex_syntax::parse(&pattern);
            if !tree.is_ok_and(|tree| tree.properties().explicit_captures_len() == 0) {
                rules.push(Rule { line, pattern });
            }
        }
        if rules.is_empty() {
            return Err("none of the chosen rules has groups".to_owned());
        }
        Ok(rules)
    }
}
