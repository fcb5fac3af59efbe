//! The version of Unicode that nerode names is that of its tables.

use nerode::Dfa;

use crate::support::command::nerode;
use crate::support::root;

/// When `regex-syntax` brings other tables, change this, the count below and the manual.
const VERSION: &str = "16.0.0";

#[test]
fn the_tables_hold_the_characters_of_that_version_and_no_others() {
    let (age, _update) = VERSION.rsplit_once('.').unwrap();
    let of_that_age = Dfa::new(format!(r"[\p{{Age={age}}}--\p{{Noncharacter_Code_Point}}]"));
    assert_eq!(Dfa::new(r"\p{Assigned}").unwrap(), of_that_age.unwrap());

    // The standard counts its graphic and format characters.
    let characters = Dfa::new(r"[\p{Assigned}--\p{Cc}--\p{Co}]").unwrap();
    assert_eq!(characters.strings().count(), 154_998);
}

#[test]
fn the_command_and_the_manual_name_it() {
    let line = format!("nerode {} (Unicode {VERSION})\n", env!("CARGO_PKG_VERSION"));
    assert_eq!(nerode(&["--version"]).exits(0), line);
    for page in ["README.md", "docs/embedding.md"] {
        let text = std::fs::read_to_string(root().join(page)).unwrap();
        assert!(text.contains(&format!("Unicode {VERSION}")), "{page}");
    }
}
