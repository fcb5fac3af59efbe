//! `Build`, and the example crates that call it from `build.rs`.

use std::path::Path;
use std::process::{Command, Output};

use nerode::Build;
use tempfile::TempDir;

use crate::support::root;

/// Runs a crate with Cargo. All of them share one target directory.
fn cargo_run(directory: &Path, arguments: &[&str]) -> Output {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet", "--"]).args(arguments).current_dir(directory);
    cargo.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("examples"));
    cargo.output().unwrap()
}

fn stdout(directory: &Path, arguments: &[&str]) -> String {
    let output = cargo_run(directory, arguments);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn the_example_crate_searches_text_with_generated_code() {
    let expected = "\
email    ada@example.org
email    zoë+lists@mail.example.net
date     2031-04-09
weekday  Wednesday
weekday  Friday
";
    assert_eq!(stdout(&root().join("examples/embed"), &["sample.txt"]), expected);
}

#[test]
fn the_example_crate_parses_a_log_into_typed_fields() {
    let expected = "\
200 192.0.2.17    -      GET  /
304 192.0.2.17    -      GET  /style.css
201 198.51.100.4  editor POST /pages?id=7&token=***
404 2001:db8::2a  -      GET  /café?lang=fr
4 requests, 1 failed, 5337 bytes sent
";
    let output = cargo_run(&root().join("examples/access-log"), &["sample.log"]);
    let [stdout, stderr] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    assert_eq!(stderr, "sample.log:4: not in the combined log format\n");
    assert_eq!(stdout, expected);
}

/// A crate with a build script, which uses nerode for matchers alone.
struct Package(TempDir);

impl Package {
    /// `script` and `main` are the bodies of the two `main`s. The crate includes each of `outputs`.
    fn new(name: &str, script: &str, outputs: &[&str], main: &str) -> Self {
        let package = Self(tempfile::tempdir().unwrap());
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '2021'\n\
             [[bin]]\nname = '{name}'\npath = 'main.rs'\n\
             [workspace]\n\
             [build-dependencies]\nnerode = {{ path = {:?}, default-features = false }}",
            root()
        );
        package.write("Cargo.toml", &manifest);
        package.set_script(script);
        let include = |file| format!(r#"include!(concat!(env!("OUT_DIR"), "/{file}"));"#);
        let includes: String = outputs.iter().map(include).collect();
        package.write("main.rs", &format!("{includes} fn main() {{ {main} }}"));
        package
    }

    fn set_script(&self, script: &str) {
        let head = "use nerode::*; fn main() -> Result<(), Box<dyn std::error::Error>>";
        self.write("build.rs", &format!("{head} {{ {script}; Ok(()) }}"));
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }

    fn prints(&self) -> String {
        stdout(self.0.path(), &[])
    }

    /// What Cargo says about a build that fails.
    fn fails(&self) -> String {
        let output = cargo_run(self.0.path(), &[]);
        assert!(!output.status.success());
        String::from_utf8(output.stderr).unwrap()
    }
}

#[test]
fn cargo_follows_a_pattern_file_and_shows_every_error() {
    let script = r#"Build::new().matcher_file("m", "list").generate()"#;
    let package = Package::new("user", script, &["nerode.rs"], r#"print!("{:?}", m::find("ab"))"#);
    package.write("list", "a");
    assert_eq!(package.prints(), "Some(0..1)");
    package.write("list", "b");
    assert_eq!(package.prints(), "Some(1..2)");
    package.write("list", "(a\n[b");
    let report = package.fails();
    for part in ["cargo:rerun-if-changed=list", "list:1:1", "list:2:1"] {
        assert!(report.contains(part), "{report}");
    }
}

#[test]
fn cargo_follows_a_file_whatever_is_made_of_it() {
    let script = r#"
        let listed = Dfa::new(Patterns::read("list")?)?;
        let drawn = Dfa::new(Automaton::read("table")?)?.complement()?.complement()?;
        let printed = Dfa::new(Patterns::read("printed")?)?.to_regex()?;
        let symbols = Symbols::read("symbols")?;
        let labelled = Compiler::new().automaton_with_symbols("att", "0 1 1\n1\n", &symbols)?;
        std::env::set_current_dir("inner")?;
        let inner = Dfa::from_bytes(&Dfa::new(Patterns::read("list")?)?.to_bytes())?;
        let all = listed.union(&drawn)?.union(&Dfa::new(printed)?)?.union(&Dfa::new(labelled)?)?;
        Build::new().matcher("m", all.union(&inner)?).generate()"#;
    let main = r#"for at in m::find_iter("abcdeABCDE") { print!("{}", &"abcdeABCDE"[at]) }"#;
    let package = Package::new("follower", script, &["nerode.rs"], main);
    let files = [
        ("list", "a", "A", "bcdeA"),
        ("table", "b\n-> p q\n* q -\n", "B\n-> p q\n* q -\n", "cdeAB"),
        ("printed", "c", "C", "deABC"),
        ("symbols", "<eps> 0\nd 1\n", "<eps> 0\nD 1\n", "eABCD"),
        ("inner/list", "e", "E", "ABCDE"),
    ];
    files.iter().for_each(|(name, before, ..)| package.write(name, before));
    assert_eq!(package.prints(), "abcde");
    for (name, _, after, matched) in files {
        package.write(name, after);
        assert_eq!(package.prints(), matched, "{name}");
    }
}

#[test]
fn a_script_that_reads_its_own_files_is_not_run_at_every_build() {
    let script = r#"
        let made = std::path::Path::new(&std::env::var("OUT_DIR")?).join("made");
        std::fs::write(&made, "a")?;
        std::fs::write("passing", "b")?;
        let both = Dfa::new(Patterns::any([Patterns::read(&made)?, Patterns::read("passing")?]))?;
        std::fs::remove_file("passing")?;
        std::fs::write("runs", std::fs::read_to_string("runs")? + "+")?;
        Build::new().matcher("m", both).matcher_file("n", made).generate()"#;
    let package = Package::new("maker", script, &["nerode.rs"], r#"print!("{:?}", m::find("b"))"#);
    package.write("runs", "");
    for _ in 0..2 {
        assert_eq!(package.prints(), "Some(0..1)");
    }
    assert_eq!(std::fs::read_to_string(package.0.path().join("runs")).unwrap(), "+");
}

#[test]
fn a_second_generate_may_add_to_the_first_but_not_replace_it() {
    let script = r#"
        let first = || Build::new().matcher("a", "a");
        first().generate();
        first().generate();
        Build::new().matcher("b", "b").matcher("a", "a").generate();
        Build::new().matcher("c", "c").output("deep/er/c.rs").generate();

        let path = std::path::Path::new(&std::env::var("OUT_DIR")?).join("nerode.rs");
        let kept = std::fs::read(&path)?;
        let changed = Build::new().matcher("b", "B").matcher("a", "a");
        for build in [first(), changed, first().output("deep/../nerode.rs"), first().output(&path)] {
            assert!(matches!(build.try_generate(), Err(Error::Usage(_))));
            assert_eq!(std::fs::read(&path)?, kept);
        }

        Build::new().matcher("d", "d").output("moving.rs").generate();
        std::fs::rename(path.with_file_name("moving.rs"), path.with_file_name("moved.rs"))?;
        first().output("moving.rs").generate();
        std::fs::remove_file(path.with_file_name("moving.rs"))?"#;
    let main = r#"print!("{:?}", [a::find, b::find, c::find, d::find].map(|find| find("abcd")))"#;
    let package = Package::new("twice", script, &["nerode.rs", "deep/er/c.rs", "moved.rs"], main);
    assert_eq!(package.prints(), "[Some(0..1), Some(1..2), Some(2..3), Some(3..4)]");

    package.set_script(
        r#"Build::new().matcher("x", "x").generate(); Build::new().matcher("y", "y").generate()"#,
    );
    let report = package.fails();
    for part in ["a second `generate` to `nerode.rs`", "which wrote `x`", ".output("] {
        assert!(report.contains(part), "{report}");
    }
}

#[test]
fn a_folder_that_cannot_be_created_is_named() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let build = Build::new().matcher("m", "a").output(file.path().join("inner/out.rs"));
    let error = build.try_generate().unwrap_err().to_string();
    assert!(error.contains("cannot create the folder") && error.contains("inner"), "{error}");
}

#[test]
fn a_build_of_matchers_alone_has_five_dependencies_besides_the_runtime() {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args("tree --locked -p nerode --no-default-features -e normal --depth 1".split(' '));
    let output = cargo.args(["--prefix", "none"]).current_dir(root()).output().unwrap();
    let tree = String::from_utf8(output.stdout).unwrap();
    let names: Vec<_> = tree.lines().filter_map(|line| line.split(' ').next()).collect();
    assert_eq!(
        names,
        ["nerode", "ahash", "bit-set", "memchr", "nerode-runtime", "regex-syntax", "unicode-width"]
    );
}

#[test]
fn an_unchanged_file_is_left_untouched() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("out.rs");
    let generate =
        |pattern| Build::new().matcher("m", pattern).output(&path).try_generate().unwrap();
    let modified = || path.metadata().unwrap().modified().unwrap();
    generate("a");
    std::fs::File::options()
        .write(true)
        .open(&path)
        .unwrap()
        .set_modified(std::time::UNIX_EPOCH)
        .unwrap();
    generate("a");
    assert_eq!(modified(), std::time::UNIX_EPOCH);
    generate("b");
    assert_ne!(modified(), std::time::UNIX_EPOCH);
}

#[test]
fn the_calculator_parses_with_a_generated_lexer() {
    let calculator = root().join("examples/calculator");
    assert_eq!(stdout(&calculator, &["2 * (3.5 + .5) ^ 2 - sqrt(16) # a comment"]), "28\n");
    let failed = cargo_run(&calculator, &["1 +\n  * 2"]);
    assert_eq!(String::from_utf8_lossy(&failed.stderr), "2:3: expected a value, found Star\n");
}

#[test]
fn generated_lexers_feed_lalrpop_and_chumsky() {
    let examples = [
        ("lalrpop", ["2 * (3.5 + 4)", "15\n"], ["1 + ?", "no rule matches at 4..5"]),
        ("chumsky", ["(é (b c) ())", "[é, [b, c], []]\n"], ["(a ?)", "3..4: found 'Stray'"]),
    ];
    for (name, [good, printed], [bad, message]) in examples {
        let directory = root().join("examples").join(name);
        assert_eq!(stdout(&directory, &[good]), printed);
        let failed = cargo_run(&directory, &[bad]);
        let stderr = String::from_utf8_lossy(&failed.stderr);
        assert!(!failed.status.success() && stderr.contains(message), "{stderr}");
    }
}
