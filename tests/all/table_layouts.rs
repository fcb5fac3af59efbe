//! Tables as people lay them out: with blank cells, remarks, other signs and the states last.

use nerode::{Automaton, Compiler, Dfa, Format};

use crate::automaton_files::{assert_fault, assert_reads, assert_warns};
use crate::support::automata::SmallNfa;
use crate::support::random::check;

type Align = fn(&str, usize) -> String;

/// `cells` in columns that are `gap` apart.
fn aligned(cells: &[Vec<String>], align: Align, gap: &str) -> String {
    let width = |at: usize| cells.iter().map(|row| row[at].chars().count()).max().unwrap();
    let line = |row: &Vec<String>| {
        let cells: Vec<_> = row.iter().enumerate().map(|(at, it)| align(it, width(at))).collect();
        cells.join(gap).trim_end().to_owned() + "\n"
    };
    cells.iter().map(line).collect()
}

#[test]
fn blank_cells_remarks_and_the_place_of_the_states_keep_the_language() {
    const REMARKS: [&str; 4] = ["the start", "", "q0 has been left", "odd"];
    const ALIGNS: [Align; 3] = [
        |cell, width| format!("{cell:<width$}"),
        |cell, width| format!("{cell:>width$}"),
        |cell, width| format!("{cell:^width$}"),
    ];
    fn property(SmallNfa(machine): SmallNfa) {
        let expected = Dfa::new(machine.automaton()).unwrap();
        let shapes = [("", false, false), ("State", false, false), ("", true, false)];
        let more = [("δ", true, false), ("state", false, true), ("", false, true)];
        for (corner, has_remarks, has_states_last) in shapes.into_iter().chain(more) {
            let mut cells = machine.cells();
            cells.iter_mut().flatten().filter(|cell| *cell == "-").for_each(String::clear);
            cells[0][0] = corner.to_owned();
            // With no heading and no target before it, nothing shows that a state is last.
            if has_states_last && corner.is_empty() && cells[1][1..].concat().is_empty() {
                continue;
            }
            for (at, row) in cells.iter_mut().enumerate() {
                row.rotate_left(usize::from(has_states_last));
                let remark = if at == 0 { "Remarks" } else { REMARKS[at % REMARKS.len()] };
                row.extend(has_remarks.then(|| remark.to_owned()));
            }
            let parted = |between: &str| cells.iter().map(|row| row.join(between) + "\n").collect();
            let mut texts: Vec<String> = vec![parted(";"), parted("\t")];
            texts.push(texts[1].lines().map(|line| line.trim_end().to_owned() + "\n").collect());
            texts.push(cells.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect());
            texts.extend(ALIGNS.map(|align| aligned(&cells, align, "   ")));
            texts.push(aligned(&cells, ALIGNS[0], " "));
            for text in texts {
                for title in ["", "My DFA\n", "Table 1\n", "      A simple automaton\n"] {
                    let text = format!("{title}{text}");
                    let read = Automaton::parse("test", &text);
                    let read = read.unwrap_or_else(|error| panic!("{error}\nin:\n{text}"));
                    assert!(Dfa::new(read).unwrap() == expected, "{text}");
                }
            }
        }
    }
    check(60, property as fn(_));
}

#[test]
fn a_blank_cell_is_no_edge() {
    assert_reads(&[
        ("      a   b   c\n-> p  q\n * q          p", "a(ca)*"),
        ("      q   r\n-> x      y\n * y  y", "rq*"),
        ("      a   b\n   q  r   r\n-> p      q\n * r", "b[ab]"),
        ("       a    b\n-> p        q\n * q  q", "ba*"),
        ("M     a   b\n-> p      q\n * q  q", "ba*"),
        ("     | a  b\n-----+-----\n ->p |    q\n  *q | q", "ba*"),
        ("\t\ta\t\tb\n->p\t\tq\n*q\t\t\t\tq", "ab*"),
        ("        a       b\n->p\tq\n*q\t\tq", "ab*"),
        ("\ta\tb\n->p\tq\n*q\tq", "a+"),
        ("State table\nstate;a\nq;p\n->*p;", ""),
        (",a,,b\n->p,q,,\n*q,,,q", "ab*"),
        ("        a   b\n-> 始め     終\n * 終   終", "ba*"),
    ]);
    let gate = "         coin  push\n-> shut  open\n * open        shut";
    let gate = Automaton::parse("test", gate).unwrap().emit(Format::Table).unwrap();
    assert_eq!(gate, b"state    coin  push\n-> shut  open  -\n * open  -     shut\n");
}

#[test]
fn a_short_row_that_is_not_aligned_is_refused() {
    assert_fault("      a   b\n-> p  q   q\n * q    q", 3, "right under its heading");
    assert_fault("      a   b\n->p q q\n*q        q", 3, "has 1 target");
    assert_fault("state,a,b\n->p,q,p\n*q,q\nr,r,r", 3, "has 1 target");
    assert_warns("a b\n->p q\n*q q", "b+", "`a` is read as the heading of the states");
}

#[test]
fn the_empty_move_and_no_target_have_many_signs() {
    for empty in ["ε", "λ", "Λ", "ɛ", "ϵ", "∈", "є", "𝜀"] {
        for none in ["φ", "Φ", "ϕ", "∅", "{φ}", "{ }"] {
            let spaced = format!("0 1 {empty}\n->p p {none} q\n*q {none} q {none}");
            let csv = format!("state,{empty},0,1\n->p,q,p,{none}\n*q,{none},{none},q");
            assert_reads(&[(&spaced, "0*1*"), (&csv, "0*1*")]);
            let bytes = Compiler::new().bytes(true).automaton("test", &spaced).unwrap();
            assert!(bytes.accepts("011") && !bytes.accepts("10"));
        }
    }
    assert_reads(&[
        ("a b\n->p φ Φ\n*φ - φ", "ab*"),
        ("[Λ] [ɛ]\n->p q -\n*q - q", "Λɛ*"),
        ("Λ ε\n->p p q\n*q - -", "Λ*"),
        ("      a  Λ\n-> p  p  q\n * q  φ  φ", "a*"),
        ("α Λ\n->p p q\n*q - -", "α*"),
        ("      Λ  a\n-> p  q  p\n * q  -  -", "a*"),
    ]);
    assert_warns("Κ Λ\n->p p q\n*q - -", "Κ*Λ", "`Λ` is read as a letter");
    assert_warns("０ 1\n->*p p p", "[０1]*", "fullwidth");
}

#[test]
fn a_letter_that_version_0_1_wrote_bare_is_still_a_letter() {
    let tables = [
        ("      Λ\n-> 0  1\n * 1  -\n", "Λ"),
        ("       a  ɛ\n->* 0  0  1\n  * 1  -  -\n", "a*ɛ?"),
        ("      [0-9]  Λ\n-> 0  0      1\n * 1  -      -\n", "[0-9]*Λ"),
        ("       a        Λ\n-> q0  {q0,q1}  q1\n * q1  -        -\n", "a+|a*Λ"),
    ];
    for (table, pattern) in tables {
        assert_warns(table, pattern, "laid out as nerode writes one");
    }
    let written = Dfa::new("Λɛ").unwrap().emit(Format::Table).unwrap();
    assert!(String::from_utf8(written).unwrap().starts_with("      [ɛ]  [Λ]\n"));
}

#[test]
fn remarks_are_read_past() {
    assert_reads(&[
        ("state a b Notes\n->p q p start here\n*q q -\n", "b*a+"),
        ("a b Comment\n->p q p q is next\n*q q - done\n", "b*a+"),
        ("state,a,b,Remarks\n->p,q,p,\n*q,q,,", "b*a+"),
        ("state,a,b,Remarks\n->p,q,p,first, and only\n*q,q,,\"x, y\"", "b*a+"),
        ("δ,a,Meaning\n->0,1,0\n*1,0,1", "a(aa)*"),
        ("state,a,Remarks,Author\n->p,q,start,me\n*q,,end,you", "a"),
    ]);
    let unknown = [
        "| | a | b | What it means |\n|-|-|-|-|\n| ->p | q | p | no a yet |\n| *q | q | | an a |",
        "      a  b  What it means\n-> p  q  p  no a yet\n * q  q     an a",
        "      a  b  Why\n * q  q     last\n   r  q  p\n-> p  q  p  comes first",
        "      A simple DFA\nδ     a  b  Why\n-> p  q  p  first\n * q  q     last",
        "Zustand;a;b;Bemerkung\n->p;q;p;Anfang\n*q;q;;Ende",
    ];
    for table in unknown {
        assert_warns(table, "b*a+", "holds no states, and is skipped");
    }
    assert_fault("state,a,Accepts\n->p,q,no\nq,q,yes", 2, "in the column `Accepts`");
    assert_fault("state,Remarks,a\n->p,first,q\n*q,last,q", 2, "in the column `Remarks`");
    assert_fault("state,post,comment\n->p,q,q\n*q,q,z", 3, "no state `z`");
    assert_warns("state,a,Remarks\n->p,q,start\nq,q,accepts", "[a&&b]", "no state of this table");
}

#[test]
fn the_states_need_not_be_first() {
    assert_reads(&[
        ("0 1 state\nq p ->p\nq - *q", "1*0+"),
        ("0 1 state\n1 0 -> 0\n1 - * 1", "1*0+"),
        ("0 1 δ\n1 0 ->0\n1 - *1", "1*0+"),
        ("a b\nq p ->p\nq - *q", "b*a+"),
        ("a b δ\nq - *q\nq p →p", "b*a+"),
        ("a b State\n-> q p p\n* q - q", "b*a+"),
        ("a,b,state\n->q,p,p\n*q,,q", "b*a+"),
        ("a,state,b\nq,->p,p\nq,*q,", "b*a+"),
        ("a,b,,state\nq,p,->,p\nq,,*,q", "b*a+"),
        ("state,a,b,\np,q,p,->\nq,q,,*", "b*a+"),
        ("a,b,state,Remarks\nq,p,->p,start\nq,,*q,end", "b*a+"),
    ]);
    assert_fault("edges\np a -> q\nq b -> p", 2, "no start state");
    assert_fault("a b state Remarks\n-> q p p start\n* q - q end", 1, "no header");
}
