fn main() -> std::process::ExitCode {
    cedar_gate::run(std::env::args_os().collect()).into()
}
