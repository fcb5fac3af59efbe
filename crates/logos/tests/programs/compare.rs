// The end of the program that `agreement.rs` writes.

pub fn starts_with_ascii(text: &(impl AsRef<[u8]> + ?Sized)) -> bool {
    text.as_ref().first().is_some_and(u8::is_ascii)
}

/// Short texts, and some that are long enough for the token buffer.
fn texts() -> impl Iterator<Item = String> {
    const SYMBOLS: [char; 13] = ['a', 'b', 'c', 'a', 'b', 'A', ' ', '\n', 'é', 'ü', 'É', '€', '𝄞'];
    let mut state = 1u64;
    let mut below = move |limit: usize| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize % limit
    };
    (0..306).map(move |round| {
        let (len, kinds) = (if round < 300 { below(12) } else { 6000 }, [3, 8, 13][round % 3]);
        (0..len).map(|_| SYMBOLS[below(kinds)]).collect()
    })
}

/// Each item with its span, and the state at the end.
macro_rules! items {
    ($side:ident, $module:ident, $start:ident, $text:expr) => {{
        let mut lexer = $side::Lexer::<$module::Token>::$start($text.as_ref());
        let mut items = Vec::new();
        while let Some(item) = lexer.next() {
            items.push((item.map(|token| token as usize), lexer.span()));
        }
        (items, lexer.span(), lexer.extras)
    }};
}

macro_rules! compare {
    ($ours:ident, $theirs:ident, $set:literal) => {
        for text in texts() {
            let whole = items!(ours, $ours, new, text);
            assert_eq!(whole, items!(theirs, $theirs, new, text), "{text:?} on {}", $set);
            // Where partial input ends, logos may take an assertion as settled.
            if !$set.contains("(?") {
                let partial = items!(ours, $ours, new_partial, text);
                let expected = items!(theirs, $theirs, new_partial, text);
                assert_eq!(partial, expected, "partial {text:?} on {}", $set);
            }
        }
        println!("alike");
    };
}
