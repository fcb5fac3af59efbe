include!("generated.rs");

type Span = std::ops::Range<usize>;

struct Functions<T: ?Sized> {
    is_full_match: fn(&T) -> bool,
    is_match: fn(&T) -> bool,
    find: fn(&T) -> Option<Span>,
    find_iter: fn(&T) -> Vec<Span>,
    find_at: fn(&T, usize) -> Option<Span>,
    match_at: fn(&T, usize) -> Option<Span>,
}

impl<T: AsRef<[u8]> + ?Sized> Functions<T> {
    fn answers(&self, text: &T) -> String {
        answers::describe(
            text.as_ref(),
            ((self.is_full_match)(text), (self.is_match)(text), (self.find)(text)),
            (self.find_iter)(text).into_iter(),
            |at| ((self.find_at)(text, at), (self.match_at)(text, at)),
        )
    }
}

fn ask(on_strings: Functions<str>, on_bytes: Functions<[u8]>, texts: &[&[u8]]) {
    for text in texts {
        let answers = on_bytes.answers(text);
        if let Ok(text) = std::str::from_utf8(text) {
            assert_eq!(on_strings.answers(text), answers);
        }
        println!("{answers}");
    }
}

macro_rules! functions {
    ($($path:ident)::+) => {{
        use $($path)::+ as module;
        Functions {
            is_full_match: module::is_full_match,
            is_match: module::is_match,
            find: module::find,
            find_iter: |text| module::find_iter(text).collect(),
            find_at: module::find_at,
            match_at: module::match_at,
        }
    }};
}

macro_rules! ask {
    ($name:ident, $texts:expr) => {
        ask(functions!($name), functions!($name::bytes), $texts)
    };
}
