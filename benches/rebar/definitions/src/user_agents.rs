//! The rules of uap-core that classify browsers, read from the corpus.

use nerode_harness::sources::root;
use serde::Deserialize;

/// The environment variable that names the directory of public data.
pub const CORPUS_VARIABLE: &str = "NERODE_CORPUS";
/// The one that chooses the rules, as `STRIDE` or `STRIDE+OFFSET`. Code for all takes rustc too long.
pub const STRIDE_VARIABLE: &str = "NERODE_STRIDE";

const DEFAULT_STRIDE: &str = "4+0";
const FILE: &str = "patterns/user-agents.jsonl";

/// A rule with at least one group.
#[derive(Clone)]
pub struct Rule {
    /// Its line in the file, from 1.
    pub line: usize,
    pub pattern: String,
}

/// The file of rules, and which of them to take.
pub struct Selection {
    pub path: std::path::PathBuf,
    pub stride: usize,
    pub offset: usize,
}

#[derive(Deserialize)]
struct Line {
    pattern: String,
}

impl Selection {
    /// A relative path starts at the root of the project.
    pub fn from_environment() -> Result<Self, String> {
        let corpus = std::env::var_os(CORPUS_VARIABLE).ok_or(format!(
            "{CORPUS_VARIABLE} is not set. It names a directory with {FILE}: a line\n\
             {{\"pattern\": …}} for each rule in regexes.yaml of https://github.com/ua-parser/uap-core"
        ))?;
        let setting = std::env::var(STRIDE_VARIABLE).unwrap_or_else(|_| DEFAULT_STRIDE.to_owned());
        let (stride, offset) = setting.split_once('+').unwrap_or((&setting, "0"));
        match (stride.parse(), offset.parse()) {
            (Ok(stride), Ok(offset)) if offset < stride => {
                Ok(Self { path: root().join(corpus).join(FILE), stride, offset })
            }
            _ => Err(format!(
                "{STRIDE_VARIABLE} is `{setting}`. It must be a stride, or a stride and a smaller \
                 offset, as in {DEFAULT_STRIDE}"
            )),
        }
    }

    /// Those of the chosen lines that have groups.
    pub fn rules(&self) -> Result<Vec<Rule>, String> {
        let path = self.path.display();
        let text =
            std::fs::read_to_string(&self.path).map_err(|error| format!("{path}: {error}"))?;
        let mut rules = Vec::new();
        for (json, line) in text.lines().zip(1..).skip(self.offset).step_by(self.stride) {
            let Line { pattern } =
                serde_json::from_str(json).map_err(|error| format!("{path}:{line}: {error}"))?;
            // A rule that does not parse stays, so that the table lists its refusal.
            let tree = regex_syntax::parse(&pattern);
            if !tree.is_ok_and(|tree| tree.properties().explicit_captures_len() == 0) {
                rules.push(Rule { line, pattern });
            }
        }
        if rules.is_empty() {
            return Err(format!("none of the chosen rules in {path} has groups"));
        }
        Ok(rules)
    }
}
