//! A request that is open in the host's own dialog as well. Three processes see it in turn: the hook that files it and
//! exits, the one that waits while the dialog is open, and one that hears how the call ended.

use anyhow::{Context, Result};
use gate_files::lock::Lock;
use gate_files::state::{State, VERSION};
use gate_text::digest;
use gate_undo::store::Store;
use serde::{Deserialize, Serialize};

use super::queue::{self, Mark, Queue};
use super::request::{Outcome, Record, Status, VIA_DIALOG};
use super::session;
use crate::host::{Finished, ToolCall};
use crate::sys::account;

/// Leads from the host's id of a call to its request. Only a request that has one can be closed by the host's word.
#[derive(Serialize, Deserialize)]
struct Ticket {
    version: u32,
    request_id: String,
    /// A Yes runs the call at once, so its copy is kept before the dialog opens.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    kept_id: Option<String>,
}

fn ticket_file(session_key: &str, call_id: &str) -> String {
    let name = digest::of_parts([session_key, call_id]);
    format!("{}/{name}.json", queue::DIALOGS)
}

/// Keeps a request alive for the dialog's hook, though the one that filed it exits.
pub fn hand_over(state: &State, record: &Record, call_id: &str) -> Result<()> {
    let ticket = Ticket {
        version: VERSION,
        request_id: record.request.id.clone(),
        kept_id: None,
    };
    state.write_json(&ticket_file(&record.session_key, call_id), &ticket)?;
    Queue(state).mark(&ticket.request_id, Mark::HandedOver)
}

pub fn is_handed_over(state: &State, record: &Record) -> bool {
    Queue(state).has_mark(&record.request.id, Mark::HandedOver)
}

/// Notes the copy that was kept for a call which is about to be asked about.
pub fn note_copy(state: &State, call: &ToolCall, kept_id: &str) -> Result<()> {
    let id = call.id.as_deref().context("the call has no id")?;
    let file = ticket_file(&session::key(&call.session), id);
    let mut ticket: Ticket = state
        .read_json(&file)?
        .context("the call is in no dialog")?;
    ticket.kept_id = Some(kept_id.to_owned());
    state.write_json(&file, &ticket)
}

/// For a call that has certainly not run, which `undo` must not offer to take back.
pub fn forget_copy(state: &State, record: &Record) {
    let file = record
        .call
        .id
        .as_ref()
        .map(|id| ticket_file(&record.session_key, id));
    let ticket = file.and_then(|file| state.read_json::<Ticket>(&file).ok()?);
    if let Some(kept_id) = ticket.and_then(|ticket| ticket.kept_id) {
        Store(state).drop_copy(&kept_id);
    }
}

/// The request that a dialog is about, if it is one of the gate's. The event has no id, so the call itself is compared.
/// There is no lock if the request was answered before the dialog opened.
pub fn take_over(state: &State, call: &ToolCall) -> Result<Option<(Record, Option<Lock>)>> {
    let (queue, key) = (Queue(state), session::key(&call.session));
    let mut handed_over = Vec::new();
    for id in queue.marked(Mark::HandedOver)? {
        // Another request's damaged file must not cost this one its deadline.
        handed_over.extend(queue.get(&id).ok().flatten().map(|listed| listed.record));
    }
    handed_over.retain(|record| {
        let is_it = record.session_key == key && record.call.fingerprint == call.fingerprint();
        is_it && record.request.seconds_left() >= 0
    });
    handed_over.sort_by_key(|record| record.request.created_at);
    for record in handed_over.into_iter().rev() {
        let id = &record.request.id;
        // The hook of an identical call may have been quicker.
        if let Ok(alive) = state.take_over(&queue::waiting_file(id))
            && queue.unmark(id, Mark::HandedOver)
        {
            return Ok(Some((record, alive)));
        }
    }
    Ok(None)
}

pub fn answer(status: Status) -> Outcome {
    Outcome::new(status).by(VIA_DIALOG, account::user_id())
}

/// Records how a call ended, if it was asked about in the dialog. The host's word outranks what the queue had.
pub fn close(state: &State, session: &str, call: &Finished) -> Result<()> {
    let (queue, file) = (Queue(state), ticket_file(&session::key(session), &call.id));
    let Some(Ticket { request_id, .. }) = state.read_json(&file)? else {
        return Ok(());
    };
    queue.unmark(&request_id, Mark::HandedOver);
    let listed = queue.get(&request_id)?.context("the request is gone")?;
    // Without a comment, the same words may stand for a call that was interrupted.
    if call
        .refusal
        .as_ref()
        .is_some_and(|comment| !comment.is_empty())
    {
        forget_copy(state, &listed.record);
    }
    state.remove(&file);
    let truth = match &call.refusal {
        None => answer(Status::Approved),
        Some(comment) => answer(Status::Denied).because(Some(comment)),
    };
    let standing = queue.end(&listed.record, truth.clone())?;
    if standing.status != truth.status {
        queue.overrule(&listed.record, &standing, truth)?;
    }
    Ok(())
}
