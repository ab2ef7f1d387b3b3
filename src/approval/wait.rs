//! The wait for an answer. It polls, which works on every file system and with every editor.

use std::fs::Metadata;
use std::os::unix::fs::MetadataExt;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::Result;

use super::channel::{Channel, Waiting};
use super::deadline::Deadline;
use super::form::Reading;
use super::queue::{self, Queue};
use super::request::{Outcome, Record, Status, VIA_UNATTENDED};
use super::{notify, phone, prune};
use crate::sys::account;

pub const POLL: Duration = Duration::from_millis(40);
/// Editors remove a file for a moment while they save it.
const DELETED_FOR: Duration = Duration::from_secs(2);
const CHANGED_FOR: Duration = Duration::from_millis(300);
/// A save can leave size and time as they were, on a disk whose clock is coarse.
const REREAD_EVERY: Duration = Duration::from_secs(1);

/// Waits until the request has ended, and returns the outcome that stands. `from_host` gives one when the host has
/// stopped waiting for this hook.
pub fn for_answer(
    waiting: &Waiting,
    deadline: Deadline,
    from_host: &mut dyn FnMut() -> Option<Outcome>,
) -> Result<Outcome> {
    let (queue, record) = (Queue(&waiting.folders.state), waiting.record);
    let mut channels: Vec<Box<dyn Channel>> = [notify::start, phone::start]
        .iter()
        .filter_map(|start| start(waiting))
        .collect();
    let _others_need_not = prune::prune(queue.0, waiting.settings);
    let mut file = QueueFile::new(queue, record);
    let proposed = loop {
        if let Some(outcome) = from_host() {
            break outcome;
        }
        // Taken before the last look at the file, so that an answer saved before the deadline wins.
        let expired = deadline.has_passed();
        if let Some(outcome) = file.poll(expired.then_some(deadline))? {
            break outcome;
        } else if expired {
            break Outcome::new(Status::TimedOut);
        } else if let Some(outcome) = channels.iter_mut().find_map(|channel| channel.poll()) {
            break outcome;
        }
        std::thread::sleep(POLL.min(deadline.left()));
    };
    let outcome = queue.end(record, proposed)?;
    for channel in &mut channels {
        channel.close(&outcome);
    }
    Ok(outcome)
}

/// Ends the request as missed, and tells no one of it.
pub fn for_no_one(waiting: &Waiting) -> Result<Outcome> {
    let queue = Queue(&waiting.folders.state);
    let mut missed = Outcome::new(Status::TimedOut);
    VIA_UNATTENDED.clone_into(&mut missed.via);
    let outcome = queue.end(waiting.record, missed)?;
    prune::prune(queue.0, waiting.settings);
    Ok(outcome)
}

/// The file that a person edits, read again only when it may have changed.
struct QueueFile<'a> {
    queue: Queue<'a>,
    record: &'a Record,
    path: PathBuf,
    /// `None` while there is no file.
    reading: Option<Reading>,
    stamp: Option<(u64, u64, i64, i64)>,
    read_at: Instant,
    changed_at: Instant,
}

impl<'a> QueueFile<'a> {
    fn new(queue: Queue<'a>, record: &'a Record) -> QueueFile<'a> {
        QueueFile {
            queue,
            record,
            path: queue.0.path(&queue::form_file(&record.request.id)),
            reading: Some(Reading::Unanswered),
            stamp: None,
            read_at: Instant::now(),
            changed_at: Instant::now(),
        }
    }

    /// `passed` is the deadline, once it is over. An answer by command shows here too, as it removes the file.
    fn poll(&mut self, passed: Option<Deadline>) -> Result<Option<Outcome>> {
        let stamp_of = |file: Metadata| (file.ino(), file.len(), file.ctime(), file.ctime_nsec());
        let stamp = self.path.metadata().ok().map(stamp_of);
        let is_due = passed.is_some() || self.read_at.elapsed() >= REREAD_EVERY;
        if stamp != self.stamp || stamp.is_none() || is_due {
            if let Some(outcome) = self.queue.outcome(&self.record.request.id)? {
                return Ok(Some(outcome));
            }
            if stamp != self.stamp {
                self.changed_at = Instant::now();
            }
            self.reading = self.queue.read_form(self.record);
            (self.stamp, self.read_at) = (stamp, Instant::now());
        }
        let is_late = || passed.is_some_and(|deadline| self.was_saved_after(deadline));
        let settled_for = self.changed_at.elapsed();
        Ok(match &self.reading {
            Some(Reading::Answered(outcome)) if !is_late() => Some(outcome.clone()),
            Some(Reading::Changed) if settled_for >= CHANGED_FOR => {
                Some(Outcome::new(Status::Cancelled))
            }
            None if settled_for >= DELETED_FOR => {
                Some(Outcome::new(Status::Denied).by("file", account::user_id()))
            }
            _ => None,
        })
    }

    /// Only a hook that was stopped over its deadline can find such an answer.
    fn was_saved_after(&self, deadline: Deadline) -> bool {
        let age = self.queue.0.age(&queue::form_file(&self.record.request.id));
        age.is_some_and(|age| age < deadline.overdue_by())
    }
}
