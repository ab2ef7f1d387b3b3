//! Cursor, from its reference: it has not been run. It also runs the hooks in Claude's settings, with its own payload.

use gate_analysis::place::Operation;
use gate_text::json::{self, Object};
use gate_text::path;
use serde_json::{Value as Json, json};

use super::adapter::{Adapter, Answers, Envelope, Guest};
use super::call::{Body, Edit, ToolCall};
use super::claude;
use super::hooks::{HookFormat, OnFailure, OtherEvent, Purpose, Registry};
use super::name::Host;
use super::settings::{self, Folder, Locations, Switches};
use super::tools::Vocabulary;

const TOOL_EVENT: &str = "preToolUse";
const SHELL_EVENT: &str = "beforeShellExecution";
const TURN_END_EVENT: &str = "stop";

pub(super) static ADAPTER: Adapter = Adapter {
    name: "cursor",
    title: "Cursor",
    programs: &["cursor-agent", "cursor"],
    project_variable: Some("CURSOR_PROJECT_DIR"),
    session_variables: &[],
    model_keys: &["CURSOR_API_KEY"],
    transcripts: None,
    // The reference names none. This is what its users report.
    default_timeout_s: 60,
    grep_lists_names: false,
    locations: Locations {
        user: FOLDER,
        moved_by: None,
        project: FOLDER,
        looks_upwards: false,
        loose_files: &[],
        managed_folders: &["/etc/cursor", "/Library/Application Support/Cursor"],
        managed_files: &["hooks.json"],
        managed_variables: &[],
        managed_copy: None,
        allows_comments: |_| false,
    },
    switches: Switches::NONE,
    registry: Registry::Commands(HookFormat {
        tool_event: TOOL_EVENT,
        other_events: &[OtherEvent::new(TURN_END_EVENT, Purpose::EndTurn)],
        grouped: false,
        on_failure: OnFailure::BlocksByFlag("failClosed"),
        label: None,
        ..claude::HOOKS
    }),
    managed: Err("its managed hooks have never been tried"),
    next_step: |of_project| {
        settings::trust_the_project(of_project).or(Some(
            "This follows Cursor's reference, and has not been run against Cursor.",
        ))
    },
    progress: None,
    dialog: None,
    envelope: Envelope {
        event: Some(TOOL_EVENT),
        turn_end_event: TURN_END_EVENT,
        shell_event: Some(SHELL_EVENT),
        is_own,
        ..claude::ENVELOPE
    },
    guest: Some(Guest {
        of: Host::Claude,
        is_calling: is_own,
        keeps_timeout: false,
    }),
    vocabulary: Vocabulary {
        names: &[("Shell", "Bash"), ("Task", "Agent")],
        mcp_tool: |name, _| {
            // The name need not say which server the tool belongs to.
            let name = name.strip_prefix("MCP:")?;
            let (server, tool) = name.split_once(':').unwrap_or(("unknown", name));
            Some((server.to_owned(), tool.to_owned()))
        },
        directory_fields: &["working_directory", "cwd"],
        own_tool: delete,
    },
    finish,
    answers: Answers {
        deny: |reason, _| json!({"permission": "deny", "user_message": reason, "agent_message": reason}),
        reason_at: "/agent_message",
        approve: Some(|_| allow()),
        // With `failClosed`, empty output blocks the call.
        pass: Some(allow),
    },
};

const FOLDER: Folder = Folder {
    name: ".cursor",
    registration: "hooks.json",
    files: &["hooks.json"],
    shared: false,
};

fn allow() -> Json {
    json!({"permission": "allow"})
}

fn is_own(payload: &Object) -> bool {
    let event = payload.hint("hook_event_name");
    let has_own_event = matches!(event.as_deref(), Some(TOOL_EVENT | SHELL_EVENT));
    payload.has("cursor_version") || (has_own_event && !payload.has("toolName"))
}

/// As for a patch that deletes, the tool counts as an Edit.
fn delete(tool: &str, input: &Object) -> Option<ToolCall<'static>> {
    if tool != "Delete" {
        return None;
    }
    let named = ["file_path", "path"].map(|field| input.hint(field));
    let files: Vec<_> = (named.into_iter().flatten())
        .map(|file| (file, Operation::Delete))
        .collect();
    let is_whole = !files.is_empty();
    is_whole.then(|| ToolCall::new("Edit", Body::Change(files, Edit::Content(None))))
}

/// A user's hook is started in `~/.cursor`, and `cwd` may be empty, so only the workspace says where the call is made.
fn finish(payload: &Object, call: &mut ToolCall) {
    let roots = payload.list("workspace_roots").into_iter();
    let roots: Vec<String> = roots.filter_map(json::string).collect();
    let holds_cwd = |root: &&String| call.cwd.iter().any(|cwd| path::is_within(cwd, root));
    call.workspace = roots.iter().find(holds_cwd).or(roots.first()).cloned();
    call.cwd = call.cwd.take().or(call.workspace.clone());
    if let Some(conversation) = payload.hint("conversation_id").filter(|id| !id.is_empty()) {
        call.session = conversation;
    }
}
