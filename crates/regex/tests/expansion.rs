//! Programs that use `regex!`, compiled by rustc itself with this crate's source.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use tempfile::TempDir;

/// A directory with this crate built as `regex`, without the feature `std`.
struct Project(TempDir);

/// The macros that Cargo built for this test lie beside it.
fn macros() -> PathBuf {
    let beside = std::env::current_exe().unwrap().with_file_name("").read_dir().unwrap();
    let is_ours = |name: &str| {
        name.starts_with(&format!("{DLL_PREFIX}nerode_macros-")) && name.ends_with(DLL_SUFFIX)
    };
    let files = beside.map(Result::unwrap).filter(|it| is_ours(&it.file_name().to_string_lossy()));
    files.max_by_key(|file| file.metadata().unwrap().modified().unwrap()).unwrap().path()
}

impl Project {
    fn new() -> Self {
        let (project, home) =
            (Self(tempfile::tempdir().unwrap()), Path::new(env!("CARGO_MANIFEST_DIR")));
        let [runtime, regex] = ["../runtime/src/lib.rs", "src/lib.rs"].map(|it| home.join(it));
        let macros = format!("--extern=nerode_macros={}", macros().display());
        project.build(&[
            "--crate-type=lib",
            "--crate-name=nerode_runtime",
            runtime.to_str().unwrap(),
        ]);
        let flags = ["--crate-type=lib", "--crate-name=regex", "--extern=nerode_runtime", &macros];
        project.build(&[&flags[..], &[regex.to_str().unwrap()]].concat());
        project
    }

    fn rustc(&self, arguments: &[&str]) -> Output {
        let mut rustc = Command::new("rustc");
        rustc.args(["--edition=2024", "-Dwarnings", "-Cpanic=abort", "-Copt-level=1", "-L."]);
        rustc.arg(format!("-Ldependency={}", macros().with_file_name("").display()));
        rustc.args(arguments);
        rustc.current_dir(&self.0).output().unwrap()
    }

    fn build(&self, arguments: &[&str]) {
        let output = self.rustc(arguments);
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }

    fn write(&self, name: &str, source: &str) {
        std::fs::write(self.0.path().join(name), source).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.0.path().join(name)).unwrap()
    }
}

const EXTERN: &str = "--extern=regex=libregex.rlib";

#[test]
fn without_std_it_needs_no_allocator_and_expands_alike_on_every_run() {
    let project = Project::new();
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
        project.build(&["--crate-type=lib", "--emit=link,obj", EXTERN, "library.rs"]);
        project.read("library.o")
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
    project.build(&["--crate-type=staticlib", "--extern=library", "bare.rs"]);

    let text = format!("2026-12 abc {}last-", "x-".repeat(39));
    project.write(
        "main.rs",
        &format!(r#"fn main() {{ print!("{{:?}}", library::lengths({text:?})) }}"#),
    );
    project.build(&["--extern=library", "main.rs"]);
    let output = Command::new(project.0.path().join("main")).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout), "[Some(4), Some(2), Some(3), Some(4)]");
}

#[test]
fn the_examples_in_the_manual_run() {
    let pages = [include_str!("../../../README.md"), include_str!("../../../docs/regex.md")];
    let blocks = pages.iter().flat_map(|page| page.split("```rust\n").skip(1));
    let blocks = blocks.map(|rest| rest.split_once("```").unwrap().0);
    let examples: Vec<&str> = blocks.filter(|block| block.contains("regex::")).collect();
    assert_eq!(examples.len(), 2);
    let project = Project::new();
    project.write("main.rs", &format!("fn main() {{ {{ {} }} }}", examples.join("} {")));
    project.build(&[EXTERN, "main.rs"]);
    assert!(Command::new(project.0.path().join("main")).status().unwrap().success());
}

#[test]
fn each_bad_pattern_is_an_error_at_its_literal() {
    let project = Project::new();
    let uses =
        [r#""ab(c""#, r#"r"(?-u)\xFF""#, "42", r#""a(?=b)""#, r#"r"\C""#, r#""a{4294967295}""#]
            .map(|it| format!("    regex::regex!({it});\n"));
    project.write("main.rs", &format!("fn main() {{\n{}}}", uses.concat()));
    let errors =
        String::from_utf8(project.rustc(&["--emit=metadata", EXTERN, "main.rs"]).stderr).unwrap();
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
