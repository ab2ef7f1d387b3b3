//! A validated rule, in the form that is compiled into the binary or cached.

use std::cell::OnceCell;

use serde::{Deserialize, Serialize};

use super::engine::{Asked, Parsed};
use super::guard::Guard;
use super::request::Action;
use super::viewpoint;

/// Built-in rules of this category are beyond `disable:` and every grant.
const SELF_PROTECTION: &str = "self_protection";
pub(crate) const BUILT_IN_PREFIX: &str = "core_";
pub(crate) const MIN_TIMEOUT_S: u64 = 30;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Tier {
    Hard,
    Soft,
}

impl Tier {
    pub fn name(self) -> &'static str {
        match self {
            Tier::Hard => "hard",
            Tier::Soft => "soft",
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Low,
    Medium,
    High,
}

impl Severity {
    pub(super) const ALL: [Severity; 3] = [Severity::Low, Severity::Medium, Severity::High];

    pub fn name(self) -> &'static str {
        match self {
            Severity::Low => "low",
            Severity::Medium => "medium",
            Severity::High => "high",
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Origin {
    BuiltIn,
    Machine,
    User,
    Project,
}

impl Origin {
    pub fn name(self) -> &'static str {
        match self {
            Origin::BuiltIn => "built-in",
            Origin::Machine => "machine",
            Origin::User => "user",
            Origin::Project => "project",
        }
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Rule {
    pub id: String,
    pub tier: Tier,
    pub origin: Origin,
    pub severity: Severity,
    pub timeout_s: Option<u64>,
    /// A built-in soft rule that is in force only where a blueprint lists it under `enable:`.
    pub off_by_default: bool,
    pub(super) names_reads: bool,
    pub category: String,
    pub reason: String,
    /// As its author wrote it.
    pub text: String,
    /// Where the rule's id stands in its file, in bytes.
    pub(crate) offset: usize,
    pub(super) guard: Guard,
    /// Which of the blueprints in force it comes from.
    #[serde(skip)]
    pub file: usize,
    /// The folder that its paths are relative to, from the project's root.
    #[serde(skip)]
    pub base: String,
    /// Only the machine's blueprint can loosen it.
    #[serde(skip)]
    pub locked: bool,
    /// Made when a request first gets past the guard.
    #[serde(skip)]
    pub(super) parsed: OnceCell<Result<Parsed, String>>,
}

impl Rule {
    /// Whether its text tests this attribute.
    pub fn mentions(&self, attribute: &str) -> bool {
        self.text.contains(&format!("context.{attribute}"))
    }

    /// Whether the two are written alike, however they are indented.
    pub fn reads_as(&self, other: &Rule) -> bool {
        let own = self.text.lines().map(str::trim);
        own.eq(other.text.lines().map(str::trim))
    }

    /// A rule that leaves its action open is about what a call changes or runs, and not about all that it reads.
    pub fn sees(&self, action: Action) -> bool {
        action != Action::ReadFile || self.names_reads
    }

    pub fn protects_the_gate(&self) -> bool {
        self.origin == Origin::BuiltIn && self.category == SELF_PROTECTION
    }

    /// Whether a grant or an exception can reach it.
    pub(crate) fn can_be_excused(&self) -> bool {
        self.tier == Tier::Soft && !self.protects_the_gate()
    }

    pub fn matches(&self, asked: &Asked) -> Result<bool, String> {
        self.past_the_guard(asked, |parsed, asked| parsed.can_be(true, asked))
    }

    /// As a condition that excuses a call, which the folders above the project must not satisfy.
    pub fn surely_matches(&self, asked: &Asked) -> Result<bool, String> {
        self.past_the_guard(asked, |parsed, asked| Ok(!parsed.can_be(false, asked)?))
    }

    /// As [`Rule::matches`] without the guard, which a test holds to the same answer.
    pub fn matches_unguarded(&self, asked: &Asked) -> Result<bool, String> {
        Ok(self.sees(asked.request.action) && self.parsed()?.can_be(true, asked)?)
    }

    /// The rule as plain Cedar that gives this request the same answer, with its path tests widened.
    pub fn text_for(&self, asked: &Asked) -> Result<String, String> {
        self.parsed()?.text_for(asked)
    }

    fn past_the_guard(
        &self,
        asked: &Asked,
        test: fn(&Parsed, &Asked) -> Result<bool, String>,
    ) -> Result<bool, String> {
        if !self.sees(asked.request.action) {
            return Ok(false);
        }
        let rebased = viewpoint::seen_from(&self.base, asked.request);
        if self
            .guard
            .rules_out(rebased.as_ref().unwrap_or(asked.request))
        {
            return Ok(false);
        }
        match &rebased {
            Some(rebased) => test(self.parsed()?, &Asked::new(rebased)),
            None => test(self.parsed()?, asked),
        }
    }

    fn parsed(&self) -> Result<&Parsed, String> {
        let parsed = self
            .parsed
            .get_or_init(|| Parsed::new(&self.id, &self.text));
        parsed.as_ref().map_err(String::clone)
    }
}
