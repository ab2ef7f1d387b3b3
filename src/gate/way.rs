//! The stages that one tool call goes through, in order.

use std::time::Duration;

use anyhow::Result;

use super::copies::Copies;
use super::hook::{Answer, Hook};
use super::terms::Terms;
use super::trail::Trail;
use super::{hold, words};
use crate::approval::held::Held;
use crate::approval::session::{self, Session};
use crate::audit::{About, Entry, Event};
use crate::host::ToolCall;
use crate::judge::{self, Judgement, load::Sources};
use crate::place::Places;
use crate::policy::in_force::Policy;
use crate::policy::verdict::{DEFAULT_TIMEOUT_S, Decision};
use crate::sys::disk::RealDisk;
use crate::sys::folders::{self, Folders};

/// An error is for the caller to deny. It leaves in `trail` what the log should say of the call.
pub fn answer(call: &ToolCall, hook: &Hook, trail: &mut Trail) -> Result<Answer> {
    let cwd = folders::absolute(call.cwd.as_deref())?;
    let folders = Folders::of_call(call.host, call.workspace.as_deref().unwrap_or(&cwd), true)?;
    let answer = stages(call, &cwd, &folders, hook, trail);
    if answer.is_err() {
        let about = || About::call(call, &folders.project, &cwd);
        trail.about.get_or_insert_with(about);
        trail.folders = Some(folders);
    }
    answer
}

fn stages(
    call: &ToolCall,
    cwd: &str,
    folders: &Folders,
    hook: &Hook,
    trail: &mut Trail,
) -> Result<Answer> {
    // Which rules apply, and on what terms.
    let policy = Sources::of(folders).load(Some(&folders.state))?.policy()?;
    let passage = Passage {
        call,
        cwd,
        folders,
        hook,
        terms: Terms::of(hook.options, &policy, folders)?,
        policy: &policy,
        places: &Places::new(folders.layout(), &RealDisk),
    };
    if let Some(stop) = passage.stop_if_over_cap()? {
        return Ok(stop);
    }

    // What the call does, what is at stake, and what Cedar says of that.
    let mut judgement = passage.judge()?;

    // A call that passes goes on at once, and so does one that gets a Yes in the host's dialog.
    let mut copies = Copies::none(folders);
    let decision = judgement.verdict.decision();
    if decision == Decision::Allow || (decision == Decision::Ask && hook.may_use_dialog) {
        judgement = passage.keep(judgement, &mut copies)?;
    }

    // The verdict and, for a held call, a grant or a person.
    let mut answer = passage.decide(&judgement, trail)?;

    // Files may have changed during a wait. If more is at stake by now than was approved, the call is held again.
    let was_held = judgement.verdict.decision() == Decision::Ask;
    if was_held
        && matches!(answer, Answer::Pass | Answer::Approved)
        && judgement.stakes().could_lose()
    {
        let (approved, by_now) = (
            judgement.verdict.rule_ids(),
            passage.keep(passage.judge()?, &mut copies)?,
        );
        if by_now
            .verdict
            .rule_ids()
            .iter()
            .any(|rule| !approved.contains(rule))
        {
            answer = passage.decide(&by_now, trail)?;
        }
    }
    copies.confirm(&answer, call, || passage.about())?;
    Ok(answer)
}

/// One call, and all that is fixed before it is judged.
struct Passage<'a> {
    call: &'a ToolCall<'a>,
    cwd: &'a str,
    folders: &'a Folders,
    hook: &'a Hook<'a>,
    policy: &'a Policy,
    places: &'a Places<'a>,
    terms: Terms,
}

impl<'a> Passage<'a> {
    fn judge(&self) -> Result<Judgement<'a>> {
        judge::judge(
            self.policy,
            self.places,
            self.call,
            self.cwd,
            self.terms.read_only,
        )
    }

    /// If keeping fails, the loss is `lost`, and the call is judged again.
    fn keep(&self, judgement: Judgement<'a>, copies: &mut Copies) -> Result<Judgement<'a>> {
        match copies.make(
            &judgement.stakes().plan,
            self.policy.settings.keep(),
            || self.about(),
        ) {
            Some(cause) => judgement.without_copies(self.policy, self.places, self.cwd, &cause),
            None => Ok(judgement),
        }
    }

    /// Made only for a call that is logged, since redaction takes time.
    fn about(&self) -> About {
        About {
            policy_hash: self.policy.hash(),
            ..About::call(self.call, &self.folders.project, self.cwd)
        }
    }

    fn stop_if_over_cap(&self) -> Result<Option<Answer>> {
        let state = &self.folders.state;
        let session = Session::load_budget(state, &session::key(&self.call.session))?;
        let Some(stopped) = session.filter(|session| session.cap_exceeded) else {
            return Ok(None);
        };
        Entry::new(Event::Deny, &self.about())
            .via("cap")
            .record(state);
        Ok(Some(Answer::stop(words::over_cap(stopped.gate_cap))))
    }

    fn decide(&self, judgement: &Judgement, trail: &mut Trail) -> Result<Answer> {
        let (verdict, state) = (&judgement.verdict, &self.folders.state);
        let about = || self.about().judged(verdict);
        match verdict.decision() {
            Decision::Deny => {
                Entry::new(Event::Deny, &about()).record(state);
                Ok(Answer::deny(judgement.reason()))
            }
            Decision::Ask => {
                let held = self.held(judgement, trail.about.insert(about()));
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
        Held {
            call: self.call,
            cwd: self.cwd,
            home: &self.folders.home,
            judgement,
            at_stake: judgement.at_stake(&self.places.layout),
            subjects: judgement.subjects(self.policy),
            policy: self.policy,
            pre_approvals: &self.terms.pre_approvals,
            about,
            timeout_s,
            wait: Duration::from_secs(timeout_s.min(host_waits_s)),
        }
    }
}
