//! Applies `lock`, `disable`, `enable` and `observe`, blueprint by blueprint. A later entry overrules an earlier one.

use std::ops::Range;

use super::blueprint::ALL;
use super::fault::Level;
use super::layer::{self, Layer, Standing};
use super::refusals::{self, Refusal, Refused};
use super::settings::Settings;
use crate::cedar::rule::{Origin, Rule};

/// With who loosened the rule, or `BuiltIn` if it was never on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Switch {
    Enforced,
    Observed(Origin),
    Off(Origin),
}

const OFF_BY_DEFAULT: Switch = Switch::Off(Origin::BuiltIn);

struct Board<'a> {
    rules: &'a mut [Rule],
    /// One for each rule.
    switches: Vec<Switch>,
    settings: &'a Settings,
}

/// The switch of each rule. The built-in rules come first in `rules`.
pub(super) fn apply(
    rules: &mut [Rule],
    layers: &[Layer],
    settings: &Settings,
    refused: &mut Vec<Refused>,
) -> Vec<Switch> {
    let at_first = |rule: &Rule| {
        if rule.off_by_default {
            OFF_BY_DEFAULT
        } else {
            Switch::Enforced
        }
    };
    let mut board = Board {
        switches: rules.iter().map(at_first).collect(),
        rules,
        settings,
    };
    for (file, layer) in layers.iter().enumerate() {
        let (blueprint, standing) = (&layer.blueprint, layer.standing);
        let mut note = |verb, (id, offset): &(String, usize), refusal: Option<Refusal>| {
            refused.extend(refusal.map(|refusal| Refused::new(verb, id, file, *offset, refusal)));
        };
        for entry in &blueprint.disable {
            note("disable", entry, board.disable(&entry.0, standing));
        }
        for entry in &blueprint.enable {
            note("enable", entry, board.enable(&entry.0, standing));
        }
        let own_files = layer::own_files(layers, file);
        for entry in &blueprint.observe {
            note(
                "observe",
                entry,
                board.observe(&entry.0, standing, &own_files),
            );
        }
        for entry in &blueprint.lock {
            note("lock", entry, board.lock(&entry.0));
        }
    }
    board.switches
}

impl Board<'_> {
    fn each(&mut self) -> impl Iterator<Item = (&mut Rule, &mut Switch)> {
        self.rules.iter_mut().zip(&mut self.switches)
    }

    fn built_in(&mut self, id: &str) -> Option<(&mut Rule, &mut Switch)> {
        self.each()
            .find(|(rule, _)| rule.origin == Origin::BuiltIn && rule.id == id)
    }

    fn why_not_loosen(&self, id: &str, standing: Standing) -> Option<Refusal> {
        refusals::why_not_loosen(id, self.rules, standing)
            .or_else(|| standing.why_not_loosen(self.settings))
    }

    fn disable(&mut self, id: &str, standing: Standing) -> Option<Refusal> {
        if let Some(refusal) = self.why_not_loosen(id, standing) {
            return Some(refusal);
        }
        let (_, switch) = self.built_in(id)?;
        if !matches!(switch, Switch::Off(_)) {
            *switch = Switch::Off(standing.origin());
        }
        None
    }

    /// What the machine switches on, no one else switches off.
    fn enable(&mut self, id: &str, standing: Standing) -> Option<Refusal> {
        if let Some(refusal) = refusals::why_not_enable(id, self.rules) {
            return Some(refusal);
        }
        let (rule, switch) = self.built_in(id)?;
        *switch = Switch::Enforced;
        rule.locked |= standing.origin() == Origin::Machine;
        None
    }

    fn observe(
        &mut self,
        id: &str,
        standing: Standing,
        own_files: &Range<usize>,
    ) -> Option<Refusal> {
        let observed = Switch::Observed(standing.origin());
        let mut has_own = false;
        for (rule, switch) in self.each() {
            let is_own = rule.origin != Origin::BuiltIn && own_files.contains(&rule.file);
            if is_own && (id == ALL || rule.id == id) {
                (*switch, has_own) = (observed, true);
            }
        }
        if id == ALL {
            return self.observe_all_built_in(standing);
        } else if has_own {
            return None;
        }
        // To try a rule before it is switched on loosens nothing.
        if let Some((_, switch)) = self.built_in(id).filter(|(_, it)| **it == OFF_BY_DEFAULT) {
            *switch = Switch::Observed(Origin::BuiltIn);
            return None;
        }
        if let Some(refusal) = self.why_not_loosen(id, standing) {
            return Some(refusal);
        }
        let (_, switch) = self.built_in(id)?;
        if *switch == Switch::Enforced {
            *switch = observed;
        }
        None
    }

    fn observe_all_built_in(&mut self, standing: Standing) -> Option<Refusal> {
        if let Some(why) = standing.why_only_tightens(self.settings) {
            let message = format!("each built-in rule stays in force, as {why}");
            return Some((Level::Warning, message));
        }
        let mut has_locked = false;
        for (rule, switch) in self.each() {
            if !refusals::can_be_switched(rule) || *switch != Switch::Enforced {
                continue;
            } else if rule.locked && standing.origin() != Origin::Machine {
                has_locked = true;
            } else {
                *switch = Switch::Observed(standing.origin());
            }
        }
        let why = "the rules that the machine's blueprint locks stay in force";
        has_locked.then(|| (Level::Warning, why.to_owned()))
    }

    fn lock(&mut self, id: &str) -> Option<Refusal> {
        for rule in self.rules.iter_mut() {
            rule.locked |= refusals::can_be_switched(rule) && (id == ALL || rule.id == id);
        }
        match self.built_in(id).map(|(_, switch)| *switch) {
            Some(OFF_BY_DEFAULT) => {
                let why = "it is off by default; list it under `enable:`";
                Some((Level::Warning, why.to_owned()))
            }
            _ if id == ALL || self.rules.iter().any(|rule| rule.id == id) => None,
            _ => Some(refusals::unknown(id, self.rules)),
        }
    }
}
