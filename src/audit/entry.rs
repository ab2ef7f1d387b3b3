//! One line of the log.

use gate_analysis::redact;
use gate_files::state::{State, VERSION};
use gate_rules::policy::verdict::{Excuse, Observation, Verdict};
use gate_text::show;
use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::chain::Link;
use super::writer;
use crate::host::{Body, ToolCall};
use crate::sys::account;

const MAX_SUBJECT_CHARS: usize = 8192;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Event {
    Allow,
    #[default]
    Deny,
    Ask,
    Answer,
    Timeout,
    /// A request ended with no answer: its hook went away, or its file was changed.
    Cancel,
    Grant,
    Revoke,
    Cap,
    Reset,
    /// A copy was kept of what a call would lose.
    Keep,
    /// A person put files back, or removed copies.
    Undo,
    /// A session's blueprints have changed since its last call.
    Policy,
    /// Observed rules would have stopped a call.
    Observe,
}

impl Event {
    pub fn name(self) -> &'static str {
        match self {
            Event::Allow => "allow",
            Event::Deny => "deny",
            Event::Ask => "ask",
            Event::Answer => "answer",
            Event::Timeout => "timeout",
            Event::Cancel => "cancel",
            Event::Grant => "grant",
            Event::Revoke => "revoke",
            Event::Cap => "cap",
            Event::Reset => "reset",
            Event::Keep => "keep",
            Event::Undo => "undo",
            Event::Policy => "policy",
            Event::Observe => "observe",
        }
    }
}

/// What every entry about one call has in common.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct About {
    pub host: String,
    pub session: String,
    pub project: String,
    pub cwd: String,
    pub tool: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub command: Option<String>,
    /// One a line, for a patch.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file_path: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub url: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub input: Option<String>,
    pub matching_rule_ids: Vec<String>,
    /// Those that excused a match.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub exceptions: Vec<Excuse>,
    pub policy_hash: String,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Entry {
    pub version: u32,
    pub time: Timestamp,
    pub event: Event,
    /// `allow`, `ask` or `deny`; empty for an event that decides no call.
    #[serde(default)]
    pub decision: String,
    #[serde(flatten)]
    pub about: About,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub request_id: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub kept_id: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub status: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub via: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub user: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub scope: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub reason: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub observed: Vec<Observation>,
    /// An earlier version wrote none of the rest.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub machine: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub gate_version: String,
    #[serde(flatten)]
    pub link: Option<Link>,
}

/// A host's id of a session, as it is stored and shown.
pub fn session_name(id: &str) -> String {
    show::one_line(&show::clip(id, 200))
}

impl About {
    /// With secrets removed.
    pub fn call(call: &ToolCall, project: &str, cwd: &str) -> About {
        let mut about = About {
            host: call.host.name().to_owned(),
            session: session_name(&call.session),
            project: show::one_line(project),
            cwd: show::one_line(&show::clip(cwd, MAX_SUBJECT_CHARS)),
            tool: show::one_line(&show::clip(&call.tool, 200)),
            ..About::default()
        };
        let field = match call.body {
            Body::Command(..) => &mut about.command,
            Body::Change(..) | Body::Read(_) => &mut about.file_path,
            Body::Fetch(_) => &mut about.url,
            Body::Other(_) => &mut about.input,
        };
        *field = Some(redact::excerpt(&call.subject(), MAX_SUBJECT_CHARS));
        about
    }

    pub fn judged(self, verdict: &Verdict) -> About {
        let redacted = |excuse: &Excuse| Excuse {
            when: redact::excerpt(&excuse.when, 2000),
            ..excuse.clone()
        };
        About {
            matching_rule_ids: verdict.rule_ids(),
            exceptions: verdict.excused.iter().map(redacted).collect(),
            ..self
        }
    }

    /// Empty for an entry that is about no call.
    pub fn subject(&self) -> &str {
        // An entry that is about no call has none.
        [&self.command, &self.file_path, &self.url, &self.input]
            .into_iter()
            .find_map(Option::as_deref)
            .unwrap_or_default()
    }
}

impl Entry {
    pub fn new(event: Event, about: &About) -> Entry {
        let decision = match event {
            Event::Allow => "allow",
            Event::Ask => "ask",
            Event::Deny | Event::Timeout | Event::Cancel | Event::Cap => "deny",
            Event::Answer
            | Event::Grant
            | Event::Revoke
            | Event::Reset
            | Event::Keep
            | Event::Undo
            | Event::Policy
            | Event::Observe => "",
        };
        Entry {
            version: VERSION,
            time: Timestamp::now(),
            event,
            decision: decision.into(),
            about: about.clone(),
            ..Entry::default()
        }
    }

    pub fn via(self, via: &str) -> Entry {
        Entry {
            via: via.to_owned(),
            ..self
        }
    }

    /// By whoever runs this process.
    pub fn by_this_user(self, via: &str) -> Entry {
        Entry {
            user: account::user_name(account::user_id()),
            ..self.via(via)
        }
    }

    pub fn record(mut self, state: &State) {
        for text in [&mut self.reason, &mut self.scope] {
            if !text.is_empty() {
                *text = redact::excerpt(text, 2000);
            }
        }
        self.machine = account::machine_name();
        env!("CARGO_PKG_VERSION").clone_into(&mut self.gate_version);
        let _never_a_verdict = writer::append(state, &self);
    }
}
