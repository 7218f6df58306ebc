//! The `imp` program.

fn main() -> std::process::ExitCode {
    imp::run_command_line()
}
