//! Requests on disk. `queue/` has the file that a person edits. `waiting/` has the gate's own copy, locked by the hook
//! that waits, since editors replace the other. `ended/` has the outcome, and `calls/` leads from a call to its request.

use std::cmp::Reverse;
use std::os::unix::fs::MetadataExt;

use anyhow::Result;
use gate_files::files;
use gate_files::lock::Lock;
use gate_files::state::State;
use gate_text::digest;

use super::form::{self, Reading};
use super::memory::is_recent;
use super::preview;
use super::request::{Outcome, Record, Status};

pub const ENDED: &str = "ended";
pub const DIALOGS: &str = "dialogs";
pub const CALLS: &str = "calls";
const WAITING: &str = "waiting";
const MAX_FORM_BYTES: u64 = 64 << 20;
/// The dialog's hook starts as soon as the one that filed the request has exited.
const HANDOVER_S: i64 = 10;

/// An empty file in `dialogs/`, about a request that is open in the host's own dialog.
#[derive(Clone, Copy)]
pub enum Mark {
    /// The hook that filed it has exited, and the dialog's has not yet taken it over.
    HandedOver,
    /// The dialog has closed, and it is not yet known how.
    AnsweredInDialog,
}

impl Mark {
    fn extension(self) -> &'static str {
        match self {
            Mark::HandedOver => ".handed-over",
            Mark::AnsweredInDialog => ".answered",
        }
    }

    fn file(self, id: &str) -> String {
        format!("{DIALOGS}/{id}{}", self.extension())
    }
}

pub fn form_file(id: &str) -> String {
    format!("queue/{id}.yaml")
}

pub(super) fn waiting_file(id: &str) -> String {
    format!("{WAITING}/{id}.json")
}

pub(super) fn ended_file(id: &str) -> String {
    format!("{ENDED}/{id}.json")
}

/// It holds a request's id. `None` for a call to which its host gave no id.
fn call_file(record: &Record) -> Option<String> {
    let call = &record.call;
    let name = digest::of_parts([&record.session_key, call.id.as_ref()?, &call.fingerprint]);
    Some(format!("{CALLS}/{name}"))
}

/// A request as it stands now.
#[derive(Clone)]
pub struct Listed {
    pub record: Record,
    pub status: Status,
    /// Why an edit of its file has not been taken as an answer.
    pub problem: Option<String>,
}

impl Listed {
    /// Whether it was missed in the last day, and no one has seen to it since.
    pub fn is_worth_a_retry(&self) -> bool {
        let is_fresh = is_recent(self.record.request.created_at, 24 * 60 * 60);
        self.status.is_missed() && is_fresh && !self.record.retry_allowed
    }
}

#[derive(Clone, Copy)]
pub struct Queue<'a>(pub &'a State);

impl Queue<'_> {
    /// The request is alive for as long as the lock is kept. The caller holds the state's lock.
    pub(super) fn file(self, record: &Record) -> Result<Lock> {
        let id = &record.request.id;
        if let Some(file) = call_file(record) {
            self.0.write(&file, id.as_bytes())?;
        }
        let lock = self
            .0
            .write_locked(&waiting_file(id), &serde_json::to_vec(record)?)?;
        self.0
            .write(&form_file(id), form::render(&record.request)?.as_bytes())
            .inspect_err(|_| self.withdraw(id))?;
        Ok(lock)
    }

    /// The latest request that was filed for the same call as this one.
    pub(super) fn filed_for_call_of(self, record: &Record) -> Option<String> {
        String::from_utf8(self.0.read(&call_file(record)?).ok()??).ok()
    }

    pub(super) fn withdraw(self, id: &str) {
        self.0.remove(&form_file(id));
        self.0.remove(&waiting_file(id));
        self.unmark(id, Mark::AnsweredInDialog);
    }

    pub fn mark(self, id: &str, mark: Mark) -> Result<()> {
        self.0.write(&mark.file(id), b"")
    }

    /// Whether it had the mark. Of several processes, only one is told so.
    pub fn unmark(self, id: &str, mark: Mark) -> bool {
        std::fs::remove_file(self.0.path(&mark.file(id))).is_ok()
    }

    pub(super) fn has_mark(self, id: &str, mark: Mark) -> bool {
        self.0.path(&mark.file(id)).exists()
    }

    pub(super) fn marked(self, mark: Mark) -> Result<Vec<String>> {
        self.0.list(DIALOGS, mark.extension())
    }

    pub fn waiting_ids(self) -> Result<Vec<String>> {
        self.0.list(WAITING, ".json")
    }

    /// Waiting and stranded requests: the most severe first, then by the time left.
    pub fn open(self) -> Result<Vec<Listed>> {
        let mut open = self.readable(&self.waiting_ids()?);
        open.retain(|listed| listed.record.outcome.is_none());
        open.sort_by_key(|listed| {
            let request = &listed.record.request;
            let is_stranded = listed.status != Status::Pending;
            (is_stranded, Reverse(request.severity), request.expires_at)
        });
        Ok(open)
    }

    /// Every request that is still on disk, the latest first.
    pub fn all(self) -> Result<Vec<Listed>> {
        let mut all = self.readable(&self.all_ids()?);
        all.sort_by_key(|listed| Reverse(listed.record.request.created_at));
        Ok(all)
    }

    /// Requests that no one answered in time, the latest first.
    pub fn missed(self) -> Result<Vec<Listed>> {
        let mut missed = self.all()?;
        missed.retain(|listed| listed.status.is_missed());
        Ok(missed)
    }

    /// One damaged file must not hide the others. Naming its id reports it.
    fn readable(self, ids: &[String]) -> Vec<Listed> {
        ids.iter().filter_map(|id| self.get(id).ok()?).collect()
    }

    pub fn all_ids(self) -> Result<Vec<String>> {
        let mut ids = [self.waiting_ids()?, self.0.list(ENDED, ".json")?].concat();
        ids.sort();
        ids.dedup();
        Ok(ids)
    }

    pub(super) fn has_waiter(self, id: &str) -> bool {
        self.0.is_locked(&waiting_file(id))
    }

    pub fn get(self, id: &str) -> Result<Option<Listed>> {
        // In this order, a request that ends meanwhile is seen as ended and never as stranded.
        let waiting = self.0.read_json::<Record>(&waiting_file(id));
        let is_new = |record: &Record| is_recent(record.request.created_at, HANDOVER_S);
        let may_be_between_hooks = matches!(&waiting, Ok(Some(record)) if is_new(record));
        // The lock passes to the mark and back to a lock, each taken before the last is let go.
        let alive = self.has_waiter(id)
            || (may_be_between_hooks && self.has_mark(id, Mark::HandedOver))
            || self.has_waiter(id);
        if let Some(mut record) = self.0.read_json::<Record>(&ended_file(id))? {
            let request = &mut record.request;
            if let (None, Some(diff)) = (&record.to_cover, &mut request.preview) {
                *diff = preview::without_secrets(&request.command, diff);
            }
            let status = record
                .outcome
                .as_ref()
                .map_or(Status::Cancelled, |outcome| outcome.status);
            return Ok(Some(Listed {
                record,
                status,
                problem: None,
            }));
        }
        let Some(record) = waiting? else {
            return Ok(None);
        };
        let problem = match self.read_form(&record) {
            Some(Reading::Problem(problem)) if alive => Some(problem),
            _ => None,
        };
        Ok(Some(Listed {
            record,
            status: if alive {
                Status::Pending
            } else {
                Status::Stranded
            },
            problem,
        }))
    }

    pub fn outcome(self, id: &str) -> Result<Option<Outcome>> {
        Ok(self
            .0
            .read_json::<Record>(&ended_file(id))?
            .and_then(|record| record.outcome))
    }

    /// `None` while there is no file. Its owner and mode are not checked, since editors change both.
    pub(super) fn read_form(self, record: &Record) -> Option<Reading> {
        let opened = files::open_regular(&self.0.path(&form_file(&record.request.id)));
        match opened.and_then(|(file, metadata)| {
            Ok((
                files::read_opened(&file, &metadata, MAX_FORM_BYTES)?,
                metadata,
            ))
        }) {
            Ok((bytes, metadata)) => match form::read(&bytes, record) {
                Reading::Answered(outcome) => {
                    Some(Reading::Answered(outcome.by("file", metadata.uid())))
                }
                other => Some(other),
            },
            Err(error) if files::is_absent(&error) => None,
            Err(error) => Some(Reading::Problem(format!(
                "the file cannot be read: {error}"
            ))),
        }
    }
}
