//! Pictures and the page of `explain`, in the programs that show them.

use nerode::{Automaton, Format};
use serde_json::json;

use crate::browser::Browser;
use crate::harness::{Need::Program, Test, tests};
use crate::support::command::Shell;
use crate::support::pictures::{HOSTILE, picture};

pub const TESTS: &[Test] = tests![
    graphviz_draws_all_of_a_long_label: [Program("dot")],
    the_page_steps_forward_and_back_in_a_browser: [Program("chromedriver")],
];

/// The states of `HOSTILE`.
const NAMES: [&str; 3] = ["</script><img/src=x>", r#"a"b\"#, "&amp;"];

fn graphviz_draws_all_of_a_long_label() {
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

fn the_page_steps_forward_and_back_in_a_browser() {
    const LEFT: char = '\u{E012}';
    const HOME: char = '\u{E011}';
    const FILLS: &str =
        "[...document.querySelectorAll('figure:not([hidden]) [data-state] > :first-child')]
        .map(circle => circle.getAttribute('fill'))";
    let browser = Browser::start();
    let shell = Shell::new().with("hostile.txt", HOSTILE);
    let text = |id: &str| browser.evaluate(&format!("document.getElementById('{id}').textContent"));

    let steps = shell
        .run(&["explain", "(?:a|b)*abb", "--algorithm", "moore", "--html", "a.html", "--json"])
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
