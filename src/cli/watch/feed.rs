//! The requests for the board: those that wait, then those that were missed lately. An ended one is read only once.

use std::cmp::Reverse;
use std::collections::HashSet;

use anyhow::Result;

use crate::approval::queue::{Listed, Queue};
use crate::approval::request::Status;

pub struct Feed<'a> {
    queue: Queue<'a>,
    /// Ids that need not be read again.
    settled: HashSet<String>,
    missed: Vec<Listed>,
}

impl<'a> Feed<'a> {
    pub fn new(queue: Queue<'a>) -> Feed<'a> {
        Feed {
            queue,
            settled: HashSet::new(),
            missed: Vec::new(),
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

    pub fn hide(&mut self, id: &str) {
        self.missed.retain(|listed| listed.record.request.id != id);
        self.settled.insert(id.to_owned());
    }
}
