fn main() -> std::process::ExitCode {
    sectio::command_line()
}
