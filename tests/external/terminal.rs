//! The command on a terminal, which the `script` of util-linux gives it.

use std::path::Path;

use crate::harness::{Need::Program, Test, tests};
use crate::support::command::{NERODE, Shell, nerode};

pub const TESTS: &[Test] = tests![
    a_terminal_gets_colour_and_progress_unless_it_declines: [Program("script")],
];

fn a_terminal_gets_colour_and_progress_unless_it_declines() {
    let program = Path::new(NERODE).display();
    let on_terminal = |line: &str| {
        Shell::new().script(r#"TERM=xterm NO_COLOR= script -qec "$1" /dev/null"#, &[line]).stdout
    };
    assert!(on_terminal(&format!("'{program}' compile '('")).contains("\x1B[1;31merror:"));
    for arguments in ["compile '('", "--help", "compile --wrong"] {
        assert!(
            !on_terminal(&format!("NO_COLOR=1 '{program}' {arguments}")).contains('\x1B'),
            "{arguments}"
        );
    }
    assert!(!nerode(&["compile", "("]).stderr.contains('\x1B'));
    assert!(on_terminal(&format!("sleep 3 | '{program}' find a")).contains("working"));
}
