//! What must hold for any input at all. The fuzz targets compile this file too.

use nerode::{
    __Force, Algorithm, Automaton, Build, Compiler, Dfa, Dialect, Error, Format, Matcher, Patterns,
    Symbols,
};

use super::oracle::{self, Oracle};

/// Small limits keep each case quick.
fn compiler() -> Compiler {
    Compiler::new().max_states(400).max_memory(1 << 20)
}

/// The value, after checking that an error can be shown.
fn or_shown<T>(result: Result<T, Error>) -> Option<T> {
    result.map_err(|error| assert!(error.to_string().starts_with("error: "))).ok()
}

/// The parts of an input before and after its first form feed.
fn halves(input: &[u8]) -> (&[u8], &[u8]) {
    let at = input.iter().position(|&byte| byte == b'\x0C');
    at.map_or((input, &[]), |at| (&input[..at], &input[at + 1..]))
}

pub fn table(input: &[u8]) {
    or_shown(compiler().automaton("input", input)).inspect(|read| automaton(read, input.len()));
}

/// AT&T text, and perhaps a symbol table.
pub fn att(input: &[u8]) {
    let (text, symbols) = halves(input);
    let compiler = compiler().bytes(input.len().is_multiple_of(8));
    let read = match or_shown(Symbols::parse("symbols", symbols)).filter(|_| !symbols.is_empty()) {
        Some(symbols) => compiler.automaton_with_symbols("input", text, &symbols),
        None => compiler.automaton("input", text),
    };
    or_shown(read).inspect(|read| automaton(read, input.len()));
}

/// `choice` picks an algorithm.
fn automaton(automaton: &Automaton, choice: usize) {
    let other = compiler().algorithm(Algorithm::ALL[choice % Algorithm::ALL.len()]);
    let Some(result) = or_shown(compiler().minimize(automaton)) else { return };
    assert!(result.unreachable().len() + result.dead().len() <= automaton.state_count());
    assert_eq!(result.covering().len(), result.state_count());
    or_shown(other.minimize(automaton)).inspect(|other| assert_eq!(other.dfa(), result.dfa()));
    if automaton.state_count() <= 4 {
        or_shown(other.explain(automaton)).map(|explanation| explanation.to_html());
    }
    let language = or_shown(compiler().dfa(automaton));
    for format in [Format::Table, Format::Json, Format::Binary, Format::Mermaid] {
        let Some((file, dfa)) = or_shown(automaton.emit(format)).zip(language.as_ref()) else {
            continue;
        };
        if format != Format::Mermaid {
            assert_eq!(Dfa::new(Automaton::parse("output", file).unwrap()).as_ref(), Ok(dfa));
        }
    }
    if let Some(((text, symbols), dfa)) = or_shown(automaton.to_att_with_symbols()).zip(language) {
        let read =
            Compiler::new().bytes(dfa.is_bytes()).automaton_with_symbols("output", text, &symbols);
        assert_eq!(Dfa::new(read.unwrap()), Ok(dfa));
    }
}

pub fn json(input: &[u8]) {
    const TEXT: &[u8] = b"ab c\r\n\xC3\xA9_1 aab\xFF\xE2\x82\xAC";
    if let Some(dfa) = or_shown(Dfa::from_bytes(input)) {
        assert_eq!(Dfa::from_bytes(&dfa.to_bytes()).as_ref(), Ok(&dfa));
        assert_eq!(Automaton::parse("input", input).unwrap().accepts(TEXT), dfa.accepts(TEXT));
    }
    if let Some(matcher) = or_shown(Matcher::from_bytes(input)) {
        let again = Matcher::from_bytes(matcher.to_json().as_bytes()).unwrap();
        assert_eq!(oracle::answers(&matcher, TEXT), oracle::answers(&again, TEXT));
    }
}

pub fn crc32(bytes: &[u8]) -> u32 {
    let step = |crc: u32, _| (crc >> 1) ^ (0xEDB8_8320 * (crc & 1));
    !bytes.iter().fold(!0, |crc, &byte| (0..8).fold(crc ^ u32::from(byte), step))
}

/// A binary file, whose checksum is made right.
pub fn binary(input: &[u8]) {
    let body = &input[..input.len().saturating_sub(4)];
    json(&[body, &crc32(body).to_le_bytes()].concat());
}

/// A grammar, and a text.
pub fn grammar(input: &[u8]) {
    let (source, text) = halves(input);
    let compiler = compiler().bytes(input.len().is_multiple_of(8));
    let Some(report) = or_shown(compiler.check_grammar("input", source, true)) else { return };
    assert!(report.problems.iter().all(|problem| !problem.to_string().is_empty()));
    let Some(grammar) = report.grammar else { return };
    let mut stream = grammar.stream();
    let mut streamed = Vec::new();
    for piece in text.chunks(3) {
        stream.push(piece);
        streamed.extend(stream.by_ref());
    }
    stream.finish();
    assert!(grammar.lex_bytes(text).eq(streamed.into_iter().chain(stream)));
    if let Ok(source) = str::from_utf8(source) {
        or_shown(Build::new().compiler(compiler).lexer_source("input", source).to_source());
    }
}

/// A pattern, and a text.
pub fn pipeline(input: &[u8]) {
    let (pattern, text) = halves(input);
    let (Ok(pattern), bytes) = (str::from_utf8(pattern), input.len().is_multiple_of(8)) else {
        return;
    };
    let peer = |pattern: &str| regex::bytes::RegexBuilder::new(pattern).size_limit(1 << 17).build();
    assert!(Patterns::from(pattern).warnings().len() <= 10);
    let matcher = match compiler().bytes(bytes).matcher(pattern) {
        Ok(matcher) => matcher,
        Err(Error::Syntax(report)) => {
            let is_ours = report.help().is_some_and(|help| help.contains("--bytes"));
            return assert!(is_ours || peer(pattern).is_err(), "{report}");
        }
        Err(other) => return assert!(matches!(other, Error::Limit(..)), "{other}"),
    };
    assert!(!matches!(peer(pattern), Err(regex::Error::Syntax(_))));
    // A comment at the end of a pattern would swallow what the oracle puts after it.
    if !pattern.contains('#') && peer(&format!(r"\A(?:{pattern})\z")).is_ok() {
        let expected = Oracle::new(pattern, bytes).answers(text);
        assert_eq!(oracle::answers(&matcher, text), expected);
        for machine in [__Force::Lazy, __Force::TinyCache, __Force::Filtered] {
            let other = compiler().bytes(bytes).__force(machine).matcher(pattern).unwrap();
            assert_eq!(oracle::answers(&other, text), expected, "{machine:?}");
        }
    }
}

/// A pattern for each of the other dialects, and a text. A search and a DFA treat look-around apart.
pub fn dialects(input: &[u8]) {
    let (pattern, text) = halves(input);
    let (Ok(pattern), Ok(text)) = (str::from_utf8(pattern), str::from_utf8(text)) else { return };
    for &dialect in &Dialect::ALL[1..] {
        let compiler = compiler().bytes(dialect == Dialect::Pcre && input.len().is_multiple_of(2));
        let patterns = Patterns::from(pattern).dialect(dialect);
        let Some(dfa) = or_shown(compiler.dfa(&patterns)) else { continue };
        let Some(matcher) = or_shown(compiler.__force(__Force::Filtered).matcher(&patterns)) else {
            continue;
        };
        assert_eq!(matcher.is_full_match(text), dfa.accepts(text), "{dialect}");
        assert_eq!(matcher.is_match(text), matcher.find(text).is_some(), "{dialect}");
        assert_eq!(
            matcher.captures(text).and_then(|it| it.span(0)),
            matcher.find(text),
            "{dialect}"
        );
        assert!(dfa.shortest().is_none_or(|string| matcher.find(&string).is_some()), "{dialect}");
    }
}
