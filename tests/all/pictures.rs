//! Pictures, in which users' text must stay text.

use nerode::{Automaton, Dfa, Format};

use crate::support::automata::SmallNfa;
use crate::support::command::nerode;
use crate::support::pictures::{HOSTILE, picture};
use crate::support::random::{Pattern, check};

#[test]
fn parallel_edges_are_one_arrow() {
    let automaton = Automaton::from(&Dfa::new("[a-c]+b").unwrap());
    assert_eq!(picture(&automaton, Format::Dot).matches("0 -> 1").count(), 1);
    assert!(picture(&automaton, Format::Dot).contains(r#"0 -> 1 [label="[a-c]"]"#));
    assert!(picture(&automaton, Format::Mermaid).contains(r#"s0 -->|"[a-c]"| s1"#));
    assert_eq!(picture(&automaton, Format::Svg).matches(">[a-c]</text>").count(), 1);
}

#[test]
fn dot_and_mermaid_escape_users_text() {
    let automaton = Automaton::parse("hostile", HOSTILE).unwrap();
    let dot = picture(&automaton, Format::Dot);
    assert!(
        dot.contains(r#"[label="a\"b\\", shape=doublecircle]"#) && dot.contains("&amp;amp;"),
        "{dot}"
    );
    let mermaid = picture(&automaton, Format::Mermaid);
    assert!(mermaid.contains(r#"s1((("a#34;b#92;")))"#), "{mermaid}");
    assert!(!mermaid.contains(['<', '&', '\\']), "{mermaid}");
}

#[test]
fn what_mermaid_would_not_draw_is_refused() {
    let most = nerode(&["compile", "a{499}", "--emit", "mermaid"]);
    assert_eq!(most.exits(0).matches("-->").count(), 500);
    nerode(&["compile", "a{500}", "--emit", "mermaid"]).refuses(&["500 arrows", "501", "dot"]);
    let wordy = Automaton::parse("long", format!("a\n->*{} -", "p".repeat(50_000))).unwrap();
    assert!(wordy.emit(Format::Mermaid).unwrap_err().to_string().contains("50,000 characters"));
}

#[test]
fn any_small_automaton_can_be_laid_out() {
    fn property(SmallNfa(machine): SmallNfa, Pattern(pattern): Pattern) {
        for automaton in [machine.automaton(), (&Dfa::new(pattern).unwrap()).into()] {
            if automaton.state_count() < 100 {
                let svg = picture(&automaton, Format::Svg);
                assert_eq!(svg.matches("data-state").count(), automaton.state_count());
                assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
            }
        }
    }
    check(150, property as fn(_, _));
    nerode(&["compile", "a{500}", "--emit", "svg"]).refuses(&["at most", "dot"]);
}
