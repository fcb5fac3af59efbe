//! Asking node, Python, libpcre2 and Go. `tests/programs/engines` has the programs and their protocol.

use std::fmt::Write;
use std::ops::Range;
use std::process::Command;

use nerode::{Compiler, Dialect, Patterns};

use crate::harness::Need;
use crate::support::root;

pub const NODE: Need = Need::Program("node");
pub const PYTHON: Need = Need::Program("python3.11");
pub const PCRE: Need = Need::Program("pcre2-config");
pub const GO: Need = Need::Program("go");

#[derive(Clone, Copy, Debug)]
pub struct Engine {
    pub dialect: Dialect,
    pub bytes: bool,
}

pub struct Question {
    pub pattern: String,
    pub texts: Vec<String>,
}

/// Whether a text matches whole, and the groups of its first match.
#[derive(Debug, PartialEq)]
pub struct Answer {
    pub is_whole: bool,
    pub groups: Vec<Option<Range<usize>>>,
}

/// `None` if the engine rejects the pattern, and for a text on which it gives up.
pub type Answers = Option<Vec<Option<Answer>>>;

impl Engine {
    pub fn of(dialect: Dialect) -> Self {
        Self { dialect, bytes: false }
    }

    pub fn compiler(self) -> Compiler {
        Compiler::new().bytes(self.bytes)
    }

    pub fn patterns(self, pattern: &str) -> Patterns {
        Patterns::from(pattern).dialect(self.dialect)
    }

    pub fn ask(self, questions: &[Question]) -> Vec<Answers> {
        let mut input = String::new();
        for Question { pattern, texts } in questions {
            for (kind, text) in [('P', pattern)].into_iter().chain(texts.iter().map(|it| ('T', it)))
            {
                input.push(kind);
                text.bytes().for_each(|byte| write!(input, "{byte:02x}").unwrap());
                input.push('\n');
            }
        }
        let output = self.run(&input);
        let mut lines = output.lines();
        let answers = questions.iter().map(|question| {
            let is_valid = lines.next().unwrap() == "ok";
            let answers = question.texts.iter().map(|_| read(lines.next().unwrap())).collect();
            is_valid.then_some(answers)
        });
        answers.collect()
    }

    fn run(self, input: &str) -> String {
        let script = match self.dialect {
            Dialect::JavaScript => r#"node "$0/engine.js""#,
            Dialect::Python => r#"python3.11 "$0/engine.py""#,
            Dialect::Pcre => {
                r#"cc "$0/engine.c" $(pcre2-config --cflags --libs8) -o engine && ./engine "$@""#
            }
            Dialect::Go => r#"go run "$0/engine.go""#,
            other => panic!("{other} has no engine here"),
        };
        let directory = tempfile::tempdir().unwrap();
        std::fs::write(directory.path().join("input"), input).unwrap();
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("{script} <input")]).arg(root().join("tests/programs/engines"));
        let output =
            shell.args(self.bytes.then_some("bytes")).current_dir(&directory).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }
}

fn read(line: &str) -> Option<Answer> {
    let (is_whole, offsets) = line.split_at(1);
    let offsets: Vec<Option<usize>> =
        offsets.split_whitespace().map(|it| it.parse().ok()).collect();
    let groups = || offsets.chunks(2).map(|span| Some(span[0]?..span[1]?)).collect();
    (line != "skip").then(|| Answer { is_whole: is_whole == "1", groups: groups() })
}
