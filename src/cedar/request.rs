//! A Cedar request as plain data, so that a call that no rule can match never pays for building Cedar's own types.

use serde::Serialize;
use serde_json::json;

use crate::catalogue::effect::Effect;

pub const PRINCIPAL_TYPE: &str = "Agent::TaskAgent";
pub const ACTION_TYPE: &str = "Agent::Action";

/// The attributes that hold one of a closed list of words, so that a rule naming another can be warned of.
pub const ENUMERATIONS: [(&str, &[&str]); 7] = [
    (
        "location",
        &[
            "project",
            "project_root",
            "temp",
            "home",
            "home_root",
            "system",
            "outside",
            "remote",
            "unknown",
        ],
    ),
    ("operation", &["write", "delete"]),
    (
        "host",
        &[
            "claude", "codex", "gemini", "copilot", "opencode", "pi", "cursor",
        ],
    ),
    (
        "roles",
        &[
            "system_root",
            "disk",
            "gate_state",
            "gate_policy",
            "gate_binary",
            "hook_settings",
        ],
    ),
    ("effects", Effect::NAMES),
    ("loss", &["none", "kept", "unknown", "lost"]),
    (
        "stakes",
        &[
            "whole_tree",
            "precaution",
            "personal",
            "to_temp",
            "tool_folder",
            "regenerable",
            "own_commits",
            "default_branch",
            "unknown_branch",
        ],
    ),
];

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Action {
    ExecuteBash,
    WriteFile,
    InvokeTool,
    /// Only a rule that names this action gets its requests.
    ReadFile,
}

impl Action {
    pub const ALL: [Action; 4] = [
        Action::ExecuteBash,
        Action::WriteFile,
        Action::InvokeTool,
        Action::ReadFile,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Action::ExecuteBash => "execute_bash",
            Action::WriteFile => "write_file",
            Action::InvokeTool => "invoke_tool",
            Action::ReadFile => "read_file",
        }
    }

    pub fn resource_type(self) -> &'static str {
        match self {
            Action::ExecuteBash => "Agent::BashCommand",
            Action::WriteFile | Action::ReadFile => "Agent::File",
            Action::InvokeTool => "Agent::Tool",
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize)]
#[serde(untagged)]
pub enum Value {
    Text(String),
    Set(Vec<String>),
    Flag(bool),
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Request {
    pub principal: &'static str,
    pub action: Action,
    pub resource: String,
    pub context: Vec<(&'static str, Value)>,
}

impl Request {
    fn get(&self, attribute: &str) -> Option<&Value> {
        self.context
            .iter()
            .find(|(name, _)| *name == attribute)
            .map(|(_, value)| value)
    }

    pub fn text(&self, attribute: &str) -> Option<&str> {
        match self.get(attribute)? {
            Value::Text(text) => Some(text),
            _ => None,
        }
    }

    pub fn set(&self, attribute: &str) -> Option<&[String]> {
        match self.get(attribute)? {
            Value::Set(members) => Some(members),
            _ => None,
        }
    }

    /// The `input` of a golden fixture.
    pub fn to_json(&self) -> serde_json::Value {
        let context: serde_json::Map<_, _> = self
            .context
            .iter()
            .map(|(name, value)| ((*name).to_owned(), json!(value)))
            .collect();
        json!({
            "principal": {"type": PRINCIPAL_TYPE, "id": self.principal},
            "action": {"type": ACTION_TYPE, "id": self.action.name()},
            "resource": {"type": self.action.resource_type(), "id": self.resource},
            "context": context,
        })
    }
}
