//! The approval stage: a held call is granted, refused from memory, or filed and waited for.

use std::time::Duration;

use anyhow::{Result, ensure};

use super::hook::{Answer, Hook};
use super::{dialog, messages};
use crate::approval::admit::{self, Admission};
use crate::approval::channel::Waiting;
use crate::approval::deadline::Deadline;
use crate::approval::held::Held;
use crate::approval::request::{Outcome, Record, Status};
use crate::approval::{self, wait};
use crate::host::Dialog;
use crate::sys::folders::Folders;
use crate::sys::last_resort;

/// Two hooks of one call have nearly the same deadline.
const TWIN_ENDS_WITHIN: Duration = Duration::from_millis(500);

pub fn hold(held: &Held, folders: &Folders, hook: &Hook) -> Result<Answer> {
    let deadline = Deadline {
        start: hook.started,
        wait: held.wait,
    };
    last_resort::begin_waiting(deadline.left());
    let (record, _alive) = loop {
        match admit::admit(folders, held)? {
            Admission::Granted => return Ok(Answer::Pass),
            Admission::Approved => return Ok(approved(held)),
            Admission::Remembered { denial, identical } => {
                let reason = messages::remembered(&denial, identical, held.judgement);
                return Ok(Answer::deny(reason));
            }
            Admission::OverCap(cap) => return Ok(Answer::stop(messages::over_cap(cap))),
            Admission::Filed(record, alive) => break (record, alive),
            Admission::TwinIsWaiting(twin) => {
                // The host opens its dialog only when all of its hooks have answered.
                if let Some(dialog) = held.call.host.adapter().dialog
                    && approval::dialog::is_handed_over(&folders.state, &twin)
                {
                    return Ok(in_dialog(dialog, &twin));
                }
                ensure!(
                    deadline.overdue_by() < TWIN_ENDS_WITHIN && !hook.is_abandoned(),
                    "the same call's other request got no answer in time"
                );
                std::thread::sleep(wait::POLL * 2);
            }
        }
    };
    if let Some(dialog) = dialog::available(held, folders, hook)
        && let Some(call_id) = &held.call.id
    {
        approval::dialog::hand_over(&folders.state, &record, call_id)?;
        return Ok(in_dialog(dialog, &record));
    }
    if let Some(progress) = held.call.envelope.adapter().progress
        && !deadline.has_passed()
    {
        (hook.tell)(&progress(&messages::waiting(&record.request)).to_string());
    }
    let waiting = Waiting {
        record: &record,
        settings: &held.policy.settings,
        folders,
    };
    let mut from_host = || hook.is_abandoned().then(|| Outcome::new(Status::Stranded));
    let outcome = if held.unattended {
        wait::for_no_one(&waiting)?
    } else {
        wait::for_answer(&waiting, deadline, &mut from_host)?
    };
    ensure!(
        outcome.status != Status::Stranded && !hook.is_abandoned(),
        "the hook was terminated, or its host went away, while request {} waited",
        record.request.id
    );
    Ok(match outcome.status {
        Status::Approved => approved(held),
        _ => Answer::deny(messages::ended(
            &outcome,
            &record.request,
            &held.judgement.explanation(),
        )),
    })
}

fn in_dialog(dialog: &Dialog, record: &Record) -> Answer {
    let question = (dialog.ask)(&messages::in_dialog(&record.request));
    Answer::InDialog(question.to_string())
}

/// An explicit allow would skip the host's own question about leaving its sandbox.
fn approved(held: &Held) -> Answer {
    if held.call.leaves_sandbox {
        Answer::Pass
    } else {
        Answer::Approved
    }
}
