include!("workloads.rs");

fn main() {
    macro_rules! named {
        ($name:ident, $work:ident, $pattern:literal, $text:literal) => {
            (stringify!($name), $pattern)
        };
    }
    println!("cargo:rerun-if-changed=workloads.rs");
    let add = |build: nerode::Build, (name, pattern)| build.matcher(name, pattern);
    workloads!(named).into_iter().fold(nerode::Build::new(), add).generate();
}
