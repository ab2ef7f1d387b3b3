//! What it means when two rules are the same, or share an id.

use super::fault::{Fault, Level};
use super::layer::{self, Layer, Standing};
use crate::cedar::rule::{Origin, Rule, Tier};

/// Whether `rule` adds nothing to `other`, which another blueprint has.
fn is_a_copy(rule: &Rule, other: &Rule) -> bool {
    let are_of_blueprints = rule.origin != Origin::BuiltIn && other.origin != Origin::BuiltIn;
    are_of_blueprints && rule.file != other.file && rule.base == other.base && rule.reads_as(other)
}

/// Takes out each rule that repeats an earlier one, or one in `stronger`, and returns those.
pub(super) fn take_copies(rules: &mut Vec<Rule>, stronger: &[Rule]) -> Vec<Rule> {
    let first_of_blueprints = rules.partition_point(|rule| rule.origin == Origin::BuiltIn);
    let mut copies = Vec::new();
    for rule in rules.split_off(first_of_blueprints) {
        if stronger
            .iter()
            .chain(&*rules)
            .any(|other| is_a_copy(&rule, other))
        {
            copies.push(rule);
        } else {
            rules.push(rule);
        }
    }
    copies
}

/// The rules are in the order of their layers.
pub(super) fn clashes(rules: &[&Rule], layers: &[Layer]) -> Vec<Fault> {
    let mut faults = Vec::new();
    for (index, rule) in rules.iter().enumerate() {
        if rule.origin == Origin::BuiltIn {
            continue;
        }
        let namesakes = rules.iter().take(index).filter(|other| other.id == rule.id);
        let clash = namesakes
            .rev()
            .find_map(|earlier| clash(earlier, rule, layers));
        faults.extend(clash.map(|(level, message)| Fault {
            file: rule.file,
            rule: Some(rule.id.clone()),
            ..Fault::at(level, rule.offset, message)
        }));
    }
    faults
}

fn clash(earlier: &Rule, rule: &Rule, layers: &[Layer]) -> Option<(Level, String)> {
    let layer = layers.get(rule.file)?;
    // Its rule may have moved to the user's blueprint, and no one could mend the copy.
    if layer.standing == Standing::Vanished {
        return None;
    }
    let (origin, tier) = (earlier.origin.name(), earlier.tier.name());
    let message = format!("duplicate @rule_id: a {origin} {tier} rule has it already");
    if earlier.origin == Origin::BuiltIn {
        let mut disabled = layer.blueprint.disable.iter();
        return match earlier.tier {
            _ if disabled.any(|(id, _)| *id == rule.id) => None,
            Tier::Soft => Some((
                Level::Error,
                message + "; to replace it, also list it under `disable:`",
            )),
            Tier::Hard => Some((Level::Error, message)),
        };
    }
    let is_numbered_by_the_gate = !rule.text.contains("@rule_id");
    if earlier.file == rule.file {
        Some((Level::Error, message))
    } else if rule.reads_as(earlier) || is_numbered_by_the_gate {
        None
    } else if layer::outermost(layers, earlier.file) == layer::outermost(layers, rule.file) {
        Some((Level::Error, message))
    } else if earlier.origin == rule.origin {
        // Two blueprints of one project, or of the user, may each have been written alone.
        None
    } else if earlier.origin == Origin::Machine {
        // An administrator's new rule must not stop every project that has used its id.
        Some((Level::Warning, message + "; both apply"))
    } else {
        Some((Level::Error, message))
    }
}
