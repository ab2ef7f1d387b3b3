//! The wait for an answer. It polls, which works on every file system and with every editor, and it times itself on
//! the monotonic clock, so setting the date neither ends nor extends it.

use std::fs::Metadata;
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::Result;

use super::form::Reading;
use super::queue::{self, Queue};
use super::request::{Outcome, Record, Status};
use crate::sys::process;
use crate::sys::state::State;

pub const POLL: Duration = Duration::from_millis(40);
/// Editors remove a file for a moment while they save it.
const DELETED_FOR: Duration = Duration::from_secs(2);
const CHANGED_FOR: Duration = Duration::from_millis(300);
/// A save can leave size and time as they were, on a disk whose clock is coarse.
const REREAD_EVERY: Duration = Duration::from_secs(1);

/// `abandoned` says whether the host has stopped waiting for this hook.
pub fn for_answer(
    state: &State,
    record: &Record,
    deadline: Instant,
    mut abandoned: impl FnMut() -> bool,
) -> Result<Outcome> {
    let (queue, id) = (Queue(state), &record.request.id);
    let path = state.path(&queue::form_file(id));
    let stamp = |file: Metadata| (file.ino(), file.len(), file.ctime(), file.ctime_nsec());
    let (mut reading, mut seen, mut read_at, mut since) = (
        Some(Reading::Unanswered),
        None,
        Instant::now(),
        Instant::now(),
    );
    loop {
        // Taken before the last look at the file, so that an answer saved before the deadline wins.
        let expired = Instant::now() >= deadline;
        if abandoned() {
            let outcome = queue.end(record, Outcome::new(Status::Stranded))?;
            return Ok(if outcome.status == Status::Approved {
                Outcome::new(Status::Stranded)
            } else {
                outcome
            });
        }
        let now = path.metadata().ok().map(stamp);
        if now != seen || now.is_none() || expired || read_at.elapsed() >= REREAD_EVERY {
            if queue.outcome(id)?.is_some() {
                return queue.end(record, Outcome::new(Status::Cancelled));
            }
            if now != seen {
                since = Instant::now();
            }
            (reading, seen, read_at) = (queue.read_form(record), now, Instant::now());
        }
        let outcome = match &reading {
            Some(Reading::Answered(outcome)) if !(expired && saved_after(&path, deadline)) => {
                Some(outcome.clone())
            }
            Some(Reading::Changed) if since.elapsed() >= CHANGED_FOR => {
                Some(Outcome::new(Status::Cancelled))
            }
            None if since.elapsed() >= DELETED_FOR => {
                Some(Outcome::new(Status::Denied).by("file", process::user_id()))
            }
            _ => expired.then(|| Outcome::new(Status::TimedOut)),
        };
        match outcome {
            Some(outcome) => return queue.end(record, outcome),
            None => {
                std::thread::sleep(POLL.min(deadline.saturating_duration_since(Instant::now())))
            }
        }
    }
}

/// Only a hook that was stopped over its deadline can find such an answer.
fn saved_after(file: &Path, deadline: Instant) -> bool {
    let age = file
        .metadata()
        .ok()
        .and_then(|file| file.modified().ok()?.elapsed().ok());
    age.is_some_and(|age| age < deadline.elapsed())
}
