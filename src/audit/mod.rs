//! The audit log: JSON Lines, rotated by size. Nothing here can change a verdict, so writing never returns an error.

mod reader;

use std::fs::{self, File};
use std::io::Write;
use std::os::unix::fs::FileExt;
use std::time::Duration;

use anyhow::Result;
use jiff::Timestamp;
pub use reader::{Follower, files};
use serde::{Deserialize, Serialize};

use crate::host::{Body, ToolCall};
use crate::sys::lock;
use crate::sys::state::{State, VERSION};
use crate::text::{redact, show};

const CURRENT: &str = "audit.jsonl";
const ROTATE_AT_BYTES: u64 = 5 << 20;
const OLDER_FILES: usize = 4;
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
    pub status: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub via: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub user: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub scope: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub reason: String,
}

impl About {
    /// With secrets removed.
    pub fn call(call: &ToolCall, project: &str, cwd: &str) -> About {
        let mut about = About {
            host: call.host.name().to_owned(),
            session: show::one_line(&show::clip(&call.session, 200)),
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

    pub fn subject(&self) -> &str {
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
            Event::Answer | Event::Grant | Event::Revoke | Event::Reset => "",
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

    pub fn event_name(&self) -> String {
        serde_json::json!(self.event)
            .as_str()
            .unwrap_or_default()
            .to_owned()
    }

    pub fn record(mut self, state: &State) {
        for text in [&mut self.reason, &mut self.scope]
            .into_iter()
            .filter(|text| !text.is_empty())
        {
            *text = redact::excerpt(text, 2000);
        }
        let _never_a_verdict = append(state, &self);
    }
}

fn append(state: &State, entry: &Entry) -> Result<()> {
    // Without the lock the line is still appended whole; only rotation has to wait for the next.
    let lock = lock::acquire(state.append_to("audit.lock")?, Duration::from_millis(200));
    let mut file = state.append_to(CURRENT)?;
    if lock.is_ok() && file.metadata()?.len() >= ROTATE_AT_BYTES {
        for age in (0..OLDER_FILES).rev() {
            let _absent = fs::rename(state.path(&file_name(age)), state.path(&file_name(age + 1)));
        }
        file = state.append_to(CURRENT)?;
    }
    let length = file.metadata()?.len();
    let line = format!(
        "{}{}\n",
        if ends_a_line(&file, length) { "" } else { "\n" },
        serde_json::to_string(entry)?
    );
    if file.write_all(line.as_bytes()).is_err() && lock.is_ok() {
        // A full disk must not leave half a line.
        file.set_len(length)?;
    }
    Ok(())
}

fn ends_a_line(file: &File, length: u64) -> bool {
    let mut last = [b'\n'];
    length == 0 || file.read_exact_at(&mut last, length - 1).is_err() || last == [b'\n']
}

fn file_name(age: usize) -> String {
    if age == 0 {
        CURRENT.to_owned()
    } else {
        format!("audit.{age}.jsonl")
    }
}
