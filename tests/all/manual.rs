//! The manual's commands print what it shows, and its links lead somewhere. Its Rust runs as doctests.

use std::path::PathBuf;

use crate::support::command::{Shell, nerode};
use crate::support::root;

fn pages() -> Vec<(PathBuf, String)> {
    let docs = root().join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let paths =
        docs.filter(|path| path.extension().unwrap() == "md").chain([root().join("README.md")]);
    paths.map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect()
}

/// The words after each opening fence, and the text of its block.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap())
}

/// A page's examples run one after another in one directory. A block with a file name after
/// its language is that file.
#[cfg(unix)]
#[test]
fn examples_print_what_they_show() {
    let mut count = 0;
    for (path, page) in pages() {
        let mut shell = Shell::new();
        std::os::unix::fs::symlink(root().join("grammars"), shell.path("grammars")).unwrap();
        for (info, text) in blocks(&page) {
            if info.starts_with("nerode") {
                nerode::Grammar::new(text).unwrap();
            }
            if let Some((_, name)) = info.split_once(' ') {
                shell = shell.with(name, text);
            }
            for example in format!("\n{text}").split("\n$ ").skip(1).filter(|_| info == "console") {
                let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
                let printed = shell
                    .script(&format!(r#"nerode() {{ "$0" "$@"; }}; exec 2>&1; {command}"#), &[]);
                assert_eq!(
                    printed.stdout.trim_end(),
                    shown.trim_end(),
                    "{}: {command}",
                    path.display()
                );
                count += 1;
            }
        }
    }
    assert!(count > 20);
}

#[test]
fn links_lead_to_files() {
    for (path, page) in pages() {
        let prose = page.split('`').step_by(2).collect::<String>();
        let targets = prose.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap());
        for target in targets.filter(|target| !target.starts_with("https://") && !target.is_empty())
        {
            assert!(path.with_file_name(target).exists(), "{}: {target}", path.display());
        }
    }
}

#[test]
fn the_picture_in_the_readme_is_what_the_command_draws() {
    let picture = std::fs::read_to_string(root().join("docs/abb.svg")).unwrap();
    assert_eq!(nerode(&["compile", "(a|b)*abb", "--emit", "svg"]).exits(0), picture);
}

#[test]
fn each_command_has_an_example_a_part_of_the_man_page_and_completions() {
    let help = nerode(&["--help"]).stdout;
    let list = help.split_once("Commands:\n").unwrap().1.split("\n\n").next().unwrap();
    let names = list
        .lines()
        .filter(|line| !line.starts_with("   "))
        .map(|line| line.split_whitespace().next().unwrap());
    let names: Vec<&str> = names.filter(|&name| name != "help").collect();
    assert_eq!(names.len(), 18);
    let man = nerode(&["man"]).stdout;
    for name in names {
        let help = nerode(&[name, "--help"]).stdout;
        assert!(
            help.split_once("\nExample").unwrap().1.contains(&format!("nerode {name}")),
            "{name}"
        );
        assert!(man.contains(&format!(".SH \"NERODE {}\"", name.to_uppercase())), "{name}");
    }
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(nerode(&["completions", shell]).exits(0).contains("max-states"), "{shell}");
    }
}
