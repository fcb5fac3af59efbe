//! Reading AT&T text, in one pass. Only a file with a space after a tab allocates for each line.

use super::fields::{Fields, between_blanks, between_tabs, may_have_space_label};
use super::labels::{Labels, Layout};
use crate::automaton::{Draft, Names};
use crate::dfa::{Label, Labeller, StateId};
use crate::error::Error;
use crate::formats::Symbols;
use crate::formats::text::{Source, brief};
use crate::nfa::Tag;
use crate::store::HashMap;
use crate::syntax::Unit;

const FORM: &str = "a line of AT&T text is `source target label`, or an accepting state";
const UNWEIGHT: &str = "remove the weights with `fstmap --map_type=rmweight`";
const PROJECT: &str = "keep one side with `fstproject`";

/// The lines so far. States have the file's own numbers.
struct Reader<'t> {
    source: Source<'t>,
    start: Option<StateId>,
    arcs: Vec<(StateId, u32, StateId)>,
    /// Each state that has a line of its own, and whether it accepts.
    finals: Vec<(StateId, bool)>,
    inputs: Labels<'t>,
    outputs: Labels<'t>,
    /// The labels that a fourth field differs from, each with that field as it first stands, and
    /// whether a weight follows it.
    unequal: HashMap<(u32, u32), (&'t str, bool)>,
    /// Whether an arc has three fields, or those and a weight such as `0.0`, so that any fourth
    /// field is a weight.
    has_short_arc: bool,
    /// Whether an arc has a fourth field other than a space.
    has_long_arc: bool,
    suspects: Suspects<'t>,
}

/// The first field of each kind that is harmless or not, by what the other lines are like.
#[derive(Default)]
struct Suspects<'t> {
    /// A fourth field that repeats a label above 0, and so could be a weight.
    repeated_number: Option<&'t str>,
    /// A space after another label, at the end of a line: an output, or padding.
    last_space: Option<&'t str>,
    /// A line of two numbers and a tab: an arc that lost its space, or a padded accepting state.
    unlabelled: Option<&'t str>,
    /// Whether a tab pads an arc, as a spreadsheet makes it.
    has_padded_arc: bool,
}

pub(in crate::formats) fn read(
    source: Source<'_>,
    symbols: Option<&Symbols>,
    unit: Unit,
) -> Result<Draft, Error> {
    let (arcs, finals, inputs, outputs, unequal) = Default::default();
    let mut reader = Reader {
        source,
        start: None,
        arcs,
        finals,
        inputs,
        outputs,
        unequal,
        has_short_arc: false,
        has_long_arc: false,
        suspects: Suspects::default(),
    };
    let has_spaces = may_have_space_label(source.text);
    for line in source.text.split('\n') {
        reader.line(line, if has_spaces { between_tabs(line) } else { between_blanks(line) })?;
    }
    reader.check_suspects()?;

    let is_own_layout = !reader.has_long_arc && !source.text.contains(' ');
    let layout = if is_own_layout { Layout::Own } else { Layout::Other };
    let convention = reader.inputs.convention(unit, layout);
    let columns: Result<Vec<_>, _> =
        reader.inputs.resolve(symbols, &convention).into_iter().collect();
    let columns = columns.map_err(|fault| fault.into_error(source))?;
    let warnings = if symbols.is_none() { convention.doubts(source) } else { Vec::new() };
    let outputs = reader.outputs.resolve(symbols, &reader.outputs.convention(unit, layout));
    let faults = reader.unequal.iter().filter(|&(&(input, output), &(field, is_label))| {
        let meaning = outputs[output as usize].as_ref().map(|column| &column.meaning);
        if reader.has_short_arc && !is_label {
            return field.parse() != Ok(0.0);
        }
        meaning.ok() != Some(&columns[input as usize].meaning)
    });
    if let Some((_, &(field, is_label))) = faults.min_by_key(|fault| fault.1.0.as_ptr()) {
        return Err(reader.unequal_labels(field, is_label));
    }

    let numbers = reader.renumber();
    let mut labeller = Labeller::new();
    let accepting = labeller.label(&[Tag::new(0)]);
    let mut labels = vec![Label::NONE; numbers.len()];
    for (state, accepts) in reader.finals {
        labels[state.index()] = if accepts { accepting } else { Label::NONE };
    }
    Ok(Draft {
        unit,
        names: Names::Numbers(numbers),
        starts: reader.start.into_iter().collect(),
        columns,
        arcs: reader.arcs,
        labels,
        tags: labeller.finish(),
        set_size: None,
        warnings,
    })
}

impl<'t> Reader<'t> {
    #[inline]
    fn line(&mut self, line: &'t str, fields: Fields<'t>) -> Result<(), Error> {
        let [Some(first), second, third, output, weight, extra] = fields else {
            return Ok(());
        };
        let state = self.state(first)?;
        self.start.get_or_insert(state);
        let (Some(target), Some(input)) = (second, third) else {
            let is_unlabelled = line.ends_with('\t') && second.is_some_and(is_integer);
            self.suspects.unlabelled = self.suspects.unlabelled.or(is_unlabelled.then_some(line));
            let accepts = second.map_or(Ok(true), |weight| self.accepts(weight));
            let accepts =
                accepts.map_err(|it| if is_unlabelled { self.unlabelled(line) } else { it })?;
            self.finals.push((state, accepts));
            return Ok(());
        };
        let column = self.inputs.number(input);
        self.arcs.push((state, column, self.state(target)?));
        self.suspects.has_padded_arc |= line.ends_with('\t');
        let is_last_space = output == Some(" ") && input != " " && weight.is_none();
        let output = output.filter(|&it| it == input || weight.is_some() || !is_decimal_zero(it));
        let Some(output) = output.filter(|_| !is_last_space) else {
            self.suspects.last_space = self.suspects.last_space.or(output);
            self.has_short_arc = true;
            return Ok(());
        };
        self.has_long_arc |= output != " ";
        if output != input {
            let pair = (column, self.outputs.number(output));
            self.unequal.entry(pair).or_insert((output, weight.is_some()));
        } else if self.suspects.repeated_number.is_none() && weight.is_none() {
            self.suspects.repeated_number = Some(output).filter(|&it| it != "0" && is_integer(it));
        }
        match (weight, extra) {
            (_, Some(extra)) => {
                Err(self.source.fault(extra, "this line has too many fields", FORM))
            }
            (Some(weight), _) if weight.parse() != Ok(0.0) => Err(self.weighted(weight)),
            _ => Ok(()),
        }
    }

    fn check_suspects(&self) -> Result<(), Error> {
        let Suspects { repeated_number, last_space, unlabelled, has_padded_arc } = self.suspects;
        if let Some(space) = last_space.filter(|_| self.has_long_arc) {
            Err(self.unequal_labels(space, true))
        } else if let Some(field) = repeated_number.filter(|_| self.has_short_arc) {
            Err(self.weight_or_label(field))
        } else if let Some(line) = unlabelled.filter(|_| self.has_short_arc && !has_padded_arc) {
            Err(self.unlabelled(line))
        } else {
            Ok(())
        }
    }

    #[inline]
    fn state(&self, field: &str) -> Result<StateId, Error> {
        field.parse::<u32>().map(|number| StateId::new(number as usize)).map_err(|_| {
            if field.bytes().all(|byte| byte.is_ascii_digit()) {
                self.source.fault(field, "this state number is too large", "keep it below 2³²")
            } else {
                self.source.fault(field, format!("{} is not a state number", brief(field)), FORM)
            }
        })
    }

    fn accepts(&self, weight: &str) -> Result<bool, Error> {
        match weight.parse::<f64>() {
            Ok(0.0) => Ok(true),
            Ok(f64::INFINITY) => Ok(false),
            _ => Err(self.weighted(weight)),
        }
    }

    fn weighted(&self, weight: &str) -> Error {
        if weight.parse::<f64>().is_err() {
            return self.source.fault(weight, format!("{} is not a weight", brief(weight)), FORM);
        }
        let message =
            format!("weights are not supported, and this is the weight {}", brief(weight));
        self.source.fault(weight, message, &format!("{UNWEIGHT}; an arc needs three fields"))
    }

    fn unlabelled(&self, line: &str) -> Error {
        let help = "write `<space>` for a space, or `<eps>` for an empty move";
        self.source.fault(line, "this arc has a tab, and then no label", help)
    }

    fn unequal_labels(&self, field: &str, is_label: bool) -> Error {
        if is_label || field.parse::<f64>().is_err() {
            let message = "transducers are not supported, and this arc's labels differ";
            self.source.fault(field, message, PROJECT)
        } else if self.has_short_arc || !is_integer(field) {
            self.weighted(field)
        } else {
            self.weight_or_label(field)
        }
    }

    fn weight_or_label(&self, field: &str) -> Error {
        let message = format!(
            "the fourth field {} could be a weight or an output label, \
             and neither weights nor transducers are supported",
            brief(field)
        );
        let help = format!("give every arc three fields: {UNWEIGHT}, or {PROJECT}");
        self.source.fault(field, message, &help)
    }

    /// Numbers the states from 0, in their order, and returns their old numbers.
    /// The memory for it depends on how many there are, and not on how high they go.
    fn renumber(&mut self) -> Vec<u32> {
        let mut highest = 0;
        self.visit_states(|state| highest = highest.max(state.index()));
        let mut numbers = Vec::new();
        if highest <= 2 * self.arcs.len() + self.finals.len() {
            let mut places = vec![None; highest + 1];
            self.visit_states(|state| places[state.index()] = Some(StateId::default()));
            for (number, place) in (0..).zip(&mut places).filter(|(_, place)| place.is_some()) {
                *place = Some(StateId::new(numbers.len()));
                numbers.push(number);
            }
            if numbers.len() < places.len() {
                self.visit_states(|state| *state = places[state.index()].unwrap_or_default());
            }
        } else {
            self.visit_states(|state| numbers.push(state.index() as u32));
            numbers.sort_unstable();
            numbers.dedup();
            let place = |old: StateId| numbers.partition_point(|&n| (n as usize) < old.index());
            self.visit_states(|state| *state = StateId::new(place(*state)));
        }
        numbers
    }

    fn visit_states(&mut self, mut visit: impl FnMut(&mut StateId)) {
        for (source, _, target) in &mut self.arcs {
            visit(source);
            visit(target);
        }
        self.finals.iter_mut().map(|line| &mut line.0).chain(&mut self.start).for_each(visit);
    }
}

/// Whether `field` is a 0 that could not be the number of a label.
fn is_decimal_zero(field: &str) -> bool {
    !is_integer(field) && field.parse() == Ok(0.0)
}

fn is_integer(field: &str) -> bool {
    field.parse::<u64>().is_ok()
}
