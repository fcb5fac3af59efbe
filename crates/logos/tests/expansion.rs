//! Programs that derive `Logos`, compiled by rustc itself with this crate's source.

use crate::project::{Project, examples};

const EXTERN: &str = "--extern=logos=liblogos.rlib";

#[test]
fn without_std_it_needs_no_allocator() {
    let project = Project::new("logos", &["export_derive", "forbid_unsafe"]);
    project.write(
        "bare.rs",
        r#"#![no_std]
        #![no_implicit_prelude]
        #![forbid(dead_code, unreachable_pub, unused_qualifications, unused_imports)]
        #[derive(::logos::Logos)]
        enum Token { #[regex(r"\w+")] Word, #[token(" ", ::logos::skip)] Space }
        #[panic_handler]
        fn panic(_: &::core::panic::PanicInfo) -> ! { loop {} }
        #[unsafe(no_mangle)]
        pub extern "C" fn count() -> usize {
            ::core::iter::Iterator::count(::logos::Lexer::<Token>::new(::core::hint::black_box("a b")))
        }"#,
    );
    project.build(&["-O", "--crate-type=staticlib", EXTERN, "bare.rs"]);
}

#[test]
fn the_examples_in_the_manual_run() {
    let examples = examples(&[include_str!("../../../docs/logos.md")], "logos::");
    assert_eq!(examples.len(), 1);
    let project = Project::new("logos", &["export_derive", "std"]);
    project.write("main.rs", &format!("fn main() {{ {} }}", examples[0]));
    project.build(&[EXTERN, "main.rs"]);
    project.run();
}

/// Each line of a file, with a part of the message that points at it, or none.
const FAULTS: [(&str, &str); 34] = [
    (r#"#[derive(logos::Logos)] #[logos(colour = 3)]"#, "expected `skip`"),
    (r#"#[logos(extras = u8, extras = u8)]"#, "`extras` is already given"),
    (r#"#[logos(utf8 = 1)]"#, "expected boolean"),
    (r#"#[logos(source = [u8])]"#, "`#[logos(utf8 = false)]`"),
    (r#"#[logos(subpattern bad = "(")]"#, "unclosed group"),
    (r#"#[logos(skip)]"#, "expected a pattern"),
    (r#"#[logos(error(u8, size = 1))]"#, "expected `callback = …`"),
    (r#"#[logos]"#, "expected attribute arguments"),
    (r#"pub enum A {"#, ""),
    (r#"#[token(1)] A,"#, "expected a pattern"),
    (r#"#[regex("b(")] B,"#, "unclosed group"),
    (r#"#[regex("c*")] C,"#, "matches the empty string"),
    (r#"#[regex("(?&nope)")] D,"#, "no subpattern `nope`"),
    (r#"#[regex("e(?&bad)")] E,"#, ""),
    (r#"#[regex("f[a-m]")] F,"#, ""),
    (r#"#[regex("f[m-z]")] G,"#, r#"both match "fm", with priority 4"#),
    (r#"#[token("h", priority = -1)] H,"#, "invalid digit"),
    (r#"#[token("i", ignore(space))] I,"#, "only `ignore(case)`"),
    (r#"#[token("j", weight = 2)] J,"#, "expected `callback = …`"),
    (r#"#[token("k")] K(u8, u8),"#, "one unnamed field"),
    (r#"#[token("l")] L(),"#, "one unnamed field"),
    (r#"#[regex(b"\xFF")] M,"#, "use `#[logos(utf8 = false)]`"),
    (r#"#[regex("n(?=o)")] N,"#, "use a callback"),
    (r#"#[error] O,"#, "needs no `#[error]`"),
    (r#"#[regex("p[a-z]", priority = 9)] P,"#, ""),
    (r#"#[token("pq")] Q,"#, r#"can never win: "pq" goes to `P`"#),
    (r#"#[allow(deprecated)] #[token("pr")] R,"#, ""),
    (r#"}"#, ""),
    (r#"#[derive(logos::Logos)] pub struct B;"#, "only an enum"),
    (r#"#[derive(logos::Logos)] pub enum C<T> { A(T) }"#, "`#[logos(type T = …)]`"),
    (r#"#[derive(logos::Logos)] #[logos(type T = u8)] pub enum D {}"#, "no type parameter"),
    (r#"#[derive(logos::Logos)] pub enum E<'a, 'b> { A(&'a &'b u8) }"#, "lifetime = 'a"),
    (r#"#[derive(logos::Logos)] pub enum F { #[regex("a{99999}{99999}")] A }"#, "smaller"),
    (
        r#"#[derive(logos::Logos)] pub enum G { #[token("a", |_| 'a')] A(u8) }"#,
        "cannot return `char`",
    ),
];

#[test]
fn one_run_reports_each_fault_at_its_place() {
    let project = Project::new("logos", &["export_derive", "std"]);
    project.write("faults.rs", &FAULTS.map(|(line, _)| line).join("\n"));
    let all = project.messages(&["--crate-type=lib", EXTERN, "faults.rs"]);
    for (number, (line, part)) in (1..).zip(FAULTS) {
        let place = format!("--> faults.rs:{number}:");
        let here: Vec<&str> = all.split("\nerror").filter(|it| it.contains(&place)).collect();
        assert_eq!(here.len(), usize::from(!part.is_empty()), "{line}\n{all}");
        assert!(here.iter().all(|message| message.contains(part)), "{line}\n{here:?}");
    }
    assert!(!all.contains("`--") && !all.contains("panicked"), "{all}");
}
