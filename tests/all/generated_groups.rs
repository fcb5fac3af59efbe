//! Generated code gives the groups of the `regex` crate as typed fields, and costs nothing unasked.

use std::fmt::Write;

use nerode::{Build, Compiler};
use quickcheck::Arbitrary;

use crate::support::machines::{MACHINES, forced};
use crate::support::random::{Text, generator};
use crate::support::random_groups::{Grouped, TEMPLATE_PATTERN, TEMPLATE_TEXT, Template};
use crate::support::rustc::Project;
use crate::support::shapes::{
    ANCHORED_GROUPS, SLOW_GROUPS, awkward_groups, grouped, grouped_build,
};
use crate::support::{oracle, root};

fn project(build: Build) -> Project {
    Project::new(&build.to_source().unwrap())
}

fn program(body: &str) -> String {
    format!("include!(\"generated.rs\"); fn main() {{ {body} }}")
}

/// A slice of byte strings, in Rust.
fn literals(texts: &[Text]) -> String {
    format!("&{texts:?}")
}

fn assert_agrees(cases: &[Grouped], project: &Project) {
    let g = &mut generator();
    let answers = root().join("tests/all/support/group_answers.rs");
    let mut main = format!("#[path = {answers:?}] mod group_answers;\n");
    main += include_str!("../programs/groups.rs");
    main += "fn main() {\n";
    let mut asked = Vec::new();
    for (index, case) in cases.iter().enumerate() {
        let texts: Vec<Text> = case.texts().take(30).chain([Text::arbitrary(g)]).collect();
        // In byte mode the text of a string's group can differ from that of its span.
        let strings = if case.bytes { "" } else { ", strings" };
        writeln!(main, "ask!(m{index}, {}{strings});", literals(&texts)).unwrap();
        asked.push(texts);
    }
    let output = project.run_main(&(main + "}"));
    let mut lines = output.lines();
    for (index, (case, texts)) in cases.iter().zip(asked).enumerate() {
        let oracle = case.oracle();
        for text in texts {
            let expected = format!("{:?}", oracle.answers(&text.0));
            assert_eq!(lines.next().unwrap(), expected, "m{index}: {case:?} on {text:?}");
        }
    }
}

#[test]
fn generated_code_agrees_with_the_regex_crate_and_is_clean() {
    let cases = grouped(30);
    let project = project(grouped_build(&cases));
    assert_agrees(&cases, &project);
    project.assert_clean("");
}

#[test]
fn safe_and_linked_code_agree_too_and_have_no_unsafe() {
    let cases: Vec<Grouped> = grouped(6).into_iter().rev().take(10).collect();
    let build = grouped_build(&cases);
    for project in [project(build.clone().safe(true)), Project::linked(build)] {
        assert_agrees(&cases, &project);
        project.assert_clean("#![forbid(unsafe_code)]");
    }
}

#[test]
fn templates_expand_as_in_the_regex_crate() {
    let g = &mut generator();
    let templates: Vec<Text> = (0..2000).map(|_| Template::arbitrary(g).0).collect();
    let main = program(&format!(
        r#"let (text, templates): (&str, &[&[u8]]) = ({TEMPLATE_TEXT:?}, {});
        for template in templates {{
            let bytes: Vec<u8> = m::bytes::replace_all(text.as_bytes(), template).collect();
            if let Ok(template) = std::str::from_utf8(template) {{
                assert_eq!(m::replace_all(text, template).to_string().as_bytes(), bytes, "{{template}}");
            }}
            println!("{{}}", bytes.escape_ascii());
        }}"#,
        literals(&templates)
    ));
    let output = project(Build::new().matcher("m", TEMPLATE_PATTERN)).run_main(&main);
    assert_eq!(output.lines().count(), templates.len());
    let regex = oracle::regex(TEMPLATE_PATTERN);
    for (template, line) in templates.iter().zip(output.lines()) {
        let expected = regex.replace_all(TEMPLATE_TEXT.as_bytes(), &template.0);
        assert_eq!(line, expected.escape_ascii().to_string(), "{template:?}");
    }
}

#[test]
fn a_field_is_optional_only_if_some_match_lacks_its_group() {
    // A pattern, a text, and the value of the field `a`, whose type is in its spelling.
    let cases = [
        ("(?<a>x)y", "xy", r#""x""#),
        ("(?<a>x*)y", "y", r#""""#),
        ("(?:(?<a>[xy]),)+", "x,y,", r#""y""#),
        ("(?<a>x)?y", "y", "None"),
        ("(?<a>x)|y", "x", r#"Some("x")"#),
        ("(?:(?<a>x)|y)+", "xy", r#"Some("x")"#),
        (r"(?<a>x)\b|x", "xx", "None"),
        // The syntax lets these groups be absent, but the priorities or the assertions do not.
        ("(?<a>x)|x", "x", r#""x""#),
        ("(?<a>x*)?y", "y", r#""""#),
        ("(?<a>[xy]+)|xy", "xy", r#""xy""#),
        ("(?<a>x)|y^", "yx", r#""x""#),
    ];
    let (mut build, mut body, mut expected) = (Build::new(), String::new(), String::new());
    for (index, (pattern, text, value)) in cases.into_iter().enumerate() {
        build = build.matcher(&format!("m{index}"), pattern);
        let [string, bytes] = ["&str", "&[u8]"]
            .map(|it| if value.starts_with('"') { it.into() } else { format!("Option<{it}>") });
        writeln!(
            body,
            r#"let a: {string} = m{index}::captures({text:?}).unwrap().a;
            let _: {bytes} = m{index}::bytes::captures(b{text:?}).unwrap().a;
            println!("{{a:?}}");"#
        )
        .unwrap();
        writeln!(expected, "{value}").unwrap();
    }
    assert_eq!(project(build).run_main(&program(&body)), expected);
}

#[test]
fn a_misspelt_name_and_a_needless_unwrap_do_not_compile() {
    let date = r"(?<year>\d{4})(?:-(?<month>\d\d))?";
    let project = project(Build::new().matcher("date", date).set("either", [date, "-"]));
    let read = |module: &str, field: &str| {
        program(&format!(r#"print!("{{}}", {module}::captures("2031-04").unwrap().{field})"#))
    };
    assert_eq!(project.run_main(&read("date", "month.unwrap()")), "04");
    for (module, field, error) in [
        ("date", "yaer", "no field `yaer`"),
        ("date", "year.unwrap()", "no method named `unwrap`"),
        ("date", "month", "`Option<&str>` doesn't implement"),
        ("either", "year", "no field `year`"),
    ] {
        let errors = project.errors(&read(module, field));
        assert!(errors.contains(error), "{errors}");
    }
}

#[test]
fn any_name_reaches_its_group() {
    let project = project(awkward_groups());
    let main = program(
        r#"let it = keywords::captures("abcde").unwrap();
        println!("{:?}", [it.r#type, it.r#fn, it.r#gen, it.r#async, it.r#try]);
        let it = fieldless::captures("abcdefg").unwrap();
        let names = ["self", "Self", "_", "a.b", "a[0]", "crate", "super"];
        println!("{:?}", names.map(|name| it.name(name).unwrap()));
        let it = taken::captures("abcdefghi").unwrap();
        println!("{:?}", [it.len, it.span, it.text, it.spans, it.pattern, it.inner, it.groups, it.name, it.bytes]);
        println!("{:?}", (it.len(), it.span(2), it.pattern(), it.name("name")));
        let it = unusual::captures("abcd").unwrap();
        println!("{:?}", [it.Upper, it.größe, it._x, it.__]);
        let it = twins::captures("abc and more").unwrap();
        println!("{} {:?} {it:?}", it.K, it.name("K"));"#,
    );
    let expected = r#"["a", "b", "c", "d", "e"]
["a", "b", "c", "d", "e", "f", "g"]
["a", "b", "c", "d", "e", "f", "g", "h", "i"]
(10, Some(1..2), 0, Some("h"))
["a", "b", "c", "d"]
a Some("b") [Some("abc"), Some("a"), Some("b"), Some("c")]
"#;
    assert_eq!(project.run_main(&main), expected);
    project.assert_clean("");
}

#[test]
fn a_group_that_does_not_exist_is_none() {
    let main = program(
        r#"let it = m::captures("x").unwrap();
        for group in [2, 3, 1 << 20, usize::MAX / 2 + 1, usize::MAX / 2 + 2, usize::MAX] {
            assert_eq!((it.span(group), it.get(group)), (None, None));
        }
        for name in ["b", "c", "", "A", "0", "1"] {
            assert_eq!((it.named_span(name), it.name(name)), (None, None));
        }
        print!("{} {}", m::replace("x", "[$b$3${c}]"), m::captures_at("x", usize::MAX).is_none());"#,
    );
    assert_eq!(project(Build::new().matcher("m", "(?<a>x)|(?<b>y)")).run_main(&main), "[] true");
}

#[test]
fn text_that_would_split_a_character_moves_forward_to_a_boundary() {
    let build = Build::new().matcher_with("m", "(?-u)(?<a>a.)(?<b>.)", Compiler::new().bytes(true));
    let main = program(
        r#"let it = m::captures("a€b").unwrap();
        println!("{:?}", (it.span(1), it.span(2), it.get(0), it.a, it.b));
        print!("{} {:?}", m::replace_all("a€b", "[$1|$2]"), m::split("a€b").collect::<Vec<_>>());"#,
    );
    let expected = "(Some(0..2), Some(2..3), Some(\"a€\"), \"a€\", \"\")\n[a€|]b [\"\", \"b\"]";
    assert_eq!(project(build).run_main(&main), expected);
}

#[test]
fn thousands_of_groups_work() {
    let pattern = |count| format!("^{}", "([ab])".repeat(count));
    let build = [MACHINES[0], MACHINES[2]].into_iter().zip(["tagged", "nfa"]);
    let build = build.fold(Build::new(), |build, (machine, name)| {
        build.matcher_with(name, pattern(4095), forced(Compiler::new(), machine))
    });
    let main = program(
        r#"fn tagged(text: &str) {
            tagged::captures(text).inspect(|it| println!("{} {:?}", it.len(), it.span(4095)));
        }
        fn nfa(text: &str) {
            nfa::captures(text).inspect(|it| println!("{} {:?}", it.len(), it.span(4095)));
        }
        for search in [tagged, nfa] {
            let thread = std::thread::Builder::new().stack_size(2 << 20);
            thread.spawn(move || search(&"ab".repeat(3000))).unwrap().join().unwrap();
        }"#,
    );
    assert_eq!(project(build).run_main(&main), "4096 Some(4094..4095)\n".repeat(2));
}

#[test]
fn groups_that_would_fill_the_stack_are_an_error_only_where_they_are_asked_for() {
    let many = format!("^{}", "([ab])".repeat(4097));
    let nfa = forced(Compiler::new(), MACHINES[2]);
    let build = Build::new().matcher("many", many).matcher_with("long", "^(a{20000})(b*)", nfa);
    let project = project(build);
    let main =
        r#"let text = "a".repeat(20000); print!("{:?}", (many::find(&text), long::find(&text)))"#;
    assert_eq!(project.run_main(&program(main)), "(Some(0..4097), Some(0..20000))");
    project.assert_clean("");
    for call in [r#"many::captures("")"#, r#"long::bytes::replace_all(b"", b"")"#] {
        let errors = project.errors(&program(&format!("{call};")));
        assert!(errors.contains("would take too much of the stack"), "{errors}");
    }
}

/// For each pattern, machine, piece and count: the matches in that many pieces, all the steps of
/// `call`, and those of the tagged DFA, the backtracker and the simulation.
fn steps(modules: &[(&str, Compiler, &str)], counts: &[usize], call: &str) -> Vec<[usize; 5]> {
    let (mut build, mut body) = (Build::new(), String::new());
    for (index, &(pattern, compiler, piece)) in modules.iter().enumerate() {
        build = build.matcher_with(&format!("m{index}"), pattern, compiler);
        writeln!(body, "run({piece:?}, |text| m{index}::{call}.count());").unwrap();
    }
    body += &format!(
        r#"fn run(piece: &str, search: fn(&str) -> usize) {{
            use nerode_runtime::meter::{{Loop::*, measure}};
            for count in {counts:?} {{
                let (text, mut matches) = (piece.repeat(count), 0);
                let it = measure(1000 * text.len(), || matches = search(&text));
                println!("{{:?}}", [matches, it.total(), it[Tagged], it[Backtrack], it[Simulation]]);
            }}
        }}"#
    );
    let output = Project::linked(build).run_main(&program(&body));
    assert_eq!(output.lines().count(), modules.len() * counts.len());
    output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn ten_times_the_text_takes_ten_times_the_steps_on_the_forced_machine() {
    const COUNTS: [usize; 2] = [2000, 20_000];
    let on_each = |(pattern, piece)| {
        MACHINES[1..4].iter().map(move |&it| (pattern, forced(Compiler::new(), it), piece))
    };
    let modules: Vec<_> = SLOW_GROUPS.into_iter().flat_map(on_each).collect();
    let steps = steps(&modules, &COUNTS, "captures_iter(text)");
    for (index, ((pattern, _, piece), steps)) in modules.iter().zip(steps.chunks(2)).enumerate() {
        let shown = format!("{:?}: {pattern}: {steps:?}", MACHINES[1 + index % 3]);
        let ([_, short, ..], [matches, long, tagged, backtrack, simulation]) = (steps[0], steps[1]);
        let text = piece.repeat(COUNTS[1]);
        assert_eq!(matches, oracle::regex(pattern).find_iter(text.as_bytes()).count(), "{shown}");
        assert!((COUNTS[1]..=12 * short).contains(&long), "{shown}");
        let others = [backtrack + simulation, tagged, tagged + backtrack];
        assert_eq!(others[index % 3], 0, "{shown}");
    }
}

#[test]
fn a_pattern_anchored_at_its_start_reads_the_text_once() {
    const COUNT: usize = 5000;
    let modules = ANCHORED_GROUPS.map(|(pattern, piece)| (pattern, Compiler::new(), piece));
    let steps = steps(&modules, &[COUNT], "captures(text).into_iter()");
    for ((pattern, piece), [matches, total, ..]) in ANCHORED_GROUPS.into_iter().zip(steps) {
        let len = piece.len() * COUNT;
        assert!(matches == 1 && (len..len + 8).contains(&total), "{pattern}: {total} for {len}");
    }
}

#[test]
fn a_program_that_only_finds_has_nothing_of_the_groups() {
    let object = |pattern: &str, call: &str| {
        let text = "&std::env::args().next().unwrap()";
        let body = format!(r#"print!("{{:?}}", m::{})"#, call.replace("TEXT", text));
        project(Build::new().matcher("m", pattern)).optimized_object(&program(&body))
    };
    let has_name = |object: &[u8]| object.windows(9).any(|window| window == b"recipient");
    let pattern = r"(?<recipient>[a-z.]+)@([a-z]+)(?:\.([a-z]+))*";
    let plain = object(r"[a-z.]+@[a-z]+(?:\.[a-z]+)*", "find(TEXT)");
    let finding = object(pattern, "find(TEXT)");
    let capturing = object(pattern, "captures(TEXT).map(|it| it.named_span(TEXT))");
    assert!(finding.len() <= plain.len(), "{} bytes, against {}", finding.len(), plain.len());
    assert!(capturing.len() > finding.len());
    assert_eq!([has_name(&finding), has_name(&capturing)], [false, true]);
}
