//! The calls of a project that the gate stopped, from the audit log.

use std::path::Path;

use anyhow::Result;
use gate_files::state::State;
use gate_undo::history::Project;
use jiff::Timestamp;
use serde::Serialize;

use crate::audit::{Entry, Event, Follower};
use crate::setup::PROBE_SESSION;

#[derive(Clone, Serialize)]
pub struct Stop {
    pub time: Timestamp,
    pub tool: String,
    pub command: String,
    pub matching_rule_ids: Vec<String>,
    /// Of a held call.
    pub request_id: Option<String>,
    /// `refused`, or that of its request.
    pub status: String,
}

#[derive(Default, Serialize)]
pub struct Stops {
    pub refused: Vec<Stop>,
    pub held: Vec<Stop>,
    /// The held calls that no one answered.
    pub missed: Vec<Stop>,
}

/// The entries about the calls of agents in the project.
pub fn entries(state: &State, project: &Project) -> Result<Vec<Entry>> {
    let (mut log, mut entries) = (Follower::new(state)?, Vec::new());
    while let Some(entry) = log.next_entry()? {
        let about = &entry.about;
        let is_of_a_call = !entry.decision.is_empty() || entry.event == Event::Observe;
        let is_of_agent = is_of_a_call && !["", PROBE_SESSION].contains(&about.session.as_str());
        if is_of_agent && (project.includes)(Path::new(&about.project)) {
            entries.push(entry);
        }
    }
    Ok(entries)
}

impl Stops {
    pub fn of(session: &str, entries: &[Entry]) -> Stops {
        let mut stops = Stops::default();
        for entry in entries
            .iter()
            .filter(|entry| entry.about.session == session)
        {
            match entry.event {
                Event::Deny | Event::Cap => stops.refused.push(Stop::of(entry, "refused")),
                Event::Ask => stops.held.push(Stop::of(entry, "pending")),
                Event::Answer | Event::Timeout | Event::Cancel => stops.end(entry),
                _ => {}
            }
        }
        stops
    }

    fn end(&mut self, ending: &Entry) {
        let is_it = |stop: &Stop| stop.request_id.as_ref() == Some(&ending.request_id);
        // The host's word on its own dialog may come after a timeout.
        self.missed.retain(|stop| !is_it(stop));
        if let Some(held) = self.held.iter_mut().rfind(|stop| is_it(stop)) {
            held.status.clone_from(&ending.status);
            if ending.event != Event::Answer {
                self.missed.push(held.clone());
            }
        }
    }
}

impl Stop {
    fn of(entry: &Entry, status: &str) -> Stop {
        Stop {
            time: entry.time,
            tool: entry.about.tool.clone(),
            command: entry.about.subject().to_owned(),
            matching_rule_ids: entry.about.matching_rule_ids.clone(),
            request_id: Some(entry.request_id.clone()).filter(|id| !id.is_empty()),
            status: status.to_owned(),
        }
    }
}
