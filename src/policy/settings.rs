//! A blueprint's keys other than its rules.

use serde::{Deserialize, Serialize};

use super::scope::Breadth;
use crate::text::yaml::Node;

pub const DEFAULT_GATE_CAP: u32 = 50;
const MAX_GATE_CAP: u32 = 500;

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Settings {
    pub max_scope: Option<Breadth>,
    pub gate_cap: Option<u32>,
    pub allow_project_disable: Option<bool>,
    /// A program and its arguments.
    pub notify: Vec<String>,
    pub desktop_notifications: Option<bool>,
    pub log_passed_calls: Option<bool>,
}

pub struct Key {
    pub name: &'static str,
    /// A project's file comes with a checkout, so it may only tighten the gate.
    pub project_may_set: bool,
    pub read: fn(&mut Settings, &Node) -> Result<(), String>,
}

pub const KEYS: [Key; 6] = [
    Key {
        name: "maxPreApprovalScope",
        project_may_set: true,
        read: |settings, node| {
            Breadth::named(node.text().unwrap_or_default())
                .map(|max| settings.max_scope = Some(max))
        },
    },
    Key {
        name: "approvalGateCap",
        project_may_set: true,
        read: |settings, node| gate_cap(node).map(|cap| settings.gate_cap = Some(cap)),
    },
    Key {
        name: "allowProjectDisable",
        project_may_set: false,
        read: |settings, node| {
            boolean(node).map(|flag| settings.allow_project_disable = Some(flag))
        },
    },
    Key {
        name: "notify",
        project_may_set: false,
        read: |settings, node| command(node).map(|argv| settings.notify = argv),
    },
    Key {
        name: "desktopNotifications",
        project_may_set: false,
        read: |settings, node| {
            boolean(node).map(|flag| settings.desktop_notifications = Some(flag))
        },
    },
    Key {
        name: "logPassedCalls",
        project_may_set: false,
        read: |settings, node| boolean(node).map(|flag| settings.log_passed_calls = Some(flag)),
    },
];

impl Settings {
    /// These settings with a project's added: of two caps the tighter holds.
    pub fn tightened_by(self, project: &Settings) -> Settings {
        Settings {
            max_scope: self.max_scope.into_iter().chain(project.max_scope).min(),
            gate_cap: self.gate_cap.into_iter().chain(project.gate_cap).min(),
            ..self
        }
    }

    pub fn max_scope(&self) -> Breadth {
        self.max_scope.unwrap_or(Breadth::AllSession)
    }

    pub fn gate_cap(&self) -> u32 {
        self.gate_cap.unwrap_or(DEFAULT_GATE_CAP)
    }
}

fn gate_cap(node: &Node) -> Result<u32, String> {
    let text = node.text().unwrap_or_default().trim();
    let cap = text
        .parse()
        .ok()
        .filter(|cap| (1..=MAX_GATE_CAP).contains(cap));
    cap.ok_or_else(|| format!("`{text}` is not an integer from 1 to {MAX_GATE_CAP}"))
}

fn boolean(node: &Node) -> Result<bool, String> {
    node.boolean()
        .ok_or_else(|| "write true or false".to_owned())
}

fn command(node: &Node) -> Result<Vec<String>, String> {
    let words = match node {
        Node::Scalar(line) => shlex::split(line),
        list => list
            .items()
            .iter()
            .map(|word| word.text().map(str::to_owned))
            .collect(),
    };
    words.ok_or_else(|| {
        "write a program and its arguments as a list, such as [curl, -d, \"@-\", URL]".to_owned()
    })
}
