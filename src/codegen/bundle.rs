//! Giving a generated file its runtime.
//!
//! Like a linker, this follows the paths that the modules name, and then those that the files found
//! name, so standalone code carries no file that nothing refers to.

use std::collections::BTreeMap;

use nerode_runtime::source::FILES;

use super::{Form, Source};

pub(super) struct Bundle {
    form: Form,
    /// The lines of each file that is needed, by its path.
    files: BTreeMap<&'static str, Vec<&'static str>>,
}

impl Bundle {
    pub(super) fn new(form: Form) -> Self {
        Self { form, files: BTreeMap::new() }
    }

    /// Adds the files that `module` names as `runtime::…`, and all that they need.
    pub(super) fn add_needs_of(&mut self, module: &Source) {
        if self.form == Form::Linked {
            return;
        }
        let mut unread: Vec<&'static str> = named_files(module.as_str(), "runtime::").collect();
        while let Some(path) = unread.pop() {
            let form = self.form;
            self.files.entry(path).or_insert_with(|| {
                let lines = code_of(path, form);
                unread.extend(lines.iter().flat_map(|line| named_files(line, "crate::")));
                lines
            });
        }
    }

    pub(super) fn write(&self, out: &mut Source) {
        if self.form == Form::Linked {
            out.line("pub use ::nerode_runtime::*;");
            out.blank();
            let version = env!("CARGO_PKG_VERSION");
            out.nest("const _: () = assert!(", ");", |out| {
                out.line(format!("LAYOUT == {},", nerode_runtime::LAYOUT));
                out.line(format!("\"generate this file again, or use nerode-runtime {version}\","));
            });
            return out.blank();
        }
        let paths: Vec<&str> = self.files.keys().copied().collect();
        for group in paths.chunk_by(|a, b| folder_of(a) == folder_of(b)) {
            match folder_of(group[0]) {
                None => self.write_files(out, group, "super::"),
                Some(folder) => {
                    out.block(format!("pub mod {folder}"), |out| {
                        self.write_files(out, group, "super::super::")
                    });
                    out.blank();
                }
            }
        }
    }

    /// `root` is the way from inside these files to the private module.
    fn write_files(&self, out: &mut Source, paths: &[&str], root: &str) {
        for path in paths {
            let name = path.rsplit('/').next().unwrap_or(path);
            out.block(format!("pub mod {name}"), |out| {
                out.compact(self.files[path].iter().map(|line| line.replace("crate::", root)));
            });
            out.blank();
        }
    }
}

fn folder_of(path: &str) -> Option<&str> {
    path.split_once('/').map(|(folder, _)| folder)
}

/// The files that hold the items which `code` names by paths from `root`.
fn named_files<'c>(code: &'c str, root: &'c str) -> impl Iterator<Item = &'static str> + 'c {
    code.split(root).skip(1).filter_map(|rest| {
        let mut names = rest.split(|c: char| c != '_' && !c.is_ascii_alphanumeric()).step_by(2);
        let (first, second) = (names.next()?, names.next().unwrap_or_default());
        let nested = format!("{first}/{second}");
        let place = |path: &str| FILES.binary_search_by_key(&path, |file| file.path).ok();
        Some(FILES[place(first).or_else(|| place(&nested))?].path)
    })
}

/// The lines of a file, without its counting of steps. Only what users see keeps its documentation
/// and its blank lines.
fn code_of(path: &str, form: Form) -> Vec<&'static str> {
    const RE_EXPORTED: [&str; 3] = ["lex/error", "lex/position", "lex/text"];
    let path = if form == Form::Safe && path == "vector/cpu" { "vector/portable" } else { path };
    let is_left_out = |line: &str| {
        let line = line.trim_ascii_start();
        line.starts_with("//!")
            || line.starts_with("count_steps!(")
            || (line.starts_with("///") || line.is_empty()) && !RE_EXPORTED.contains(&path)
    };
    let lines = FILES.iter().filter(|file| file.path == path).flat_map(|file| file.text.lines());
    lines.filter(|line| !is_left_out(line)).skip_while(|line| line.is_empty()).collect()
}
