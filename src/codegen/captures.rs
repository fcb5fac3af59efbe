//! Printing the type `Captures` of a matcher's module, with a field for each named group.

use std::collections::BTreeSet;

use super::source::{Source, structure};
use crate::program::NamedGroup;
use crate::syntax::{field_name, normalized};

/// The one field that is not a group. The templates name it too.
const PRIVATE_FIELD: &str = "__groups";

pub(super) fn write(out: &mut Source, named: &[NamedGroup]) {
    let mut taken = BTreeSet::from([PRIVATE_FIELD.to_owned()]);
    let fields: Vec<(String, &NamedGroup)> = (named.iter())
        .filter_map(|group| Some((field_name(&group.name)?, group)))
        .filter(|(name, _)| taken.insert(normalized(name)))
        .collect();
    out.line("/// The groups of a match. Group 0 is all of it.");
    let is_odd = |name: &str| name.to_lowercase() != name || name.trim_matches('_').contains("__");
    if fields.iter().any(|(name, _)| is_odd(name)) {
        out.line("#[allow(non_snake_case)]");
    }
    out.block("pub struct Captures<'t, T: ?Sized = str>", |out| {
        for (name, NamedGroup { number, is_always_present, .. }) in &fields {
            let (note, kind) = match is_always_present {
                true => ("which takes part in every match", "&'t T"),
                false => ("if it took part", "Option<&'t T>"),
            };
            out.line(format!("/// The text of group {number}, {note}."));
            out.line(format!("pub {name}: {kind},"));
        }
        out.line(format!("{PRIVATE_FIELD}: (&'t T, groups::Spans),"));
    });
    out.blank();

    let value = |group: &NamedGroup| match group.is_always_present {
        true => format!("text.part(spans.span({}).unwrap_or_default())", group.number),
        false => format!("spans.span({}).map(|span| text.part(span))", group.number),
    };
    let mut values: Vec<_> =
        fields.iter().map(|(name, group)| (name.as_str(), value(group))).collect();
    values.push((PRIVATE_FIELD, "(text, spans)".to_owned()));
    out.block("impl<'t, T: runtime::groups::text::Text + ?Sized> Captures<'t, T>", |out| {
        out.block(
            "#[inline] fn new(text: &'t T, spans: Option<groups::Spans>) -> Option<Self>",
            |out| {
                out.line("let spans = spans?;");
                out.compact(format!("Some({})", structure("Self", &values)).lines());
            },
        );
    });
    out.blank();
}
