//! Gemini CLI. It ignores Claude's form of deny, and still prompts after an allow.

use serde_json::json;

use super::adapter::{Adapter, Answers, Envelope};
use super::claude;
use super::hooks::{HookFormat, OnFailure, OtherEvent, Purpose, Registry};
use super::settings::{self, Folder, Locations, Reach, Switch, Switches};
use super::tools::Vocabulary;

const TOOL_EVENT: &str = "BeforeTool";
const TURN_END_EVENT: &str = "AfterAgent";

pub(super) static ADAPTER: Adapter = Adapter {
    name: "gemini",
    title: "Gemini CLI",
    programs: &["gemini"],
    project_variable: Some("GEMINI_PROJECT_DIR"),
    session_variables: &[],
    model_keys: &["GEMINI_API_KEY"],
    transcripts: None,
    default_timeout_s: 60,
    grep_lists_names: false,
    locations: Locations {
        user: FOLDER,
        moved_by: Some(("GEMINI_CLI_HOME", ".gemini")),
        project: FOLDER,
        looks_upwards: false,
        loose_files: &[],
        managed_folders: &["/etc/gemini-cli", "/Library/Application Support/GeminiCli"],
        managed_files: &["settings.json", "system-defaults.json"],
        managed_variables: &[
            "GEMINI_CLI_SYSTEM_SETTINGS_PATH", "GEMINI_CLI_SYSTEM_DEFAULTS_PATH",
        ],
        managed_copy: None,
        allows_comments: |_| true,
    },
    switches: Switches {
        settings: &[
            Switch::new("/hooksConfig/enabled", settings::is_false, Reach::All),
            Switch::new(
                "/hooksConfig/disabled",
                |names| settings::lists(names, |name| name.contains("cedar-gate")),
                Reach::All,
            ),
        ],
        ..Switches::NONE
    },
    registry: Registry::Commands(HookFormat {
        tool_event: TOOL_EVENT,
        other_events: &[OtherEvent::new(TURN_END_EVENT, Purpose::EndTurn)],
        timeout_units_per_second: 1000,
        largest_timeout: Some(i32::MAX as f64),
        on_failure: OnFailure::Runs,
        label: Some(("name", "cedar-gate")),
        ..claude::HOOKS
    }),
    managed: Err(
        "a user's `hooksConfig.disabled` or an untrusted folder switches a managed hook off too",
    ),
    next_step: settings::trust_the_project,
    progress: None,
    dialog: None,
    envelope: Envelope {
        event: Some(TOOL_EVENT),
        turn_end_event: TURN_END_EVENT,
        ..claude::ENVELOPE
    },
    guest: None,
    vocabulary: Vocabulary {
        names: &[
            ("run_shell_command", "Bash"),
            ("write_file", "Write"),
            ("replace", "Edit"),
            ("read_file", "Read"),
            ("grep_search", "Grep"),
            ("glob", "Glob"),
            ("list_directory", "Glob"),
            ("web_fetch", "WebFetch"),
            ("google_web_search", "WebSearch"),
            ("invoke_agent", "Agent"),
            ("activate_skill", "Skill"),
            ("write_todos", "TodoWrite"),
        ],
        mcp_tool: |_, payload| {
            let mcp = payload.object("mcp_context")?;
            mcp.hint("server_name").zip(mcp.hint("tool_name"))
        },
        directory_fields: &["dir_path"],
        ..Vocabulary::PLAIN
    },
    finish: |_, _| {},
    answers: Answers {
        deny: |reason, stop| {
            claude::with_stop(json!({"decision": "deny", "reason": reason}), reason, stop)
        },
        reason_at: "/reason",
        approve: None,
        pass: None,
    },
};

const FOLDER: Folder = Folder {
    name: ".gemini",
    registration: "settings.json",
    files: &["settings.json"],
    shared: false,
};
