//! GitHub Copilot CLI. It also runs the hooks in a project's Claude settings, with Claude's payload around its own input.

use gate_analysis::shell::Dialect;
use gate_text::json::Object;
use serde_json::{Value as Json, json};

use super::adapter::{Adapter, Answers, Envelope, Guest};
use super::call::ToolCall;
use super::hooks::{HookFormat, OnFailure, OtherEvent, Purpose, Registry};
use super::name::Host;
use super::settings::{self, Folder, Locations, Reach, Switch, Switches};
use super::tools::Vocabulary;
use super::{claude, unknown};

const TURN_END_EVENT: &str = "agentStop";

pub(super) static ADAPTER: Adapter = Adapter {
    name: "copilot",
    title: "Copilot CLI",
    programs: &["copilot"],
    project_variable: Some("COPILOT_PROJECT_DIR"),
    session_variables: &["COPILOT_AGENT_SESSION_ID"],
    model_keys: &["COPILOT_PROVIDER_API_KEY"],
    transcripts: None,
    default_timeout_s: 30,
    grep_lists_names: false,
    locations: Locations {
        user: Folder {
            name: ".copilot",
            registration: "hooks/cedar-gate.json",
            files: &["hooks/", "settings.json", "config.json"],
            shared: false,
        },
        moved_by: Some(("COPILOT_HOME", "")),
        project: Folder {
            name: ".github",
            registration: "hooks/cedar-gate.json",
            files: &[
                "hooks/", "copilot/settings.json", "copilot/settings.local.json",
            ],
            shared: true,
        },
        looks_upwards: true,
        loose_files: &[],
        managed_folders: &[],
        managed_files: &[],
        managed_variables: &[],
        managed_copy: None,
        allows_comments: |file| !file.parent().is_some_and(|above| above.ends_with("hooks")),
    },
    switches: Switches {
        settings: &[Switch::new(
            "/disableAllHooks",
            settings::is_true,
            Reach::OwnHookFile,
        )],
        ..Switches::NONE
    },
    registry: Registry::Commands(HookFormat {
        tool_event: "preToolUse",
        other_events: &[OtherEvent::new(TURN_END_EVENT, Purpose::EndTurn)],
        grouped: false,
        command_field: "bash",
        timeout_field: "timeoutSec",
        on_failure: OnFailure::Blocks,
        label: None,
        ..claude::HOOKS
    }),
    managed: Err(super::managed::NOT_KNOWN),
    next_step: settings::trust_the_project,
    progress: Some(|text| json!({"type": "progress", "message": text})),
    dialog: None,
    envelope: Envelope {
        event: None,
        turn_end_event: TURN_END_EVENT,
        is_own: |payload| payload.has("toolName") && !payload.has("tool_name"),
        session_field: "sessionId",
        tool_field: "toolName",
        input_field: "toolArgs",
        ..claude::ENVELOPE
    },
    guest: Some(Guest {
        of: Host::Claude,
        is_calling: imitates_claude,
        keeps_timeout: true,
    }),
    vocabulary: Vocabulary {
        names: &[
            ("bash", "Bash"),
            ("powershell", "PowerShell"),
            ("create", "Write"),
            ("edit", "Edit"),
            ("view", "Read"),
            ("grep", "Grep"),
            ("glob", "Glob"),
            ("web_fetch", "WebFetch"),
            ("task", "Agent"),
            ("skill", "Skill"),
        ],
        mcp_tool: |name, _| server_and_tool(name),
        own_tool: typed_into_a_shell,
        ..Vocabulary::PLAIN
    },
    finish: |payload, call| {
        // A subagent has a session id of its own, but spends its parent's budget and grants.
        let fields = ["parentAgentId", "parent_agent_id"];
        if let Some(parent) = fields.iter().find_map(|field| payload.hint(field)) {
            call.session = parent;
        }
    },
    answers: Answers {
        deny: |reason, _| decision("deny", reason),
        reason_at: "/permissionDecisionReason",
        approve: Some(|reason| decision("allow", reason)),
        pass: None,
    },
};

/// The imitation has a timestamp, and neither a call id nor a transcript.
fn imitates_claude(payload: &Object) -> bool {
    payload.has("timestamp")
        && payload.has(claude::ENVELOPE.tool_field)
        && !payload.has("tool_use_id")
        && !payload.has("transcript_path")
        && payload
            .hint("hook_event_name")
            .is_none_or(|event| Some(event.as_str()) == claude::ENVELOPE.event)
}

/// An MCP tool is `server-tool`, and either may hold a dash. A tool in snake case shows where it starts.
fn server_and_tool(name: &str) -> Option<(String, String)> {
    let at_last = name.rsplit_once('-').filter(|(_, tool)| tool.contains('_'));
    let (server, tool) = at_last.or(name.split_once('-'))?;
    Some((server.to_owned(), tool.to_owned()))
}

/// What `write_bash` types goes to a running shell, or to a program that was started in it.
fn typed_into_a_shell(tool: &str, input: &Object) -> Option<ToolCall<'static>> {
    let dialect = match tool {
        "write_bash" => Dialect::Bash,
        "Bash" if !input.has("command") => Dialect::Bash,
        "write_powershell" => Dialect::PowerShell,
        _ => return None,
    };
    let typed = input.hint("input")?.replace("{enter}", "\n");
    let body = unknown::command(typed.trim_end(), dialect)?;
    Some(ToolCall::new(tool, body))
}

fn decision(word: &str, reason: &str) -> Json {
    json!({"permissionDecision": word, "permissionDecisionReason": reason})
}
