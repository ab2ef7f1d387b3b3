//! Compares what two policies stop.

use anyhow::Result;

use super::change::{Change, Diff, Example};
use super::clause::{Clause, Side};
use super::{example, search};
use crate::cedar::question::Questioner;
use crate::cedar::rule::Rule;

/// What the other side has in the place of a clause.
#[derive(Clone, Copy, PartialEq)]
enum Counterpart {
    Nothing,
    Disabled,
    Observed,
    Soft,
    OtherCondition,
    OtherExceptions,
}

pub fn compare(old: &Side, new: &Side, questioner: &mut Questioner, diff: &mut Diff) {
    let (lost, gained) = (old.beyond(new), new.beyond(old));
    for clause in &lost {
        let counterpart = Counterpart::of(clause, new);
        let change = Change::new(&clause.rule.id, counterpart.as_loss());
        match example_of_loss(clause, old, new, questioner) {
            Ok(None) if counterpart == Counterpart::OtherCondition => {}
            Ok(None) if counterpart == Counterpart::OtherExceptions => {}
            Ok(None) => diff.covered.push(change),
            Ok(example) => diff.looser.push(Change { example, ..change }),
            Err(error) if counterpart.is_off() || !may_be_replaced(clause, &gained) => {
                diff.looser.push(change.hindered_by(&error));
            }
            Err(error) => diff.unproved.push(change.hindered_by(&error)),
        }
    }
    for clause in &gained {
        let change = Change::new(&clause.rule.id, Counterpart::of(clause, old).as_gain());
        if !may_be_replaced(clause, &lost) {
            diff.stricter.push(change);
            continue;
        }
        let is_told = diff.unproved.iter().any(|it| it.subject == change.subject);
        match search::gap(clause, old, questioner) {
            Ok(Some(_)) => diff.stricter.push(change),
            Err(error) if !is_told => diff.unproved.push(change.hindered_by(&error)),
            Ok(None) | Err(_) => {}
        }
    }
}

fn example_of_loss(
    clause: &Clause,
    old: &Side,
    new: &Side,
    questioner: &mut Questioner,
) -> Result<Option<Example>> {
    match search::gap(clause, new, questioner)? {
        Some(gap) => example::of(gap, clause, old, new).map(Some),
        None => Ok(None),
    }
}

/// Where nothing that only the other side has could do the clause's work, the direction is plain without a proof.
fn may_be_replaced(clause: &Clause, others: &[&Clause]) -> bool {
    let mut others = others.iter();
    others.any(|other| other.decision() >= clause.decision())
}

impl Counterpart {
    fn of(clause: &Clause, other: &Side) -> Counterpart {
        let is_among = |rules: &[Rule]| rules.iter().any(|rule| rule.id == clause.rule.id);
        match other.named(&clause.rule.id) {
            Some(it) if it.decision() < clause.decision() => Counterpart::Soft,
            Some(it) if it.formula == clause.formula => Counterpart::OtherExceptions,
            Some(_) => Counterpart::OtherCondition,
            None if is_among(&other.policy.observed) => Counterpart::Observed,
            None if is_among(&other.policy.disabled) => Counterpart::Disabled,
            None => Counterpart::Nothing,
        }
    }

    fn is_off(self) -> bool {
        matches!(self, Counterpart::Disabled | Counterpart::Observed)
    }

    fn as_loss(self) -> &'static str {
        match self {
            Counterpart::Nothing => "removed",
            Counterpart::Disabled => "switched off",
            Counterpart::Observed => "only observed, no longer enforced",
            Counterpart::Soft => "was hard, is now soft",
            Counterpart::OtherCondition => "its condition changed",
            Counterpart::OtherExceptions => "an exception was added or changed",
        }
    }

    fn as_gain(self) -> &'static str {
        match self {
            Counterpart::Nothing => "added",
            Counterpart::Disabled => "switched on",
            Counterpart::Observed => "was observed, is now enforced",
            Counterpart::Soft => "was soft, is now hard",
            Counterpart::OtherCondition => "its condition changed",
            Counterpart::OtherExceptions => "an exception was removed or changed",
        }
    }
}
