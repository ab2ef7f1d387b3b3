//! Reads a rule's annotations, with their defaults and faults.

use std::cell::OnceCell;

use cedar_policy::Policy;
use gate_text::suggest::closest;

use super::draft::Draft;
use super::draft::Level::{Error, Warning};
use super::guard::Guard;
use super::rule::{BUILT_IN_PREFIX, MIN_TIMEOUT_S, Origin, Rule, Severity, Tier};

const KNOWN: [&str; 6] = [
    "tier", "rule_id", "severity", "approval_timeout_s", "category", "reason",
];
const COMFORTABLE_TIMEOUT_S: u64 = 120;

/// `number` counts the section's rules from 1, and names a hard rule that has no id.
pub(super) fn read(draft: &mut Draft, policy: &Policy, number: usize) -> Rule {
    for (name, _) in policy
        .annotations()
        .filter(|(name, _)| !KNOWN.contains(name))
    {
        if let Some(known) = closest(name, KNOWN) {
            draft.report(
                Warning,
                &format!("@{name}"),
                format!("`@{name}` is ignored; did you mean `@{known}`?"),
            );
        }
    }
    check_tier(draft, policy.annotation("tier"));
    let unnamed = format!("{}_{}_{number}", draft.origin.name(), draft.tier.name());
    // Neither a category nor a reason bears on whether the rule matches, so a rule may go without.
    let optional = |name| policy.annotation(name).unwrap_or_default().to_owned();
    Rule {
        id: id(draft, policy.annotation("rule_id")).map_or(unnamed, str::to_owned),
        tier: draft.tier,
        origin: draft.origin,
        severity: severity(draft, policy.annotation("severity")),
        timeout_s: timeout(draft, policy.annotation("approval_timeout_s")),
        off_by_default: off_by_default(draft, policy.annotation("default")),
        names_reads: false,
        category: optional("category"),
        reason: optional("reason"),
        text: draft.text.to_owned(),
        offset: 0,
        guard: Guard::Opaque,
        file: 0,
        base: String::new(),
        locked: false,
        parsed: OnceCell::new(),
    }
}

fn off_by_default(draft: &mut Draft, default: Option<&str>) -> bool {
    let (level, message) = match (default, draft.origin, draft.tier) {
        (None, ..) => return false,
        (Some("off"), Origin::BuiltIn, Tier::Soft) => return true,
        (_, Origin::BuiltIn, _) => (Error, "only a soft rule has a @default, and it is \"off\""),
        _ => (
            Warning,
            "`@default` is ignored; a blueprint's own rules are always in force",
        ),
    };
    draft.report(level, "@default", message.to_owned());
    false
}

fn check_tier(draft: &mut Draft, tier: Option<&str>) {
    let section = draft.tier.name();
    let message = match tier {
        Some(tier) if tier == section => return,
        Some(tier) => format!(
            "@tier(\"{tier}\") does not match its section, which needs @tier(\"{section}\")"
        ),
        None => format!("the rule has no @tier; add @tier(\"{section}\")"),
    };
    draft.report(Error, "@tier", message);
}

fn id<'a>(draft: &mut Draft, id: Option<&'a str>) -> Option<&'a str> {
    let id = id.filter(|id| !id.trim().is_empty());
    let (level, message) = match (id, draft.tier) {
        (None, Tier::Soft) => (Error, "a soft rule needs a @rule_id".to_owned()),
        (None, Tier::Hard) => (
            Warning,
            "a hard rule with no @rule_id is hard to trace in a denial".to_owned(),
        ),
        (Some(id), _) if !id.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c)) => (
            Error,
            "a @rule_id may hold only letters, digits, `_`, `-` and `.`".to_owned(),
        ),
        (Some(id), _) if id.starts_with(BUILT_IN_PREFIX) && draft.origin != Origin::BuiltIn => (
            Error,
            format!("the prefix `{BUILT_IN_PREFIX}` is reserved for built-in rules"),
        ),
        _ => return id,
    };
    draft.report(level, "@rule_id", message);
    id
}

fn severity(draft: &mut Draft, text: Option<&str>) -> Severity {
    let named = |text: &str| {
        Severity::ALL
            .into_iter()
            .find(|known| text.trim().eq_ignore_ascii_case(known.name()))
    };
    match text {
        Some(text) if named(text).is_none() => {
            draft.report(
                Error,
                "@severity",
                format!("@severity(\"{text}\") is not low, medium or high"),
            );
        }
        None if draft.tier == Tier::Soft => {
            draft.report(
                Warning,
                "@rule_id",
                "a soft rule with no @severity counts as medium".to_owned(),
            );
        }
        _ => {}
    }
    text.and_then(named).unwrap_or(Severity::Medium)
}

fn timeout(draft: &mut Draft, text: Option<&str>) -> Option<u64> {
    let seconds = text.and_then(|text| text.trim().parse::<i64>().ok());
    let (level, message) = match (draft.tier, text, seconds) {
        (Tier::Hard, None, _) => return None,
        (Tier::Hard, Some(_), _) => (
            Warning,
            "a timeout (@approval_timeout_s) is ignored on a hard rule".to_owned(),
        ),
        (_, None, _) => (
            Warning,
            "a soft rule with no @approval_timeout_s gets the default timeout".to_owned(),
        ),
        (_, Some(text), None) => (
            Error,
            format!("@approval_timeout_s(\"{text}\") is not an integer number of seconds"),
        ),
        (_, _, Some(s)) if s < MIN_TIMEOUT_S.cast_signed() => (
            Error,
            format!(
                "@approval_timeout_s(\"{s}\") is under the minimum timeout of {MIN_TIMEOUT_S} s"
            ),
        ),
        (_, _, Some(s)) if s < COMFORTABLE_TIMEOUT_S.cast_signed() => (
            Warning,
            format!(
                "a timeout of {s} s is under {COMFORTABLE_TIMEOUT_S} s: little time for a person to answer"
            ),
        ),
        (_, _, Some(s)) => return Some(s.unsigned_abs()),
    };
    let place = if text.is_some() {
        "@approval_timeout_s"
    } else {
        "@rule_id"
    };
    draft.report(level, place, message);
    match draft.tier {
        Tier::Hard => None,
        Tier::Soft => seconds.map(i64::unsigned_abs),
    }
}
