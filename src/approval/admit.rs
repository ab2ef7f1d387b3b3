//! Decides whether a held call needs a person at all. It runs under the state's lock, so the cap is exact.

use anyhow::Result;
use gate_files::lock::Lock;
use gate_rules::policy::scope::Scope;

use super::held::Held;
use super::memory::Denial;
use super::queue::Queue;
use super::request::{Record, Status};
use super::retry;
use super::session::Session;
use crate::audit::{Entry, Event};
use crate::sys::folders::Folders;

pub enum Admission {
    Granted,
    /// A person has approved this very call: by `--retry`, or when its host showed it first.
    Approved,
    Remembered {
        denial: Denial,
        identical: bool,
    },
    OverCap(u32),
    /// The host's other hook is asking about this call right now.
    TwinIsWaiting(Box<Record>),
    /// The request is alive for as long as the lock is kept.
    Filed(Box<Record>, Lock),
}

pub fn admit(folders: &Folders, held: &Held) -> Result<Admission> {
    let state = &folders.state;
    let entry = |event, via: &str| Entry::new(event, held.about).via(via);
    if held.open_rules(&[]).is_empty() {
        entry(Event::Allow, "pre_approval").record(state);
        return Ok(Admission::Granted);
    }
    let record = held.record(folders)?;
    let (key, call) = (&record.session_key, &record.call);

    let _lock = state.lock()?;
    // Before the session is read: a twin's answer reaches the session before its request is withdrawn.
    let twin = waiting_twin(Queue(state), &record)?;
    let mut session = Session::load_or_start(state, key, held.about)?;
    if session.cap_exceeded {
        entry(Event::Deny, "cap").record(state);
        return Ok(Admission::OverCap(session.gate_cap));
    }
    let open_rules = held.open_rules(&standing_grants(&session, held));
    if open_rules.is_empty() {
        entry(Event::Allow, "grant").record(state);
        return Ok(Admission::Granted);
    }
    let second_look = session.take_second_look(call, held);
    if second_look || retry::take(state, &mut session, key, &record)? {
        session.save(state, key)?;
        let via = if second_look {
            "earlier_approval"
        } else {
            "retry"
        };
        entry(Event::Allow, via).record(state);
        return Ok(Admission::Approved);
    }
    if let Some(denial) = session.denial_of(call, &open_rules).cloned() {
        let identical = denial.fingerprint == call.fingerprint;
        // What ended while this hook ran was the same call's other request, which has its own entry.
        if !identical || denial.at < held.since {
            let reason = denial.reason.clone();
            Entry {
                reason,
                ..entry(Event::Deny, "remembered")
            }
            .record(state);
        }
        return Ok(Admission::Remembered { denial, identical });
    }
    if let Some(twin) = twin {
        return Ok(Admission::TwinIsWaiting(Box::new(twin)));
    }
    session.gate_cap = held.policy.settings.gate_cap();
    if session.gates_used >= session.gate_cap {
        session.cap_exceeded = true;
        session.save(state, key)?;
        entry(Event::Cap, "").record(state);
        return Ok(Admission::OverCap(session.gate_cap));
    }
    session.gates_used += 1;
    let alive = Queue(state).file(&record)?;
    let request_id = record.request.id.clone();
    session
        .save(state, key)
        .inspect_err(|_| Queue(state).withdraw(&request_id))?;
    Entry {
        request_id,
        ..entry(Event::Ask, "")
    }
    .record(state);
    Ok(Admission::Filed(Box::new(record), alive))
}

/// A grant counts only while it is a valid scope, of a kind that the blueprint still allows.
fn standing_grants(session: &Session, held: &Held) -> Vec<Scope> {
    let grants = session.grants.iter();
    grants
        .filter_map(|grant| Scope::stored(&grant.scope).ok())
        .filter(|scope| scope.within(held.policy.settings.max_scope()).is_ok())
        .collect()
}

fn waiting_twin(queue: Queue, record: &Record) -> Result<Option<Record>> {
    let twin = |id: &String| {
        let other = queue.get(id).ok()??;
        let (own, its) = (&record.call, &other.record.call);
        let is_same = other.record.session_key == record.session_key
            && (own.is_twin_of(its) || own.is_double_of(its));
        // One that has just ended may not have told the session yet.
        let is_alive = other.status == Status::Pending || queue.has_waiter(id);
        (is_same && is_alive).then_some(other.record)
    };
    // This runs under the lock, so all requests are read only where two hooks share no id of the call.
    let candidates = if record.request.host.adapter().shows_calls_twice() {
        queue.waiting_ids()?
    } else {
        Vec::from_iter(queue.filed_for_call_of(record))
    };
    Ok(candidates.iter().find_map(twin))
}
