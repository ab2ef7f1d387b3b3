//! How a project's registration, which a team commits, names an executable in one person's home.
//!
//! It looks in the same folder of each person's own home, and then on their `PATH`:
//!
//! ```text
//! PATH=~/.local/bin:"$PATH" cedar-gate hook
//! ```
//!
//! The rest of `setup` knows that program as `~/.local/bin/cedar-gate`.

use std::path::Path;

use super::command::{quote, unquote};

const BEFORE: &str = "PATH=~/";
const AFTER: &str = ":\"$PATH\"";

/// The path from `~`, if the executable is in the home.
pub fn from_home(binary: &str, home: &str) -> Option<String> {
    // The executable's path has its links resolved, and `HOME` may not.
    let real_home = Path::new(home)
        .canonicalize()
        .unwrap_or_else(|_| home.into());
    let binary = Path::new(binary);
    let below = binary.strip_prefix(home).or(binary.strip_prefix(real_home));
    Some(format!("~/{}", below.ok()?.display()))
}

/// The variable and the name by which a shell finds a program, if its path starts at `~`.
pub fn split(program: &str) -> Option<(String, &str)> {
    let below = program.strip_prefix("~/")?;
    let (folder, name) = below.rsplit_once('/').unwrap_or((".", below));
    Some((format!("{BEFORE}{}{AFTER}", quote(folder)), name))
}

/// The way back from `split`.
pub fn join(variable: &str, name: &str) -> Option<String> {
    let folder = unquote(variable.strip_prefix(BEFORE)?.strip_suffix(AFTER)?);
    let program = format!("~/{folder}/{name}");
    // Only the very text that `install` writes, since `doctor` may run it.
    (split(&program)? == (variable.to_owned(), name)).then_some(program)
}
