//! Codex CLI. It counts `allow` as a failed hook, and a deny with any further field as no answer.

use super::{Adapter, claude};

pub(super) static ADAPTER: Adapter = Adapter {
    name: "codex",
    title: "Codex CLI",
    project_variable: None,
    default_timeout_s: 600,
    event: Some("PreToolUse"),
    session_field: "session_id",
    tool_field: "tool_name",
    input_field: "tool_input",
    tools: &[
        ("view_image", "Read"),
        ("web_search", "WebSearch"),
        ("spawn_agent", "Agent"),
        ("collaborationspawn_agent", "Agent"),
    ],
    finish: |payload, call| {
        call.parent_id = payload.hint("parent_tool_use_id");
        call.workspace = payload.hint("workspace_cwd");
    },
    deny: |reason, _| claude::decision("deny", reason),
    approve: None,
};
