//! Telling the files of other programs from tables, so that each is read or named for what it is.

use super::text::{Source, brief};
use crate::error::{Diagnostic, Error};

const READABLE: &str =
    "give a transition table, AT&T text, a JFLAP finite automaton or a saved DFA";

/// Refuses a file that is no text, if its first bytes tell what it is.
pub(super) fn check_bytes(name: &str, bytes: &[u8]) -> Result<(), Error> {
    let (what, help) = match bytes {
        [0xD6, 0xFD, 0xB2, 0x7E, ..] => ("a compiled OpenFst file", "print it with `fstprint`"),
        [b'P', b'K', 3, 4, ..] => ("a ZIP archive, such as a workbook", "save the table as CSV"),
        _ => return Ok(()),
    };
    Err(Error::Format(Diagnostic::new(format!("this is {what}")).with_help(help)).in_file(name))
}

/// Refuses a picture, XML that is not JFLAP's, and JSON that was not taken for it.
pub(super) fn check_text(source: Source<'_>) -> Result<(), Error> {
    let text = source.text.trim_start();
    let first_line = text.lines().next().unwrap_or_default().trim_end();
    let (place, what) = if let Some(keyword) = graphviz_keyword(text) {
        (keyword, "a Graphviz file, and pictures are written but not read")
    } else if is_mermaid(first_line) {
        (first_line, "a Mermaid diagram, and pictures are written but not read")
    } else if root(text).is_some_and(|tag| tag.starts_with("<svg")) {
        (first_line, "an SVG file, and pictures are written but not read")
    } else if text.starts_with("<?xml") {
        (root(text).unwrap_or(first_line), "XML, but with no `<structure>` of JFLAP at its root")
    } else if past_comments(text).is_some_and(is_saved_json) {
        let (message, help) = if text.starts_with('{') {
            ("this is JSON, and nerode was built without reading it", "turn on the feature `json`")
        } else {
            ("this is JSON after a comment or a fence of Markdown", "leave only the JSON")
        };
        return Err(source.fault(first_line, message, help));
    } else {
        return Ok(());
    };
    Err(source.fault(place, format!("this is {what}"), READABLE))
}

/// Whether `source` is a file of JFLAP. It is an error if that holds no finite automaton.
pub(super) fn is_jflap(source: Source<'_>) -> Result<bool, Error> {
    if !root(source.text.trim_start()).is_some_and(|tag| tag.starts_with("<structure")) {
        return Ok(false);
    }
    let Some(kind) = jflap_kind(source.text) else { return Ok(true) };
    let (what, help) = match &kind.to_lowercase()[..] {
        "fa" | "fsa" | "dfa" | "nfa" => return Ok(true),
        "pda" => ("pushdown automaton", READABLE),
        "turing" | "turingbb" | "block_tm" => ("Turing machine", READABLE),
        "mealy" | "mealy_machine" => ("Mealy machine", READABLE),
        "moore" | "moore_machine" => ("Moore machine", READABLE),
        "grammar" => ("grammar", "if it is right-linear, JFLAP converts it to a finite automaton"),
        "re" | "regex" => ("regular expression", "give it as a pattern, with `|` for JFLAP's `+`"),
        "lsystem" => ("L-system", READABLE),
        lemma if lemma.contains("pumping") => ("pumping lemma", READABLE),
        _ => ("structure", READABLE),
    };
    let message = format!("this is a JFLAP {what} (type {}), not a finite automaton", brief(kind));
    Err(source.fault(kind, message, help))
}

/// The text of `<type>`, or in JFLAP 8 the type of the first structure that is no part of a window.
/// It is found without a parser, which only the feature `jflap` brings.
fn jflap_kind(text: &str) -> Option<&str> {
    tags(text).find_map(|(tag, after)| {
        if tag == "<type>" {
            return after.split('<').next().map(str::trim);
        }
        let value = tag.strip_prefix("<structure")?.split_once("type=")?.1;
        let kind = value.split(['"', '\'']).nth(1)?;
        (kind != "editor_panel" && !kind.ends_with("_graph")).then_some(kind)
    })
}

/// The tag that opens the first element, if `text` starts as XML does.
fn root(text: &str) -> Option<&str> {
    tags(text.starts_with('<').then_some(text)?).next().map(|(tag, _)| tag)
}

/// Each tag of an element, with all that follows it.
fn tags(mut text: &str) -> impl Iterator<Item = (&str, &str)> {
    std::iter::from_fn(move || {
        loop {
            text = &text[text.find('<')?..];
            let end = if text.starts_with("<!--") { "-->" } else { ">" };
            let (tag, after) = text.split_at(text.find(end)? + end.len());
            text = after;
            if !tag.starts_with("<!") && !tag.starts_with("<?") {
                return Some((tag, after));
            }
        }
    })
}

/// The keyword in `strict digraph NAME {`, if `text` starts so.
fn graphviz_keyword(text: &str) -> Option<&str> {
    let (mut keyword, mut rest) = dot_word(text)?;
    if keyword.eq_ignore_ascii_case("strict") {
        (keyword, rest) = dot_word(rest)?;
    }
    let is_graph = ["digraph", "graph"].iter().any(|word| keyword.eq_ignore_ascii_case(word));
    (is_graph && past_comments(dot_word(rest)?.1)?.starts_with('{')).then_some(keyword)
}

/// The name at the front of `text`, which may be empty, and what follows.
fn dot_word(text: &str) -> Option<(&str, &str)> {
    let text = past_comments(text)?;
    match text.strip_prefix('"') {
        Some(quoted) => quoted.split_once('"'),
        None => Some(text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_')?)),
    }
}

fn past_comments(mut text: &str) -> Option<&str> {
    const COMMENTS: [(&str, &str); 4] = [("//", "\n"), ("#", "\n"), ("```", "\n"), ("/*", "*/")];
    loop {
        text = text.trim_start();
        match COMMENTS.iter().find(|(open, _)| text.starts_with(open)) {
            Some((_, close)) => text = text.split_once(close)?.1,
            None => return Some(text),
        }
    }
}

fn is_saved_json(text: &str) -> bool {
    text.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with("\"format\""))
}

fn is_mermaid(first_line: &str) -> bool {
    matches!(
        first_line.split_once(' ').unwrap_or((first_line, "")),
        ("flowchart" | "graph", "LR" | "RL" | "TD" | "TB" | "BT")
            | ("stateDiagram" | "stateDiagram-v2" | "```mermaid", "")
    )
}
