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
