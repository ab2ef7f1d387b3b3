//! Merges the matches of one call.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::cedar::rule::{Rule, Severity, Tier};

pub const DEFAULT_TIMEOUT_S: u64 = 300;

/// Ordered from mildest to strictest, so that merging is `max`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Decision {
    Allow,
    Ask,
    Deny,
}

impl Decision {
    pub const ALL: [Decision; 3] = [Decision::Allow, Decision::Ask, Decision::Deny];

    pub fn name(self) -> &'static str {
        match self {
            Decision::Allow => "allow",
            Decision::Ask => "ask",
            Decision::Deny => "deny",
        }
    }

    /// What the gate has done to a call.
    pub fn as_done(self) -> &'static str {
        match self {
            Decision::Allow => "passed",
            Decision::Ask => "held",
            Decision::Deny => "refused",
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Match<'a> {
    pub rule: &'a Rule,
    /// An index into the call's requests.
    pub request: usize,
    /// False where the call only may do what the rule forbids. Such a match is held even if its rule is hard, and only
    /// a person's answer to this very call lets it through.
    pub certain: bool,
}

impl<'a> Match<'a> {
    pub fn new(rule: &'a Rule, request: usize) -> Match<'a> {
        Match {
            rule,
            request,
            certain: true,
        }
    }

    pub fn decision(&self) -> Decision {
        match self.rule.tier {
            Tier::Hard if self.certain => Decision::Deny,
            _ => Decision::Ask,
        }
    }

    /// Whether a grant or an exception can cover it.
    pub fn is_excusable(&self) -> bool {
        self.certain && self.rule.can_be_excused()
    }
}

/// An exception that excused a match.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Excuse {
    pub rule: String,
    pub when: String,
    /// Of a stored exception; one in a blueprint has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
}

impl fmt::Display for Excuse {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(
            out,
            "An exception excuses rule {} when `{}`.",
            self.rule, self.when
        )
    }
}

/// What an observed rule would have done, had it been enforced.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Observation {
    pub rule_id: String,
    pub would: Decision,
}

impl fmt::Display for Observation {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(
            out,
            "{} would have {} it",
            self.rule_id,
            self.would.as_done()
        )
    }
}

/// Why a rule matched a request, though not the path that it names.
#[derive(Debug)]
pub struct Below<'a> {
    pub rule: &'a Rule,
    pub request: usize,
    pub file: Reached,
}

#[derive(Debug)]
pub enum Reached {
    /// This file goes with the folder.
    Below(String),
    /// The folder could not be searched to its end.
    Unseen,
    /// The path is partly unknown, and may be this file or a folder that has it.
    Candidate(String),
}

#[derive(Debug)]
pub struct Verdict<'a> {
    /// The refusals or, where there is none, what is held.
    pub matches: Vec<Match<'a>>,
    pub excused: Vec<Excuse>,
    below: Vec<Below<'a>>,
}

impl<'a> Verdict<'a> {
    pub fn of(
        mut matches: Vec<Match<'a>>,
        mut excused: Vec<Excuse>,
        below: Vec<Below<'a>>,
    ) -> Verdict<'a> {
        let refuses = |found: &Match| found.decision() == Decision::Deny;
        if matches.iter().any(refuses) {
            matches.retain(refuses);
            excused.clear();
        }
        Verdict {
            matches,
            excused,
            below,
        }
    }

    pub fn below(&self, found: &Match) -> Option<&Below<'a>> {
        let is_its =
            |below: &&Below| below.request == found.request && std::ptr::eq(below.rule, found.rule);
        self.below.iter().find(is_its)
    }

    pub fn decision(&self) -> Decision {
        let decisions = self.matches.iter().map(Match::decision);
        decisions.max().unwrap_or(Decision::Allow)
    }

    /// Each matching rule once, by id.
    pub fn rules(&self) -> Vec<&'a Rule> {
        let mut rules: Vec<&Rule> = self.matches.iter().map(|found| found.rule).collect();
        rules.sort_by(|a, b| a.id.cmp(&b.id));
        rules.dedup_by(|a, b| a.id == b.id);
        rules
    }

    pub fn rule_ids(&self) -> Vec<String> {
        self.rules().iter().map(|rule| rule.id.clone()).collect()
    }

    pub fn severity(&self) -> Option<Severity> {
        let severity = |rule: &Rule| match rule.tier {
            Tier::Hard => Severity::High,
            Tier::Soft => rule.severity,
        };
        self.holding().map(severity).max()
    }

    /// The session's timeout, if one is `given`, shortens a rule's longer one and stands in where a rule names none.
    pub fn timeout_s(&self, given: Option<u64>) -> Option<u64> {
        let of_rule = |rule: &Rule| {
            let named = rule.timeout_s.into_iter().chain(given);
            named.min().unwrap_or(DEFAULT_TIMEOUT_S)
        };
        self.holding().map(of_rule).min()
    }

    fn holding(&self) -> impl Iterator<Item = &'a Rule> {
        let held = self
            .matches
            .iter()
            .filter(|found| found.decision() == Decision::Ask);
        held.map(|found| found.rule)
    }
}
