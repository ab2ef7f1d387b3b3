//! The JavaScript file through which a host without hook commands starts the gate.

use serde_json::json;

use super::command::HookCommand;

const BRIDGE: &str = include_str!("../../hooks/bridge.js");
const COMMAND_LINE: &str = "const GATE = ";
const NOTICE: &str = "\
// Written by `cedar-gate install`, which replaces all of it but the options in GATE.
// `cedar-gate uninstall` removes it.
";

/// One file, whose only export is the host's own: a host may take every export for a plugin.
pub fn text(own_part: &str, words: &[String]) -> String {
    let bridge = BRIDGE.lines().skip_while(|line| line.starts_with("//"));
    let bridge = bridge.map(|line| match line.starts_with(COMMAND_LINE) {
        true => format!("{COMMAND_LINE}{};\n", json!(words)),
        false => format!("{}\n", line.trim_start_matches("export ")),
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
    HookCommand::of_words(words.iter().map(String::as_str))
}

/// Whether the file is as `install` would write it, but for the spacing of its command.
pub fn is_unchanged(own_part: &str, found: &str) -> bool {
    let code = |text: &str| -> Vec<String> {
        let lines = text.lines().filter(|line| !line.starts_with(COMMAND_LINE));
        lines.map(str::to_owned).collect()
    };
    command_in(found).is_some() && code(found) == code(&text(own_part, &[]))
}
