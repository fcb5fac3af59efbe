fn main() {
    nerode::Build::new().lexer("tokens.nerode").generate();
}
