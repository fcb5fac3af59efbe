//! Texts on which a lexer may be slow, drawn by the seed from the tokens of a real file.

use nerode::Grammar;
use nerode_harness::drawing::{Drawer, Style};
use nerode_harness::seed;

const LEN: usize = 500_000;
/// How many tokens a repetitive text repeats.
const PERIOD: usize = 24;

/// A text that is repetitive, one that is dense in short tokens, and one of the longest tokens and comments.
pub fn texts(grammar: &Grammar, text: &str) -> [(&'static str, String); 3] {
    let mut drawer = Drawer::new(seed(), Style { printable_percent: 100, extra_turns: 0 });
    // A piece is a token, with the skipped text after it.
    let starts: Vec<usize> = grammar.lex(text).flatten().map(|token| token.start).collect();
    let mut pieces: Vec<&str> = starts.windows(2).map(|it| &text[it[0]..it[1]]).collect();
    let period = pieces[drawer.below(pieces.len() - PERIOD)..][..PERIOD].concat() + "\n";
    // Logos ends an error elsewhere than a grammar does.
    pieces.retain(|piece| grammar.lex(piece).all(|item| item.is_ok()));
    pieces.sort_by_key(|piece| piece.len());
    let mut draw = |pieces: &[&str], per_line: usize| {
        let mut text = String::new();
        while text.len() < LEN {
            text += pieces[drawer.below(pieces.len())];
            if drawer.below(per_line) == 0 {
                text.push('\n');
            } else if !text.ends_with(char::is_whitespace) {
                text.push(' ');
            }
        }
        text
    };
    [
        ("repetitive", period.repeat(LEN / period.len())),
        ("its shortest half", draw(&pieces[..pieces.len() / 2], 16)),
        // Each has a line of its own, since it may end in a comment.
        ("its longest 2%", draw(&pieces[pieces.len() - pieces.len().div_ceil(50)..], 1)),
    ]
}
