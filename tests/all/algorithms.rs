//! The twelve algorithms agree with each other, and with the figures of their papers.

use nerode::{Algorithm, Automaton, Compiler, Dfa, Error, Patterns, Strategy};
use quickcheck::Gen;

use crate::support::automata::{Machine, SmallDfa, SmallNfa, de_bruijn};
use crate::support::command::{Shell, nerode};
use crate::support::random::{Pattern, below, check, generator};

fn by(algorithm: Algorithm) -> Compiler {
    Compiler::new().algorithm(algorithm)
}

/// Each algorithm, each strategy, and the default.
fn compilers() -> impl Iterator<Item = Compiler> {
    let strategies = Strategy::ALL.iter().map(|&strategy| Compiler::new().strategy(strategy));
    Algorithm::ALL.iter().copied().map(by).chain(strategies).chain([Compiler::new()])
}

fn minimal(compiler: Compiler, automaton: &Automaton) -> Dfa {
    compiler.minimize(automaton).unwrap().dfa().unwrap().clone()
}

#[test]
fn all_give_one_dfa_for_random_and_inflated_automata() {
    fn property(SmallDfa(dfa): SmallDfa, SmallNfa(nfa): SmallNfa, seed: u64) {
        let inflated = dfa.inflated(4, &mut Gen::from_size_and_seed(8, seed));
        for (machine, same) in [(&dfa, &inflated), (&nfa, &nfa)] {
            let expected = Dfa::new(machine.automaton()).unwrap();
            for text in machine.strings(4) {
                assert_eq!(expected.accepts(&text), machine.accepts_from(0, &text));
            }
            for compiler in compilers() {
                let bytes = minimal(compiler.seed(seed), &same.automaton()).to_bytes();
                assert_eq!(bytes, expected.to_bytes(), "{compiler:?}");
            }
        }
    }
    check(300, property as fn(_, _, _));
}

#[test]
fn all_respect_labels_priorities_and_assertions() {
    fn property(a: Pattern, b: Pattern) {
        let set = Patterns::set([&a.0, &b.0]);
        let expected = (Dfa::new(&set).unwrap(), Compiler::new().matcher(&set).unwrap().to_bytes());
        for compiler in compilers() {
            assert_eq!(compiler.dfa(&set).unwrap(), expected.0, "{compiler:?}");
            assert_eq!(compiler.matcher(&set).unwrap().to_bytes(), expected.1, "{compiler:?}");
        }
    }
    check(60, property as fn(_, _));
}

#[test]
fn a_head_start_changes_nothing_on_large_automata() {
    let (g, size) = (&mut generator(), 20_000);
    let random = Machine::complete((size, 2), |state| state % 3 == 0, |_, _| below(g, size));
    let mut partial = random.clone();
    partial.arcs.retain(|_| below(g, 4) > 0);
    let inflated = Machine::cycle(&de_bruijn(11)).inflated(10, g);
    for machine in
        [partial.inflated(2, g), random.inflated(2, g), random, Machine::chain(size), inflated]
    {
        let automaton = machine.automaton();
        assert_eq!(
            minimal(Compiler::new(), &automaton),
            minimal(by(Algorithm::Hopcroft), &automaton)
        );
    }
}

#[test]
fn sutners_six_states_take_one_round() {
    let table = "    a b\n->1 2 3\n  2 1 4\n *3 5 6\n *4 5 6\n  5 5 6\n  6 6 6\n";
    let shell = Shell::new().with("six.txt", table);
    let result = &shell.run(&["minimize", "six.txt", "--algorithm", "moore", "--json"]).json(0)[0];
    assert_eq!((&result["states"], &result["rounds"]), (&2.into(), &1.into()));
    assert_eq!(result["merged"], serde_json::json!([["1", "2"], ["3", "4"]]));
    assert_eq!(result["dead"], serde_json::json!(["5", "6"]));

    let steps = shell.run(&["explain", "--automaton", "six.txt", "--algorithm", "moore"]);
    let trace: Vec<&str> = steps
        .exits(0)
        .lines()
        .filter_map(|l| l.trim().strip_prefix("least equivalents: "))
        .collect();
    assert_eq!(trace, ["1 1 3 3 5 5", "1 1 3 3 5 5"]);
    assert!(steps.stdout.contains("blocks: {1, 2, 5, 6} {3, 4}"));
}

#[test]
fn a_third_from_the_end_goes_from_15_states_to_8() {
    // A state is the last three letters or fewer, in binary after a leading 1, less one.
    let next = |state: usize, letter| match (state + 1) * 2 + letter {
        long @ 16.. => 8 + long % 8 - 1,
        short => short - 1,
    };
    let automaton =
        Machine::complete((15, 2), |state| (8..12).contains(&(state + 1)), next).automaton();
    for compiler in compilers() {
        let result = compiler.minimize(&automaton).unwrap();
        assert_eq!((result.state_count(), result.unreachable().len()), (8, 0));
        assert_eq!(result.dfa(), Some(&Dfa::new("[ab]*a[ab]{2}").unwrap()));
    }
}

#[test]
fn a_chain_needs_two_rounds_fewer_than_it_has_states() {
    for states in [2, 3, 10, 57] {
        for algorithm in [Algorithm::Moore, Algorithm::Layerwise] {
            let result = by(algorithm).minimize(&Machine::chain(states).automaton()).unwrap();
            assert_eq!((result.state_count(), result.rounds()), (states, Some(states - 2)));
        }
    }
}

#[test]
fn binary_numbers_modulo_a_prime_are_already_minimal() {
    let modulo = |m| {
        Machine::complete((m, 2), |rest| rest == 0, |rest, bit| (2 * rest + bit) % m).automaton()
    };
    for compiler in compilers() {
        for prime in [3, 5, 7, 13, 101] {
            let result = compiler.minimize(&modulo(prime)).unwrap();
            assert_eq!((result.state_count(), result.merged().len()), (prime, 0));
        }
        assert_eq!(minimal(compiler, &modulo(12)).state_count(), 5);
    }
}

#[test]
fn de_bruijn_cycles_reach_the_bound_of_hopcrofts_algorithm() {
    let work = |word: &str, strategy| {
        Compiler::new()
            .strategy(strategy)
            .minimize(&Machine::cycle(word).automaton())
            .unwrap()
            .work()
            .unwrap()
    };
    assert_eq!(de_bruijn(3), "11101000");
    assert_eq!(work(&de_bruijn(10), Strategy::NonSplitting), 5_120);
    for order in 1..=9 {
        let word = de_bruijn(order);
        let bound = (order as u64) << (order - 1);
        let turned = format!("{}{}", &word[1..], &word[..1]);
        let negated = word.replace('0', "x").replace('1', "0").replace('x', "1");
        for word in [word.chars().rev().collect(), turned, negated, word] {
            assert_eq!(work(&word, Strategy::NonSplitting), bound, "{word}");
            assert!(Strategy::ALL.iter().all(|&strategy| work(&word, strategy) <= bound));
        }
    }
    assert!(work(&de_bruijn(10), Strategy::Stack) < 5_120);

    let shell = Shell::new().with("cycle.att", Machine::cycle("11101000").att());
    let result =
        shell.run(&["minimize", "cycle.att", "--strategy", "non-splitting", "--json"]).json(0);
    assert_eq!((&result[0]["states"], &result[0]["work"]), (&8.into(), &12.into()));
}

#[test]
fn a_seed_decides_the_random_strategy() {
    let automaton = Machine::cycle(&de_bruijn(8)).automaton();
    let work = |seed| {
        Compiler::new().strategy(Strategy::Random).seed(seed).minimize(&automaton).unwrap().work()
    };
    assert_eq!(work(1), work(1));
    assert!((2..6).any(|seed| work(seed) != work(1)));
}

#[test]
fn any_budget_keeps_the_language_and_more_never_gives_more_states() {
    fn property(SmallDfa(dfa): SmallDfa, seed: u64) {
        let automaton = dfa.inflated(3, &mut Gen::from_size_and_seed(8, seed)).automaton();
        let (expected, mut most) = (Dfa::new(&automaton).unwrap(), automaton.state_count());
        for budget in [0, 1, 2, 3, 5, 8, 1000] {
            let result = Compiler::new().budget(budget).minimize(&automaton).unwrap();
            let smaller = result.automaton();
            assert_eq!(Dfa::new(smaller).unwrap(), expected);
            assert!(smaller.is_deterministic() && smaller.state_count() <= most);
            most = smaller.state_count();
            assert_eq!(result.dfa(), smaller.is_minimal().then_some(&expected));
            assert!(smaller.is_minimal() || budget < 1000);
        }
    }
    check(200, property as fn(_, _));
}

#[test]
fn a_spent_budget_is_reported_in_every_form() {
    let machine = Machine::cycle(&"110".repeat(4)).inflated(2, &mut generator());
    let shell = Shell::new().with("m.att", machine.att());
    let run = |more: &[&str]| {
        shell.run(&[&["minimize", "m.att", "--algorithm", "incremental"], more].concat())
    };
    assert_eq!(run(&["--budget", "1", "--json"]).json(0)[0]["minimal"], false);
    assert!(run(&["--budget", "1"]).exits(0).contains("perhaps not minimal"));
    let saved = run(&["--budget", "1", "--emit", "json"]);
    assert!(saved.stderr.contains("perhaps not minimal"));
    assert_eq!(saved.json(0)[0]["minimal"], false);
    assert_eq!(Dfa::from_bytes(saved.stdout.as_bytes()).unwrap(), Dfa::new("(aaa)*a?").unwrap());
    assert_eq!(run(&["--budget", "100", "--json"]).json(0)[0]["states"], 3);

    run(&["--strategy", "stack"]).refuses(&["takes no strategy", "--algorithm hopcroft"]);
    shell
        .run(&["minimize", "m.att", "--algorithm", "moore", "--budget", "1"])
        .refuses(&["--algorithm incremental"]);
}

#[test]
fn a_query_about_one_pair_agrees_with_brute_force() {
    fn property(SmallDfa(dfa): SmallDfa, SmallNfa(nfa): SmallNfa, p: usize, q: usize) {
        let (p, q) = (p % dfa.accepting.len(), q % dfa.accepting.len());
        // With the dead state there are at most 8, so a string of 6 letters tells any two apart.
        let expected = dfa
            .strings(6)
            .iter()
            .all(|text| dfa.accepts_from(p, text) == dfa.accepts_from(q, text));
        assert_eq!(
            dfa.automaton().equivalent_states(&p.to_string(), &q.to_string()).unwrap(),
            expected
        );

        let last = nfa.accepting.len() - 1;
        let from_last = Automaton::parse("nfa", format!("{last} Infinity\n{}", nfa.att())).unwrap();
        let expected = Dfa::new(from_last).unwrap() == Dfa::new(nfa.automaton()).unwrap();
        assert_eq!(nfa.automaton().equivalent_states("0", &last.to_string()).unwrap(), expected);
    }
    check(150, property as fn(_, _, _, _));
    assert!(matches!(
        Machine::chain(3).automaton().equivalent_states("0", "3"),
        Err(Error::Usage(_))
    ));
}

#[test]
fn queries_need_no_stack_and_no_exponential_time() {
    // Two rails with every rung crossed: 2ⁿ paths to each pair, and a path of n pairs.
    let size = 200_000;
    let ladder = |size| {
        Machine::complete(
            (size, 2),
            |s| s >= size - 2,
            move |s, l| ((s & !1) + 2 + (s + l) % 2) % size,
        )
    };
    let automaton = ladder(size).automaton();
    let small_stack = std::thread::Builder::new().stack_size(64 << 10);
    let answers = small_stack
        .spawn(move || ["1", "2"].map(|other| automaton.equivalent_states("0", other).unwrap()));
    assert_eq!(answers.unwrap().join().unwrap(), [true, false]);
    for algorithm in [Algorithm::Pointwise, Algorithm::Incremental] {
        assert_eq!(minimal(by(algorithm), &ladder(400).automaton()).state_count(), 200);
    }
}

#[test]
fn a_slow_algorithm_refuses_a_large_automaton_and_names_one_that_would_do() {
    let shell = Shell::new().with("chain.att", Machine::chain(100_000).att());
    let slow = Algorithm::ALL.iter().filter(|a| {
        !matches!(a, Algorithm::Hopcroft | Algorithm::Brzozowski | Algorithm::ImprovedClasses)
    });
    for algorithm in slow.map(|algorithm| algorithm.name()) {
        let outcome = shell.capped(&[
            "minimize",
            "chain.att",
            "--algorithm",
            algorithm,
            "--max-memory",
            "16M",
        ]);
        outcome.refuses(&[algorithm, "100,000 states", "--algorithm hopcroft"]);
    }
    shell.capped(&["minimize", "chain.att", "--algorithm", "product"]).refuses(&["hopcroft"]);
    shell.capped(&["compile", "a{50000}", "--algorithm", "layerwise"]).refuses(&["hopcroft"]);
    assert_eq!(shell.capped(&["minimize", "chain.att", "--json"]).json(0)[0]["states"], 100_000);
}

#[test]
fn the_command_lists_all_twelve_with_their_cost() {
    let listed = nerode(&["algorithms", "--json"]).json(0);
    let names: Vec<&str> = listed.iter().map(|row| row["name"].as_str().unwrap()).collect();
    let expected = "hopcroft brzozowski moore product layerwise unordered aho-sethi-ullman \
        improved-pairs improved-classes hopcroft-ullman pointwise incremental";
    assert_eq!(names.join(" "), expected);
    assert!(nerode(&["algorithms"]).exits(0).lines().all(|line| line.contains(" O(")));
}
