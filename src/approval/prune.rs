//! Removes what is too old to matter. It runs while a hook waits, when there is time.

use std::time::Duration;

use gate_files::lock::{self, Lock};
use gate_files::state::{State, UNFINISHED};
use gate_rules::policy::settings::Settings;
use gate_undo::store::{self, Store};

use super::queue::{self, Queue};
use super::request::{Outcome, Status};
use super::{runs, session};
use crate::judge::load::CACHE_FOLDER;
use crate::{audit, judge};

const DAY: Duration = Duration::from_secs(24 * 60 * 60);
const KEPT_DAYS: [(&str, u32); 10] = [
    (audit::SPOOL, 30),
    (queue::ENDED, 14),
    (session::FOLDER, 30),
    (session::LESSONS, 30),
    (CACHE_FOLDER, 30),
    (judge::seen::FOLDER, 30),
    (queue::DIALOGS, 2),
    (queue::CALLS, 2),
    (runs::FOLDER, 1),
    (UNFINISHED, 1),
];

/// While the returned lock is kept, no other hook prunes. What cannot be listed or removed is left for the next time.
pub fn prune(state: &State, settings: &Settings) -> Option<Lock> {
    let alone = lock::acquire(state.append_to("prune.lock").ok()?, Duration::ZERO).ok()?;
    let is_older = |name: &str, days: u32| state.age(name).is_some_and(|age| age > DAY * days);
    for (folder, days) in KEPT_DAYS {
        for name in state.list(folder, "").into_iter().flatten() {
            let name = format!("{folder}/{name}");
            if is_older(&name, days) && !state.is_locked(&name.replace(".json", ".lock")) {
                state.remove(&name);
            }
        }
    }
    let queue = Queue(state);
    for id in queue.waiting_ids().into_iter().flatten() {
        if is_older(&queue::waiting_file(&id), 1)
            && let Ok(Some(listed)) = queue.get(&id)
            && listed.status != Status::Pending
        {
            let _next_time = queue.end(&listed.record, Outcome::new(Status::Stranded));
        }
    }
    if let Some(limits) = judge::keep_limits(settings) {
        let _next_time = store::expire(Store(state), &limits);
    }
    Some(alone)
}
