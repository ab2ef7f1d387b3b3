//! A held call, and how it ended.

use std::collections::BTreeMap;
use std::ops::Range;

use gate_analysis::redact;
use gate_rules::cedar::rule::Severity;
use gate_rules::policy::scope::{Breadth, Subject};
use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use crate::audit::About;
use crate::host::Host;
use crate::judge::exceptions::Proposal;
use crate::sys::account;

/// The `via` of an answer in the host's own dialog.
pub const VIA_DIALOG: &str = "dialog";
/// The `via` of a request that waited for no one.
pub const VIA_UNATTENDED: &str = "unattended";
const MAX_REASON_CHARS: usize = 2000;

/// All that a person is shown, in the order of the queue file: why it is held, and then the call. It holds no secret,
/// and nothing that a terminal would obey.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Request {
    pub version: u32,
    pub id: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub targets: Vec<String>,
    pub reasons: BTreeMap<String, String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub matched: Vec<Matched>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub at_stake: Vec<String>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub leaves_sandbox: bool,
    /// The agent's own words, which nothing has checked.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub agent_description: Option<String>,
    pub tool: String,
    /// For a tool that runs no command: its files, address or input.
    pub command: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub file_path: Option<String>,
    pub matching_rule_ids: Vec<String>,
    pub severity: Severity,
    pub timeout_s: u64,
    pub project: String,
    pub cwd: String,
    pub host: Host,
    pub session: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub preview: Option<String>,
    pub created_at: Timestamp,
    pub expires_at: Timestamp,
}

/// A part of the call that rules matched.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Matched {
    pub part: String,
    /// From 1, in a command of several lines.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub line: Option<usize>,
}

/// A request with what is needed to answer it from another process, which may be in another project.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Record {
    pub version: u32,
    pub request: Request,
    pub session_key: String,
    pub call: CallIdentity,
    pub max_scope: Breadth,
    pub grantable_rules: Vec<String>,
    /// Where the matched parts stand in the request's command, in bytes.
    #[serde(default)]
    pub highlights: Vec<Range<usize>>,
    /// The first release stored neither this nor the next.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub to_cover: Option<ToCover>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub always: Option<Always>,
    pub audit: About,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub outcome: Option<Outcome>,
    /// Whether a person has let the agent repeat it, after it was missed.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub retry_allowed: bool,
}

/// What a scope that is given with the answer is tried on.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct ToCover {
    pub home: String,
    pub subjects: Vec<Subject>,
}

/// What `approve --always` would store, and where the hook will look for it.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Always {
    pub config: String,
    pub project: String,
    /// Or why there are none.
    pub proposals: Result<Vec<Proposal>, String>,
}

/// How a call is recognised when it comes again.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct CallIdentity {
    pub fingerprint: String,
    pub envelope: Host,
    pub id: Option<String>,
    pub match_keys: Vec<String>,
}

impl CallIdentity {
    /// The same call, through another host's hook that this host runs too.
    pub fn is_twin_of(&self, other: &CallIdentity) -> bool {
        self.fingerprint == other.fingerprint && self.envelope != other.envelope
    }

    /// The same call, through a second registration, such as an administrator's beside the user's.
    pub fn is_double_of(&self, other: &CallIdentity) -> bool {
        self.fingerprint == other.fingerprint && self.id.is_some() && self.id == other.id
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Pending,
    Approved,
    Denied,
    TimedOut,
    /// What was being asked was edited.
    Cancelled,
    /// Its hook went away.
    Stranded,
}

impl Status {
    pub fn name(self) -> &'static str {
        match self {
            Status::Pending => "pending",
            Status::Approved => "approved",
            Status::Denied => "denied",
            Status::TimedOut => "timed_out",
            Status::Cancelled => "cancelled",
            Status::Stranded => "stranded",
        }
    }

    pub fn is_missed(self) -> bool {
        matches!(self, Status::TimedOut | Status::Stranded)
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Outcome {
    pub status: Status,
    pub reason: String,
    /// What is granted beyond this call.
    pub scopes: Vec<String>,
    /// The way by which it came, such as `file` or `watch`; empty where no person acted.
    pub via: String,
    pub user: String,
    pub ended_at: Timestamp,
}

impl Outcome {
    pub fn new(status: Status) -> Outcome {
        Outcome {
            status,
            reason: String::new(),
            scopes: Vec::new(),
            via: String::new(),
            user: String::new(),
            ended_at: Timestamp::now(),
        }
    }

    pub fn by(self, via: &str, user_id: u32) -> Outcome {
        Outcome {
            via: via.to_owned(),
            user: account::user_name(user_id),
            ..self
        }
    }

    /// With a person's reason, less any secret that they pasted into it.
    pub fn because(mut self, reason: Option<&str>) -> Outcome {
        if let Some(reason) = reason.map(str::trim).filter(|text| !text.is_empty()) {
            self.reason = redact::excerpt(reason, MAX_REASON_CHARS);
        }
        self
    }
}

impl Request {
    pub fn seconds_left(&self) -> i64 {
        self.expires_at.as_second() - Timestamp::now().as_second()
    }
}

#[cfg(test)]
impl Record {
    /// A waiting `git reset --hard`, as the first release stored it.
    pub fn sample() -> Record {
        let stored = include_str!("../../tests/formats/1/waiting/ujhk7zq6.json");
        serde_json::from_str(stored).unwrap()
    }
}
