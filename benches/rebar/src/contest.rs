//! One benchmark: check each engine's answer, then race those that are right.

use std::hint::black_box;

use nerode_harness::race;
use nerode_rebar_definitions::{Definition, Model};

use crate::engines::{Contestant, Engine};
use crate::failure::Failure;
use crate::texts::{Text, Texts};

pub struct Row {
    /// rebar's name, and with it that of any text that stood in.
    pub name: String,
    pub model: Model,
    pub has_own_text: bool,
    pub bytes: usize,
    /// The seconds that the `regex` crate takes.
    pub baseline: Result<f64, Failure>,
    /// How many times as fast as that each rival is.
    pub ratios: Vec<(Contestant, Result<f64, Failure>)>,
}

impl Row {
    pub fn run(definition: &Definition, texts: &Texts, rivals: &[Contestant]) -> Self {
        let text = texts.read(&definition.haystack);
        let stand_in = text.as_ref().ok().and_then(|text| text.stand_in);
        let bytes = text.as_ref().map_or(0, |text| text.bytes.len());
        let (baseline, ratios) = match text.and_then(|text| compete(definition, &text, rivals)) {
            Ok(Standings { baseline, ratios }) => (Ok(baseline), ratios),
            Err(failure) => (Err(failure), vec![Err(Failure::NoBaseline); rivals.len()]),
        };
        Self {
            name: match stand_in {
                Some(text) => format!("{} on {text}", definition.name),
                None => definition.name.clone(),
            },
            model: definition.model,
            has_own_text: stand_in.is_none(),
            bytes,
            baseline,
            ratios: rivals.iter().copied().zip(ratios).collect(),
        }
    }

    pub fn ratio(&self, rival: Contestant) -> Option<f64> {
        self.ratios.iter().find(|(who, _)| *who == rival)?.1.as_ref().ok().copied()
    }

    pub fn nerode_is_wrong(&self) -> bool {
        (self.ratios.iter())
            .any(|(who, ratio)| who.is_nerode() && matches!(ratio, Err(Failure::WrongCount { .. })))
    }
}

struct Standings {
    baseline: f64,
    /// In the order of the rivals.
    ratios: Vec<Result<f64, Failure>>,
}

/// It fails as a whole only if the `regex` crate does.
fn compete(
    definition: &Definition,
    text: &Text,
    rivals: &[Contestant],
) -> Result<Standings, Failure> {
    let model = definition.model;
    let expected = match text.stand_in {
        None => definition.count,
        Some(_) => Contestant::Regex.compile(definition)?.answer(model, &text.bytes)?,
    };
    let qualify = |contestant: Contestant| {
        let engine = contestant.compile(definition)?;
        let found = engine.answer(model, &text.bytes)?;
        if found != expected {
            return Err(Failure::WrongCount { found, expected });
        }
        Ok(work(contestant, engine, definition, &text.bytes))
    };
    let baseline = qualify(Contestant::Regex)?;
    let rivals: Vec<_> = rivals.iter().map(|&rival| qualify(rival)).collect();

    let field = [&baseline].into_iter().chain(rivals.iter().flatten());
    let mut times = race(&field.map(|work| work as _).collect::<Vec<_>>()).into_iter();
    let mut next_time = || times.next().expect("a time for each that raced");
    let baseline = next_time();
    let ratios = rivals.into_iter().map(|rival| rival.map(|_| baseline / next_time()));
    Ok(Standings { baseline, ratios: ratios.collect() })
}

/// What is timed.
fn work(
    contestant: Contestant,
    engine: Box<dyn Engine>,
    definition: &Definition,
    text: &[u8],
) -> impl Fn() -> usize {
    // An error ends the work early, and must not pass for speed.
    const CHECKED: &str = "what succeeded in the check succeeds again";
    move || match definition.model {
        Model::Compile => {
            black_box(contestant.compile(definition).expect(CHECKED));
            0
        }
        model => engine.answer(model, black_box(text)).expect(CHECKED),
    }
}
