//! An enforced rule together with its exceptions, both as the evaluator sees it and as the prover does.

use anyhow::{Error, Result};
use serde_json::Value as Json;

use crate::cedar::engine::Asked;
use crate::cedar::formula::{self, Formula};
use crate::cedar::question::PIN;
use crate::cedar::request::{Action, Request};
use crate::cedar::rule::{Rule, Tier};
use crate::policy::exception::Exception;
use crate::policy::in_force::{self, Policy};
use crate::policy::verdict::Decision;

/// The old policy, or the new one.
pub struct Side<'a> {
    pub policy: &'a Policy,
    pub clauses: Vec<Clause<'a>>,
}

pub struct Clause<'a> {
    pub rule: &'a Rule,
    pub formula: Formula,
    exceptions: Vec<(&'a Exception, Formula)>,
}

impl<'a> Side<'a> {
    pub fn of(policy: &'a Policy) -> Result<Side<'a>> {
        let mut clauses = Vec::new();
        for rule in &policy.rules {
            let mut exceptions = Vec::new();
            for exception in policy.exceptions_to(rule)? {
                let condition = Formula::of(&exception.condition).map_err(Error::msg)?;
                exceptions.push((exception, condition));
            }
            clauses.push(Clause {
                rule,
                formula: Formula::of(rule).map_err(Error::msg)?,
                exceptions,
            });
        }
        Ok(Side { policy, clauses })
    }

    /// Those of its clauses that the other side is not seen to have.
    pub fn beyond(&self, other: &Side) -> Vec<&Clause<'a>> {
        let is_shared = |own: &Clause| other.clauses.iter().any(|it| it.plainly_covers(own));
        self.clauses.iter().filter(|own| !is_shared(own)).collect()
    }

    pub fn named(&self, id: &str) -> Option<&Clause<'a>> {
        self.clauses.iter().find(|clause| clause.rule.id == id)
    }

    pub fn decide(&self, request: &Request) -> Result<Decision> {
        let mut decision = Decision::Allow;
        for clause in &self.clauses {
            if clause.stops(request)? {
                decision = decision.max(clause.decision());
            }
        }
        Ok(decision)
    }
}

impl Clause<'_> {
    pub fn decision(&self) -> Decision {
        match self.rule.tier {
            Tier::Hard => Decision::Deny,
            Tier::Soft => Decision::Ask,
        }
    }

    /// The same condition, a tier no milder, and no exception that the other lacks.
    fn plainly_covers(&self, other: &Clause) -> bool {
        let other_has = |(own, condition): &(&Exception, Formula)| {
            other.exceptions.iter().any(|(theirs, their_condition)| {
                condition == their_condition
                    && (theirs.only_as.is_none() || theirs.only_as == own.only_as)
            })
        };
        self.decision() >= other.decision()
            && self.formula == other.formula
            && self.exceptions.iter().all(other_has)
    }

    /// By the evaluator.
    pub fn stops(&self, request: &Request) -> Result<bool> {
        let asked = Asked::new(request);
        if !in_force::test(self.rule, &asked)? {
            return Ok(false);
        }
        for (exception, _) in &self.exceptions {
            let pin = exception.only_as.as_deref();
            let fits_pin = pin.is_none() || pin == request.text(PIN);
            if fits_pin
                && exception
                    .condition
                    .surely_matches(&asked)
                    .map_err(Error::msg)?
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// [`Clause::stops`] as an expression.
    pub fn stopping(&self, action: Action) -> Result<Json> {
        let mut parts = vec![self.formula.can_be(true, action).map_err(Error::msg)?];
        for (exception, condition) in &self.exceptions {
            let mut failures = vec![condition.can_be(false, action).map_err(Error::msg)?];
            if let Some(pin) = &exception.only_as {
                failures.push(formula::not(formula::is(PIN, pin)));
            }
            parts.push(formula::any(failures));
        }
        Ok(formula::all(parts))
    }

    /// Whether this attribute, by becoming true, may let a request through.
    pub fn may_yield_to(&self, attribute: &str) -> bool {
        let mut conditions = self.exceptions.iter().map(|(_, condition)| condition);
        self.formula.is_pulled_by(attribute, false)
            || conditions.any(|condition| condition.is_pulled_by(attribute, true))
    }

    /// See [`Formula::samples`].
    pub fn samples(&self, attribute: &str, filler: &str) -> Vec<String> {
        let mut samples = self.formula.samples(attribute, filler);
        for (exception, condition) in &self.exceptions {
            samples.extend(condition.samples(attribute, filler));
            if attribute == PIN {
                samples.extend(exception.only_as.clone());
            }
        }
        samples
    }
}
