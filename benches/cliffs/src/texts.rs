//! The texts that the patterns are run on.

use nerode_harness::drawing::{Drawer, Style};
use nerode_harness::{corpus, seed, sources};
use regex::Regex;

const LEN: usize = 1_000_000;
/// So many different short texts keep the processor from learning one by heart.
const PIECES: usize = 64;

fn drawer() -> Drawer {
    Drawer::new(seed(), Style { printable_percent: 100, extra_turns: 6 })
}

/// The texts that are the same for all patterns, each with its name.
pub fn common() -> Result<Vec<(&'static str, String)>, String> {
    let read = |name: &str| corpus::read(&format!("text/{name}"));
    Ok(vec![
        ("English", read("subtitles-en.txt")?),
        ("Russian", read("subtitles-ru.txt")?),
        ("Chinese", read("subtitles-zh.txt")?),
        ("Rust", sources::package("regex-automata", "rs")),
        ("JSON", read("citm_catalog.json")?),
        ("a made-up log", log()),
    ])
}

fn log() -> String {
    let line = concat!(
        r"2026-0[1-9]-[012][1-9]T[01][0-9]:[0-5][0-9]:[0-5][0-9]\.[0-9]{3}Z (INFO|INFO|WARN|ERROR) ",
        r#"10\.[0-9]{1,2}\.1?[0-9]{2}\.[1-9][0-9] "(GET|GET|POST) (/(api|v2|users|static|[a-z]{3,8})){1,3}(\?id=[0-9a-f]{8})? HTTP/1\.1" "#,
        r#"(200|200|304|404|500) [1-9][0-9]{1,4} "(Mozilla/5\.0 \((X11; Linux x86_64|Windows NT 10\.0)\) Chrome/1[0-9]{2}\.0|curl/8\.[0-9])"\n"#,
    );
    let (line, mut drawer, mut text) =
        (regex_syntax::parse(line).expect("it is valid"), drawer(), Vec::new());
    while text.len() < LEN {
        drawer.draw(&line, &mut text);
    }
    String::from_utf8_lossy(&text).into_owned()
}

/// Strings of `pattern`, each once as it is and once with a character taken out or changed.
fn pairs(pattern: &str) -> impl Iterator<Item = [String; 2]> {
    let (tree, mut drawer) =
        (regex_syntax::parse(pattern).expect("it was drawn for that"), drawer());
    std::iter::repeat_with(move || {
        let mut bytes = Vec::new();
        drawer.draw(&tree, &mut bytes);
        let string = String::from_utf8_lossy(&bytes).into_owned();
        let mut spoiled: Vec<char> = string.chars().collect();
        let at = drawer.below(spoiled.len().max(1)).min(spoiled.len());
        spoiled
            .splice(at..spoiled.len().min(at + 1), drawer.pick(&["", "~", " ", "x", "0"]).chars());
        [string, spoiled.into_iter().collect()]
    })
}

/// Lines that were strings of `pattern` before a small change. Most no longer match, if that can be.
pub fn near_misses(pattern: &str, regex: &Regex) -> String {
    let (mut text, mut spoiled) = (String::new(), pairs(pattern).map(|[_, spoiled]| spoiled));
    // A twentieth of the length is drawn, and then repeated.
    while text.len() < LEN / 20 {
        let mut tries: Vec<String> = spoiled.by_ref().take(4).collect();
        tries.sort_by_key(|it| regex.is_match(it));
        text += &(tries.swap_remove(0) + "\n");
    }
    text.repeat(20)
}

pub fn short_strings(pattern: &str) -> Vec<String> {
    pairs(pattern).take(PIECES / 2).flatten().collect()
}

/// Pieces of about `len` bytes, from all over `text`. There is just one if it is long.
pub fn pieces(text: &str, len: usize) -> Vec<&str> {
    let count = if len * PIECES < text.len() { PIECES } else { 1 };
    let boundary =
        |at: usize| (at..text.len()).find(|&it| text.is_char_boundary(it)).unwrap_or(text.len());
    let starts = (0..count).map(|piece| boundary(piece * (text.len() / count - 1)));
    starts.map(|start| &text[start..boundary(start + len)]).collect()
}
