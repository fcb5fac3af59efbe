//! Pictures and the page of `explain`, in which users' text must stay text.

use nerode::{Automaton, Dfa, Format};
use serde_json::json;

use crate::support::automata::SmallNfa;
use crate::support::browser::Browser;
use crate::support::command::{Shell, nerode};
use crate::support::has_tool;
use crate::support::random::{Pattern, check};

const HOSTILE: &str = r#"
                              <      &      \"     \\
-> </script><img/src=x>       a"b\   a"b\   &amp;  -
 * a"b\                       -      -      -      &amp;
 * &amp;                      -      -      -      &amp;
"#;
const NAMES: [&str; 3] = ["</script><img/src=x>", r#"a"b\"#, "&amp;"];

fn picture(automaton: &Automaton, format: Format) -> String {
    String::from_utf8(automaton.emit(format).unwrap()).unwrap()
}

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
fn graphviz_draws_all_of_a_long_label() {
    if !has_tool("dot") {
        return;
    }
    let name = "é&\\".repeat(7000);
    let scattered: String = ('\u{4E00}'..).step_by(2).take(9000).collect();
    let table = format!("[{scattered}]\n->p {name}\n*{name} p");
    let shell =
        Shell::new().with("a.dot", picture(&Automaton::parse("long", table).unwrap(), Format::Dot));
    let drawn = shell.script("dot -Tsvg a.dot", &[]);
    let svg = drawn.exits(0);
    assert_eq!(["é", "&amp;", "\\"].map(|part| svg.matches(part).count()), [7000; 3]);
    assert_eq!(svg.matches(|c| ('\u{4E00}'..'\u{A000}').contains(&c)).count(), 2 * 9000);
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

#[test]
fn the_page_steps_forward_and_back_in_a_browser() {
    const LEFT: char = '\u{E012}';
    const HOME: char = '\u{E011}';
    const FILLS: &str =
        "[...document.querySelectorAll('figure:not([hidden]) [data-state] > :first-child')]
        .map(circle => circle.getAttribute('fill'))";
    let Some(browser) = Browser::start() else { return };
    let shell = Shell::new().with("hostile.txt", HOSTILE);
    let text = |id: &str| browser.evaluate(&format!("document.getElementById('{id}').textContent"));

    let steps = shell
        .run(&["explain", "(a|b)*abb", "--algorithm", "moore", "--html", "a.html", "--json"])
        .json(0);
    browser.open(&shell.path("a.html"));
    let mut colours = Vec::new();
    for (step, number) in steps.iter().zip(1..) {
        assert_eq!(text("title"), step["title"]);
        assert_eq!(text("counter"), format!("Step {number} of {}", steps.len()));
        if step["kind"] == "start" || step["kind"] == "round" {
            colours.push(browser.evaluate(&format!("new Set({FILLS}).size")));
        }
        browser.click("#next");
    }
    assert_eq!(colours, [2, 3, 4, 4]);
    browser.click("#back");
    [LEFT; 3].into_iter().for_each(|key| browser.press(key));
    assert_eq!(text("title"), steps[steps.len() - 5]["title"]);
    assert_eq!(
        browser.evaluate(&format!("{FILLS}.map((fill, _, all) => all.indexOf(fill))")),
        json!([0, 0, 0, 3])
    );
    browser.press(HOME);
    assert_eq!(text("title"), steps[0]["title"]);
    assert_eq!(browser.evaluate("performance.getEntriesByType('resource').length"), 0);

    let drawn = "[...document.querySelector('svg').querySelectorAll('[data-state] text')].map(t => t.textContent)";
    shell.run(&["explain", "--automaton", "hostile.txt", "--html", "b.html"]).exits(0);
    browser.open(&shell.path("b.html"));
    assert_eq!(browser.evaluate(drawn), json!(NAMES));
    browser.click("#last");
    assert!(text("lines").as_str().unwrap().contains(&format!("{{{}, {}}}", NAMES[1], NAMES[2])));
    let pattern = r#"</script><!--"\\&lt;"#;
    shell.run(&["explain", pattern, "--html", "c.html"]).exits(0);
    browser.open(&shell.path("c.html"));
    assert_eq!(browser.evaluate("document.title"), format!("Minimizing {pattern} by hopcroft"));
    assert_eq!(
        browser.evaluate("[document.scripts.length, document.images.length]"),
        json!([2, 0])
    );

    // On its own, a picture must be well-formed XML.
    let svg = picture(&Automaton::parse("hostile", HOSTILE).unwrap(), Format::Svg);
    let shell = shell.with("d.svg", svg);
    browser.open(&shell.path("d.svg"));
    assert_eq!(browser.evaluate(drawn), json!(NAMES));
    assert_eq!(browser.errors(), json!([]));
}
