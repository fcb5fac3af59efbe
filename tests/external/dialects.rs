//! Each dialect agrees with its own engine: on what is valid, on spans and groups, and on witnesses.

use std::collections::BTreeSet;

use nerode::Dialect::{Go, JavaScript, Pcre, Python};
use nerode::{Compiler, Dfa, Dialect, Error, Matcher, Semantics};

use crate::corpus::{
    JSON_SCHEMAS, PYTHON_PROJECTS, REGEXLIB, REGEXLIB_OTHER, SECRETS, corpus_rows,
};
use crate::engines::{Answer, Answers, Engine, GO, NODE, PCRE, PYTHON, Question};
use crate::harness::{Need::Data, Test, tests};
use crate::support::announce;
use crate::support::dialect_table::{self, Cell};
use crate::support::machines::{MACHINES, forced};
use crate::support::random::{effort, seed};
use crate::support::random_dialects::{STABLE, Writer};

pub const TESTS: &[Test] = tests![
    json_schemas_agree_with_node: [NODE, Data(JSON_SCHEMAS)],
    regexlib_agrees_with_node: [NODE, Data(REGEXLIB), Data(REGEXLIB_OTHER)],
    regexlib_agrees_with_pcre: [PCRE, Data(REGEXLIB), Data(REGEXLIB_OTHER)],
    python_projects_agree_with_python: [PYTHON, Data(PYTHON_PROJECTS)],
    secrets_agree_with_go: [GO, Data(SECRETS)],
    random_patterns_agree_with_node: [NODE],
    random_patterns_agree_with_python: [PYTHON],
    random_patterns_agree_with_pcre: [PCRE],
    random_patterns_agree_with_go: [GO],
    the_engines_confirm_the_table_in_the_manual: [NODE, PYTHON, PCRE, GO],
    the_engines_confirm_witnesses_across_dialects: [NODE, PYTHON, PCRE, GO],
];

fn json_schemas_agree_with_node() {
    assert_list_agrees(JSON_SCHEMAS, JavaScript);
}

fn regexlib_agrees_with_node() {
    [REGEXLIB, REGEXLIB_OTHER].into_iter().for_each(|list| assert_list_agrees(list, JavaScript));
}

fn regexlib_agrees_with_pcre() {
    [REGEXLIB, REGEXLIB_OTHER].into_iter().for_each(|list| assert_list_agrees(list, Pcre));
}

fn python_projects_agree_with_python() {
    assert_list_agrees(PYTHON_PROJECTS, Python);
}

fn secrets_agree_with_go() {
    assert_list_agrees(SECRETS, Go);
}

fn random_patterns_agree_with_node() {
    assert_random_patterns_agree(Engine::of(JavaScript));
}

fn random_patterns_agree_with_python() {
    assert_random_patterns_agree(Engine::of(Python));
}

fn random_patterns_agree_with_pcre() {
    [false, true]
        .into_iter()
        .for_each(|bytes| assert_random_patterns_agree(Engine { dialect: Pcre, bytes }));
}

fn random_patterns_agree_with_go() {
    assert_random_patterns_agree(Engine::of(Go));
}

#[derive(Debug, Default)]
struct Tally {
    accepted: usize,
    /// By the engine, and by us.
    rejected: usize,
    backreferences: usize,
    otherwise_refused: usize,
    texts: usize,
    matching: usize,
    /// The engine ran out of time.
    skipped_texts: usize,
}

fn assert_list_agrees(list: &str, dialect: Dialect) {
    let (engine, mut writer) = (Engine::of(dialect), Writer::new(dialect, seed()));
    let stable = stable();
    let question = |row: &serde_json::Value| {
        let pattern = row["pattern"].as_str().unwrap().to_owned();
        let strings = strings_of(engine, &pattern, &stable, &mut writer);
        let spoiled = strings
            .iter()
            .flat_map(|it| [it.clone(), writer.spoil(it), writer.spoil(it), writer.spoil(it)]);
        Question { texts: BTreeSet::from_iter(spoiled).into_iter().collect(), pattern }
    };
    let questions: Vec<Question> = corpus_rows(list).iter().map(question).collect();
    let tally = assert_agrees(engine, &questions, false);
    announce(format!("{list} in {dialect}: {tally:?}"));
    assert!(tally.otherwise_refused * 99 <= tally.accepted && tally.matching > tally.texts / 4);
}

fn stable() -> Dfa {
    Dfa::new(format!(r"[\x00-\x7F{STABLE}]*")).unwrap()
}

/// Strings of `pattern`, by its DFA. Where the default dialect reads it, also some that owe nothing to us.
fn strings_of(engine: Engine, pattern: &str, stable: &Dfa, writer: &mut Writer) -> Vec<String> {
    let mut strings = vec![writer.text()];
    let dfa = engine.compiler().max_states(3000).dfa(engine.patterns(pattern));
    if let Some((shortest, dfa)) =
        dfa.and_then(|it| it.intersection(stable)).ok().and_then(|it| Some((it.shortest()?, it)))
    {
        let least = shortest.as_str().unwrap().chars().count();
        let lengths = (0..4 * effort()).map(|round| (least + round as usize % 4 * 3, round));
        let samples =
            lengths.filter_map(|(length, round)| dfa.sample(length, seed() + round).ok()?.next());
        strings.extend(samples.chain([shortest]).map(|it| it.as_str().unwrap().to_owned()));
    }
    for hir in regex_syntax::parse(pattern).iter().flat_map(|it| vec![it; 3 * effort() as usize]) {
        let mut text = Vec::new();
        writer.drawer.draw(hir, &mut text);
        strings.extend(String::from_utf8(text).ok().filter(|it| stable.accepts(it)));
    }
    strings
}

fn assert_random_patterns_agree(engine: Engine) {
    let (mut writer, stable) = (Writer::new(engine.dialect, seed()), stable());
    let question = |round: u64| {
        let pattern = if round.is_multiple_of(5) { writer.pattern() } else { writer.scraps() };
        let mut texts: Vec<String> = (0..16).map(|_| writer.text()).collect();
        let strings = engine
            .compiler()
            .max_states(100)
            .dfa(engine.patterns(&pattern))
            .map(|it| it.shortest());
        texts.extend(strings.ok().flatten().and_then(|it| Some(it.as_str()?.to_owned())));
        texts.retain(|text| stable.accepts(text));
        texts.extend([pattern.clone(), pattern.replace('\\', "")]);
        Question { pattern, texts }
    };
    let mut questions: Vec<Question> = (0..7500 * effort()).map(question).collect();
    let known_fault = regex::Regex::new(known_fault(engine)).unwrap();
    questions.retain(|it| !known_fault.is_match(&it.pattern));
    let tally = assert_agrees(engine, &questions, true);
    announce(format!("random patterns in {engine:?}: {tally:?}"));
    assert!(tally.accepted > questions.len() / 4 && tally.matching > tally.texts / 10);
}

/// The patterns on which an engine may depart from its own manual. `docs/dialects.md` lists them.
fn known_fault(engine: Engine) -> &'static str {
    match engine.dialect {
        Pcre if !engine.bytes => r"(?s)(\\[DSW]|\[:\^).*\[:",
        Python => r"\(([^?].*)?\).*\)([*+?]|\{[\d,]+\})\+",
        _ => "[a&&b]",
    }
}

fn assert_agrees(engine: Engine, questions: &[Question], on_each_machine: bool) -> Tally {
    let mut tally = Tally::default();
    let each = questions.iter().zip(engine.ask(questions));
    let faults: Vec<String> = each
        .filter_map(|(question, answers)| {
            let fault = compare(engine, question, answers, on_each_machine, &mut tally).err()?;
            Some(format!("{:?}: {fault}", question.pattern))
        })
        .collect();
    assert!(
        faults.is_empty(),
        "{} differ in {engine:?}:\n{}",
        faults.len(),
        faults[..faults.len().min(40)].join("\n")
    );
    tally
}

fn compare(
    engine: Engine,
    Question { pattern, texts }: &Question,
    answers: Answers,
    on_each_machine: bool,
    tally: &mut Tally,
) -> Result<(), String> {
    let build = |machine| forced(engine.compiler(), machine).matcher(engine.patterns(pattern));
    let answers = match (build(None), answers) {
        (Ok(_), Some(answers)) => answers,
        (Ok(_), None) => return Err("its engine rejects it".into()),
        (Err(error), answers) => {
            let message = error.diagnostics()[0].message();
            *match () {
                () if answers.is_none() => &mut tally.rejected,
                () if message == "a backreference is not supported" => &mut tally.backreferences,
                () if message.ends_with("is not supported")
                    || matches!(error, Error::Limit(..)) =>
                {
                    &mut tally.otherwise_refused
                }
                () => return Err(format!("its engine takes it, but {message}")),
            } += 1;
            return Ok(());
        }
    };
    tally.accepted += 1;
    tally.skipped_texts += answers.iter().filter(|it| it.is_none()).count();
    let known: Vec<_> =
        texts.iter().zip(answers).filter_map(|(text, it)| Some((text, it?))).collect();
    tally.texts += known.len();
    tally.matching += known.iter().filter(|it| !it.1.groups.is_empty()).count();
    let machines =
        if on_each_machine && pattern.contains('(') { &MACHINES[..] } else { &MACHINES[..1] };
    for &machine in machines {
        let matcher = build(machine).unwrap();
        for (text, expected) in &known {
            let (found, span) =
                (answer(&matcher, text), expected.groups.first().cloned().flatten());
            if found != *expected
                || matcher.find(text) != span
                || matcher.is_match(text) != span.is_some()
            {
                return Err(format!("on {text:?} by {machine:?}, {found:?} and not {expected:?}"));
            }
        }
    }
    Ok(())
}

fn answer(matcher: &Matcher, text: &str) -> Answer {
    let groups =
        matcher.captures(text).map(|found| (0..found.len()).map(|it| found.span(it)).collect());
    Answer { is_whole: matcher.is_full_match(text), groups: groups.unwrap_or_default() }
}

fn the_engines_confirm_the_table_in_the_manual() {
    let rows = dialect_table::rows();
    let questions: Vec<_> = rows
        .iter()
        .map(|it| Question { pattern: it.pattern.clone(), texts: vec![it.text.clone()] })
        .collect();
    for (column, &dialect) in Dialect::ALL.iter().enumerate().skip(1) {
        for (row, answers) in rows.iter().zip(Engine::of(dialect).ask(&questions)) {
            let cell = answers
                .map_or(Cell::Error, |it| Cell::of(&it[0].as_ref().unwrap().groups, &row.text));
            assert_eq!(cell, row.cells[column], "{} in {dialect}", row.pattern);
        }
    }
}

/// The same pattern in two dialects: the engines differ on a witness, and agree where there is none.
fn the_engines_confirm_witnesses_across_dialects() {
    for pair in [[JavaScript, Python], [Python, Pcre], [Pcre, JavaScript], [Go, Python]] {
        let (engines, mut writer) = (pair.map(Engine::of), Writer::new(pair[0], seed()));
        let (mut questions, mut verdicts) = (Vec::new(), Vec::new());
        for round in 0..300 * effort() as usize {
            let (pattern, semantics) =
                (writer.pattern(), [Semantics::Whole, Semantics::Search][round % 2]);
            let [a, b] = engines.map(|engine| engine.patterns(&pattern));
            let Ok(verdict) = Compiler::new().equivalent(a, b, semantics) else { continue };
            let texts = verdict
                .witness()
                .map_or_else(|| (0..20).map(|_| writer.text()).collect(), |it| vec![it.to_owned()]);
            questions.push(Question { pattern, texts });
            verdicts.push((verdict, semantics));
        }
        assert!(verdicts.iter().filter(|it| !it.0.holds()).count() > 20);
        let [of_a, of_b] =
            engines.map(|engine| engine.ask(&questions).into_iter().map(Option::unwrap));
        for ((question, (verdict, semantics)), (a, b)) in
            questions.iter().zip(verdicts).zip(of_a.zip(of_b))
        {
            let takes = |it: Answer| {
                if semantics == Semantics::Whole { it.is_whole } else { !it.groups.is_empty() }
            };
            for (a, b) in a.into_iter().zip(b).filter_map(|(a, b)| Some((takes(a?), takes(b?)))) {
                let is_right = if verdict.holds() {
                    a == b
                } else {
                    (a, b) == (verdict.a_matches(), verdict.b_matches())
                };
                assert!(is_right, "{pair:?}: {:?}: {verdict}", question.pattern);
            }
        }
    }
}
