type Span = std::ops::Range<usize>;

/// Every match from `at` on, as the `regex` crate iterates with `search` for one step.
fn iterate(search: impl Fn(usize) -> Option<Span>, mut at: usize) -> Vec<Span> {
    let mut spans: Vec<Span> = Vec::new();
    while let Some(span) = search(at) {
        if span.is_empty() && spans.last().is_some_and(|last| last.end == span.end) {
            at += 1;
        } else {
            at = span.end;
            spans.push(span);
        }
    }
    spans
}
