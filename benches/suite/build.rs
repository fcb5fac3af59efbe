include!("searches.rs");

fn main() {
    macro_rules! named {
        ($name:ident, $pattern:literal, $text:literal) => {
            (stringify!($name), $pattern)
        };
    }
    println!("cargo:rerun-if-changed=searches.rs");
    let add = |build: nerode::Build, (name, pattern)| build.matcher(name, pattern);
    let build =
        searches!(named).into_iter().chain(other_searches!(named)).fold(nerode::Build::new(), add);
    let grammars = [
        "../../grammars/json",
        "../../grammars/rust",
        "../../grammars/c",
        "words",
        "toml",
        "overrun",
    ];
    let build = grammars.iter().fold(build, |build, stem| build.lexer(format!("{stem}.nerode")));
    build.clone().output("vector.rs").generate();
    build.safe(true).output("portable.rs").generate();
}
