fn main() -> std::process::ExitCode {
    hexspan::run_command_line()
}
