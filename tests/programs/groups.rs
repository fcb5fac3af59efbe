include!("generated.rs");

use group_answers::{Answers, Groups, NAMES, TEMPLATE, computed, groups, starts};

/// The answers of a module, given its template, and how to turn its results into bytes.
macro_rules! answers {
    ($($path:ident)::+, $text:expr, $template:expr, $computed:expr, $replaced:expr) => {{
        use $($path)::+ as module;
        let text = $text;
        let bytes: &[u8] = text.as_ref();
        let first = module::captures(text);
        if let Some(found) = &first {
            let slice = |span: Option<std::ops::Range<usize>>| span.map(|span| &text[span]);
            assert!((0..=found.len()).all(|it| found.get(it) == slice(found.span(it))));
            assert!(NAMES.iter().all(|it| found.name(it) == slice(found.named_span(it))));
        }
        Answers {
            first: first.as_ref().map(|found| groups!(found)),
            named: first.map(|found| NAMES.map(|name| found.named_span(name))),
            all: module::captures_iter(text).map(|found| groups!(found)).collect(),
            at: starts(bytes).map(|at| Some(groups!(module::captures_at(text, at)?))).collect(),
            replaced: [
                $replaced(module::replace(text, $template)),
                $replaced(module::replace_all(text, $template)),
                $replaced(module::replace_all_with(text, |found| $computed(found.span(1)))),
            ],
            pieces: module::split(text).map(Vec::from).collect(),
        }
    }};
}

fn displayed(text: impl std::fmt::Display) -> Vec<u8> {
    text.to_string().into()
}

/// Prints the answers on bytes. With `strings`, those on each valid text must be the same.
macro_rules! ask {
    ($name:ident, $texts:expr $(, $strings:ident)?) => {{
        fn ask(text: &[u8]) {
            let compute = |span| computed(span).into_bytes();
            let answers = answers!($name::bytes, text, TEMPLATE.as_bytes(), compute, Vec::from_iter);
            $(if let Ok($strings) = std::str::from_utf8(text) {
                assert_eq!(answers!($name, $strings, TEMPLATE, computed, displayed), answers);
            })?
            println!("{answers:?}");
        }
        let texts: &[&[u8]] = $texts;
        texts.iter().for_each(|text| ask(text));
    }};
}
