//! The JavaScript file through which a host without hook commands starts the gate.

use gate_text::digest;
use serde_json::json;

use super::command::{HookCommand, quote, unquote};
use super::portable;

const BRIDGE: &str = include_str!("../../hooks/bridge.js");
const COMMAND_LINE: &str = "const GATE = ";
/// The hashes of the code in `tests/formats/registrations-1`.
const RELEASED: [&str; 2] = [
    "51043b9e903efc7cfb83c27dc623fe66e2f869dbaa63c7641979df877937c2b0",
    "6b56dcd02ac75f3b3f3b9557442c6e81bf00b9f60528a0dafcf7b16bf91754c7",
];
/// A portable command needs a shell, which then makes way for the gate. The arguments stay words of their own.
const SHELL: [&str; 2] = ["/bin/sh", "-c"];
const ARGUMENTS: &str = " \"$@\"";
const NOTICE: &str = "\
// Written by `cedar-gate install`, which replaces all of it but the options in GATE.
// `cedar-gate uninstall` removes it.
";

/// One file, whose only export is the host's own: a host may take every export for a plugin.
pub fn text(own_part: &str, words: &[String]) -> String {
    let bridge = BRIDGE.lines().skip_while(|line| line.starts_with("//"));
    let bridge = bridge.map(|line| {
        if line.starts_with(COMMAND_LINE) {
            format!("{COMMAND_LINE}{};\n", json!(to_spawn(words)))
        } else {
            format!("{}\n", line.trim_start_matches("export "))
        }
    });
    let own = own_part.lines().filter(|line| !line.starts_with("import "));
    let lines = bridge.chain(own.map(|line| format!("{line}\n")));
    format!("{NOTICE}{}", lines.collect::<String>())
}

/// The command that a file starts, if it is one of the gate's.
pub fn command_in(text: &str) -> Option<HookCommand> {
    let line = text
        .lines()
        .find_map(|line| line.strip_prefix(COMMAND_LINE))?;
    let words: Vec<String> = serde_json::from_str(line.trim_end().trim_end_matches(';')).ok()?;
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    let Some([launcher, "sh", arguments @ ..]) = words.strip_prefix(&SHELL) else {
        return HookCommand::of_words(words);
    };
    let (variable, name) = launcher.strip_suffix(ARGUMENTS)?.rsplit_once(" exec ")?;
    let program = portable::join(variable, &unquote(name))?;
    let mut command = HookCommand::of_words([&[program.as_str()], arguments].concat())?;
    command.is_portable = true;
    // What `doctor` tries must be what the host runs.
    (to_spawn(&command.words()) == words).then_some(command)
}

fn to_spawn(words: &[String]) -> Vec<String> {
    if let Some((program, arguments)) = words.split_first()
        && let Some((variable, name)) = portable::split(program)
    {
        let launcher = format!("{variable} exec {}{ARGUMENTS}", quote(name));
        let start = SHELL.into_iter().chain([launcher.as_str(), "sh"]);
        return start.map(str::to_owned).chain(arguments.to_vec()).collect();
    }
    words.to_vec()
}

/// Whether the file is as `install` would write it, but for the spacing of its command.
pub fn is_unchanged(own_part: &str, found: &str) -> bool {
    command_in(found).is_some() && code(found) == code(&text(own_part, &[]))
}

/// Whether it is as an earlier release wrote it. Those still guard every call.
pub fn is_of_a_release(found: &str) -> bool {
    command_in(found).is_some()
        && RELEASED.contains(&digest::sha256(code(found).as_bytes()).as_str())
}

fn code(text: &str) -> String {
    let lines = text.lines().filter(|line| !line.starts_with(COMMAND_LINE));
    lines.collect::<Vec<_>>().join("\n")
}
