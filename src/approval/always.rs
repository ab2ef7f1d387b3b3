//! `approve --always`: the exceptions that a request's record offers, stored for good.

use anyhow::{Context, Result, anyhow};

use super::queue::Queue;
use super::request::{Outcome, Record};
use crate::judge::exceptions::{self, Proposal, Stored};

/// How a stored exception is named where grants are, such as in the log.
pub fn as_scope(proposal: &Proposal) -> String {
    format!("except:{} when {}", proposal.rule, proposal.when)
}

pub fn in_words(proposal: &Proposal) -> String {
    format!("{} no longer holds {}", proposal.rule, proposal.words)
}

impl Record {
    /// The narrowest exceptions that cover the request.
    pub fn proposals(&self) -> Result<&[Proposal]> {
        let proposals = match &self.always {
            Some(always) => always.proposals.as_deref().map_err(String::as_str),
            None => Err("an older cedar-gate filed it"),
        };
        let id = &self.request.id;
        proposals.map_err(|why| anyhow!("request {id} cannot be approved for good: {why}"))
    }
}

/// Follows the approval, so that one which comes too late stores nothing.
pub fn store(queue: Queue, record: &Record, approval: &Outcome) -> Result<Vec<Stored>> {
    let place = record
        .always
        .as_ref()
        .context("the request offers no exception")?;
    let stored = exceptions::add(&place.config, &place.project, record.proposals()?)
        .context("the call is approved, but its exception could not be stored")?;
    for exception in &stored {
        queue.log_grant(record, approval, &as_scope(&exception.proposal));
    }
    Ok(stored)
}
