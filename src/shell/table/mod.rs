//! What is known of each program, one row each. To teach the gate a program, add a row; to forbid it, add a Cedar rule.
//!
//! A row needs only the options that take a value, so that the value is not mistaken for a subcommand or a file.

mod builtins;
mod containers;
mod files;
mod git;
mod interpreters;
mod packages;
mod services;
mod spec;
mod wrappers;

pub use spec::{Spec, Style, lists};

use super::programs::plain;

/// Programs that a rule may care about, and that an unknown wrapper may therefore be running.
static ACTORS: [&[Spec]; 7] = [
    git::ROWS,
    files::ROWS,
    packages::ROWS,
    wrappers::ROWS,
    interpreters::ROWS,
    containers::ROWS,
    services::ROWS,
];
/// Also everyday subcommands and arguments, so that one among unknown words proves nothing.
const EVERYDAY_WORDS: &str = "install touch patch time watch script go make mix migrate console serve sam link trash ed ex \
    code del rd ri erase move copy md format tar sort entr exec command builtin";

static UNKNOWN: Spec = spec::row("").style(Style::Either).does(plain::unknown);

pub fn find(program: &str) -> &'static Spec {
    let name = family(program);
    in_rows(builtins::ROWS, name)
        .or_else(|| actor(name))
        .unwrap_or(&UNKNOWN)
}

pub fn is_actor(program: &str) -> bool {
    !lists(EVERYDAY_WORDS, program) && actor(family(program)).is_some()
}

/// Whether the program takes all its arguments as text, as `echo` and `man` do.
pub fn takes_text(program: &str) -> bool {
    lists(builtins::TEXT_TAKERS, program)
}

/// A file name as the `program` attribute has it: `RM.exe` is `rm`, and `prisma@5` is `prisma`.
pub fn program_name(file_name: &str) -> String {
    let unversioned = file_name
        .split('@')
        .next()
        .filter(|name| !name.is_empty())
        .unwrap_or(file_name);
    let lower = unversioned.to_ascii_lowercase();
    let bare = lower
        .strip_suffix(".exe")
        .or(lower.strip_suffix(".cmd"))
        .unwrap_or(&lower);
    // macOS and PowerShell find a program in any letter case.
    if bare == file_name || actor(family(bare)).is_some() {
        bare.to_owned()
    } else {
        file_name.to_owned()
    }
}

fn actor(name: &str) -> Option<&'static Spec> {
    ACTORS.iter().find_map(|rows| in_rows(rows, name))
}

fn in_rows(rows: &'static [Spec], name: &str) -> Option<&'static Spec> {
    rows.iter().find(|spec| lists(spec.names, name))
}

/// The name that a row has for `python3.12` or `mkfs.ext4`.
fn family(program: &str) -> &str {
    let unversioned = program.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
    match program {
        _ if lists("python pypy pip ruby perl php", unversioned) => unversioned,
        _ if program.starts_with("mkfs.") || program.starts_with("newfs_") => "mkfs",
        _ => program,
    }
}
