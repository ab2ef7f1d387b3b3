//! What the board shows: the requests that wait, those missed lately, and the copies kept. What cannot change any
//! more is read only once.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::time::{Duration, Instant};

use anyhow::Result;
use jiff::Timestamp;

use crate::approval::queue::{Listed, Queue};
use crate::approval::request::Status;
use crate::cli::log;
use crate::keep::{Store, Summary};

const KEPT_REFRESH: Duration = Duration::from_secs(2);

pub struct Feed<'a> {
    queue: Queue<'a>,
    /// Ids that need not be read again.
    settled: HashSet<String>,
    missed: Vec<Listed>,
    /// The start of the day and the ids of the copies, when they were last looked at.
    kept: Option<(Timestamp, Vec<(Timestamp, String)>)>,
    kept_looked_at: Instant,
}

impl<'a> Feed<'a> {
    pub fn new(queue: Queue<'a>) -> Feed<'a> {
        Feed {
            queue,
            settled: HashSet::new(),
            missed: Vec::new(),
            kept: None,
            kept_looked_at: Instant::now(),
        }
    }

    pub fn requests(&mut self) -> Result<Vec<Listed>> {
        let mut open = self.queue.open()?;
        let open_ids: HashSet<&String> = open
            .iter()
            .map(|listed| &listed.record.request.id)
            .collect();
        for id in self.queue.all_ids()? {
            if !self.settled.contains(&id)
                && !open_ids.contains(&id)
                && let Ok(Some(listed)) = self.queue.get(&id)
                && listed.record.outcome.is_some()
            {
                self.settled.insert(id);
                self.missed.push(listed);
            }
        }
        self.missed.retain(Listed::is_worth_a_retry);
        self.missed
            .sort_by_key(|listed| Reverse(listed.record.request.created_at));
        open.retain(|listed| {
            let is_hidden = self.settled.contains(&listed.record.request.id);
            listed.status == Status::Pending || (listed.is_worth_a_retry() && !is_hidden)
        });
        open.extend(self.missed.iter().cloned());
        Ok(open)
    }

    /// The calls of today that a copy was kept for.
    pub fn kept_if_changed(&mut self, home: &str) -> Result<Option<Vec<Summary>>> {
        if self.kept.is_some() && self.kept_looked_at.elapsed() < KEPT_REFRESH {
            return Ok(None);
        }
        let (store, today) = (Store(self.queue.0), log::start_of_today()?);
        let now = Some((today, store.ids()?));
        self.kept_looked_at = Instant::now();
        let has_changed = std::mem::replace(&mut self.kept, now) != self.kept;
        has_changed.then(|| store.since(today, home)).transpose()
    }

    pub fn hide(&mut self, id: &str) {
        self.missed.retain(|listed| listed.record.request.id != id);
        self.settled.insert(id.to_owned());
    }
}
