//! What the agent is told: what happened, the rule, the person's reason, and what to do next.

use crate::approval::memory::Denial;
use crate::approval::request::{Outcome, Request, Status};
use crate::approval::session::DENIAL_MEMORY_S;
use crate::judge::Judgement;
use crate::text::redact;

pub const APPROVED: &str = "A person approved this call in cedar-gate.";
const TAKE_ANOTHER_WAY: &str =
    "Do not retry it in another spelling; take another way, or tell the user.";

fn quoted(reason: &str) -> String {
    if reason.is_empty() {
        String::new()
    } else {
        format!(" Their reason: {}", redact::excerpt(reason, 2000))
    }
}

/// For the person, in the host's own terminal.
pub fn waiting(request: &Request) -> String {
    let (id, rules) = (&request.id, request.matching_rule_ids.join(", "));
    format!("cedar-gate holds this call as {id} ({rules}): answer with `cedar-gate watch`")
}

/// `rules` says what matched, and why that matters.
pub fn ended(outcome: &Outcome, request: &Request, rules: &str) -> String {
    let id = &request.id;
    match outcome.status {
        Status::TimedOut => format!(
            "cedar-gate denied this call: request {id} timed out, as no one answered in {} s. {rules} Go on with other work, \
             and tell the user that `cedar-gate approve --retry {id}` lets you repeat this exact call.",
            request.expires_at.as_second() - request.created_at.as_second()
        ),
        Status::Cancelled => format!(
            "cedar-gate denied this call: request {id} was cancelled, as its text was changed. {rules} Ask the user what they want."
        ),
        _ if outcome.reason.is_empty() => {
            format!("A person denied this call in cedar-gate. {rules} {TAKE_ANOTHER_WAY}")
        }
        _ => format!(
            "A person denied this call in cedar-gate.{}\n{rules} Follow their reason, and do not repeat the call.",
            quoted(&outcome.reason)
        ),
    }
}

pub fn remembered(denial: &Denial, identical: bool, judgement: &Judgement) -> String {
    let earlier = match denial.status {
        Status::TimedOut => "the same call timed out",
        _ if identical => "the same call was denied",
        _ => "a call under the same rule was denied",
    };
    let (reason, rules) = (quoted(&denial.reason), judgement.explanation());
    format!(
        "cedar-gate denied this call: {earlier} in the last {DENIAL_MEMORY_S} s.{reason}\n{rules} {TAKE_ANOTHER_WAY}"
    )
}

pub fn over_cap(cap: u32) -> String {
    format!(
        "cedar-gate stopped this session: it has exceeded its approvalGateCap of {cap} requests, so every further call is denied. \
         Stop, and tell the user that `cedar-gate sessions reset` lets you go on."
    )
}

pub fn failure(cause: &str) -> String {
    format!(
        "cedar-gate denied this call because of an error: {cause}. Tell the user; do not work around it."
    )
}

pub fn kept_settings(why: &str) -> String {
    format!(
        "cedar-gate kept a change of settings from applying to this session: {why}. Restart the agent if you meant it."
    )
}
