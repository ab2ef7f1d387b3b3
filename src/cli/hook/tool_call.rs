//! The way of one tool call: the session, the policy, the verdict and, if it is held, the wait.

use std::time::{Duration, Instant};

use anyhow::Result;

use super::{Answer, Args, Progress, words};
use crate::approval::admit::{self, Admission, Held};
use crate::approval::notify::Notifiers;
use crate::approval::request::Status;
use crate::approval::runs::{READ_ONLY_VARIABLE, Run};
use crate::approval::session::{self, Session};
use crate::approval::{prune, wait};
use crate::audit::{About, Entry, Event};
use crate::host::ToolCall;
use crate::judge::{self, load::Sources};
use crate::place::Places;
use crate::policy::verdict::{DEFAULT_TIMEOUT_S, Decision};
use crate::sys::disk::RealDisk;
use crate::sys::folders::{self, Folders};
use crate::sys::{last_resort, process};

pub(super) fn answer(args: &Args, call: &ToolCall, progress: &mut Progress) -> Result<Answer> {
    let cwd = folders::absolute(call.cwd.as_deref())?;
    let folders = Folders::of_call(call.host, call.workspace.as_deref().unwrap_or(&cwd), true)?;
    let answer = decide(args, call, &cwd, &folders, progress);
    if answer.is_err() {
        progress
            .about
            .get_or_insert_with(|| About::call(call, &folders.project, &cwd));
        progress.folders = Some(folders);
    }
    answer
}

fn decide(
    args: &Args,
    call: &ToolCall,
    cwd: &str,
    folders: &Folders,
    progress: &mut Progress,
) -> Result<Answer> {
    let state = &folders.state;
    let policy = Sources::of(folders).load(Some(state))?.policy()?;
    let about = |matching_rule_ids| About {
        matching_rule_ids,
        policy_hash: policy.hash(),
        ..About::call(call, &folders.project, cwd)
    };
    if let Some(session) =
        Session::load(state, &session::key(&call.session))?.filter(|session| session.cap_exceeded)
    {
        Entry {
            via: "cap".to_owned(),
            ..Entry::new(Event::Deny, &about(Vec::new()))
        }
        .record(state);
        return Ok(over_cap(session.gate_cap));
    }

    let runs = Run::above(state)?;
    let of_run: Vec<String> = runs
        .first()
        .into_iter()
        .flat_map(|run| &run.grants)
        .map(|grant| grant.scope.clone())
        .collect();
    let pre_approvals = [
        policy.pre_approvals(&args.session.pre_approve)?,
        policy.pre_approvals(&of_run)?,
    ]
    .concat();
    let read_only = args.session.read_only
        || runs.iter().any(|run| run.read_only)
        || std::env::var_os(READ_ONLY_VARIABLE).is_some();
    let default_timeout = runs
        .first()
        .and_then(|run| run.approval_timeout_s)
        .or(args.session.approval_timeout);

    let judgement = judge::judge(
        &policy,
        &Places::new(folders.layout(), &RealDisk),
        call,
        cwd,
        read_only,
    )?;
    let about = || about(judgement.verdict.rule_ids());
    Ok(match judgement.verdict.decision() {
        Decision::Allow => {
            if policy.settings.log_passed_calls == Some(true) {
                Entry::new(Event::Allow, &about()).record(state);
            }
            Answer::Pass
        }
        Decision::Deny => {
            Entry::new(Event::Deny, &about()).record(state);
            Answer::Deny {
                reason: judgement.reason(),
                stop: false,
            }
        }
        Decision::Ask => {
            let timeout_s = judgement
                .verdict
                .timeout_s(default_timeout)
                .unwrap_or(DEFAULT_TIMEOUT_S);
            let wait = Duration::from_secs(
                timeout_s.min(
                    args.max_wait
                        .unwrap_or(call.host.adapter().default_wait_s()),
                ),
            );
            let about = progress.about.insert(about()).clone();
            let held = Held {
                call,
                cwd,
                judgement: &judgement,
                policy: &policy,
                pre_approvals: &pre_approvals,
                about: &about,
                timeout_s,
                wait,
            };
            hold(&held, folders, progress.started + wait, progress.parent)?
        }
    })
}

fn hold(held: &Held, folders: &Folders, deadline: Instant, parent: u32) -> Result<Answer> {
    let state = &folders.state;
    let deny = |reason| {
        Ok(Answer::Deny {
            reason,
            stop: false,
        })
    };
    let abandoned = || {
        last_resort::terminated()
            || std::os::unix::process::parent_id() != parent
            || process::stdout_is_closed()
    };
    last_resort::begin_waiting(deadline.saturating_duration_since(Instant::now()));
    let (record, _alive) = loop {
        match admit::admit(state, held)? {
            Admission::Granted => return Ok(Answer::Pass),
            Admission::Approved => return Ok(Answer::Approved),
            Admission::Remembered { denial, identical } => {
                return deny(words::remembered(&denial, identical, held.judgement));
            }
            Admission::OverCap(cap) => return Ok(over_cap(cap)),
            Admission::Filed(record, alive) => break (record, alive),
            Admission::TwinIsWaiting => {
                anyhow::ensure!(
                    Instant::now() < deadline && !abandoned(),
                    "the same call's other request got no answer in time"
                );
                std::thread::sleep(wait::POLL * 2);
            }
        }
    };
    let mut notifiers = Notifiers::start(&record, &held.policy.settings, &folders.home);
    prune::prune(state);
    let outcome = wait::for_answer(state, &record, deadline, || {
        notifiers.tend();
        abandoned()
    })?;
    match outcome.status {
        Status::Approved => Ok(Answer::Approved),
        Status::Stranded => {
            anyhow::bail!(
                "the hook was terminated, or its host went away, while request {} waited",
                record.request.id
            )
        }
        _ => deny(words::ended(&outcome, &record.request.id, held)),
    }
}

fn over_cap(cap: u32) -> Answer {
    Answer::Deny {
        reason: words::over_cap(cap),
        stop: true,
    }
}
