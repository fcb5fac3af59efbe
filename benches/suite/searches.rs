/// Calls `$each!` with the module name, the pattern and the text of every search workload.
macro_rules! searches {
    ($each:ident) => {
        [
            $each!(suffix, "[a-zA-Z]+ing", "sherlock.txt"),
            $each!(names, "Sherlock|Holmes|Watson|Irene|Adler", "sherlock.txt"),
            $each!(any_word, r"\w+", "subtitles-ru.txt"),
            $each!(long_words, r"\b\w{12,}\b", "subtitles-ru.txt"),
            $each!(letters, "[A-Za-z]{8,13}", "subtitles-en.txt"),
            $each!(email, r"[\w.+-]+@[\w.-]+\.[\w.-]+", "subtitles-en.txt"),
            $each!(phrase, r"\w+\s+\w+\s+\w{9}\s", "subtitles-en.txt"),
        ]
    };
}

/// The same for more patterns and texts, beyond those that the targets name.
macro_rules! other_searches {
    ($each:ident) => {
        [
            $each!(decimal, r"-\d{3}\.\d+", "canada.json"),
            $each!(key, r#""[a-z]+Id": \d+"#, "citm_catalog.json"),
            $each!(title, r"(?i)\b(?:mr|mrs|miss|dr)\.? \w+", "sherlock.txt"),
            $each!(question, r"(?m)^.*\?$", "subtitles-en.txt"),
            $each!(capitals, r"\p{Lu}\p{Ll}+ \p{Lu}\p{Ll}+", "subtitles-ru.txt"),
            $each!(han, r"\p{Han}{6,}", "subtitles-zh.txt"),
            $each!(pronouns, "我们|你们|他们", "subtitles-zh.txt"),
        ]
    };
}
