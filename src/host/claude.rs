//! Claude Code, whose tool names and payload the other adapters translate into.

use serde_json::{Value as Json, json};

use super::{Adapter, Host, ToolCall};
use crate::text::json::Object;

pub(super) static ADAPTER: Adapter = Adapter {
    name: "claude",
    title: "Claude Code",
    project_variable: Some("CLAUDE_PROJECT_DIR"),
    default_timeout_s: 600,
    event: Some("PreToolUse"),
    session_field: "session_id",
    tool_field: "tool_name",
    input_field: "tool_input",
    tools: &[],
    finish,
    deny: |reason, stop| with_stop(decision("deny", reason), reason, stop),
    approve: Some(|reason| decision("allow", reason)),
};

/// Copilot's imitation of this payload has a timestamp, and neither a call id nor a transcript.
fn finish(payload: &Object, call: &mut ToolCall) {
    if payload.has("timestamp") && !payload.has("tool_use_id") && !payload.has("transcript_path") {
        call.host = Host::Copilot;
        (Host::Copilot.adapter().finish)(payload, call);
    }
}

pub(super) fn decision(word: &str, reason: &str) -> Json {
    json!({"hookSpecificOutput": {"hookEventName": "PreToolUse", "permissionDecision": word, "permissionDecisionReason": reason}})
}

pub(super) fn with_stop(mut answer: Json, reason: &str, stop: bool) -> Json {
    if let Some(fields) = answer.as_object_mut().filter(|_| stop) {
        fields.extend([
            ("continue".to_owned(), json!(false)),
            ("stopReason".to_owned(), json!(reason)),
        ]);
    }
    answer
}
