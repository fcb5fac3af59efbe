//! The JSON format: one object on one line. `docs/formats.md` gives the keys.

use serde_json::{Map, Value};

use super::record::{Machine, Record};
use super::{check_version, damaged};
use crate::error::{Diagnostic, Error, Location};
use crate::matcher::Sources;
use crate::store::Jagged;
use crate::syntax::Unit;

const NAME: &str = "nerode";

pub(super) fn write(record: &Record) -> String {
    let kind = if record.is_matcher() { "matcher" } else { "dfa" };
    let unit = if record.unit == Unit::Byte { "byte" } else { "char" };
    let set = Value::from(record.set_size);
    let whole = match &record.whole {
        Ok(machine) => format!(",{}", write_machine(machine)),
        Err(_) if record.scanner.is_none() => String::new(),
        Err(patterns) => format!(r#","patterns":{}"#, Value::from(&patterns[..])),
    };
    let scanner = record.scanner.as_ref().map(write_machine);
    let scanner = scanner.map(|keys| format!(r#","scanner":{{{keys}}}"#)).unwrap_or_default();
    let version = record.version();
    let sources = record.sources.as_ref().map(|Sources { patterns, line_terminator, dialects }| {
        let names = Value::from_iter(dialects.iter().map(|it| it.name()));
        let dialects =
            if dialects.is_empty() { String::new() } else { format!(r#","dialects":{names}"#) };
        format!(
            r#","sources":{},"line_terminator":{line_terminator}{dialects}"#,
            Value::from(&patterns[..])
        )
    });
    let sources = sources.unwrap_or_default();
    let head = format!(r#""format":"{NAME}","version":{version},"kind":"{kind}","unit":"{unit}""#);
    let doubt = if record.is_minimal { "" } else { r#""minimal":false,"# };
    format!(r#"{{{head},{doubt}"set":{set}{whole}{scanner}{sources}}}"#) + "\n"
}

/// Written directly: a tree of values would take many times the memory of the automaton.
fn write_machine(machine: &Machine) -> String {
    let pairs = |pairs: &[(u32, u32)]| list(pairs.iter().map(|(a, b)| format!("[{a},{b}]")));
    let numbers = |numbers: &[u32]| list(numbers.iter().map(u32::to_string));
    let contexts = match &machine.contexts[..] {
        [] => String::new(),
        contexts => format!(r#","contexts":{}"#, numbers(contexts)),
    };
    format!(
        r#""states":{},"classes":{},"ranges":{}{contexts},"starts":{},"accepts":{},"edges":{}"#,
        machine.edges.len(),
        machine.classes.len(),
        list(machine.classes.rows().map(pairs)),
        Value::from(&machine.starts[..]),
        list(machine.accepts.rows().map(numbers)),
        list(machine.edges.rows().map(pairs)),
    )
}

fn list(items: impl Iterator<Item = String>) -> String {
    let mut text = String::from("[");
    for item in items {
        text += if text.len() > 1 { "," } else { "" };
        text += &item;
    }
    text + "]"
}

/// Reads the text of the file `name`.
pub(super) fn read(name: &str, text: &str) -> Result<Record, Error> {
    let object: Map<String, Value> =
        serde_json::from_str(text).map_err(|error| not_json(name, text, &error))?;
    if object.get("format").and_then(Value::as_str) != Some(NAME) {
        let message =
            format!(r#"this JSON is not a saved automaton: it lacks `"format": "{NAME}"`"#);
        return Err(Error::Format(Diagnostic::new(message)));
    }
    let version = check_version(field(&object, "version", Value::as_u64)?)?;
    let unit = field(&object, "unit", |value| match value.as_str()? {
        "char" => Some(Unit::Char),
        "byte" => Some(Unit::Byte),
        _ => None,
    })?;
    let set_size = field(&object, "set", optional)?;
    let is_matcher = field(&object, "kind", |value| match value.as_str()? {
        "dfa" => Some(false),
        "matcher" => Some(true),
        _ => None,
    })?;
    let strings = |key| field(&object, key, |value| each(value, |v| Some(v.as_str()?.to_owned())));
    let sources = (version >= 2 && is_matcher).then(|| {
        let line_terminator = field(&object, "line_terminator", |it| it.as_u64()?.try_into().ok())?;
        let dialects = match object.contains_key("dialects") {
            true => field(&object, "dialects", |all| each(all, |it| it.as_str()?.parse().ok()))?,
            false => Vec::new(),
        };
        Ok::<_, Error>(Sources { patterns: strings("sources")?, line_terminator, dialects })
    });
    let sources = sources.transpose()?;
    let has_scanner = is_matcher && (sources.is_none() || object.contains_key("scanner"));
    let whole = if is_matcher && !has_scanner {
        Err(Vec::new())
    } else if is_matcher && object.contains_key("patterns") {
        Err(strings("patterns")?)
    } else {
        Ok(read_machine(&object)?)
    };
    let scanner = has_scanner.then(|| read_machine(field(&object, "scanner", Value::as_object)?));
    Ok(Record { unit, set_size, whole, scanner: scanner.transpose()?, sources, is_minimal: false })
}

fn read_machine(object: &Map<String, Value>) -> Result<Machine, Error> {
    let contexts = object.get("contexts").map(|_| field(object, "contexts", |v| each(v, number)));
    let machine = Machine {
        classes: field(object, "ranges", |value| rows(value, pair))?,
        contexts: contexts.transpose()?.unwrap_or_default(),
        starts: field(object, "starts", |value| each(value, optional))?,
        accepts: field(object, "accepts", |value| rows(value, number))?,
        edges: field(object, "edges", |value| rows(value, pair))?,
    };
    let lengths = [
        ("states", "accepts", machine.accepts.len()),
        ("states", "edges", machine.edges.len()),
        ("classes", "ranges", machine.classes.len()),
    ];
    for (count, key, len) in lengths {
        if field(object, count, number)? as usize != len {
            return Err(damaged(format!("`{count}` is not the length of `{key}`")));
        }
    }
    Ok(machine)
}

fn field<'v, T>(
    object: &'v Map<String, Value>,
    key: &str,
    read: impl Fn(&'v Value) -> Option<T>,
) -> Result<T, Error> {
    let value = object.get(key).ok_or_else(|| damaged(format!("the key `{key}` is missing")))?;
    read(value).ok_or_else(|| damaged(format!("the value of `{key}` has the wrong form")))
}

fn each<T>(value: &Value, read: impl Fn(&Value) -> Option<T>) -> Option<Vec<T>> {
    value.as_array()?.iter().map(read).collect()
}

fn rows<T>(value: &Value, read: fn(&Value) -> Option<T>) -> Option<Jagged<T>> {
    value.as_array()?.iter().map(|row| each(row, read)).collect()
}

fn number(value: &Value) -> Option<u32> {
    value.as_u64()?.try_into().ok()
}

fn optional(value: &Value) -> Option<Option<u32>> {
    if value.is_null() { Some(None) } else { number(value).map(Some) }
}

fn pair(value: &Value) -> Option<(u32, u32)> {
    match &value.as_array()?[..] {
        [a, b] => Some((number(a)?, number(b)?)),
        _ => None,
    }
}

fn not_json(name: &str, text: &str, error: &serde_json::Error) -> Error {
    let lines_before = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    let at = lines_before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let at = (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or_default();
    let diagnostic = Diagnostic::new(format!("this is not valid JSON: {cause}"));
    Error::Format(diagnostic.at(Location::new(name, 1, text, at..at)))
}
