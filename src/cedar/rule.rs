//! A validated rule, in the form that is compiled into the binary or cached. Read from there, it borrows its text.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::request::Action;

/// Built-in rules of this category are beyond `disable:` and every grant.
const SELF_PROTECTION: &str = "self_protection";
pub const BUILT_IN_PREFIX: &str = "core_";
pub const MIN_TIMEOUT_S: u64 = 30;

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
    pub const ALL: [Severity; 3] = [Severity::Low, Severity::Medium, Severity::High];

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
    User,
    Project,
}

impl Origin {
    pub fn name(self) -> &'static str {
        match self {
            Origin::BuiltIn => "built-in",
            Origin::User => "user",
            Origin::Project => "project",
        }
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Rule {
    #[serde(borrow)]
    pub id: Cow<'static, str>,
    pub tier: Tier,
    pub origin: Origin,
    pub severity: Severity,
    pub timeout_s: Option<u64>,
    /// A built-in soft rule that is in force only where a blueprint lists it under `enable:`.
    pub off_by_default: bool,
    pub names_reads: bool,
    #[serde(borrow)]
    pub category: Cow<'static, str>,
    #[serde(borrow)]
    pub reason: Cow<'static, str>,
    /// As its author wrote it.
    #[serde(borrow)]
    pub text: Cow<'static, str>,
    /// Where the rule's id stands in its file, in bytes.
    pub offset: usize,
    /// As `index` packs it.
    #[serde(borrow)]
    pub guard: Cow<'static, [u8]>,
}

impl Rule {
    /// A rule that leaves its action open is about what a call changes or runs, and not about all that it reads.
    pub fn sees(&self, action: Action) -> bool {
        action != Action::ReadFile || self.names_reads
    }

    pub fn protects_the_gate(&self) -> bool {
        self.origin == Origin::BuiltIn && self.category == SELF_PROTECTION
    }
}
