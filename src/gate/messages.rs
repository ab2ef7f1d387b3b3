//! What the agent is told: what happened, the rule, the person's reason, and what to do next.

use gate_analysis::redact;
use gate_text::show;

use crate::approval::card::{self, Tone};
use crate::approval::memory::Denial;
use crate::approval::request::{Outcome, Request, Status, VIA_UNATTENDED};
use crate::approval::session::DENIAL_MEMORY_S;
use crate::judge::Judgement;

pub const APPROVED: &str = "A person approved this call in cedar-gate.";
/// Of those that may take two rows each.
const MAX_DIALOG_LINES: usize = 4;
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

/// For the person, in the host's dialog, which shows the call and the agent's words itself and cuts a long text short.
pub fn in_dialog(request: &Request) -> String {
    let (id, left) = (&request.id, show::duration(request.seconds_left()));
    let mut lines = vec![format!(
        "cedar-gate request {id}, denied in {left} if no one answers"
    )];
    let mut why = card::why(request);
    why.retain(|line| line.tone != Tone::AgentsWords && !line.repeats(request));
    let of_a_kind = if why.len() > MAX_DIALOG_LINES {
        2
    } else {
        MAX_DIALOG_LINES
    };
    let why = card::at_most(of_a_kind, &why);
    let limit = if why.len() > MAX_DIALOG_LINES {
        70
    } else {
        140
    };
    lines.extend(why.iter().map(|line| show::clip(&line.text, limit)));
    lines.join("\n")
}

/// What [`ended`] needs, from a request that another process filed.
pub fn rules_of(request: &Request) -> String {
    let sentence = |(id, reason)| format!("Rule {id} matched. {reason}").trim_end().to_owned();
    request
        .reasons
        .iter()
        .map(sentence)
        .collect::<Vec<_>>()
        .join(" ")
}

/// `rules` says what matched, and why that matters.
pub fn ended(outcome: &Outcome, request: &Request, rules: &str) -> String {
    let id = &request.id;
    match outcome.status {
        Status::TimedOut if outcome.via == VIA_UNATTENDED => format!(
            "cedar-gate denied this call: it needs a person's approval, and this run is unattended. {rules} Go on with other work, \
             and do not retry it in another spelling. Tell the user that `cedar-gate approve --retry {id}` lets this exact call run."
        ),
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

pub fn of_a_vanished_blueprint(file: &str) -> String {
    let file = show::one_line(file);
    format!(" {file} is gone, but its rules hold until this session ends.")
}

pub fn failure(cause: &str) -> String {
    let cause = redact::excerpt(cause, 3000);
    format!(
        "cedar-gate denied this call because of an error: {cause}. Tell the user; do not work around it."
    )
}

pub fn kept_settings(why: &str) -> String {
    format!(
        "cedar-gate kept a change of settings from applying to this session: {why}. Restart the agent if you meant it."
    )
}
