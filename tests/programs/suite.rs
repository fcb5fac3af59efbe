include!("generated.rs");

/// The pattern that won a match, and the span of each group.
struct Groups(usize, Vec<Option<Span>>);

/// Prints four lists of matches as a line of JSON.
fn show(
    stepped: Vec<Span>,
    iterated: &mut dyn Iterator<Item = (usize, Span)>,
    (starts, groups_at): (&[usize], &dyn Fn(usize) -> Option<Groups>),
    next_groups: &mut dyn FnMut() -> Option<Groups>,
) {
    let lists: [Vec<Groups>; 4] = [
        stepped.into_iter().map(|span| Groups(0, vec![Some(span)])).collect(),
        iterated.map(|(pattern, span)| Groups(pattern, vec![Some(span)])).collect(),
        starts.iter().filter_map(|&at| groups_at(at)).collect(),
        std::iter::from_fn(next_groups).collect(),
    ];
    let span = |span: Option<Span>| span.map_or("null".into(), |it| format!("[{}, {}]", it.start, it.end));
    let found = |Groups(pattern, spans)| format!("[{pattern}, {}]", array(spans.into_iter().map(span)));
    println!("{}", array(lists.into_iter().map(|list| array(list.into_iter().map(found)))));
}

fn array(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(", "))
}

/// All modules share this loop, which saves rustc much time.
fn gather(pattern: usize, len: usize, span: &dyn Fn(usize) -> Option<Span>) -> Groups {
    Groups(pattern, (0..len).map(span).collect())
}

macro_rules! ask {
    ($name:ident, $search:ident, $text:expr, $start:expr, $starts:expr) => {{
        fn ask() {
            use $name::bytes as module;
            fn read(found: module::Captures<'_>) -> Option<Groups> {
                Some(gather(found.pattern(), found.len(), &|group| found.span(group)))
            }
            let text = $text;
            let search: &dyn Fn(usize) -> Option<Span> = &|at| module::$search(text, at);
            let mut all = module::captures_iter(text);
            show(
                iterate(search, $start),
                &mut module::find_patterns(text),
                (&$starts, &|at| read(module::captures_at(text, at)?)),
                &mut || read(all.next()?),
            );
        }
        ask();
    }};
}
