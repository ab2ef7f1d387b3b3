//! The steps that the stages are made of.

use std::time::Duration;

use anyhow::Result;
use gate_analysis::place::Places;
use gate_rules::policy::in_force::Policy;
use gate_rules::policy::verdict::{DEFAULT_TIMEOUT_S, Decision};
use gate_undo::store::Call;

use super::checkpoint::Checkpoint;
use super::copies::Copies;
use super::hook::{Answer, Hook};
use super::log_context::LogContext;
use super::terms::Terms;
use super::{hold, messages};
use crate::approval::held::Held;
use crate::approval::session::{self, Session};
use crate::audit::{About, Entry, Event};
use crate::host::ToolCall;
use crate::judge::seen::Seen;
use crate::judge::{self, Judgement};
use crate::setup::{PROBE_SESSION, registered};
use crate::sys::folders::Folders;

/// One call, and all that is fixed before it is judged.
pub struct PendingCall<'a> {
    pub call: &'a ToolCall<'a>,
    pub cwd: &'a str,
    pub folders: &'a Folders,
    pub hook: &'a Hook<'a>,
    pub policy: &'a Policy,
    pub places: &'a Places<'a>,
    pub terms: Terms,
}

impl<'a> PendingCall<'a> {
    pub fn judge(&self) -> Result<Judgement<'a>> {
        judge::judge(
            self.policy,
            self.places,
            self.call,
            self.cwd,
            self.terms.read_only,
            judge::Detail::AsNeeded,
        )
    }

    /// If keeping fails, the loss is no longer `kept`, and the call is judged again.
    pub fn keep(&self, judgement: Judgement<'a>, copies: &mut Copies) -> Result<Judgement<'a>> {
        let limits = judge::keep_limits(&self.policy.settings);
        let mut failure = copies.make(&judgement.stakes().plan, limits.as_ref(), || self.stored());
        if copies.id().is_none() && judgement.questions.counts_on_a_copy() {
            failure.get_or_insert_with(|| "no copy was made".to_owned());
        }
        match failure {
            Some(cause) => judgement.without_copies(self.policy, self.places, self.cwd, &cause),
            None => Ok(judgement),
        }
    }

    /// `copy` is the id of the call's copy.
    pub fn checkpoint(&self, judgement: &Judgement, copy: Option<String>) -> Option<Checkpoint> {
        if !judgement.questions.may_write() {
            return None;
        }
        let store = (
            &self.folders.state,
            judge::keep_limits(&self.policy.settings)?,
        );
        Some(Checkpoint::before(
            judgement,
            (copy, self.stored()),
            store,
            self.places,
            self.cwd,
        ))
    }

    fn stored(&self) -> Call {
        let about = About::call(self.call, &self.folders.project, self.cwd);
        Call {
            command: about.subject().to_owned(),
            project: self.folders.project.clone(),
            host: about.host,
            session: about.session,
            tool: about.tool,
        }
    }

    /// Made only for a call that is logged, since redaction takes time.
    pub fn about(&self) -> About {
        About {
            policy_hash: self.policy.hash(),
            ..About::call(self.call, &self.folders.project, self.cwd)
        }
    }

    /// Like the log, this changes no verdict: if it fails, the next call tries again, and `doctor` reports the folder.
    pub fn note_blueprints(&self, seen: &Seen, judgement: &Judgement) {
        // Every run of `doctor` has the same session, which would never end.
        if self.call.session == PROBE_SESSION {
            return;
        }
        if let Ok(changes) = seen.record(judgement.questions.may_write())
            && !changes.is_empty()
        {
            let mut entry = Entry::new(Event::Policy, &self.about());
            entry.reason = changes.join("; ");
            entry.record(&self.folders.state);
        }
    }

    pub fn log_observations(&self, judgement: &Judgement) {
        if !judgement.observed.is_empty() && self.call.session != PROBE_SESSION {
            let mut entry = Entry::new(Event::Observe, &self.about());
            entry.observed.clone_from(&judgement.observed);
            entry.record(&self.folders.state);
        }
    }

    pub fn stop_if_over_cap(&self) -> Result<Option<Answer>> {
        let state = &self.folders.state;
        let session = Session::load_budget(state, &session::key(&self.call.session))?;
        let Some(stopped) = session.filter(|session| session.cap_exceeded) else {
            return Ok(None);
        };
        Entry::new(Event::Deny, &self.about())
            .via("cap")
            .record(state);
        Ok(Some(Answer::stop(messages::over_cap(stopped.gate_cap))))
    }

    pub fn decide(&self, judgement: &Judgement, log_context: &mut LogContext) -> Result<Answer> {
        let (verdict, state) = (&judgement.verdict, &self.folders.state);
        let about = || self.about().judged(verdict);
        match verdict.decision() {
            Decision::Deny => {
                Entry::new(Event::Deny, &about()).record(state);
                Ok(Answer::deny(judgement.reason()))
            }
            Decision::Ask => {
                let held = self.held(judgement, log_context.about.insert(about()));
                hold::hold(&held, self.folders, self.hook)
            }
            Decision::Allow => {
                if !verdict.excused.is_empty() {
                    Entry::new(Event::Allow, &about())
                        .via("exception")
                        .record(state);
                } else if self.policy.settings.log_passed_calls == Some(true) {
                    Entry::new(Event::Allow, &about()).record(state);
                }
                Ok(Answer::Pass)
            }
        }
    }

    fn held<'h>(&'h self, judgement: &'h Judgement, about: &'h About) -> Held<'h> {
        let of_rules = judgement.verdict.timeout_s(self.terms.timeout_s);
        let at_least = self.policy.settings.min_approval_timeout().unwrap_or(0);
        let timeout_s = of_rules.unwrap_or(DEFAULT_TIMEOUT_S).max(at_least);
        let host_waits_s = self.call.longest_wait_s(self.hook.max_wait_s);
        let wait_s = if self.terms.unattended {
            0
        } else {
            timeout_s.min(host_waits_s)
        };
        Held {
            call: self.call,
            cwd: self.cwd,
            judgement,
            at_stake: judgement.at_stake(&self.places.layout),
            subjects: judgement.subjects(self.policy),
            policy: self.policy,
            pre_approvals: &self.terms.pre_approvals,
            about,
            timeout_s,
            wait: Duration::from_secs(wait_s),
            unattended: self.terms.unattended,
            since: self.hook.started.timestamp(),
            is_registered_twice: self.call.id.is_some()
                && registered::is_twice(self.call.host, self.folders),
        }
    }
}
