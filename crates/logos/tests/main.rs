//! The tests of `nerode-logos`, with logos as the oracle.

#![expect(clippy::duplicate_mod, reason = "`interface.rs` is compiled for each of the two crates")]

mod agreement;
mod beyond;
mod expansion;
#[path = "../../macros/tests/support/project.rs"]
mod project;

#[path = "."]
mod on_nerode {
    use nerode_logos as subject;
    mod interface;
}

#[path = "."]
mod on_logos {
    use logos as subject;
    mod interface;
}
