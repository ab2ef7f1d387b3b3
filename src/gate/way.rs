//! The stages that one tool call goes through, in order.

use std::time::Duration;

use anyhow::Result;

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
    let state = &folders.state;
    let policy = Sources::of(folders).load(Some(state))?.policy()?;
    let about = |matching_rule_ids| About {
        matching_rule_ids,
        policy_hash: policy.hash(),
        ..About::call(call, &folders.project, cwd)
    };
    let session = Session::load_budget(state, &session::key(&call.session))?;
    if let Some(stopped) = session.filter(|session| session.cap_exceeded) {
        Entry::new(Event::Deny, &about(Vec::new()))
            .via("cap")
            .record(state);
        return Ok(Answer::stop(words::over_cap(stopped.gate_cap)));
    }
    let terms = Terms::of(hook.options, &policy, folders)?;

    // What the call does, what is at stake, and what Cedar says of that.
    let places = Places::new(folders.layout(), &RealDisk);
    let judgement = judge::judge(&policy, &places, call, cwd, terms.read_only)?;
    let about = || about(judgement.verdict.rule_ids());

    // The verdict and, for a held call, a grant or a person.
    let answer = match judgement.verdict.decision() {
        Decision::Deny => {
            Entry::new(Event::Deny, &about()).record(state);
            Answer::deny(judgement.reason())
        }
        Decision::Ask => {
            let timeout_s = timeout_s(&judgement, &terms, &policy);
            let host_waits_s = call.longest_wait_s(hook.max_wait_s);
            let held = Held {
                call,
                cwd,
                home: &folders.home,
                judgement: &judgement,
                subjects: judgement.subjects(&policy),
                policy: &policy,
                pre_approvals: &terms.pre_approvals,
                about: trail.about.insert(about()),
                timeout_s,
                wait: Duration::from_secs(timeout_s.min(host_waits_s)),
            };
            hold::hold(&held, folders, hook)?
        }
        Decision::Allow => {
            if policy.settings.log_passed_calls == Some(true) {
                Entry::new(Event::Allow, &about()).record(state);
            }
            Answer::Pass
        }
    };
    if matches!(answer, Answer::Deny { .. }) {
        return Ok(answer);
    }

    // The call goes on: passed, granted or approved. Keep a copy of what it will destroy.
    Ok(answer)
}

fn timeout_s(judgement: &Judgement, terms: &Terms, policy: &Policy) -> u64 {
    let of_rules = judgement.verdict.timeout_s(terms.timeout_s);
    let at_least = policy.settings.min_approval_timeout().unwrap_or(0);
    of_rules.unwrap_or(DEFAULT_TIMEOUT_S).max(at_least)
}
