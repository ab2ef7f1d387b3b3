//! Applies the exceptions to one call's matches, and notes those that it used.

use anyhow::{Result, anyhow};

use crate::cedar::engine::Asked;
use crate::cedar::rule::Rule;
use crate::policy::in_force::Policy;
use crate::policy::verdict::Excuse;

pub struct Excuses<'p> {
    policy: &'p Policy,
    pub used: Vec<Excuse>,
}

impl<'p> Excuses<'p> {
    pub fn new(policy: &'p Policy) -> Excuses<'p> {
        Excuses {
            policy,
            used: Vec::new(),
        }
    }

    /// Whether an exception excuses this rule's match of this request.
    pub fn cover(&mut self, rule: &Rule, asked: &Asked) -> Result<bool> {
        if !rule.can_be_excused() {
            return Ok(false);
        }
        for exception in self
            .policy
            .exceptions
            .iter()
            .filter(|exception| exception.reaches(rule))
        {
            let failed = |why| {
                anyhow!(
                    "Cedar evaluation error in an exception to `{}`: {why}",
                    rule.id
                )
            };
            if exception.condition.surely_matches(asked).map_err(failed)? {
                self.note(Excuse {
                    rule: exception.rule.clone(),
                    when: exception.when.clone(),
                    id: None,
                });
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn note(&mut self, excuse: Excuse) {
        if !self.used.contains(&excuse) {
            self.used.push(excuse);
        }
    }
}
