//! Why an entry under `disable`, `enable`, `observe`, `lock` or `except` does not take effect.

use gate_text::suggest::{closest, did_you_mean};

use super::exception::Exception;
use super::fault::{Fault, Level};
use super::layer::Standing;
use crate::cedar::foresee;
use crate::cedar::request::Action;
use crate::cedar::rule::{BUILT_IN_PREFIX, Origin, Rule, Tier};

pub(super) type Refusal = (Level, String);

/// An entry that has no effect.
pub struct Refused {
    pub rule: String,
    /// Which of the blueprints in force it is in.
    pub file: usize,
    pub message: String,
    level: Level,
    offset: usize,
}

impl Refused {
    pub(super) fn new(
        verb: &str,
        id: &str,
        file: usize,
        offset: usize,
        (level, why): Refusal,
    ) -> Refused {
        Refused {
            rule: id.to_owned(),
            file,
            message: format!("cannot {verb} `{id}`: {why}"),
            level,
            offset,
        }
    }

    pub(super) fn as_fault(&self) -> Fault {
        Fault {
            file: self.file,
            ..Fault::at(self.level, self.offset, self.message.clone())
        }
    }
}

pub(super) fn can_be_switched(rule: &Rule) -> bool {
    rule.origin == Origin::BuiltIn && rule.can_be_excused()
}

pub(super) fn unknown(id: &str, rules: &[Rule]) -> Refusal {
    let ids = rules.iter().map(|rule| rule.id.as_str());
    (
        Level::Error,
        format!("unknown rule id{}", did_you_mean(id, ids)),
    )
}

/// Only a warning, since the entry may be older than the lock.
fn is_locked(rule: &Rule) -> Refusal {
    let how = if rule.origin == Origin::Machine {
        "has"
    } else {
        "locks"
    };
    let why = format!("the entry is ignored, as the machine's blueprint {how} this rule");
    (Level::Warning, why)
}

pub(super) fn is_elsewhere_too() -> Refusal {
    let why = "the entry is ignored, as another blueprint has the same rule";
    (Level::Warning, why.to_owned())
}

/// Under `disable:` or `observe:`. The built-in rules come first in `rules`, and then the machine's.
pub(super) fn why_not_loosen(id: &str, rules: &[Rule], by: Standing) -> Option<Refusal> {
    let why = match rules.iter().find(|rule| rule.id == id) {
        None => return Some(unknown(id, rules)),
        Some(rule) if rule.locked && by != Standing::Machine => return Some(is_locked(rule)),
        Some(rule) if rule.origin != Origin::BuiltIn => {
            "only built-in soft rules can be disabled, and only those and a blueprint's own can be observed"
        }
        Some(rule) if rule.tier == Tier::Hard => "it is a built-in hard rule",
        Some(rule) if rule.protects_the_gate() => "it is the gate's self-protection",
        Some(_) => return None,
    };
    Some((Level::Error, why.to_owned()))
}

pub(super) fn why_not_enable(id: &str, rules: &[Rule]) -> Option<Refusal> {
    match rules.iter().find(|rule| rule.id == id) {
        Some(rule) if rule.off_by_default => None,
        Some(_) => Some((Level::Warning, "it is on by default".to_owned())),
        None => Some(unknown(id, rules)),
    }
}

/// A warning drops the exception too, since it could excuse nothing.
pub(super) fn why_not_except<'a>(
    exception: &Exception,
    rules: impl Iterator<Item = &'a Rule> + Clone,
) -> Option<Refusal> {
    let id = exception.rule.as_str();
    let named = || rules.clone().filter(|rule| rule.id == id);
    let reached = || named().filter(|rule| exception.reaches(rule));
    let soft = || reached().filter(|rule| rule.tier == Tier::Soft);
    let meets = |rule: &Rule| {
        let both_see = |action| {
            foresee::may_see(rule, action) && foresee::may_see(&exception.condition, action)
        };
        Action::ALL.into_iter().any(both_see)
    };
    let (level, why) = if named().next().is_none() {
        return Some(unknown_in_exception(exception, rules));
    } else if reached().next().is_none() {
        if let Some(locked) = named().find(|rule| rule.locked) {
            return Some(is_locked(locked));
        }
        (
            Level::Error,
            "a project can excuse only built-in soft rules, and those of the same file or its includes; so can the machine",
        )
    } else if soft().next().is_none() {
        (Level::Error, "it is a hard rule, which nothing overrides")
    } else if soft().any(Rule::protects_the_gate) {
        (Level::Error, "it is the gate's self-protection")
    } else if !soft().any(meets) {
        (
            Level::Warning,
            "the condition tests attributes of another action than the rule's; see `check --explain`",
        )
    } else {
        return None;
    };
    Some((level, why.to_owned()))
}

/// The user's exception may be to a rule of some other project, and must not break this one.
fn unknown_in_exception<'a>(
    exception: &Exception,
    rules: impl Iterator<Item = &'a Rule> + Clone,
) -> Refusal {
    let id = exception.rule.as_str();
    let built_in = rules.clone().filter(|rule| rule.origin == Origin::BuiltIn);
    let means_built_in = id.starts_with(BUILT_IN_PREFIX)
        || closest(id, built_in.map(|rule| rule.id.as_str())).is_some();
    let level = match exception.condition.origin {
        Origin::User if !means_built_in => Level::Warning,
        _ => Level::Error,
    };
    (
        level,
        format!(
            "unknown rule id{}",
            did_you_mean(id, rules.map(|rule| rule.id.as_str()))
        ),
    )
}
