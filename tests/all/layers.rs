//! Imports run one way, in the order in which `src/lib.rs` lists the modules.

use std::path::{Path, PathBuf};

use proc_macro2::{TokenStream, TokenTree};

use crate::support::{files, root};

/// The modules of the library that have files of their own, in order.
fn modules() -> Vec<String> {
    let source = std::fs::read_to_string(root().join("src/lib.rs")).unwrap();
    let name = |line: &str| Some(line.strip_prefix("mod ")?.strip_suffix(';')?.to_owned());
    source.lines().filter_map(name).collect()
}

fn files_of(module: &str) -> Vec<PathBuf> {
    let directory = root().join("src").join(module);
    let mut paths = files(&directory, "rs");
    paths.extend(Some(directory.with_extension("rs")).filter(|path| path.is_file()));
    assert!(!paths.is_empty(), "`{module}` has no files");
    paths
}

/// Tokens leave out what comments and strings say.
fn tokens(path: &Path) -> TokenStream {
    std::fs::read_to_string(path).unwrap().parse().unwrap()
}

/// How many modules deep the code of a file is.
fn depth(path: &Path) -> usize {
    path.strip_prefix(root().join("src")).unwrap().iter().count()
        - usize::from(path.ends_with("mod.rs"))
}

/// The names that code, `depth` modules deep, takes from the root of the crate.
fn names_from_root(code: TokenStream, depth: usize) -> Vec<String> {
    let trees: Vec<TokenTree> = code.into_iter().collect();
    let is = |at: Option<usize>, text: &str| {
        at.and_then(|at| trees.get(at)).is_some_and(|tree| match tree {
            TokenTree::Group(_) => false,
            leaf => leaf.to_string() == text,
        })
    };
    let mut names = Vec::new();
    for (at, tree) in trees.iter().enumerate() {
        if let TokenTree::Group(group) = tree {
            let is_module = is(at.checked_sub(2), "mod");
            names.extend(names_from_root(group.stream(), depth + usize::from(is_module)));
        }
        // A segment of a path and its `::` are three tokens.
        let climbs = (0..depth).all(|up| is(at.checked_sub(3 * up), "super"));
        // `$crate` is resolved where its macro is used.
        let is_root = climbs || is(Some(at), "crate") && !is(at.checked_sub(1), "$");
        if is_root && is(Some(at + 1), ":") {
            names.extend(first_segments(&trees[at + 3]));
        }
    }
    names
}

/// `a` for `a`, and `a` and `b` for `{a::x, b}`.
fn first_segments(tree: &TokenTree) -> Vec<String> {
    let TokenTree::Group(group) = tree else { return vec![tree.to_string()] };
    let trees: Vec<TokenTree> = group.stream().into_iter().collect();
    let paths = trees.split(|tree| matches!(tree, TokenTree::Punct(it) if it.as_char() == ','));
    paths.filter_map(<[_]>::first).flat_map(first_segments).collect()
}

fn mentions(code: TokenStream, name: &str) -> bool {
    code.into_iter().any(|tree| match tree {
        TokenTree::Group(group) => mentions(group.stream(), name),
        TokenTree::Ident(ident) => ident == name,
        _ => false,
    })
}

/// A name that `lib.rs` exports is refused too, since it hides the module that it comes from.
#[test]
fn each_module_imports_only_those_before_it() {
    let modules = modules();
    assert!(modules.len() > 10, "{modules:?}");
    let mut faults = Vec::new();
    for (place, module) in modules.iter().enumerate() {
        for path in files_of(module) {
            let names = names_from_root(tokens(&path), depth(&path)).into_iter();
            let later = names.filter(|name| !modules[..=place].contains(name));
            faults.extend(later.map(|name| format!("{} imports `{name}`", path.display())));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn syntax_and_nfa_know_nothing_of_the_runtime() {
    let names_runtime = |path: &PathBuf| mentions(tokens(path), "nerode_runtime");
    for path in ["syntax", "nfa"].into_iter().flat_map(files_of) {
        assert!(!names_runtime(&path), "{}", path.display());
    }
    assert!(files_of("matcher").iter().any(names_runtime));
}

#[test]
fn an_import_is_seen_however_it_is_spelled() {
    let code = r#"
        use crate::{a::X, b};
        use super::super::c;
        use super::sibling;
        /// See crate::comment.
        pub(crate) fn f() { crate::d::g("crate::string") }
        macro_rules! m { () => { $crate::expanded } }
        mod tests { use super::super::sibling; use super::super::super::e; }
    "#;
    assert_eq!(names_from_root(code.parse().unwrap(), 2), ["a", "b", "c", "d", "e"]);
}
