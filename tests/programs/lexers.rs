include!("generated.rs");

/// Prints the items of each of a grammar's texts, after checking that all ways to lex it agree.
macro_rules! lex {
    ($name:ident, $index:literal, $texts:literal) => {
        for number in 0..$texts {
            let text = std::fs::read(format!("{}-{number}", $index)).unwrap();
            let items: Vec<_> = $name::Lexer::from_bytes(&text).collect();
            if let Ok(text) = std::str::from_utf8(&text) {
                assert!($name::Lexer::new(text).eq(items.iter().copied()));
            }
            for size in [1, 3, 50, 5000] {
                let (mut stream, mut buffer, mut streamed) = ($name::Stream::new(), vec![], vec![]);
                for piece in text.chunks(size).chain([&[][..]]) {
                    buffer.extend(piece);
                    streamed.extend(std::iter::from_fn(|| stream.next_item(&buffer, piece.is_empty())));
                    buffer.drain(..stream.release(&buffer));
                }
                assert!(streamed == items, "{} in pieces of {size}", stringify!($name));
            }
            let shown = items.iter().map(|item| match item {
                Ok(token) => (token.kind.name(), token.start, token.end),
                Err(error) => ("error", error.start, error.end),
            });
            println!("{:?}", shown.collect::<Vec<_>>());
        }
    };
}
