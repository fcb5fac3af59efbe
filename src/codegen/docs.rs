//! Quoting patterns and grammars in the documentation of generated modules.

/// `title`, and then `lines` as text, whatever they hold. Long input is cut short.
pub(super) fn quoted<'a>(
    title: &str,
    lines: impl ExactSizeIterator<Item = &'a str>,
    most_lines: usize,
) -> Vec<String> {
    const MOST_CHARACTERS: usize = 2000;
    let left_out = lines.len().saturating_sub(most_lines);
    let mut lines: Vec<String> = (lines.take(most_lines))
        .map(|line| {
            let mut shown: String = line.chars().take(MOST_CHARACTERS).collect();
            if shown.len() < line.len() {
                shown.push('…');
            } else if shown.ends_with(' ') {
                shown.replace_range(shown.len() - 1.., r"\x20");
            }
            crate::error::printable(&shown)
        })
        .collect();
    lines.extend((left_out > 0).then(|| format!("… and {left_out} more")));
    let ticks = lines.iter().flat_map(|line| line.split(|c| c != '`')).map(str::len).max();
    let fence = "`".repeat(ticks.unwrap_or(0).max(2) + 1);
    let head = [title.to_owned(), String::new(), format!("{fence}text")];
    head.into_iter().chain(lines).chain([fence]).collect()
}

/// The lines of a comment as Markdown that shows them as they are, with their `code`. It has no
/// example to run, no link to break and no list, so that no tool has anything to say of it.
#[cfg(feature = "lexer")]
pub(super) fn prose(lines: &[String]) -> Vec<String> {
    let escaped = |line: &String| {
        let line = crate::error::printable(&line.split_whitespace().collect::<Vec<_>>().join(" "));
        let has_code = line.matches('`').count().is_multiple_of(2) && !line.contains("``");
        let marker = line.find(|c: char| !c.is_ascii_digit());
        let (mut text, mut is_code) = (String::new(), false);
        for (at, c) in line.char_indices() {
            let is_marker =
                Some(at) == marker && if at == 0 { "#+-=>|~" } else { ".)" }.contains(c);
            is_code ^= c == '`' && has_code;
            let is_markup =
                r"\[]<*&".contains(c) || c == '`' && !has_code || line[at..].starts_with("://");
            text.extend((!is_code && (is_marker || is_markup)).then_some('\\'));
            text.push(c);
        }
        text
    };
    let lines: Vec<String> = lines.iter().map(escaped).skip_while(String::is_empty).collect();
    lines[..lines.iter().rposition(|line| !line.is_empty()).map_or(0, |last| last + 1)].to_vec()
}
