//! AT&T text, against OpenFst's own tools.

use nerode::Format;
use quickcheck::Arbitrary;

use crate::harness::{Need::Program, Test, tests};
use crate::support::automata::SmallNfa;
use crate::support::command::Shell;
use crate::support::random::generator;

pub const TESTS: &[Test] = tests![
    openfst_finds_our_minimal_dfas_equivalent_and_as_small_as_its_own: [Program("fstequivalent")],
    a_symbol_table_goes_through_openfst_and_back: [Program("fstcompile")],
    a_class_too_long_for_a_line_of_openfst_is_written_in_parts: [Program("fstcompile")],
];

fn openfst_finds_our_minimal_dfas_equivalent_and_as_small_as_its_own() {
    let g = &mut generator();
    for SmallNfa(machine) in (0..25).map(|_| SmallNfa::arbitrary(g)) {
        let shell = Shell::new().with("in.att", machine.att());
        let script = r#"set -e
            fstcompile --acceptor in.att in.fst
            fstrmepsilon in.fst | fstdeterminize | fstminimize | fstconnect > theirs.fst
            for flag in --acceptor --acceptor=false; do
                fstprint $flag in.fst | "$0" minimize - --emit att | fstcompile --acceptor | fstconnect > ours.fst
                fstequivalent ours.fst theirs.fst
            done
            fstinfo theirs.fst | sed -n 's/^# of states *//p'
            fstprint theirs.fst | "$0" minimize - --emit att"#;
        let dfa = nerode::Dfa::new(machine.automaton()).unwrap();
        let text = String::from_utf8(dfa.emit(Format::Att).unwrap()).unwrap();
        assert_eq!(shell.script(script, &[]).exits(0), format!("{}\n{text}", dfa.state_count()));
    }
}

fn a_symbol_table_goes_through_openfst_and_back() {
    let script = r#"set -e
        "$0" compile "$1" --emit att --symbols syms > a.att
        fstcompile --acceptor --isymbols=syms a.att a.fst
        for flags in "--acceptor --isymbols=syms" "--isymbols=syms --osymbols=syms" --isymbols=syms ""; do
            fstprint $flags a.fst | "$0" equiv --automaton - --symbols syms "$1"
        done"#;
    for pattern in [r"[\w.+-]+@[\w-]+(\.[\w-]+)+", r#""([^"\\]|\\.)*" #"#, r"0|1[^1]"] {
        Shell::new().script(script, &[pattern]).exits(0);
    }
}

fn a_class_too_long_for_a_line_of_openfst_is_written_in_parts() {
    let scattered: String = ('\u{4E00}'..).step_by(2).take(9000).collect();
    let script = r#"set -e
        "$0" compile -f list --emit att --symbols syms > a.att
        fstcompile --acceptor --isymbols=syms a.att | fstprint --acceptor > b.att
        "$0" equiv --automaton b.att --symbols syms "$(cat list)""#;
    Shell::new().with("list", format!("a[{scattered}]b")).script(script, &[]).exits(0);
}
