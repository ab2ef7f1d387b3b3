//! The pass of `approve --retry`. It is kept with the session that missed the call, and any session of that project can
//! spend it, since the one that ran overnight is over by the morning.

use anyhow::Result;
use gate_files::state::State;
use jiff::Timestamp;

use super::memory::Pass;
use super::request::Record;
use super::session::{self, RETRY_WINDOW_S, Session};

/// Whether there was a pass for this call. The caller holds the state's lock, and saves its own session.
pub(super) fn take(
    state: &State,
    own: &mut Session,
    own_key: &str,
    record: &Record,
) -> Result<bool> {
    let taken = own.take_retry(&record.call) || take_from_another(state, own_key, record)?;
    if taken {
        own.approve(Pass {
            call: record.call.clone(),
            at: Timestamp::now(),
        });
    }
    Ok(taken)
}

fn take_from_another(state: &State, own_key: &str, record: &Record) -> Result<bool> {
    for key in state.list(session::FOLDER, ".json")? {
        if key == own_key || !may_hold_a_pass(state, &key) {
            continue;
        }
        // Another session's damaged file must not cost this one its request.
        if let Ok(Some(mut other)) = Session::load(state, &key)
            && other.project == record.audit.project
            && other.take_retry(&record.call)
        {
            other.save(state, &key)?;
            return Ok(true);
        }
    }
    Ok(false)
}

fn may_hold_a_pass(state: &State, key: &str) -> bool {
    let age = state.age(&session::file(key));
    age.is_none_or(|age| age.as_secs() <= RETRY_WINDOW_S.unsigned_abs())
}
