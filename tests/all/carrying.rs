//! What a generated file carries: standalone code only the loops that it needs, and linked code none.

use nerode::Build;

use crate::support::command::Shell;
use crate::support::rustc::Project;

const DATE: &str = "^[0-9]{4}-[0-9]{2}-[0-9]{2}$";

/// The names of the modules inside the private one.
fn carried(build: Build) -> Vec<String> {
    let source = build.to_source().unwrap();
    let (_, private) = source.rsplit_once("\nmod ").unwrap();
    let names = private.lines().filter_map(|line| line.trim().strip_prefix("pub mod "));
    names.map(|name| name.trim_end_matches(" {").to_owned()).collect()
}

fn carries(pattern: &str, name: &str) -> bool {
    carried(Build::new().matcher("m", pattern)).contains(&name.to_owned())
}

#[test]
fn a_date_is_a_short_file_with_no_table() {
    let build = Build::new().matcher("date", DATE);
    assert!(build.to_source().unwrap().lines().count() <= 400);
    assert_eq!(
        carried(build),
        [
            "direct", "reader", "groups", "pieces", "spans", "template", "text", "ids", "scan",
            "search", "at_start"
        ]
    );
}

#[test]
fn a_matcher_carries_only_its_own_kernel_and_nothing_of_a_lexer() {
    let kernels = ["probes", "teddy", "run"];
    for (pattern, own) in
        ["needle", "Sherlock|Holmes|Watson|Irene|Adler", "[a-z]{12}"].into_iter().zip(kernels)
    {
        // The prefilter itself has probes, for its key.
        let is_needed = |kernel| kernel == own || kernel == "probes";
        assert_eq!(kernels.map(|kernel| carries(pattern, kernel)), kernels.map(is_needed));
        assert!(!carries(pattern, "lex"));
    }
    assert!(
        !carried(Build::new().lexer_source("g", "token A = /a+/")).contains(&"search".to_owned())
    );
}

#[test]
fn modules_share_their_loops_and_their_tables_of_wide_characters() {
    let patterns = [r"\w+@\w+", r"\b[a-f]{3}\b", r"x\w{200}", "plain"];
    let build = patterns.iter().zip(["a", "b", "c", "d"]);
    let source = build.fold(Build::new(), |b, (p, name)| b.matcher(name, *p)).to_source().unwrap();
    // Loops are compiled once for each storage.
    let mut storages: Vec<&str> =
        source.lines().filter(|line| line.contains("pub type Storage")).collect();
    assert!(storages.len() >= patterns.len());
    storages.dedup();
    assert_eq!((storages.len(), source.matches("pub static LEAVES").count()), (1, 1));
}

#[test]
fn linked_code_carries_no_loop_and_keeps_every_item() {
    let build = Build::new().matcher("m", r"\w+@\w+").lexer_source("g", "token A = /a+/");
    assert_eq!(carried(build.clone().linked(true)), ["arrays"]);
    let main = r#"#![forbid(unsafe_code)] include!("generated.rs");
        fn main() { print!("{:?}", (m::find("to é@b"), g::Lexer::new("a?").map(|t| t.is_ok()).collect::<Vec<_>>())) }"#;
    assert_eq!(Project::linked(build).run_main(main), "(Some(3..7), [true, false])");
}

#[test]
#[should_panic = "generate this file again"]
fn linked_code_does_not_compile_with_a_runtime_of_another_layout() {
    let build = Build::new().matcher("m", "a");
    let project = Project::linked(build.clone());
    let source = build.linked(true).to_source().unwrap();
    project.write("generated.rs", source.replace("LAYOUT == 1", "LAYOUT == 0"));
    project.run_main(r#"include!("generated.rs"); fn main() {}"#);
}

#[test]
fn the_command_writes_what_the_library_does() {
    let source = Build::new().matcher("date", DATE).linked(true).to_source().unwrap();
    assert_eq!(
        Shell::new().run(&["gen", "--linked", "-e", &format!("date={DATE}")]).stdout,
        source
    );
    let header: Vec<&str> = source.lines().take(3).collect();
    assert!(
        header[0].contains("@generated")
            && header[1].contains("Rust 1.88")
            && header[2].contains("license")
    );
}
