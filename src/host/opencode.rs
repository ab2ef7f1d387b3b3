//! OpenCode. It runs no hook commands, so a plugin starts the gate, and speaks Claude's protocol with it.

use super::adapter::{Adapter, Envelope};
use super::claude;
use super::hooks::Registry;
use super::settings::{self, Folder, Locations, Switches};
use super::tools::Vocabulary;

pub(super) static ADAPTER: Adapter = Adapter {
    name: "opencode",
    title: "OpenCode",
    programs: &["opencode"],
    project_variable: None,
    session_variables: &[],
    model_keys: &["OPENCODE_API_KEY"],
    transcripts: None,
    // The host itself sets a plugin no limit.
    default_timeout_s: 600,
    grep_lists_names: false,
    locations: Locations {
        user: Folder {
            name: ".config/opencode",
            ..FOLDER
        },
        moved_by: Some(("XDG_CONFIG_HOME", "opencode")),
        project: FOLDER,
        looks_upwards: true,
        loose_files: &["opencode.json", "opencode.jsonc"],
        managed_folders: &["/etc/opencode", "/Library/Application Support/opencode"],
        managed_files: &[],
        managed_variables: &[],
        managed_copy: None,
        allows_comments: |_| true,
    },
    switches: Switches {
        variables: &["OPENCODE_PURE"],
        option: |arguments| settings::any_flag(arguments, &["--pure"]),
        unseen: "how it will be started, as with --pure",
        ..Switches::NONE
    },
    registry: Registry::Script(include_str!("../../hooks/opencode.js")),
    managed: Err(super::managed::NOT_KNOWN),
    next_step: |_| None,
    progress: None,
    dialog: None,
    envelope: Envelope {
        event: Some("tool.execute.before"),
        turn_end_event: "session.idle",
        ..claude::ENVELOPE
    },
    guest: None,
    vocabulary: Vocabulary {
        names: &[
            ("bash", "Bash"),
            ("write", "Write"),
            ("edit", "Edit"),
            ("read", "Read"),
            ("grep", "Grep"),
            ("glob", "Glob"),
            ("list", "Glob"),
            ("webfetch", "WebFetch"),
            ("websearch", "WebSearch"),
            ("task", "Agent"),
            ("skill", "Skill"),
            ("todowrite", "TodoWrite"),
        ],
        mcp_tool: |name, _| server_and_tool(name),
        directory_fields: &["workdir"],
        ..Vocabulary::PLAIN
    },
    finish: |_, call| call.respell_paths(without_home),
    answers: claude::ANSWERS,
};

/// Any plugin can rewrite a call after the gate has seen it, so all of them are guarded.
const FOLDER: Folder = Folder {
    name: ".opencode",
    registration: "plugins/cedar-gate.js",
    files: &["plugins/", "plugin/", "opencode.json", "opencode.jsonc"],
    shared: false,
};

/// An MCP tool is `server_tool`, split here at the first underscore.
fn server_and_tool(name: &str) -> Option<(String, String)> {
    const BUILT_IN: [&str; 3] = ["apply_patch", "plan_enter", "plan_exit"];
    let (server, tool) = name.split_once('_')?;
    (!BUILT_IN.contains(&name)).then(|| (server.to_owned(), tool.to_owned()))
}

/// To OpenCode, `~` is a folder name like any other.
fn without_home(path: &str) -> String {
    let here = if path.starts_with('~') { "./" } else { "" };
    format!("{here}{path}")
}
