//! Comparing patterns and computing with them: `cargo run --example compare`.

use nerode::{Compiler, Dfa, Error, Patterns, Semantics};

fn main() -> Result<(), Error> {
    // A rewrite of a pattern for comments, which loses a case.
    let (old, new) = (r"\(\*([^*]|\*+[^*)])*\*+\)", r"\(\*([^*]|\*[^)])*\*\)");
    println!("{}\n", nerode::equivalent(old, new)?);

    let routes = Patterns::any([r"/users/\d+", "/users/[^/]+", "/users/me"]);
    for finding in Compiler::new().audit(routes, Semantics::Whole)?.flatten() {
        println!("route {} is {} by {:?}\n", finding.line, finding.kind.name(), finding.by);
    }

    // Codes of four digits, with no digit three times in a row at the start.
    let runs = Patterns::any((0..10).map(|digit| format!("{digit}{{3}}.")));
    let codes = Dfa::new("[0-9]{4}")?.difference(&Dfa::new(runs)?)?;
    println!(
        "{} codes, such as {:?}",
        codes.count()?,
        codes.sample(4, 1)?.take(3).collect::<Vec<_>>()
    );
    println!("as a regex: {}", codes.to_regex()?);
    Ok(())
}
