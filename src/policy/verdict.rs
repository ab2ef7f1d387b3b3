//! Merges the matches of one call.

use serde::Serialize;

use crate::cedar::rule::{Rule, Severity, Tier};

pub const DEFAULT_TIMEOUT_S: u64 = 300;

/// Ordered from mildest to strictest, so that merging is `max`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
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
}

#[derive(Debug, Clone, Copy)]
pub struct Match<'a> {
    pub rule: &'a Rule,
    /// An index into the call's requests.
    pub request: usize,
}

#[derive(Debug)]
pub struct Verdict<'a> {
    pub matches: Vec<Match<'a>>,
}

impl<'a> Verdict<'a> {
    pub fn decision(&self) -> Decision {
        let of = |found: &Match| {
            if found.rule.tier == Tier::Hard {
                Decision::Deny
            } else {
                Decision::Ask
            }
        };
        self.matches.iter().map(of).max().unwrap_or(Decision::Allow)
    }

    /// Each matching rule once, by id.
    pub fn rules(&self) -> Vec<&'a Rule> {
        let mut rules: Vec<&Rule> = self.matches.iter().map(|found| found.rule).collect();
        rules.sort_by(|a, b| a.id.cmp(&b.id));
        rules.dedup_by(|a, b| a.id == b.id);
        rules
    }

    pub fn rule_ids(&self) -> Vec<String> {
        self.rules()
            .iter()
            .map(|rule| rule.id.to_string())
            .collect()
    }

    pub fn severity(&self) -> Option<Severity> {
        self.soft().map(|rule| rule.severity).max()
    }

    /// `default` stands for each rule that names no timeout of its own.
    pub fn timeout_s(&self, default: Option<u64>) -> Option<u64> {
        self.soft()
            .map(|rule| rule.timeout_s.or(default).unwrap_or(DEFAULT_TIMEOUT_S))
            .min()
    }

    fn soft(&self) -> impl Iterator<Item = &'a Rule> {
        self.matches
            .iter()
            .map(|found| found.rule)
            .filter(|rule| rule.tier == Tier::Soft)
    }
}
