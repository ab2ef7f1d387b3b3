//! What the gate remembers of one agent session: its budget, grants, recent denials and one-time passes.
//!
//! Its file changes only under the state's lock. An answer never waits for that: when the lock is busy, what the answer
//! teaches is left in `lessons/`, and counts as part of the session until the next writer takes it in.

use anyhow::{Context, Result};
use gate_files::state::{State, VERSION};
use gate_text::digest;
use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::held::Held;
use super::id;
use super::memory::{Denial, Grant, Pass, SessionUpdate, is_recent};
use super::request::{CallIdentity, Record};
use crate::audit::About;

pub const FOLDER: &str = "sessions";
pub const LESSONS: &str = "lessons";
pub const DENIAL_MEMORY_S: i64 = 60;
pub const RETRY_WINDOW_S: i64 = 15 * 60;
/// A host's second look at a call follows the first at once.
const SECOND_LOOK_S: i64 = 20;

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Session {
    pub version: u32,
    pub id: String,
    pub host: String,
    pub project: String,
    pub gates_used: u32,
    pub gate_cap: u32,
    pub cap_exceeded: bool,
    pub grants: Vec<Grant>,
    denials: Vec<Denial>,
    retries: Vec<Pass>,
    approvals: Vec<Pass>,
    pub updated_at: Timestamp,
    /// The files of the lessons that it has taken in since it was saved.
    #[serde(skip)]
    learnt: Vec<String>,
}

/// A session's file name. An id comes from outside, so only a plain one is used as it is.
pub fn key(id: &str) -> String {
    let is_plain = id.len() <= 64
        && id
            .bytes()
            .all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-' | b'_'));
    if is_plain {
        id.to_owned()
    } else {
        format!("={}", digest::of_parts([id]))
    }
}

pub fn file(key: &str) -> String {
    format!("{FOLDER}/{key}.json")
}

pub fn teach(state: &State, record: &Record, update: SessionUpdate) -> Result<()> {
    let key = &record.session_key;
    if let Some(_lock) = state.lock_if_free()
        && let Ok(mut session) = Session::load_or_start(state, key, &record.audit)
    {
        session.learn(update);
        return session.save(state, key);
    }
    state.write_json(&format!("{LESSONS}/{key}.{}.json", id::new()), &update)
}

impl Session {
    pub fn named(id: &str) -> Session {
        Session {
            id: id.to_owned(),
            ..Session::default()
        }
    }

    pub fn load(state: &State, key: &str) -> Result<Option<Session>> {
        let Some(mut session) = Session::load_budget(state, key)? else {
            return Ok(None);
        };
        let prefix = format!("{key}.");
        for name in state.list(LESSONS, ".json")? {
            let file = format!("{LESSONS}/{name}.json");
            if name.starts_with(&prefix)
                && let Some(update) = state.read_json(&file)?
            {
                session.learn(update);
                session.learnt.push(file);
            }
        }
        Ok(Some(session))
    }

    /// Without its latest lessons, which never change the budget. Every call pays for this.
    pub fn load_budget(state: &State, key: &str) -> Result<Option<Session>> {
        let fix = || {
            format!(
                "the session's state cannot be read (a person can clear it with `cedar-gate sessions reset {key}`)"
            )
        };
        state.read_json(&file(key)).with_context(fix)
    }

    pub fn load_or_start(state: &State, key: &str, about: &About) -> Result<Session> {
        let About {
            session,
            host,
            project,
            ..
        } = about.clone();
        Ok(Session::load(state, key)?.unwrap_or(Session {
            id: session,
            host,
            project,
            ..Session::default()
        }))
    }

    /// The caller holds the state's lock.
    pub fn save(&mut self, state: &State, key: &str) -> Result<()> {
        self.denials
            .retain(|denial| is_recent(denial.at, DENIAL_MEMORY_S));
        self.retries
            .retain(|pass| is_recent(pass.at, RETRY_WINDOW_S));
        self.approvals
            .retain(|pass| is_recent(pass.at, SECOND_LOOK_S));
        (self.version, self.updated_at) = (VERSION, Timestamp::now());
        state.write_json(&file(key), self)?;
        self.learnt.drain(..).for_each(|file| state.remove(&file));
        Ok(())
    }

    pub fn about(&self) -> About {
        About {
            session: self.id.clone(),
            host: self.host.clone(),
            project: self.project.clone(),
            ..About::default()
        }
    }

    /// A fresh budget. Grants stay.
    pub fn reset(&mut self) {
        (self.gates_used, self.cap_exceeded) = (0, false);
        self.denials.clear();
    }

    fn learn(&mut self, update: SessionUpdate) {
        update
            .grants
            .into_iter()
            .for_each(|grant| self.grant(grant));
        if let Some(approval) = update.approval {
            self.approve(approval);
        }
        self.denials.extend(update.denial);
    }

    pub fn grant(&mut self, grant: Grant) {
        if self.grants.iter().all(|held| held.scope != grant.scope) {
            self.grants.push(grant);
        }
    }

    pub fn allow_retry(&mut self, call: &CallIdentity) {
        self.retries
            .retain(|pass| pass.call.fingerprint != call.fingerprint);
        self.retries.push(Pass {
            call: call.clone(),
            at: Timestamp::now(),
        });
    }

    /// Spends the pass of `approve --retry`, unless the call now matches something that the person did not see.
    pub(super) fn take_retry(&mut self, call: &CallIdentity) -> bool {
        let fits = |pass: &mut Pass| {
            pass.call.fingerprint == call.fingerprint
                && pass.shows(call)
                && is_recent(pass.at, RETRY_WINDOW_S)
        };
        self.retries.extract_if(.., fits).next().is_some()
    }

    pub(super) fn approve(&mut self, pass: Pass) {
        let fingerprint = &pass.call.fingerprint;
        self.denials
            .retain(|denial| denial.fingerprint != *fingerprint);
        self.approvals.push(pass);
    }

    /// Spends the approval of a call that its host shows twice: Copilot to its own hook and to a project's Claude
    /// hook, Codex as a shell command and then as the patch inside it, and any host to two registrations.
    pub fn take_second_look(&mut self, call: &CallIdentity, held: &Held) -> bool {
        let parent_id = held.call.parent_id.as_ref();
        let fits = |pass: &mut Pass| {
            let is_parent = parent_id.is_some() && pass.call.id.as_ref() == parent_id;
            // Codex starts both hooks at once, and Claude Code one after the other.
            let has_two_hooks = held.since <= pass.at || held.is_registered_twice;
            let is_double = has_two_hooks && call.is_double_of(&pass.call);
            (is_parent || is_double || call.is_twin_of(&pass.call))
                && pass.shows(call)
                && is_recent(pass.at, SECOND_LOOK_S)
        };
        self.approvals.extract_if(.., fits).next().is_some()
    }

    pub fn denial_of(&self, call: &CallIdentity, rules: &[&str]) -> Option<&Denial> {
        let recent = || {
            self.denials
                .iter()
                .rev()
                .filter(|denial| is_recent(denial.at, DENIAL_MEMORY_S))
        };
        let identical = recent().find(|denial| denial.fingerprint == call.fingerprint);
        identical.or_else(|| {
            recent().find(|denial| {
                denial
                    .rules
                    .iter()
                    .any(|rule| rules.contains(&rule.as_str()))
            })
        })
    }
}
