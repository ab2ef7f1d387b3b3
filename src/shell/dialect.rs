//! The languages that are read as shell.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Bash,
    /// Read as shell once its backslashes and backticks are translated, which covers one-line commands.
    PowerShell,
}

pub fn powershell_as_shell(command: &str) -> String {
    command
        .replace('\\', "/")
        .replace('`', "\\")
        .replace("$env:USERPROFILE", "$HOME")
        .replace("$env:", "$")
}
