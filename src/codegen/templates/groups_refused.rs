/// Nothing has this trait, so that a call of the functions below is an error with these words.
#[diagnostic::on_unimplemented(
    message = "the groups of this pattern would take too much of the stack, or lie in a look-around",
    label = "generated code holds 4,096 groups, and 512 KiB of an NFA's threads, outside look-around",
    note = "write `(?:…)` for those that only group, or use `nerode::Matcher`, which takes any"
)]
pub trait GroupsFit {}

/// Cannot be called: see [`GroupsFit`].
pub fn captures<T: GroupsFit>(_: T) {}

/// Cannot be called: see [`GroupsFit`].
pub fn captures_at<T: GroupsFit>(_: T, _: usize) {}

/// Cannot be called: see [`GroupsFit`].
pub fn captures_iter<T: GroupsFit>(_: T) {}

/// Cannot be called: see [`GroupsFit`].
pub fn replace<T: GroupsFit>(_: T, _: T) {}

/// Cannot be called: see [`GroupsFit`].
pub fn replace_all<T: GroupsFit>(_: T, _: T) {}

/// Cannot be called: see [`GroupsFit`].
pub fn replace_all_with<T: GroupsFit>(_: T, _: impl Sized) {}
