//! What a release promises. Nothing here, and no file under `tests/stored`, may ever be changed to
//! make a test pass: later releases only add to them.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::path::PathBuf;

use nerode::*;

use crate::support::command::Shell;
use crate::support::lexers::shown;
use crate::support::root;
use crate::support::rustc::Project;

fn path(name: &str) -> PathBuf {
    root().join("tests/stored/v1").join(name)
}

fn stored(name: &str) -> Vec<u8> {
    std::fs::read(path(name)).unwrap()
}

#[test]
fn files_of_version_1_open_and_mean_the_same() -> Result<(), Error> {
    let language = |name| Dfa::new(Automaton::read(path(name))?);
    let dfa = Dfa::new("[kK\u{212A}][a-zA-Zéſ\u{212A}É]*[0-9]?")?;
    assert_eq!(
        [Dfa::from_bytes(&stored("dfa.bin"))?, Dfa::from_bytes(&stored("dfa.json"))?],
        [dfa.clone(), dfa.clone()]
    );
    assert_eq!(language("dfa.txt")?, dfa);
    let symbols = Symbols::read(path("classes.syms"))?;
    assert_eq!(
        Dfa::new(Compiler::new().automaton_with_symbols(
            "att",
            stored("classes.att"),
            &symbols
        )?)?,
        dfa
    );
    assert_eq!(language("code_points.att")?, Dfa::new("[aé]*ab")?);
    assert_eq!(
        (Automaton::read(path("partial.json"))?.state_count(), language("partial.json")?),
        (3, Dfa::new("[ab]a*")?)
    );

    let set = Compiler::new().bytes(true).dfa(Patterns::set([r"(?-u)\xFF+", "(?-u)[^a]b?"]))?;
    for name in ["byte_set.bin", "byte_set.json", "byte_set.txt"] {
        assert_eq!(language(name)?, set, "{name}");
    }
    for name in ["matcher.bin", "matcher.json"] {
        let matcher = Matcher::from_bytes(&stored(name))?;
        assert_eq!(
            matcher.find_patterns("ab cab bb\nb").collect::<Vec<_>>(),
            [(0, 0..1), (0, 4..6), (1, 7..9), (1, 10..11)]
        );
        assert_eq!(matcher.full_match_patterns("ab"), [0]);
    }
    for name in ["patterns.bin", "patterns.json"] {
        let matcher = Matcher::from_bytes(&stored(name))?;
        assert!(matcher.is_full_match(&"a".repeat(40)) && !matcher.is_full_match("bb"));
        assert_eq!(matcher.find("xy"), Some(0..1));
    }

    let text = r#"if SeLeCt é1 1. 1.x /* a */ (* b *) "c\"" #1f #ff @() `raw` 2"#;
    let items = r#"If:if Select:SeLeCt Name:é1 Float:1. Int:1 error:. Name:x String:"c\"" Hex:#1f Hex:#f Name:f Call:@ error:( error:) Tick:` Body:raw` Int:2"#;
    assert_eq!(shown(&Grammar::read(path("all.nerode"))?, text), items);
    Ok(())
}

#[test]
fn a_file_from_a_newer_version_says_so() {
    let (mut binary, json) = (stored("dfa.bin"), String::from_utf8(stored("dfa.json")).unwrap());
    binary[8] = 200;
    let shell = Shell::new()
        .with("a.bin", binary)
        .with("a.json", json.replace(r#""version":1"#, r#""version":200"#));
    for name in ["a.bin", "a.json"] {
        shell.run(&["minimize", name]).refuses(&[name, "version 200", "newer"]);
    }
}

#[test]
fn the_types_keep_their_traits() {
    fn value<T: Clone + Debug + Eq + Hash + Send + Sync>() {}
    fn choice<T: Copy + Debug + Display + Eq + Hash + std::str::FromStr<Err = Error>>() {}
    fn shared<T: Clone + Debug + Send + Sync + 'static>() {}
    fn error<T: std::error::Error + Clone + Eq + Send + Sync + 'static>() {}
    let _ = (
        value::<Dfa>,
        value::<Text>,
        value::<Limit>,
        value::<Level>,
        value::<Position>,
        value::<LexCause>,
    );
    let _ = (choice::<Algorithm>, choice::<Format>, choice::<Semantics>, choice::<Strategy>);
    let _ = (
        shared::<Matcher>,
        shared::<Grammar>,
        shared::<Automaton>,
        shared::<Patterns>,
        shared::<Compiler>,
        shared::<Build>,
    );
    let _ = (error::<Error>, error::<LexError>);
    assert_eq!("a".parse::<Dfa>().unwrap().state_count(), 2);
    assert!("a".parse::<Matcher>().unwrap().is_match("a"));
    assert_eq!("token A = \"a\"".parse::<Grammar>().unwrap().kinds(), ["A"]);
}

#[test]
fn compiling_and_matching_keep_their_functions() -> Result<(), Error> {
    let shell = Shell::new().with("list", "a+\nb\n");
    let list = Patterns::read(shell.path("list"))?;
    assert_eq!((list.len(), list.is_empty(), list.warnings().len()), (2, false, 0));
    let compiler = Compiler::default()
        .algorithm(Algorithm::Moore)
        .bytes(false)
        .max_states(99)
        .max_memory(1 << 20);
    let (dfa, Stages { classes, nfa_states, subset_states, .. }) =
        compiler.dfa_with_stages(Patterns::set([&list]))?;
    assert!(classes == 3 && nfa_states > 0 && subset_states.is_some());
    assert_eq!(
        (dfa.state_count(), dfa.class_count(), dfa.is_bytes(), dfa.set_size()),
        (3, 3, false, Some(2))
    );
    assert_eq!((dfa.accepts("b"), dfa.accepting_patterns(b"b")), (true, vec![1]));
    assert_eq!(Dfa::from_bytes(&dfa.to_bytes())?.emit(Format::Binary)?, dfa.to_bytes());
    assert_eq!(
        compiler.dfa(Patterns::from_lines("list", b"a\nb")?)?,
        Dfa::new(Patterns::any(["a", "b"]))?
    );
    assert_eq!(
        Dfa::new(Patterns::from(r#"/[ab]/ - "a""#).into_expressions())?,
        Dfa::new(String::from("b"))?
    );
    assert!(Format::ALL.iter().all(|format| format.name().parse() == Ok(*format)));
    assert_eq!(Format::detect(dfa.emit(Format::Json)?), Format::Json);

    let matcher = Matcher::from_bytes(&compiler.matcher(Patterns::set([list]))?.to_bytes())?;
    assert_eq!(
        (matcher.is_full_match("aa"), matcher.is_match(b"x"), matcher.set_size()),
        (true, false, Some(2))
    );
    assert_eq!(
        [matcher.find("xb"), matcher.find_at("bxb", 1), matcher.match_at("xb", 0)],
        [Some(1..2), Some(2..3), None]
    );
    let (spans, patterns): (Matches<'_, '_>, PatternMatches<'_, '_>) =
        (matcher.find_iter("ab"), matcher.find_patterns("b"));
    assert_eq!(
        (spans.count(), patterns.last(), matcher.full_match_patterns("a")),
        (2, Some((1, 0..1)), vec![0])
    );
    assert!(Matcher::new("a")?.to_json().starts_with('{'));

    let error = Dfa::new(Patterns::from("a(").named("mine")).unwrap_err();
    let report: &Diagnostic = error.diagnostics()[0];
    let place: &Location = report.location().unwrap();
    assert_eq!(
        (place.name(), place.line(), place.column(), place.span(), error.span()),
        ("mine", 1, 2, 1..2, Some(1..2))
    );
    assert!(
        report.level() == Level::Error && !report.message().is_empty() && report.help().is_some()
    );
    assert!(matches!(error, Error::Syntax(_)));
    assert!(matches!(compiler.dfa("a{200}"), Err(Error::Limit(Limit::States, _))));
    assert!(matches!(Dfa::new(Patterns::any(["(", "("])), Err(Error::Several(_))));
    assert!(matches!(Dfa::from_bytes(b""), Err(Error::Format(_))));
    assert!(matches!("?".parse::<Format>(), Err(Error::Usage(_))));
    assert!(matches!(
        Patterns::read(shell.path("none")),
        Err(Error::Io(std::io::ErrorKind::NotFound, _))
    ));
    assert!(matches!(Grammar::new("token A = /a*/"), Err(Error::Grammar(_))));
    Ok(())
}

#[test]
fn languages_keep_their_functions() -> Result<(), Error> {
    let (a, b, compiler) = (Dfa::new("a")?, Dfa::new("b")?, Compiler::new());
    let either = a.union(&b)?;
    assert_eq!(either.intersection(&a.complement()?)?, either.difference(&a)?);
    assert_eq!(a.concat(&b.star()?)?.reverse()?.to_regex()?, "b*a");
    let (mut strings, mut samples): (Strings, Samples) = (either.strings(), a.sample(1, 7)?);
    assert_eq!(
        (either.is_empty(), either.is_finite(), either.shortest()),
        (false, true, strings.next())
    );
    let text: Text = samples.next().unwrap();
    assert_eq!((text.as_str(), text.as_bytes()), (Some("a"), &b"a"[..]));
    let count: Count = either.count()?;
    assert_eq!(
        (count.to_u128(), count.is_infinite(), a.count_of_length(2)?.to_string()),
        (Some(2), false, "0".into())
    );

    assert_equivalent!("a|b", &either);
    assert!(
        equivalent(&a, "a")?.holds() && subset("a", "a|b")?.holds() && !overlap("a", "b")?.holds()
    );
    let verdict: Verdict = compiler.equivalent("p|pq", "pq|p", Semantics::First)?;
    assert_eq!(
        (verdict.witness(), verdict.at(), verdict.end_a(), verdict.end_b()),
        (Some("pq"), Some(0), Some(1), Some(2))
    );
    let verdict = compiler.subset("a", "b", Semantics::Whole)?;
    assert!(verdict.a_matches() && !verdict.b_matches() && verdict.witness_text().is_some());
    assert!(compiler.overlap("a", "b", Semantics::Search)?.holds());
    assert!(Semantics::ALL.iter().any(|semantics| semantics.name() == "first"));

    let audit: Audit = compiler.audit(Patterns::any(["a+", "a"]), Semantics::Whole)?.overlaps(true);
    let Finding { kind, line, by, witness, .. } = audit.flatten().next().unwrap();
    assert_eq!(
        (kind, kind.name(), kind.is_dead(), line, by),
        (FindingKind::Shadowed, "shadowed", true, 2, vec![1])
    );
    assert_eq!(witness.unwrap(), "a");
    Ok(())
}

#[test]
fn automata_keep_their_functions() -> Result<(), Error> {
    let compiler = Compiler::new().strategy(Strategy::Random).seed(1);
    let mine = compiler.automaton("mine", "a\n->p q\n*q r\n*r r\ns t\nt t")?;
    assert_eq!((mine.state_count(), mine.state_names().last()), (5, Some("t".to_owned())));
    assert_eq!(
        [mine.is_deterministic(), mine.is_minimal(), mine.is_bytes(), mine.accepts("a")],
        [true, false, false, true]
    );
    assert!(mine.equivalent_states("q", "r")?);
    let result: Minimization = compiler.minimize(&mine)?;
    assert_eq!((result.state_count(), result.rounds(), result.work().is_some()), (2, None, true));
    assert_eq!(
        (
            result.covering().len(),
            result.merged().len(),
            result.unreachable().len(),
            result.dead().len()
        ),
        (2, 1, 2, 0)
    );
    assert_eq!(Compiler::new().budget(0).minimize(&mine)?.dfa(), None);
    let dfa = result.dfa().unwrap();
    assert_eq!(Automaton::parse("again", result.automaton().emit(Format::Att)?)?.state_count(), 2);
    let (_, symbols) = Automaton::from(dfa).to_att_with_symbols()?;
    assert_eq!(Symbols::parse("symbols", symbols.to_string())?, symbols);

    let Certificate { access, suffixes, .. } = dfa.certify()?;
    assert_eq!((access.len(), suffixes.len()), (2, 2));
    let explanation: Explanation = compiler.explain(&mine)?;
    assert!(
        [explanation.to_string(), explanation.to_json(), explanation.to_html()]
            .iter()
            .all(|text| text.contains("splitter"))
    );
    assert!(
        Algorithm::ALL
            .iter()
            .all(|algorithm| !algorithm.name().is_empty() && algorithm.cost().starts_with('O'))
    );
    assert!(Strategy::ALL.iter().any(|strategy| strategy.name() == "non-splitting"));
    Ok(())
}

const GRAMMAR: &str = "token Word = /[a-z]+/  skip Space = \" \"  let spare = \"x\"";

#[test]
fn grammars_keep_their_functions() -> Result<(), Error> {
    let Report { problems, grammar, .. } =
        Compiler::new().check_grammar("g", format!("{GRAMMAR} token If = \"if\""), true)?;
    let problem: &Problem = &problems[1];
    assert_eq!(
        (problem.level(), problem.code(), problem.rule(), problem.by()),
        (Level::Error, "shadowed", Some("If"), &["Word".to_owned()][..])
    );
    assert!(
        grammar.is_none()
            && problem.witness().is_some()
            && problem.diagnostic().location().is_some()
    );

    let grammar = Compiler::new().grammar("g", GRAMMAR)?;
    assert_eq!((grammar.modes().len(), grammar.state_count(), grammar.warnings().len()), (1, 3, 1));
    assert!(grammar.emit(Format::Dot)?.starts_with(b"digraph"));
    let mut lexer: Lexer<'_, '_> = grammar.lex("ab cd");
    let token @ Token { kind, index, start, end, .. } = lexer.next().unwrap().unwrap();
    assert_eq!((kind, index, start..end, lexer.text(token)), ("Word", 0, token.span(), "ab"));
    assert_eq!(
        (lexer.bump(1), lexer.offset(), lexer.remainder(), lexer.mode()),
        (Some(" "), 3, "cd", "Main")
    );
    assert_eq!((lexer.position(3), lexer.clone().count()), (Position { line: 1, column: 4 }, 1));
    let LexError { start, end, cause, .. } =
        grammar.lex_bytes(b"\xFF").next().unwrap().unwrap_err();
    assert_eq!((start, end, cause), (0, 1, LexCause::NoRule));

    let mut stream: Stream<'_> = grammar.stream();
    stream.push("ab");
    stream.finish();
    assert_eq!(
        (stream.next().is_some(), stream.text(0..2), stream.mode()),
        (true, Some(&b"ab"[..]), "Main")
    );
    Ok(())
}

#[test]
fn generated_code_keeps_its_items() -> Result<(), Error> {
    let shell = Shell::new().with("list", "a\nb\n").with("filed.nerode", GRAMMAR);
    let (list, grammar) = (shell.path("list"), shell.path("filed.nerode"));
    let build = Build::new()
        .compiler(Compiler::new())
        .safe(false)
        .matcher("one", "a+")
        .matcher_with("raw", r"(?-u)\xFF", Compiler::new().bytes(true))
        .matcher_file("any", &list)
        .set("two", ["a", "[ab]"])
        .set_file("apart", &list)
        .lexer(&grammar)
        .lexer_with("renamed", &grammar, Compiler::new())
        .lexer_source("words", GRAMMAR)
        .output(shell.path("out.rs"));
    build.try_generate()?;
    build.generate();
    assert_eq!(build.to_source_with_warnings()?.1.len(), 3);
    assert_eq!(build.to_source()?.into_bytes(), shell.read("out.rs"));
    assert_eq!(
        Project::new(&build.to_source()?).run_main(include_str!("../programs/items.rs")),
        "all there"
    );
    Ok(())
}

#[test]
fn a_matcher_of_version_1_has_group_0_alone() -> Result<(), Error> {
    for name in ["matcher.bin", "matcher.json", "patterns.bin", "patterns.json"] {
        let matcher = Matcher::from_bytes(&stored(name))?;
        let found = matcher.captures("ab").unwrap();
        assert_eq!((found.len(), found.get(0), found.span(1)), (1, Some("a"), None), "{name}");
    }
    Ok(())
}

#[test]
fn a_set_of_version_1_cannot_tell_all_its_patterns_that_match() -> Result<(), Error> {
    let error = Matcher::from_bytes(&stored("matcher.bin"))?.matching_patterns("ab").unwrap_err();
    assert!(error.to_string().contains("compile it again"), "{error}");
    Ok(())
}

#[test]
fn files_of_version_2_open_and_mean_the_same() -> Result<(), Error> {
    for extension in ["bin", "json"] {
        let load = |name| {
            let path = root().join(format!("tests/stored/v2/{name}.{extension}"));
            Matcher::from_bytes(&std::fs::read(path).unwrap())
        };
        let set = load("set")?;
        assert_eq!(set.replace_all("k=1 zz", "[$key$2]"), "[k1] []");
        assert_eq!(set.matching_patterns("zz=1")?, [0, 1]);
        let text = format!("ba{}!", "b".repeat(40));
        assert_eq!(load("sources")?.captures(&text).unwrap().span(1), Some(0..1));
    }
    Ok(())
}
