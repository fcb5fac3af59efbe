//! The files of JFLAP, and of other programs that are not read.

use nerode::{Automaton, Compiler, Dfa, Error, Format};

use crate::automaton_files::{assert_fault, assert_reads, assert_warns};

const STATES: &str = r#"<state id="0" name="p"><x>1.0</x><y>1.0</y><initial/></state>&#13;
<state id="7" name="q"><label>done</label><final/></state>&#13;"#;

/// A file whose body starts on line 3.
fn file(kind: &str, body: &str) -> String {
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?><!--Created with JFLAP 7.1.--><structure>&#13;\n\
         <type>{kind}</type><automaton>\n{body}\n</automaton></structure>"
    )
}

/// A file with an edge from the start to the accepting state for each of `labels`, from line 5.
fn edges(labels: &[&str]) -> String {
    let edge = |label| format!("\n<transition><from>0</from><to>7</to>{label}</transition>");
    file("fa", &(STATES.to_owned() + &labels.iter().map(edge).collect::<String>()))
}

#[test]
fn an_edge_reads_what_it_reads_in_jflap() {
    let cases: [(&[&str], &str); 8] = [
        (&["<read/>"], ""),
        (&["", "<read></read>", "<read>a</read>"], "a?"),
        (&["<read>abc</read>", "<read>abd</read>", "<read>é😀</read>"], "ab[cd]|é😀"),
        (&["<read> </read>", "<read>,</read>", "<read>[</read>"], r"[ ,\[]"),
        (&["<read>&lt;&amp;</read>", "<read><![CDATA[>]]><!-- x -->.</read>"], r"<&|>\."),
        (&["<read>[0-9]</read>", "<read>5x</read>"], "[0-9]|5x"),
        (&["<read>\n  a\n</read>", "<read>\n</read>"], "a?"),
        (&["<controlx>1</controlx><read>0</read>"], "0"),
    ];
    for (labels, pattern) in cases {
        assert_reads(&[(&edges(labels), pattern)]);
    }
    assert_warns(&edges(&["<read>0,1</read>"]), "0,1", "commas and all");
    assert_warns(&edges(&["<read>λ</read>"]), "λ", "not as the empty move");
    let bytes = Compiler::new().bytes(true).automaton("test", edges(&["<read>é</read>"])).unwrap();
    assert!(bytes.is_bytes() && bytes.accepts(b"\xC3\xA9"));
}

#[test]
fn every_state_gets_a_name_of_its_own() {
    let text = edges(&["<read>abc</read>", "<read>abd</read>"]).replace("\"q\"", "\"p\"");
    let automaton = Automaton::parse("test", text).unwrap();
    assert_eq!(automaton.state_names().collect::<Vec<_>>(), ["p", "p.1", "p.2", "p.3"]);
    assert!(automaton.is_deterministic());
}

#[test]
fn each_layout_is_read() {
    let early = r#"<?xml version="1.0"?><!DOCTYPE structure><structure><type>fa</type>
        <transition><from> 0 </from><to>1</to><read>a</read></transition>
        <state id="1"><final/></state><state id="0"><initial/></state></structure>"#;
    let state = |tag: &str, id: u8| format!("<{tag}><name>q{id}</name><id>{id}</id></{tag}>");
    let [zero, one, from, to] =
        [state("state", 0), state("state", 1), state("from", 0), state("to", 1)];
    let eighth = format!(
        r#"<structure type="editor_panel"><structure type="transition_graph">
        <structure mode="Default mode" type="fsa">
        <structure type="final_states">{one}</structure>
        <structure type="transition_set"><fsa_trans><input>a</input>{from}{to}</fsa_trans></structure>
        <structure type="state_set">{one}{zero}</structure>
        <structure type="start_state">{zero}</structure>
        </structure><state_point_map><state_point><state>0</state></state_point></state_point_map>
        </structure></structure>"#
    );
    for text in [early, &eighth, &format!("\n\n{early}")] {
        assert_reads(&[(text, "a")]);
        let names: Vec<_> = Automaton::parse("test", text).unwrap().state_names().collect();
        assert_eq!(names, ["q1", "q0"]);
    }
    assert_fault(&eighth.replace("\"fsa\"", "\"pda\""), 2, "pushdown automaton");
    assert_fault(&eighth.replace("Default", "Custom"), 2, "may be words");
}

#[test]
fn a_malformed_file_gets_its_line_and_the_cause() {
    let good = edges(&["<read>a</read>"]);
    let damages = [
        ("<initial/>", "", 2, "no start state"),
        ("<final/>", "<initial/>", 4, "second start state"),
        ("id=\"7\"", "id=\"0\"", 4, "second state has the id `0`"),
        ("id=\"7\"", "", 4, "no `id`"),
        ("<to>7", "<to>8", 5, "no state has the id `8`"),
        ("<to>7</to>", "", 5, "no `<to>`"),
        ("</read>", "</read><pop>Z</pop>", 5, "`<pop>`"),
        (">a<", ">[a-z]x<", 5, "not one range"),
        (">a<", ">[z-a]<", 5, "not one range"),
        ("</read>", "</raed>", 5, "not valid XML"),
        ("</automaton></structure>", "", 5, "not valid XML"),
        ("</automaton>", "</automaton><automaton/>", 6, "second automaton"),
        ("<structure>", "<!DOCTYPE s [<!ENTITY e 'x'>]><structure>", 1, "DTD"),
    ];
    for (old, new, line, cause) in damages {
        assert_fault(&good.replace(old, new), line, cause);
    }
}

#[test]
fn depth_is_harmless_and_size_is_limited() {
    let deep = "<note>".repeat(100_000) + &"</note>".repeat(100_000);
    assert_reads(&[(&edges(&[&format!("<read>a</read>{deep}")]), "a")]);
    let long = edges(&[&format!("<read>{}</read>", "a".repeat(1000))]);
    assert!(matches!(
        Compiler::new().max_states(99).automaton("test", long),
        Err(Error::Limit(..))
    ));
}

#[test]
fn other_machines_and_pictures_are_named() {
    let kinds = [
        ("pda", "pushdown automaton"),
        ("turing", "Turing machine"),
        ("mealy", "Mealy machine"),
        ("moore", "Moore machine"),
        ("grammar", "JFLAP grammar"),
        ("re", "regular expression"),
        ("lsystem", "L-system"),
        ("regular pumping lemma", "JFLAP pumping lemma"),
        ("other", "type `other`"),
    ];
    for (kind, name) in kinds {
        assert_fault(&file(kind, STATES), 2, name);
    }
    assert_fault("<?xml version=\"1.0\"?>\n<scxml/>", 2, "XML");
    assert_fault("/* a\n*/ // b\nstrict DiGraph \"my dfa\"\n{\n-> p\n}", 3, "Graphviz");
    assert_fault("```json\n{\"format\":\"nerode\"}\n```", 1, "JSON after");
    assert_fault("graph G{ p -- q }", 1, "Graphviz");
    for (format, name) in
        [(Format::Dot, "Graphviz"), (Format::Mermaid, "Mermaid"), (Format::Svg, "SVG")]
    {
        let picture = Dfa::new("a").unwrap().emit(format).unwrap();
        assert_fault(&String::from_utf8(picture).unwrap(), 1, name);
    }
    let compiled = Automaton::parse("a.fst", b"\xD6\xFD\xB2\x7E\x06\0\0\0vector").unwrap_err();
    assert!(compiled.to_string().contains("fstprint"), "{compiled}");
    assert_reads(&[("Graph 1\n< >\n->*p p p", "[<>]*"), ("<!-- mine -->\na\n->*p p", "a*")]);
}
