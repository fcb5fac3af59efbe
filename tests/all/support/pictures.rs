//! Drawing an automaton.

use nerode::{Automaton, Format};

/// A table whose names are markup in one format or another.
pub const HOSTILE: &str = r#"
                              <      &      \"     \\
-> </script><img/src=x>       a"b\   a"b\   &amp;  -
 * a"b\                       -      -      -      &amp;
 * &amp;                      -      -      -      &amp;
"#;

pub fn picture(automaton: &Automaton, format: Format) -> String {
    String::from_utf8(automaton.emit(format).unwrap()).unwrap()
}
