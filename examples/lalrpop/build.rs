fn main() -> Result<(), Box<dyn std::error::Error>> {
    nerode::Build::new().lexer("tokens.nerode").generate();
    lalrpop::Configuration::new().emit_rerun_directives(true).use_cargo_dir_conventions().process()
}
