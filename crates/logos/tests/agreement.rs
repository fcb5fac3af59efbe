//! Seeded random rule sets, derived by logos and by this crate in one program that compares them.
//!
//! `NERODE_SEED` chooses other sets, and `NERODE_EFFORT` multiplies their number.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::project::{Project, built};

const LETTERS: [&str; 8] = ["a", "b", "c", "A", " ", "\n", "é", "ü"];
const CLASSES: [&str; 8] = ["[ab]", "[^a]", "[a-cé]", r"\s", "[é-ü]", ".", "[^ \n]", "[€𝄞]"];
const CALLBACKS: [&str; 5] = [
    "logos::skip",
    "|it| it.span().len() % 3 != 0",
    "|it| it.bump(usize::from(starts_with_ascii(it.remainder())))",
    "|it| if it.span().start % 2 == 0 { logos::Filter::Emit(()) } else { logos::Filter::Skip }",
    "|it| { it.extras += 1; }",
];

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

fn regex(rng: &mut Rng, depth: u8) -> String {
    match if depth == 0 { rng.u8(..2) } else { rng.u8(..7) } {
        0 => pick(rng, &LETTERS).to_owned(),
        1 => pick(rng, &CLASSES).to_owned(),
        2 => format!("({}|{})", regex(rng, depth - 1), regex(rng, depth - 1)),
        3 => format!("({}){}", regex(rng, depth - 1), pick(rng, &["+", "+?", "{2}", "{1,3}"])),
        4 => {
            let (first, second) = (regex(rng, depth - 1), regex(rng, depth - 1));
            format!("{first}({second}){}", pick(rng, &["*", "*?", "?"]))
        }
        _ => regex(rng, depth - 1) + &regex(rng, depth - 1),
    }
}

/// An enum, on one line.
fn rule_set(rng: &mut Rng) -> String {
    let (mut settings, mut variants) =
        (format!("extras = u32, utf8 = {}", rng.u8(..4) > 0), vec![]);
    for number in 0..rng.usize(2..7) {
        let is_literal = rng.u8(..3) == 0;
        let pattern = match is_literal {
            true => (0..rng.u8(1..4)).map(|_| pick(rng, &LETTERS)).collect(),
            false => {
                regex(rng, 3) + pick(rng, &["", "", "", "", "", "", "", "(?-u:\\b)", "(?m:$)"])
            }
        };
        let mut arguments = format!("{pattern:?}, allow_greedy = true");
        if rng.bool() {
            arguments += &format!(", priority = {}", rng.u8(..12));
        }
        if !is_literal && rng.u8(..5) == 0 {
            settings += &format!(")] #[logos(skip({arguments})");
            continue;
        }
        if rng.u8(..6) == 0 {
            arguments += ", ignore(case)";
        }
        if rng.u8(..3) == 0 {
            arguments =
                arguments.replacen(", allow", &format!(", {}, allow", pick(rng, &CALLBACKS)), 1);
        }
        let attribute = if is_literal { "token" } else { "regex" };
        variants.push(format!("#[{attribute}({arguments})] V{number}"));
    }
    format!("#[logos({settings})] pub enum Token {{ Unused, {} }}", variants.join(", "))
}

/// The modules `ours_N` and `theirs_N`, each on a line of its own.
fn modules(sets: &[String]) -> String {
    let module = |side: &str, number: usize, set: &str| {
        format!(
            "pub mod {side}_{number} {{ use ::{side} as logos; use crate::*; \
             #[derive(Clone, Debug, logos::Logos)] #[logos(crate = logos)] {set} }}\n"
        )
    };
    let pairs = sets.iter().enumerate();
    let pairs = pairs.map(|(at, set)| module("ours", at, set) + &module("theirs", at, set));
    pairs.collect::<String>() + include_str!("programs/compare.rs")
}

#[test]
fn random_rule_sets_are_refused_and_lex_as_in_logos() {
    let setting = |name| std::env::var(name).map_or(1, |it| it.parse().unwrap());
    let mut rng = Rng::with_seed(setting("NERODE_SEED"));
    let sets: Vec<String> =
        (0..40 * setting("NERODE_EFFORT")).map(|_| rule_set(&mut rng)).collect();
    let project = Project::new("ours", &["export_derive", "std"]);
    let theirs =
        format!("--extern=theirs={}", built("liblogos-", ".rlib").next().unwrap().display());
    let flags = ["--extern=ours", &theirs, "--cap-lints=allow", "--error-format=short", "main.rs"];

    project.write("main.rs", &(modules(&sets) + "fn main() {}"));
    let messages = project.messages(&flags);
    let line = |it: &str| it.strip_prefix("main.rs:")?.split(':').next()?.parse::<usize>().ok();
    let refused: BTreeSet<usize> = messages.lines().filter_map(line).collect();
    let mut taken = Vec::new();
    for (at, set) in sets.iter().enumerate() {
        let [ours, theirs] = [1, 2].map(|side| refused.contains(&(2 * at + side)));
        assert_eq!(ours, theirs, "{set}\n{messages}");
        taken.extend((!ours).then(|| set.clone()));
    }
    assert!(taken.len() > sets.len() / 2 && taken.len() < sets.len(), "{messages}");

    let calls = taken
        .iter()
        .enumerate()
        .map(|(at, set)| format!("compare!(ours_{at}, theirs_{at}, {set:?});\n"));
    project.write(
        "main.rs",
        &format!("{}fn main() {{\n{}}}", modules(&taken), calls.collect::<String>()),
    );
    // The argument makes the derive write direct code and lanes, which the later one leaves unoptimized.
    for levels in [&["-Copt-level=0"][..], &["-Copt-level=1", "-Copt-level=0"]] {
        project.build(&[levels, &flags].concat());
        assert_eq!(project.run().lines().count(), taken.len());
    }
}
