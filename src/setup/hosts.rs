//! Where each host keeps its hooks, and what can switch them off.

use std::path::{Path, PathBuf};

use crate::host::Host;
use crate::sys::folders::Folders;

/// A setting that turns hooks off: its JSON pointer, and the value that does.
pub type Switch = (&'static str, bool);

pub struct Conventions {
    /// The files that may hold hooks or switches, under the host's folder and under the project. `install` uses the first.
    user_files: &'static [&'static str],
    project_files: &'static [&'static str],
    pub managed_files: &'static [&'static str],
    /// The pre-tool event comes first.
    pub events: &'static [&'static str],
    /// Whether handlers stand in groups with a `matcher`.
    pub grouped: bool,
    pub command_field: &'static str,
    pub timeout_field: &'static str,
    pub timeout_units_per_second: u64,
    pub has_on_failure: bool,
    /// If not, the host ignores or refuses a file that has one, so `install` drops it.
    pub reads_byte_order_mark: bool,
    /// The field that the host shows during the wait, and our text for it.
    pub label: Option<(&'static str, &'static str)>,
    pub switches: &'static [Switch],
}

const STATUS: (&str, &str) = (
    "statusMessage",
    "cedar-gate: if this waits, answer with `cedar-gate watch`",
);

const CLAUDE: Conventions = Conventions {
    user_files: &["settings.json"],
    project_files: &[".claude/settings.json", ".claude/settings.local.json"],
    managed_files: &[
        "/etc/claude-code/managed-settings.json",
        "/Library/Application Support/ClaudeCode/managed-settings.json",
    ],
    events: &["PreToolUse", "ConfigChange"],
    grouped: true,
    command_field: "command",
    timeout_field: "timeout",
    timeout_units_per_second: 1,
    has_on_failure: true,
    reads_byte_order_mark: true,
    label: Some(STATUS),
    switches: &[("/disableAllHooks", true), ("/allowManagedHooksOnly", true)],
};
const CODEX: Conventions = Conventions {
    user_files: &["hooks.json", "config.toml"],
    project_files: &[".codex/hooks.json", ".codex/config.toml"],
    managed_files: &[],
    events: &["PreToolUse"],
    reads_byte_order_mark: false,
    switches: &[("/features/hooks", false), ("/features/codex_hooks", false)],
    ..CLAUDE
};
const GEMINI: Conventions = Conventions {
    project_files: &[".gemini/settings.json"],
    managed_files: &["/etc/gemini-cli/settings.json"],
    events: &["BeforeTool"],
    timeout_units_per_second: 1000,
    has_on_failure: false,
    reads_byte_order_mark: false,
    label: Some(("name", "cedar-gate")),
    switches: &[("/hooksConfig/enabled", false)],
    ..CLAUDE
};
const COPILOT: Conventions = Conventions {
    user_files: &["hooks/cedar-gate.json", "settings.json", "config.json"],
    project_files: &[
        ".github/hooks/cedar-gate.json",
        ".github/copilot/settings.json",
        ".github/copilot/settings.local.json",
    ],
    managed_files: &[],
    events: &["preToolUse"],
    grouped: false,
    command_field: "bash",
    timeout_field: "timeoutSec",
    timeout_units_per_second: 1,
    has_on_failure: false,
    reads_byte_order_mark: false,
    label: None,
    switches: &[("/disableAllHooks", true)],
};

pub fn conventions(host: Host) -> &'static Conventions {
    match host {
        Host::Claude => &CLAUDE,
        Host::Codex => &CODEX,
        Host::Gemini => &GEMINI,
        Host::Copilot => &COPILOT,
    }
}

pub fn base(host: Host, folders: &Folders, project: bool) -> PathBuf {
    if project {
        folders.project.clone()
    } else {
        folders.of_host(host)
    }
    .into()
}

/// The file that `install` writes comes first.
pub fn settings_files(host: Host, folders: &Folders, project: bool) -> Vec<PathBuf> {
    let names = if project {
        conventions(host).project_files
    } else {
        conventions(host).user_files
    };
    let mut files: Vec<PathBuf> = names
        .iter()
        .map(|name| base(host, folders, project).join(name))
        .collect();
    // Copilot reads every JSON file in its hooks folder.
    let hooks_folder = files
        .first()
        .and_then(|first| first.parent())
        .filter(|folder| host == Host::Copilot && folder.is_dir());
    let others = hooks_folder
        .and_then(|folder| crate::sys::files::below(folder, &["json"]).ok())
        .unwrap_or_default();
    let others: Vec<PathBuf> = others
        .into_iter()
        .filter(|other| !files.contains(other))
        .collect();
    files.extend(others);
    files
}

pub fn allows_comments(host: Host, file: &Path) -> bool {
    host == Host::Gemini
        || (host == Host::Copilot
            && !file
                .parent()
                .is_some_and(|folder| folder.ends_with("hooks")))
}

pub fn is_present(host: Host, folders: &Folders) -> bool {
    Path::new(&folders.of_host(host)).is_dir() || on_path(host.name()).is_some()
}

pub fn on_path(program: &str) -> Option<PathBuf> {
    let path = std::env::var_os("PATH")?;
    std::env::split_paths(&path)
        .map(|folder| folder.join(program))
        .find(|file| file.is_file())
}
