//! Removes what is too old to matter. It runs while a hook waits, when there is time.

use std::time::Duration;

use super::queue::{self, Queue};
use super::request::{Outcome, Status};
use super::{runs, session};
use crate::judge::load::CACHE_FOLDER;
use crate::sys::state::{State, UNFINISHED};

const DAY: Duration = Duration::from_secs(24 * 60 * 60);
const KEPT_DAYS: [(&str, u32); 5] = [
    (queue::ENDED, 14),
    (session::FOLDER, 30),
    (CACHE_FOLDER, 30),
    (runs::FOLDER, 1),
    (UNFINISHED, 1),
];

pub fn prune(state: &State) {
    let age = |name: &str| {
        state
            .path(name)
            .metadata()
            .ok()?
            .modified()
            .ok()?
            .elapsed()
            .ok()
    };
    for (folder, days) in KEPT_DAYS {
        for name in state
            .list(folder, "")
            .unwrap_or_default()
            .iter()
            .map(|name| format!("{folder}/{name}"))
        {
            if age(&name).is_some_and(|age| age > DAY * days)
                && !state.is_locked(&name.replace(".json", ".lock"))
            {
                state.remove(&name);
            }
        }
    }
    let queue = Queue(state);
    for id in queue.waiting_ids().unwrap_or_default() {
        let is_old = age(&queue::waiting_file(&id)).is_some_and(|age| age > DAY);
        if let Some(listed) = is_old
            .then(|| queue.get(&id).ok()?)
            .flatten()
            .filter(|listed| listed.status != Status::Pending)
        {
            let _next_time = queue.end(&listed.record, Outcome::new(Status::Stranded));
        }
    }
}
