//! Compares what needs no proof: locks, caps and the targets that count as production.

use std::cmp::Ordering;

use super::change::{Change, Diff};
use super::clause::Side;
use crate::policy::in_force::Policy;
use crate::policy::settings::Settings;

const TARGETS: &str = "productionTargets";

pub fn compare(old: &Side, new: &Side, diff: &mut Diff) {
    for id in locked_only_in(old.policy, new.policy) {
        diff.looser.push(Change::new(id, "no longer locked"));
    }
    for id in locked_only_in(new.policy, old.policy) {
        diff.stricter.push(Change::new(id, "now locked"));
    }
    let (before, after) = (&old.policy.settings, &new.policy.settings);
    caps(before, after, diff);
    targets(before, new, diff);
    not_judged(before, after, diff);
}

fn locked_only_in<'a>(one: &'a Policy, other: &Policy) -> Vec<&'a str> {
    let is_open = |id: &str| other.rules.iter().any(|rule| rule.id == id && !rule.locked);
    let locked = one.rules.iter().filter(|rule| rule.locked);
    let ids = locked.map(|rule| rule.id.as_str());
    ids.filter(|id| is_open(id)).collect()
}

fn caps(old: &Settings, new: &Settings, diff: &mut Diff) {
    let scopes = [old, new].map(Settings::max_scope);
    cap(
        "maxPreApprovalScope",
        scopes,
        |it| it.name().to_owned(),
        diff,
    );
    let requests = [old, new].map(Settings::gate_cap);
    cap("approvalGateCap", requests, u32::to_string, diff);
    let allowed = [old, new].map(|it| it.allow_project_disable != Some(false));
    cap("allowProjectDisable", allowed, bool::to_string, diff);
}

/// The greater value allows more.
fn cap<T: Ord>(key: &str, [old, new]: [T; 2], show: fn(&T) -> String, diff: &mut Diff) {
    let change = Change::new(key, format!("was {}, is now {}", show(&old), show(&new)));
    match new.cmp(&old) {
        Ordering::Greater => diff.looser.push(change),
        Ordering::Less => diff.stricter.push(change),
        Ordering::Equal => {}
    }
}

fn targets(old: &Settings, new: &Side, diff: &mut Diff) {
    for glob in targets_only_in(old, &new.policy.settings) {
        diff.looser
            .push(Change::new(TARGETS, format!("`{glob}` removed")));
    }
    let lenient = new.clauses.iter().find(|it| it.may_yield_to("production"));
    for glob in targets_only_in(&new.policy.settings, old) {
        let mut change = Change::new(TARGETS, format!("`{glob}` added"));
        match lenient {
            Some(clause) => {
                let id = &clause.rule.id;
                change.obstacle =
                    Some(format!("`{id}` may stop less in production than elsewhere"));
                diff.unproved.push(change);
            }
            None => diff.stricter.push(change),
        }
    }
}

fn targets_only_in<'a>(one: &'a Settings, other: &Settings) -> Vec<&'a String> {
    let others = || other.production_targets.iter();
    let is_shared = |glob: &str| others().any(|it| it.eq_ignore_ascii_case(glob));
    let globs = one.production_targets.iter();
    globs.filter(|glob| !is_shared(glob)).collect()
}

fn not_judged(old: &Settings, new: &Settings, diff: &mut Diff) {
    for (key, differs) in [
        ("keep", old.keep() != new.keep()),
        ("notify", old.notify != new.notify),
        (
            "desktopNotifications",
            old.desktop_notifications != new.desktop_notifications,
        ),
        (
            "logPassedCalls",
            old.log_passed_calls != new.log_passed_calls,
        ),
        ("hostPrompt", old.host_prompt() != new.host_prompt()),
        ("unattended", old.unattended() != new.unattended()),
        (
            "minApprovalTimeout",
            old.min_approval_timeout() != new.min_approval_timeout(),
        ),
    ] {
        if differs {
            diff.not_judged.push(key);
        }
    }
}
