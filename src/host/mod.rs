//! The agent hosts. Each adapter says how its payload is laid out, what its tools are called in Claude Code's terms,
//! and how it must be answered; the rest is shared, so one blueprint serves all.

mod call;
mod claude;
mod codex;
mod copilot;
mod gemini;
mod tools;

use anyhow::{Context, Result};
pub use call::{Body, Edit, ToolCall};
use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use crate::text::json::Object;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Host {
    #[default]
    Claude,
    Codex,
    Gemini,
    Copilot,
}

pub struct Adapter {
    pub name: &'static str,
    pub title: &'static str,
    /// The variable in which the host tells a hook its project directory.
    pub project_variable: Option<&'static str>,
    pub default_timeout_s: u64,
    event: Option<&'static str>,
    session_field: &'static str,
    tool_field: &'static str,
    input_field: &'static str,
    /// The host's name for a tool, and Claude Code's.
    tools: &'static [(&'static str, &'static str)],
    /// Reads what only this host sends.
    finish: fn(&Object, &mut ToolCall),
    /// Takes the reason, and whether the whole run should end.
    deny: fn(&str, bool) -> Json,
    /// Only where an explicit allow saves the person a second prompt.
    approve: Option<fn(&str) -> Json>,
}

impl Adapter {
    /// How long a hook waits when its registration does not say: an answer after the host's timeout is ignored.
    pub fn default_wait_s(&self) -> u64 {
        self.default_timeout_s - 5
    }
}

pub enum Event<'a> {
    Tool(Box<ToolCall<'a>>),
    ConfigChange {
        file: Option<String>,
        source: String,
        cwd: Option<String>,
    },
    /// An event that is no tool call, which a hand-written registration may send here too.
    Other,
}

impl Host {
    pub const ALL: [Host; 4] = [Host::Claude, Host::Codex, Host::Gemini, Host::Copilot];

    pub fn adapter(self) -> &'static Adapter {
        match self {
            Host::Claude => &claude::ADAPTER,
            Host::Codex => &codex::ADAPTER,
            Host::Gemini => &gemini::ADAPTER,
            Host::Copilot => &copilot::ADAPTER,
        }
    }

    pub fn name(self) -> &'static str {
        self.adapter().name
    }

    /// The layout of a payload. It outranks `--host`: read as another host's, every tool would be unknown, and pass.
    pub fn of_envelope(payload: &Object, declared: Host) -> Host {
        match payload.hint("hook_event_name").as_deref() {
            Some("BeforeTool") => Host::Gemini,
            _ if payload.has("toolName") && !payload.has("tool_name") => Host::Copilot,
            Some("PreToolUse") if payload.has("turn_id") && !payload.has("prompt_id") => {
                Host::Codex
            }
            Some("PreToolUse") if declared != Host::Codex => Host::Claude,
            _ => declared,
        }
    }

    pub fn denial(self, reason: &str, stop: bool) -> String {
        (self.adapter().deny)(reason, stop).to_string()
    }

    pub fn approval(self, reason: &str) -> Option<String> {
        self.adapter()
            .approve
            .map(|approve| approve(reason).to_string())
    }

    /// The smallest payload with which this host would ask about a shell command.
    pub fn sample(self, command: &str, session: &str, cwd: &str) -> String {
        let adapter = self.adapter();
        let tool = adapter
            .tools
            .iter()
            .find(|(_, claude)| *claude == "Bash")
            .map_or("Bash", |(own, _)| own);
        let input = serde_json::json!({"command": command});
        serde_json::json!({
            "hook_event_name": adapter.event,
            "cwd": cwd,
            adapter.session_field: session,
            adapter.tool_field: tool,
            adapter.input_field: input,
        })
        .to_string()
    }
}

pub fn read<'a>(payload: &Object<'a>, envelope: Host) -> Result<Event<'a>> {
    let adapter = envelope.adapter();
    let cwd = payload.text("cwd")?.filter(|cwd| !cwd.is_empty());
    let tool = match (
        payload.text(adapter.tool_field)?,
        payload.hint("hook_event_name").as_deref(),
    ) {
        (None, Some("ConfigChange")) => {
            return Ok(Event::ConfigChange {
                file: payload.text("file_path")?,
                source: payload.hint("source").unwrap_or_default(),
                cwd,
            });
        }
        (None, Some(event)) if !event.contains("Tool") && !payload.has(adapter.input_field) => {
            return Ok(Event::Other);
        }
        (tool, _) => tool
            .filter(|tool| !tool.is_empty())
            .with_context(|| format!("it has no `{}`", adapter.tool_field))?,
    };
    let tool = adapter
        .tools
        .iter()
        .find(|(own, _)| *own == tool)
        .map_or(tool, |(_, claude)| (*claude).to_owned());
    let mut call = tools::call(tool, payload.raw(adapter.input_field), adapter.input_field)?;
    (call.host, call.envelope, call.cwd) = (envelope, envelope, cwd);
    call.session = payload
        .text(adapter.session_field)?
        .filter(|id| !id.is_empty())
        .unwrap_or(call.session);
    call.id = payload.hint("tool_use_id");
    (adapter.finish)(payload, &mut call);
    Ok(Event::Tool(Box::new(call)))
}

/// A call in Claude Code's own terms, as a transcript or a test case has it.
pub fn call_of<'a>(
    tool: &str,
    input: Option<&'a crate::text::json::RawValue>,
) -> Result<ToolCall<'a>> {
    tools::call(tool.to_owned(), input, "input")
}
