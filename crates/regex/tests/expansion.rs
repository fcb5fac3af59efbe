//! Programs that use `regex!`, compiled by rustc itself with this crate's source, without `std`.

use crate::project::{Project, examples};

const EXTERN: &str = "--extern=regex=libregex.rlib";

#[test]
fn without_std_it_needs_no_allocator_and_expands_alike_on_every_run() {
    let project = Project::new("regex", &[]);
    let many = "([a-z]+)-".repeat(40);
    let library = format!(
        r#"#![no_std]
        #![forbid(dead_code, missing_docs, unreachable_pub, unused_qualifications)]
        //! A library.
        static DATE: &regex::Regex = regex::regex!(r"(?<year>\d{{4}})-(\d\d)");

        #[no_implicit_prelude]
        mod bare {{
            pub(crate) static GAP: &::regex::bytes::Regex = ::regex::bytes::regex!("(?s-u)(a).{{0,200}}b.{{0,200}}c");
        }}

        /// Some lengths.
        pub fn lengths(text: &str) -> [Option<usize>; 4] {{
            let gap = bare::GAP.find(text.as_bytes());
            let last = regex::regex!({many:?}).captures(text).map(|it| it[40].len());
            [DATE.captures(text).map(|it| it["year"].len()), Some(DATE.split(text).count()), gap.map(|it| it.len()), last]
        }}"#
    );
    project.write("library.rs", &library);
    let objects = [(); 2].map(|()| {
        project.build(&["-O", "--crate-type=lib", "--emit=link,obj", EXTERN, "library.rs"]);
        std::fs::read(project.path("library.o")).unwrap()
    });
    assert!(objects[0] == objects[1]);

    // A static library with no allocator does not link if anything in it needs one.
    project.write(
        "bare.rs",
        r#"#![no_std]
        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo) -> ! { loop {} }
        #[unsafe(no_mangle)]
        pub extern "C" fn parts() -> usize { library::lengths(core::hint::black_box("")).iter().flatten().sum() }"#,
    );
    project.build(&["-O", "--crate-type=staticlib", "--extern=library", "bare.rs"]);

    let text = format!("2026-12 abc {}last-", "x-".repeat(39));
    project.write(
        "main.rs",
        &format!(r#"fn main() {{ print!("{{:?}}", library::lengths({text:?})) }}"#),
    );
    project.build(&["--extern=library", "main.rs"]);
    assert_eq!(project.run(), "[Some(4), Some(2), Some(3), Some(4)]");
}

#[test]
fn the_examples_in_the_manual_run() {
    let pages = [include_str!("../../../README.md"), include_str!("../../../docs/regex.md")];
    let examples = examples(&pages, "regex::");
    assert_eq!(examples.len(), 2);
    let project = Project::new("regex", &[]);
    project.write("main.rs", &format!("fn main() {{ {{ {} }} }}", examples.join("} {")));
    for level in ["-Copt-level=0", "-Copt-level=1"] {
        project.build(&[level, EXTERN, "main.rs"]);
        project.run();
    }
}

#[test]
fn each_bad_pattern_is_an_error_at_its_literal() {
    let project = Project::new("regex", &[]);
    let uses =
        [r#""ab(c""#, r#"r"(?-u)\xFF""#, "42", r#""a(?=b)""#, r#"r"\C""#, r#""a{4294967295}""#]
            .map(|it| format!("    regex::regex!({it});\n"));
    project.write("main.rs", &format!("fn main() {{\n{}}}", uses.concat()));
    let errors = project.messages(&[EXTERN, "main.rs"]);
    let parts = [
        "unclosed group",
        "1 | ab(c\n",
        "|   ^\n",
        "`bytes::regex!`",
        "a string literal",
        "look-ahead",
        "6 previous errors",
    ];
    for part in
        parts.into_iter().map(str::to_owned).chain((2..8).map(|line| format!("main.rs:{line}:19")))
    {
        assert!(errors.contains(&part), "{part}: {errors}");
    }
    assert!(!errors.contains("`--") && !errors.contains("Compiler::"), "{errors}");
}
