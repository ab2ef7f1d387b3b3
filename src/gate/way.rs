//! The stages that one tool call goes through, in order.

use anyhow::Result;
use gate_analysis::place::Places;
use gate_files::disk::RealDisk;
use gate_rules::policy::verdict::Decision;

use super::checkpoint::Checkpoint;
use super::copies::Copies;
use super::hook::{Answer, Hook};
use super::log_context::LogContext;
use super::messages;
use super::pending_call::PendingCall;
use super::terms::Terms;
use crate::approval::session;
use crate::audit::About;
use crate::host::ToolCall;
use crate::judge::seen;
use crate::sys::folders::{self, Folders};

/// The checkpoint is for the caller to take. An error is for the caller to deny, and `log_context` then has what the
/// log should say of the call.
pub fn answer(
    call: &ToolCall,
    hook: &Hook,
    log_context: &mut LogContext,
) -> Result<(Answer, Option<Checkpoint>)> {
    let cwd = folders::absolute(call.cwd.as_deref())?;
    let folders = Folders::of_call(call.host, call.workspace.as_deref().unwrap_or(&cwd), true)?;
    let answer = stages(call, &cwd, &folders, hook, log_context);
    if answer.is_err() {
        let about = || About::call(call, &folders.project, &cwd);
        log_context.about.get_or_insert_with(about);
        log_context.folders = Some(folders);
    }
    answer
}

fn stages(
    call: &ToolCall,
    cwd: &str,
    folders: &Folders,
    hook: &Hook,
    log_context: &mut LogContext,
) -> Result<(Answer, Option<Checkpoint>)> {
    // Which rules apply, and on what terms.
    let (policy, seen) = seen::load(folders, &session::key(&call.session))?;
    let places = Places::new(folders.layout(&policy), &RealDisk);
    let pending = PendingCall {
        call,
        cwd,
        folders,
        hook,
        terms: Terms::of(hook.options, &policy, folders)?,
        policy: &policy,
        places: &places,
    };
    if let Some(stop) = pending.stop_if_over_cap()? {
        return Ok((stop, None));
    }

    // What the call does, what is at stake, and what Cedar says of that.
    let mut judgement = pending.judge()?;
    pending.note_blueprints(&seen, &judgement);
    pending.log_observations(&judgement);

    // A call that passes goes on at once, and so does one that gets a Yes in the host's dialog.
    let mut copies = Copies::none(folders);
    let decision = judgement.verdict.decision();
    if decision == Decision::Allow || (decision == Decision::Ask && hook.may_use_dialog) {
        judgement = pending.keep(judgement, &mut copies)?;
    }

    // The verdict and, for a held call, a grant or a person.
    let mut answer = pending.decide(&judgement, log_context)?;

    // Files may have changed during a wait. If more is at stake by now than was approved, the call is held again.
    let goes_on = matches!(answer, Answer::Pass | Answer::Approved);
    let was_held = judgement.verdict.decision() == Decision::Ask;
    if was_held && goes_on && judgement.stakes().could_lose() {
        let by_now = pending.keep(pending.judge()?, &mut copies)?;
        let (approved, matching) = (judgement.verdict.rule_ids(), by_now.verdict.rule_ids());
        if matching.iter().any(|rule| !approved.contains(rule)) {
            answer = pending.decide(&by_now, log_context)?;
        }
    }

    // A person would look in vain for a rule whose blueprint is gone.
    if let Answer::Deny { reason, .. } = &mut answer {
        let mut rules = judgement.verdict.rules().into_iter();
        if let Some(file) = rules.find_map(|rule| seen.vanished_file_of(rule)) {
            *reason += &messages::of_a_vanished_blueprint(file);
        }
    }

    // The copy stays, and a checkpoint follows, only if the call goes on.
    let checkpoint = match answer {
        Answer::Deny { .. } => None,
        _ => pending.checkpoint(&judgement, copies.id()),
    };
    copies.confirm(&answer, call, || pending.about())?;
    Ok((answer, checkpoint))
}
