//! A held call, and how it ended.

use std::collections::BTreeMap;

use jiff::{SignedDuration, Timestamp};
use serde::{Deserialize, Serialize};

use super::admit::Held;
use super::{new_id, preview};
use crate::audit::About;
use crate::cedar::rule::Severity;
use crate::host::{Body, Host};
use crate::policy::scope::{Breadth, Scope};
use crate::sys::state::VERSION;
use crate::text::show;
use crate::text::suggest::did_you_mean;

/// All that a person is shown, with nothing left out and nothing that a terminal would obey.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Request {
    pub version: u32,
    pub id: String,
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
    pub reasons: BTreeMap<String, String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub preview: Option<String>,
    pub created_at: Timestamp,
    pub expires_at: Timestamp,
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
    pub audit: About,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub outcome: Option<Outcome>,
}

/// How a call is recognised when it comes again.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct CallIdentity {
    pub fingerprint: String,
    pub envelope: Host,
    pub id: Option<String>,
    pub match_keys: Vec<String>,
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
    /// `file`, `cli` or `watch`; empty where no person acted.
    pub via: String,
    pub user: String,
    pub ended_at: Timestamp,
}

impl Outcome {
    pub fn new(status: Status) -> Outcome {
        let (reason, via, user) = Default::default();
        Outcome {
            status,
            reason,
            scopes: Vec::new(),
            via,
            user,
            ended_at: Timestamp::now(),
        }
    }

    pub fn by(self, via: &str, user_id: u32) -> Outcome {
        Outcome {
            via: via.to_owned(),
            user: crate::sys::process::user_name(user_id),
            ..self
        }
    }
}

impl Request {
    pub fn seconds_left(&self) -> i64 {
        self.expires_at.as_second() - Timestamp::now().as_second()
    }
}

impl Record {
    pub(super) fn new(held: &Held, call: CallIdentity) -> Record {
        let (verdict, about) = (&held.judgement.verdict, held.about);
        let now = Timestamp::from_second(Timestamp::now().as_second()).unwrap_or_default();
        let wait = SignedDuration::try_from(held.wait).unwrap_or(SignedDuration::MAX);
        let subject = show::visible(&held.call.subject());
        let request = Request {
            version: VERSION,
            id: new_id(),
            tool: about.tool.clone(),
            file_path: matches!(held.call.body, Body::Change(..)).then(|| subject.clone()),
            command: subject,
            matching_rule_ids: verdict.rule_ids(),
            severity: verdict.severity().unwrap_or(Severity::Medium),
            timeout_s: held.timeout_s,
            project: about.project.clone(),
            cwd: about.cwd.clone(),
            host: held.call.host,
            session: about.session.clone(),
            reasons: verdict
                .rules()
                .iter()
                .map(|rule| (rule.id.to_string(), show::one_line(&rule.reason)))
                .collect(),
            preview: preview::of(held.call, held.cwd),
            created_at: now,
            expires_at: now.checked_add(wait).unwrap_or(Timestamp::MAX),
        };
        Record {
            version: VERSION,
            request,
            session_key: super::session::key(&held.call.session),
            call,
            max_scope: held.policy.settings.max_scope(),
            grantable_rules: held.policy.grantable().map(str::to_owned).collect(),
            audit: about.clone(),
            outcome: None,
        }
    }

    /// The grants that an approval with these scopes makes, or why it cannot.
    pub fn grants(&self, scopes: &[String]) -> Result<Vec<String>, String> {
        let mut grants = Vec::new();
        for text in scopes.iter().filter(|text| !text.trim().is_empty()) {
            let scope = Scope::parse(text, Some(&self.request.tool))?;
            scope.within(self.max_scope)?;
            if let Scope::Rule(id) = &scope
                && !self.grantable_rules.contains(id)
            {
                let hint = did_you_mean(id, self.grantable_rules.iter().map(String::as_str));
                return Err(format!(
                    "rule `{id}` is hard, unknown or the gate's self-protection, so it cannot be granted{hint}"
                ));
            }
            grants.extend((scope != Scope::ThisCall).then(|| scope.to_string()));
        }
        Ok(grants)
    }
}
