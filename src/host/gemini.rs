//! Gemini CLI. It ignores Claude's form of deny, and still prompts after an allow.

use serde_json::json;

use super::{Adapter, Body, ToolCall, claude};
use crate::text::json::Object;

pub(super) static ADAPTER: Adapter = Adapter {
    name: "gemini",
    title: "Gemini CLI",
    project_variable: Some("GEMINI_PROJECT_DIR"),
    default_timeout_s: 60,
    event: Some("BeforeTool"),
    session_field: "session_id",
    tool_field: "tool_name",
    input_field: "tool_input",
    tools: &[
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
    finish,
    deny: |reason, stop| {
        claude::with_stop(json!({"decision": "deny", "reason": reason}), reason, stop)
    },
    approve: None,
};

fn finish(payload: &Object, call: &mut ToolCall) {
    if matches!(call.body, Body::Command(..)) {
        call.directory = call.input.hint("dir_path");
    }
    if let Some((server, tool)) = payload
        .object("mcp_context")
        .and_then(|mcp| mcp.hint("server_name").zip(mcp.hint("tool_name")))
    {
        call.tool = format!("mcp__{server}__{tool}");
    }
}
