/// A line in the combined log format. A server writes `-` for what it does not know.
const ENTRY: &str = r#"(?x)
    ^ (?<client>\S+) \x20 \S+ \x20 (?: - | (?<user>\S+) )
    \x20 \[ (?<time>[^\]]+) \]
    \x20 " (?<method>[A-Z]+) \x20 (?<path>[^\s?"]+) (?: \? (?<query>[^\s"]*) )? \x20 HTTP/[0-9.]+ "
    \x20 (?<status>[0-9]{3}) \x20 (?: - | (?<size>[0-9]+) )
    \x20 " (?: - | (?<referrer>[^"]*) ) "
    \x20 " (?<agent> (?: [^"\\] | \\. )* ) " $
"#;

fn main() {
    nerode::Build::new()
        .matcher("entry", ENTRY)
        .matcher("secret", r"\b(?<key>token|password)=[^&]*")
        .generate();
}
