//! Requests on disk. `queue/` has the file that a person edits. `waiting/` has the gate's own copy, locked by the hook
//! that waits, since editors replace the other. `ended/` has the outcome.

use std::os::unix::fs::MetadataExt;

use anyhow::{Context, Result, bail, ensure};

use super::form::{self, Reading};
use super::request::{Outcome, Record, Status};
use super::session::Session;
use crate::audit::{Entry, Event};
use crate::sys::files;
use crate::sys::lock::Lock;
use crate::sys::state::State;

pub const ENDED: &str = "ended";
const WAITING: &str = "waiting";
const MAX_FORM_BYTES: u64 = 64 << 20;

pub fn form_file(id: &str) -> String {
    format!("queue/{id}.yaml")
}

pub(super) fn waiting_file(id: &str) -> String {
    format!("{WAITING}/{id}.json")
}

fn ended_file(id: &str) -> String {
    format!("{ENDED}/{id}.json")
}

/// A request as it stands now.
pub struct Listed {
    pub record: Record,
    pub status: Status,
    /// Why an edit of its file has not been taken as an answer.
    pub problem: Option<String>,
}

#[derive(Clone, Copy)]
pub struct Queue<'a>(pub &'a State);

impl Queue<'_> {
    /// The request is alive for as long as the lock is kept. The caller holds the state's lock.
    pub(super) fn file(self, record: &Record) -> Result<Lock> {
        let id = &record.request.id;
        let lock = self
            .0
            .write_locked(&waiting_file(id), &serde_json::to_vec(record)?)?;
        self.0
            .write(&form_file(id), form::render(&record.request)?.as_bytes())
            .inspect_err(|_| self.withdraw(id))?;
        Ok(lock)
    }

    pub(super) fn withdraw(self, id: &str) {
        self.0.remove(&form_file(id));
        self.0.remove(&waiting_file(id));
    }

    pub fn waiting_ids(self) -> Result<Vec<String>> {
        self.0.list(WAITING, ".json")
    }

    /// Waiting and stranded requests: the most severe first, then by the time left.
    pub fn open(self) -> Result<Vec<Listed>> {
        let mut open: Vec<Listed> = self
            .waiting_ids()?
            .iter()
            .filter_map(|id| self.get(id).ok().flatten())
            .collect();
        open.retain(|listed| listed.record.outcome.is_none());
        open.sort_by_key(
            |Listed {
                 record: Record { request, .. },
                 status,
                 ..
             }| {
                (
                    *status != Status::Pending,
                    std::cmp::Reverse(request.severity),
                    request.expires_at,
                )
            },
        );
        Ok(open)
    }

    /// Requests that no one answered in time, the latest first.
    pub fn missed(self) -> Result<Vec<Listed>> {
        let mut missed: Vec<Listed> = self
            .all_ids()?
            .iter()
            .filter_map(|id| self.get(id).ok().flatten())
            .collect();
        missed.retain(|listed| listed.status.is_missed());
        missed.sort_by_key(|listed| std::cmp::Reverse(listed.record.request.created_at));
        Ok(missed)
    }

    pub fn all_ids(self) -> Result<Vec<String>> {
        let mut ids = [self.waiting_ids()?, self.0.list(ENDED, ".json")?].concat();
        ids.sort();
        ids.dedup();
        Ok(ids)
    }

    pub fn get(self, id: &str) -> Result<Option<Listed>> {
        // In this order, a request that ends meanwhile is seen as ended and never as stranded.
        let waiting = self.0.read_json::<Record>(&waiting_file(id));
        let alive = self.0.is_locked(&waiting_file(id));
        if let Some(record) = self.0.read_json::<Record>(&ended_file(id))? {
            let status = record
                .outcome
                .as_ref()
                .map_or(Status::Cancelled, |outcome| outcome.status);
            return Ok(Some(Listed {
                record,
                status,
                problem: None,
            }));
        }
        let Some(record) = waiting? else {
            return Ok(None);
        };
        let problem = match self.read_form(&record) {
            Some(Reading::Problem(problem)) if alive => Some(problem),
            _ => None,
        };
        Ok(Some(Listed {
            record,
            status: if alive {
                Status::Pending
            } else {
                Status::Stranded
            },
            problem,
        }))
    }

    pub fn outcome(self, id: &str) -> Result<Option<Outcome>> {
        Ok(self
            .0
            .read_json::<Record>(&ended_file(id))?
            .and_then(|record| record.outcome))
    }

    /// `None` while there is no file. Its owner and mode are not checked, since editors change both.
    pub(super) fn read_form(self, record: &Record) -> Option<Reading> {
        let opened = files::open_regular(&self.0.path(&form_file(&record.request.id)));
        match opened.and_then(|(file, metadata)| {
            Ok((
                files::read_opened(&file, &metadata, MAX_FORM_BYTES)?,
                metadata,
            ))
        }) {
            Ok((bytes, metadata)) => match form::read(&bytes, record) {
                Reading::Answered(outcome) => {
                    Some(Reading::Answered(outcome.by("file", metadata.uid())))
                }
                other => Some(other),
            },
            Err(error) if files::is_absent(&error) => None,
            Err(error) => Some(Reading::Problem(format!(
                "the file cannot be read: {error}"
            ))),
        }
    }

    /// A person's answer by command. It fails if anything else ended the request first.
    pub fn answer(self, id: &str, outcome: Outcome) -> Result<()> {
        let _lock = self.0.lock()?;
        let Listed { record, status, .. } = self
            .get(id)?
            .with_context(|| format!("request {id} is gone"))?;
        let retry = format!("`cedar-gate approve --retry {id}` lets the agent try it again");
        match status {
            Status::Pending => {}
            Status::Stranded if outcome.status == Status::Denied && record.outcome.is_none() => {}
            Status::Stranded => {
                bail!(
                    "request {id} is stranded: its hook is gone, so nothing waits for an answer; {retry}"
                )
            }
            Status::TimedOut => bail!("request {id} has timed out; {retry}"),
            ended => bail!("request {id} is already {}", ended.name()),
        }
        if let Some(Reading::Answered(first)) = self
            .read_form(&record)
            .filter(|_| status == Status::Pending)
        {
            self.end_locked(&record, &first)?;
            bail!(
                "request {id} is already {} in its file",
                first.status.name()
            );
        }
        self.end_locked(&record, &outcome)
    }

    /// Ends the request unless it has ended, and returns the outcome that stands.
    pub fn end(self, record: &Record, outcome: Outcome) -> Result<Outcome> {
        let _lock = self.0.lock()?;
        if let Some(first) = self.outcome(&record.request.id)? {
            self.withdraw(&record.request.id);
            return Ok(first);
        }
        self.end_locked(record, &outcome).map(|()| outcome)
    }

    fn end_locked(self, record: &Record, outcome: &Outcome) -> Result<()> {
        let id = &record.request.id;
        let mut session = Session::load_or_start(self.0, &record.session_key, &record.audit)?;
        // The outcome goes first: after a kill between the two, a grant is missing rather than unapproved.
        self.0.write_json(
            &ended_file(id),
            &Record {
                outcome: Some(outcome.clone()),
                ..record.clone()
            },
        )?;
        session.learn(record, outcome);
        let saved = session.save(self.0, &record.session_key);
        self.withdraw(id);
        self.log(record, outcome);
        saved.context("the answer stands, but the session could not remember it")
    }

    /// Lets the identical call pass once. The request's own outcome stays as it is.
    pub fn allow_retry(self, listed: &Listed, approval: &Outcome) -> Result<()> {
        let (record, id) = (&listed.record, &listed.record.request.id);
        ensure!(
            listed.status.is_missed(),
            "request {id} is {}; --retry is for one that timed out or is stranded",
            listed.status.name()
        );
        self.end(record, Outcome::new(Status::Stranded))?;
        let _lock = self.0.lock()?;
        let mut session = Session::load_or_start(self.0, &record.session_key, &record.audit)?;
        session.allow_retry(&record.call);
        session.grant(&approval.scopes);
        session.save(self.0, &record.session_key)?;
        self.log_grants(
            record,
            approval,
            approval.scopes.iter().map(String::as_str).chain(["retry"]),
        );
        Ok(())
    }

    fn log(self, record: &Record, outcome: &Outcome) {
        let (event, decision) = match outcome.status {
            Status::Approved => (Event::Answer, "allow"),
            Status::Denied => (Event::Answer, "deny"),
            Status::TimedOut => (Event::Timeout, "deny"),
            Status::Pending | Status::Cancelled | Status::Stranded => (Event::Cancel, "deny"),
        };
        let (decision, status, reason) = (
            decision.to_owned(),
            outcome.status.name().to_owned(),
            outcome.reason.clone(),
        );
        Entry {
            decision,
            status,
            reason,
            ..entry(event, record, outcome)
        }
        .record(self.0);
        self.log_grants(record, outcome, outcome.scopes.iter().map(String::as_str));
    }

    fn log_grants<'s>(
        self,
        record: &Record,
        outcome: &Outcome,
        scopes: impl Iterator<Item = &'s str>,
    ) {
        scopes.for_each(|scope| {
            Entry {
                scope: scope.to_owned(),
                ..entry(Event::Grant, record, outcome)
            }
            .record(self.0)
        });
    }
}

fn entry(event: Event, record: &Record, outcome: &Outcome) -> Entry {
    let (request_id, via, user) = (
        record.request.id.clone(),
        outcome.via.clone(),
        outcome.user.clone(),
    );
    Entry {
        request_id,
        via,
        user,
        ..Entry::new(event, &record.audit)
    }
}
