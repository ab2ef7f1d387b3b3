//! Decides whether a held call needs a person at all. It runs under the state's lock, so the cap is exact.

use std::time::Duration;

use anyhow::Result;

use super::queue::Queue;
use super::request::{CallIdentity, Record, Status};
use super::session::{self, Denial, Session};
use crate::audit::{About, Entry, Event};
use crate::host::{Host, ToolCall};
use crate::judge::Judgement;
use crate::policy::in_force::Policy;
use crate::policy::scope::Scope;
use crate::sys::lock::Lock;
use crate::sys::state::State;

/// A call that soft rules match.
pub struct Held<'a> {
    pub call: &'a ToolCall<'a>,
    pub cwd: &'a str,
    pub judgement: &'a Judgement<'a>,
    pub policy: &'a Policy,
    pub pre_approvals: &'a [Scope],
    pub about: &'a About,
    /// What the rules ask for, and what the host leaves of that.
    pub timeout_s: u64,
    pub wait: Duration,
}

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
    TwinIsWaiting,
    Filed(Box<Record>, Lock),
}

pub fn admit(state: &State, held: &Held) -> Result<Admission> {
    let log = |event, via: &str| {
        Entry {
            via: via.to_owned(),
            ..Entry::new(event, held.about)
        }
        .record(state)
    };
    let key = session::key(&held.call.session);
    if held.judgement.uncovered(held.pre_approvals).is_empty() {
        log(Event::Allow, "pre_approval");
        return Ok(Admission::Granted);
    }
    let mut match_keys = held.judgement.match_keys();
    match_keys.sort();
    match_keys.dedup();
    let call = CallIdentity {
        fingerprint: held.call.fingerprint(),
        envelope: held.call.envelope,
        id: held.call.id.clone(),
        match_keys,
    };
    let record = Record::new(held, call);

    let _lock = state.lock()?;
    let mut session = Session::load_or_start(state, &key, held.about)?;
    if session.cap_exceeded {
        log(Event::Deny, "cap");
        return Ok(Admission::OverCap(session.gate_cap));
    }
    // A grant counts only while the blueprint still allows its kind.
    let granted = session
        .grants
        .iter()
        .filter_map(|grant| Scope::parse(&grant.scope, None).ok());
    let granted = granted.filter(|scope| scope.within(held.policy.settings.max_scope()).is_ok());
    let open = held.judgement.uncovered(
        &granted
            .chain(held.pre_approvals.iter().cloned())
            .collect::<Vec<_>>(),
    );
    let open_rules: Vec<&str> = open.iter().map(|found| &*found.rule.id).collect();
    if open.is_empty() {
        log(Event::Allow, "grant");
        return Ok(Admission::Granted);
    }
    let second_look = session.take_second_look(&record.call, held.call.parent_id.as_ref());
    if second_look || session.take_retry(&record.call) {
        session.save(state, &key)?;
        log(
            Event::Allow,
            if second_look {
                "earlier_approval"
            } else {
                "retry"
            },
        );
        return Ok(Admission::Approved);
    }
    if let Some(denial) = session.denial_of(&record.call, &open_rules) {
        Entry {
            via: "remembered".to_owned(),
            reason: denial.reason.clone(),
            ..Entry::new(Event::Deny, held.about)
        }
        .record(state);
        return Ok(Admission::Remembered {
            denial: denial.clone(),
            identical: denial.fingerprint == record.call.fingerprint,
        });
    }
    if held.call.host == Host::Copilot && twin_is_waiting(state, &record)? {
        return Ok(Admission::TwinIsWaiting);
    }
    session.gate_cap = held.policy.settings.gate_cap();
    if session.gates_used >= session.gate_cap {
        session.cap_exceeded = true;
        session.save(state, &key)?;
        log(Event::Cap, "");
        return Ok(Admission::OverCap(session.gate_cap));
    }
    session.gates_used += 1;
    let alive = Queue(state).file(&record)?;
    session
        .save(state, &key)
        .inspect_err(|_| Queue(state).withdraw(&record.request.id))?;
    Entry {
        request_id: record.request.id.clone(),
        ..Entry::new(Event::Ask, held.about)
    }
    .record(state);
    Ok(Admission::Filed(Box::new(record), alive))
}

fn twin_is_waiting(state: &State, record: &Record) -> Result<bool> {
    let is_twin = |other: &Record| {
        other.session_key == record.session_key && other.call.is_twin_of(&record.call)
    };
    Ok(Queue(state)
        .open()?
        .iter()
        .any(|other| other.status == Status::Pending && is_twin(&other.record)))
}
