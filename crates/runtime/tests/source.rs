//! The list of files that standalone code draws on is whole, and they keep to its rules.

use std::path::Path;

use nerode_runtime::source::FILES;

#[test]
fn every_file_that_holds_a_loop_is_listed_in_order() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (mut unread, mut paths) = (vec![source.clone()], Vec::new());
    while let Some(path) = unread.pop() {
        match path.read_dir() {
            Ok(entries) => unread.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => {
                let path = path.strip_prefix(&source).unwrap().with_extension("");
                paths.push(path.to_str().unwrap().replace('\\', "/"));
            }
        }
    }
    paths.retain(|path| !path.ends_with("/mod") && !["lib", "meter", "source"].contains(&&**path));
    paths.sort();
    assert_eq!(FILES.iter().map(|file| file.path).collect::<Vec<_>>(), paths);
}

#[test]
fn a_file_names_others_only_in_its_imports_and_counts_steps_on_whole_lines() {
    for file in FILES {
        for line in file.text.lines().map(str::trim).filter(|line| !line.starts_with("//")) {
            let is_import = line.starts_with("use crate::") || line.starts_with("pub use crate::");
            assert!(is_import || !line.contains("crate::"), "{}: {line}", file.path);
            assert!(!line.contains("super::"), "{}: {line}", file.path);
            let is_whole = line.starts_with("count_steps!(") && line.ends_with(");");
            assert!(is_whole || !line.contains("count_steps"), "{}: {line}", file.path);
        }
    }
}
