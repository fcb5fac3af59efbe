fn main() {
    nerode::Build::new()
        .matcher("email", r"[\w.+-]+@[\w-]+(\.[\w-]+)+")
        .matcher("date", r"\b\d{4}-\d\d-\d\d\b")
        .matcher_file("weekday", "weekdays.txt")
        .generate();
}
