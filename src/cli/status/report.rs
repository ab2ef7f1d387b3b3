//! The facts that `status` shows.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use anyhow::Result;
use gate_files::state::State;
use gate_rules::policy::loosened::Loosened;
use gate_undo::history::{History, Summary};
use gate_undo::store::Store;
use jiff::{SignedDuration, Timestamp};
use serde::Serialize;

use crate::approval::queue::{Listed, Queue};
use crate::approval::request::Status;
use crate::audit::{Entry, Event, Follower};
use crate::cli::observed::{self, Observed};
use crate::cli::sessions::Budget;
use crate::cli::time;
use crate::host::Host;
use crate::judge::exceptions::{self, Proposal, Stored};
use crate::judge::load::{Loaded, Sources};
use crate::setup::doctor;
use crate::setup::gaps::Gaps;
use crate::sys::folders::Folders;

/// As long as ended requests are kept, from which the exceptions come.
pub const DAYS: i64 = 14;
const MAX_RULES: usize = 3;

#[derive(Serialize)]
pub struct Report {
    pub hosts: Vec<Standing>,
    /// Why the blueprints that apply here do not load.
    pub blueprint_problem: Option<String>,
    pub loosened_by_project: Loosened,
    pub stopped_sessions: Vec<Budget>,
    pub waiting: Vec<Brief>,
    pub missed: Vec<Brief>,
    /// In the last 24 hours.
    pub kept_today: Vec<Summary>,
    #[serde(flatten)]
    pub gaps: Gaps,
    pub top_rules: Vec<Stops>,
    pub observed: Vec<Observed>,
}

/// Of a host that is found on this machine.
#[derive(Serialize)]
pub struct Standing {
    pub host: Host,
    pub on: bool,
    pub problem: Option<String>,
}

#[derive(Serialize)]
pub struct Brief {
    pub id: String,
    pub status: Status,
    pub seconds_left: Option<i64>,
    pub command: String,
    pub matching_rule_ids: Vec<String>,
    pub project: String,
}

#[derive(Serialize)]
pub struct Stops {
    pub rule_id: String,
    pub requests: usize,
    pub approved: usize,
    pub exception: Option<Suggestion>,
}

/// The exception that would have spared the most of a rule's approved requests.
#[derive(Serialize)]
pub struct Suggestion {
    #[serde(flatten)]
    pub proposal: Proposal,
    pub project: String,
    pub would_spare: usize,
    pub already_stored: bool,
}

pub fn gather(folders: &Folders) -> Result<Report> {
    let queue = Queue(&folders.state);
    let (open, all) = (queue.open()?, queue.all()?);
    let standing = |host: Host| {
        let problem = doctor::standing(folders, host)?.err();
        Some(Standing {
            host,
            on: problem.is_none(),
            problem,
        })
    };
    let stored = exceptions::all(&folders.config)?;
    let stops = |(rule_id, requests): (String, usize)| {
        let approved = approved_under(&rule_id, &all);
        Stops {
            approved: approved.len(),
            exception: suggestion(&rule_id, &approved, &stored),
            rule_id,
            requests,
        }
    };
    let policy = Sources::of(folders).load(None).and_then(Loaded::policy);
    let (loosened_by_project, blueprint_problem) = match policy {
        Ok(policy) => (Loosened::by_project(&policy), None),
        Err(error) => (Loosened::default(), Some(format!("{error:#}"))),
    };
    let mut stopped_sessions = Budget::all(queue.0)?;
    stopped_sessions.retain(Budget::is_stopped);
    let waiting = open
        .iter()
        .filter(|listed| listed.status == Status::Pending);
    let missed = all.iter().filter(|listed| listed.is_worth_a_retry());
    let entries = asked_or_observed(queue.0)?;
    Ok(Report {
        hosts: Host::ALL.into_iter().filter_map(standing).collect(),
        blueprint_problem,
        loosened_by_project,
        stopped_sessions,
        waiting: waiting.map(brief).collect(),
        missed: missed.map(brief).collect(),
        kept_today: History::since(Store(queue.0), time::a_day_ago())?.calls(
            None,
            &[],
            &folders.home,
        ),
        gaps: Gaps::here(folders),
        top_rules: busiest_rules(&entries).into_iter().map(stops).collect(),
        observed: observed::tally(&entries),
    })
}

fn brief(listed: &Listed) -> Brief {
    let request = &listed.record.request;
    Brief {
        id: request.id.clone(),
        status: listed.status,
        seconds_left: (listed.status == Status::Pending).then(|| request.seconds_left().max(0)),
        command: request.command.clone(),
        matching_rule_ids: request.matching_rule_ids.clone(),
        project: request.project.clone(),
    }
}

fn asked_or_observed(state: &State) -> Result<Vec<Entry>> {
    let since = Timestamp::now().checked_sub(SignedDuration::from_hours(24 * DAYS))?;
    let (mut log, mut entries) = (Follower::new(state)?, Vec::new());
    while let Some(entry) = log.next_entry()? {
        if matches!(entry.event, Event::Ask | Event::Observe) && entry.time >= since {
            entries.push(entry);
        }
    }
    Ok(entries)
}

fn busiest_rules(entries: &[Entry]) -> Vec<(String, usize)> {
    let mut counts = BTreeMap::new();
    for entry in entries.iter().filter(|entry| entry.event == Event::Ask) {
        for rule in &entry.about.matching_rule_ids {
            *counts.entry(rule.clone()).or_insert(0) += 1;
        }
    }
    let mut counts: Vec<(String, usize)> = counts.into_iter().collect();
    counts.sort_by_key(|(_, count)| Reverse(*count));
    counts.truncate(MAX_RULES);
    counts
}

/// Only a person's yes is a reason to stop asking. A timeout says nothing of what they want.
fn approved_under<'a>(rule: &str, requests: &'a [Listed]) -> Vec<&'a Listed> {
    let counts = |listed: &&Listed| {
        let rules = &listed.record.request.matching_rule_ids;
        (listed.status == Status::Approved || listed.record.retry_allowed)
            && rules.iter().any(|id| id == rule)
    };
    requests.iter().filter(counts).collect()
}

fn suggestion(rule: &str, approved: &[&Listed], stored: &[Stored]) -> Option<Suggestion> {
    let mut counts: BTreeMap<_, (&Proposal, usize)> = BTreeMap::new();
    for Listed { record, .. } in approved {
        for proposal in record.proposals().into_iter().flatten() {
            if proposal.rule == rule {
                let project = record.request.project.as_str();
                let key = (project, &proposal.when, &proposal.only_as);
                counts.entry(key).or_insert((proposal, 0)).1 += 1;
            }
        }
    }
    let ((project, ..), (proposal, would_spare)) =
        counts.into_iter().max_by_key(|(_, (_, count))| *count)?;
    let is_it = |stored: &Stored| stored.proposal == *proposal && stored.project == project;
    Some(Suggestion {
        proposal: proposal.clone(),
        project: project.to_owned(),
        would_spare,
        already_stored: stored.iter().any(is_it),
    })
}
