//! The library at run time: `cargo run --example library`.

use nerode::{Dfa, Error, Format, Matcher, Patterns};

fn main() -> Result<(), Error> {
    // A `Dfa` is a language, so two spellings of one language are equal.
    let dfa = Dfa::new("(a|b)*abb")?;
    assert_eq!(dfa, Dfa::new("[ab]*abb")?);
    println!("{}", String::from_utf8_lossy(&dfa.emit(Format::Table)?));

    // A `Matcher` searches, and can be saved to skip the compiling next time.
    let saved = Matcher::new(Patterns::set([r"\d+(\.\d+)?", r"\p{Lu}\w*"]))?.to_bytes();
    let text = "Zürich lies 408.5 m above the sea";
    for (pattern, span) in Matcher::from_bytes(&saved)?.find_patterns(text) {
        println!("{}: {}", ["number", "name"][pattern], &text[span]);
    }

    // An error is a whole report.
    if let Err(error) = Dfa::new(r"\w+(?=;)") {
        println!("\n{error}");
    }
    Ok(())
}
