//! Where the manual says that a grammar differs from flex, it does.

use nerode::Grammar;

use crate::support::lexers::shown_as_by_flex;

#[test]
fn before_adds_no_length_where_trailing_context_does() {
    let grammar = Grammar::new(r#"token Short = /a+/ before "bc" token Long = "ab""#).unwrap();
    assert_eq!(shown_as_by_flex(&grammar, "abc"), "Long 0..2 line 1;error 2;");
    let late = Grammar::new(r#"token Plain = "a" token Followed = "a" before "b""#);
    assert!(late.unwrap_err().to_string().contains("can never win"));
}

#[test]
fn an_assertion_matches_at_the_end_of_the_input_where_flex_needs_a_line_end() {
    let grammar = Grammar::new("token Last = /r(?m:$)/").unwrap();
    assert_eq!(shown_as_by_flex(&grammar, "r\nr"), "Last 0..1 line 1;error 1;Last 2..3 line 2;");
}
