//! GitHub Copilot CLI.

use serde_json::{Value as Json, json};

use super::{Adapter, ToolCall};
use crate::text::json::Object;

pub(super) static ADAPTER: Adapter = Adapter {
    name: "copilot",
    title: "Copilot CLI",
    project_variable: Some("COPILOT_PROJECT_DIR"),
    default_timeout_s: 30,
    event: None,
    session_field: "sessionId",
    tool_field: "toolName",
    input_field: "toolArgs",
    tools: &[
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
    finish,
    deny: |reason, _| decision("deny", reason),
    approve: Some(|reason| decision("allow", reason)),
};

fn finish(payload: &Object, call: &mut ToolCall) {
    // A subagent has a session id of its own, but spends its parent's budget and grants.
    if let Some(parent) = payload
        .hint("parentAgentId")
        .or_else(|| payload.hint("parent_agent_id"))
    {
        call.session = parent;
    }
    // An MCP tool is `server-tool`, and either may hold a dash. A tool in snake case shows where it starts.
    let at_last = call
        .tool
        .rsplit_once('-')
        .filter(|(_, tool)| tool.contains('_'));
    if let Some((server, tool)) = at_last
        .or(call.tool.split_once('-'))
        .filter(|_| !call.tool.starts_with("mcp__"))
    {
        call.tool = format!("mcp__{server}__{tool}");
    }
}

fn decision(word: &str, reason: &str) -> Json {
    json!({"permissionDecision": word, "permissionDecisionReason": reason})
}
