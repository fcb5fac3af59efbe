/// Calls `$each!` with the module name, the work, the pattern and the text of every workload.
macro_rules! workloads {
    ($each:ident) => {
        [
            $each!(suffix, matches, "[a-zA-Z]+ing", "sherlock.txt"),
            $each!(names, matches, "Sherlock|Holmes|Watson|Irene|Adler", "sherlock.txt"),
            $each!(words, matches, r"\w+", "subtitles-ru.txt"),
            $each!(letters, matches, "[A-Za-z]{8,13}", "sherlock.txt"),
            $each!(pairs, groups, r"([A-Z][a-z]+)\s+([A-Z][a-z]+)", "sherlock.txt"),
            $each!(capital, lines, r"^[A-Z][a-z]+ ", "sherlock.txt"),
            $each!(question, lines, r"\b[Ww]h(?:at|o|y)\b.*\?", "sherlock.txt"),
            $each!(field, groups_of_lines, r#"^\s*"(\w+)": (\d+),?$"#, "citm_catalog.json"),
        ]
    };
}
