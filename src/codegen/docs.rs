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
