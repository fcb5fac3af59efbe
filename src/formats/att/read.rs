//! Reading AT&T text, in one pass and with no allocation for a line.

use super::labels::Labels;
use crate::automaton::{Draft, Names};
use crate::dfa::{Label, Labeller, StateId};
use crate::error::Error;
use crate::formats::Symbols;
use crate::formats::text::{Source, brief, fields};
use crate::nfa::Tag;
use crate::store::HashMap;
use crate::syntax::Unit;

const FORM: &str = "a line of AT&T text is `source target label`, or an accepting state";
const UNWEIGHT: &str = "remove the weights with `fstmap --map_type=rmweight`";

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
    /// Whether an arc has three fields, so that a fourth is a weight.
    has_short_arc: bool,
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
    };
    source.text.split('\n').try_for_each(|line| reader.line(line))?;

    let columns = reader.inputs.resolve(symbols, unit).into_iter().collect::<Result<Vec<_>, _>>();
    let columns = columns.map_err(|fault| fault.into_error(source))?;
    let outputs = reader.outputs.resolve(symbols, unit);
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
    })
}

impl<'t> Reader<'t> {
    #[inline]
    fn line(&mut self, line: &'t str) -> Result<(), Error> {
        let mut fields = fields(line);
        let Some(first) = fields.next() else { return Ok(()) };
        let state = self.state(first)?;
        self.start.get_or_insert(state);
        let (second, third) = (fields.next(), fields.next());
        let (Some(target), Some(input)) = (second, third) else {
            let accepts = second.map_or(Ok(true), |weight| self.accepts(weight))?;
            self.finals.push((state, accepts));
            return Ok(());
        };
        let column = self.inputs.number(input);
        self.arcs.push((state, column, self.state(target)?));
        let Some(output) = fields.next() else {
            self.has_short_arc = true;
            return Ok(());
        };
        let weight = fields.next();
        if output != input {
            let pair = (column, self.outputs.number(output));
            self.unequal.entry(pair).or_insert((output, weight.is_some()));
        }
        match (weight, fields.next()) {
            (_, Some(extra)) => {
                Err(self.source.fault(extra, "this line has too many fields", FORM))
            }
            (Some(weight), _) if weight.parse() != Ok(0.0) => Err(self.weighted(weight)),
            _ => Ok(()),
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

    fn unequal_labels(&self, field: &str, is_label: bool) -> Error {
        let is_weight =
            field.parse::<f64>().is_ok() && (self.has_short_arc || field.parse::<u64>().is_err());
        if is_weight && !is_label {
            return self.weighted(field);
        }
        let help = format!("keep one side with `fstproject`; if this is a weight, {UNWEIGHT}");
        self.source.fault(
            field,
            "transducers are not supported, and this arc's labels differ",
            &help,
        )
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
