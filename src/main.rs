fn main() -> std::process::ExitCode {
    cfg_lsp::run()
}
