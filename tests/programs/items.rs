//! Uses each item that generated code promises.

include!("generated.rs");

fn value<T: Copy + std::fmt::Debug + Eq + std::hash::Hash>(_: T) {}

fn matchers() {
    assert!(one::is_full_match("aa") && one::is_match("ba"));
    assert!(one::bytes::is_full_match(b"aa") && one::bytes::is_match(b"\xFFa"));
    let spans = [Some(1..2), Some(2..3), None, Some(2..3)];
    assert_eq!([one::find("ba"), one::find_at("aba", 1), one::match_at("ba", 0), one::find_iter("aba").last()], spans);
    use one::bytes::{find, find_at, find_iter, match_at};
    assert_eq!([find(b"ba"), find_at(b"aba", 1), match_at(b"ba", 0), find_iter(b"aba").last()], spans);
    assert!(raw::bytes::is_match(b"\xFF") && any::is_match("b"));

    assert_eq!((two::full_match_patterns("a"), two::find_patterns("b").next()), (&[0, 1][..], Some((1, 0..1))));
    assert_eq!((apart::bytes::full_match_patterns(b"b"), apart::bytes::find_patterns(b"ab").count()), (&[1][..], 2));
}

fn lexers() {
    use words::{Cause, Error, Kind, Lexer, Mode, Position, Stream, Text, Token};

    fn count<T: Text + ?Sized>(lexer: Lexer<'_, T>) -> usize {
        lexer.count()
    }

    let mut lexer: Lexer<'_> = Lexer::new("ab cd");
    let token = lexer.next().unwrap().unwrap();
    assert_eq!((token, token.span(), lexer.text(token)), (Token { kind: Kind::Word, start: 0, end: 2 }, 0..2, "ab"));
    assert_eq!((lexer.bump(1), lexer.offset(), lexer.remainder(), lexer.mode()), (Some(" "), 3, "cd", Mode::Main));
    assert_eq!((lexer.position(3), count(lexer.clone())), (Position { line: 1, column: 4 }, 1));
    assert_eq!([Kind::Word.name(), Mode::Main.name()].join(" "), format!("{} {}", Kind::Word, Mode::Main));

    let error @ Error { start, end, cause, .. } = Lexer::from_bytes(b"\xFF").next().unwrap().unwrap_err();
    assert_eq!((start, end, cause), (0, 1, Cause::NoRule));
    value((token, error, Mode::Main, [Cause::Unfinished, Cause::StackEmpty, Cause::StackFull]));
    let _: Box<dyn std::error::Error + Send + Sync> = error.into();

    let mut stream = Stream::new();
    assert_eq!((stream.next_item(b"ab", false), stream.release(b"ab")), (None, 0));
    assert_eq!((stream.clone().next_item(b"ab", true), stream.offset(), stream.mode()), (Some(Ok(token)), 0, Mode::Main));
    assert!(!format!("{lexer:?} {:?}", Stream::default()).is_empty());
    assert_eq!(filed::Lexer::new("a b").count(), renamed::Lexer::new("c d").count());
}

fn main() {
    matchers();
    lexers();
    print!("all there");
}
