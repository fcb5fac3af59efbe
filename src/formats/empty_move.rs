//! The ways in which people write the empty move, most of which are letters too.

/// What always heads a table's column of empty moves.
const USUAL: [&str; 6] = ["ε", "ϵ", "λ", "eps", "epsilon", "lambda"];

/// What textbooks print for it, or people type in want of an ε.
const LOOKALIKES: [&str; 8] = ["Λ", "ɛ", "∈", "∊", "є", "𝜀", "𝜖", "𝜆"];

pub(super) fn is_usual(name: &str) -> bool {
    USUAL.contains(&name)
}

pub(super) fn is_lookalike(name: &str) -> bool {
    LOOKALIKES.contains(&name)
}

pub(super) fn is_spelling(name: &str) -> bool {
    is_usual(name) || is_lookalike(name)
}

/// Whether one of `others` is of the same alphabet as `name`, as `Κ` is beside `Λ`.
pub(super) fn has_kin<'n>(name: &str, mut others: impl Iterator<Item = &'n str>) -> bool {
    let alphabet = |name: &str| name.parse().ok().map(|c: char| (c as u32 >> 8, c.is_uppercase()));
    alphabet(name).is_some()
        && others.any(|other| !is_spelling(other) && alphabet(other) == alphabet(name))
}
