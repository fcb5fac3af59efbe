//! nerode's reports, as messages for rustc.

use std::fmt::Display;

use nerode::Diagnostic;

/// A piece of nerode's advice that names a flag, and what to tell the user of a macro instead.
pub(crate) type Rewording = (&'static str, &'static str);

/// The `text` of some `diagnostics`, with its underline and its advice, less the word that rustc puts
/// before it. A macro has one dialect, so advice to name another is left out.
pub(crate) fn report<'d>(
    text: &dyn Display,
    diagnostics: impl IntoIterator<Item = &'d Diagnostic>,
    rewordings: &[Rewording],
) -> String {
    let mut report = text.to_string();
    for help in diagnostics.into_iter().filter_map(Diagnostic::help) {
        let reword = |help: String, &(old, new): &Rewording| help.replace(old, new);
        let reworded = rewordings.iter().fold(help.to_owned(), reword);
        let clauses: Vec<&str> =
            reworded.split("; ").filter(|it| !it.contains("`--dialect")).collect();
        report = report.replace(help, &clauses.join("; "));
    }
    let message = ["error: ", "warning: "].into_iter().find_map(|it| report.strip_prefix(it));
    message.unwrap_or(&report).trim_end().to_owned()
}
