//! What a comparison finds.

use serde::Serialize;

use crate::cedar::request::Request;
use crate::policy::verdict::Decision;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Same,
    Stricter,
    Looser,
    Unproved,
}

#[derive(Debug, Default)]
pub struct Diff {
    pub looser: Vec<Change>,
    pub unproved: Vec<Change>,
    pub stricter: Vec<Change>,
    /// Rules that went or got milder, where others stop all that they did.
    pub covered: Vec<Change>,
    /// Settings that changed, and are neither looser nor stricter.
    pub not_judged: Vec<&'static str>,
}

#[derive(Debug)]
pub struct Change {
    /// A rule's id, or a setting's key.
    pub subject: String,
    pub what: String,
    pub example: Option<Example>,
    /// Why there is no proof, or no example.
    pub obstacle: Option<String>,
}

/// A request that the evaluator treats more mildly after the change.
#[derive(Debug)]
pub struct Example {
    pub request: Request,
    /// The attributes that make it an example.
    pub matters: Vec<&'static str>,
    pub before: Decision,
    pub after: Decision,
}

impl Diff {
    pub fn verdict(&self) -> Verdict {
        if !self.looser.is_empty() {
            Verdict::Looser
        } else if !self.unproved.is_empty() {
            Verdict::Unproved
        } else if !self.stricter.is_empty() {
            Verdict::Stricter
        } else {
            Verdict::Same
        }
    }
}

impl Change {
    pub(super) fn new(subject: &str, what: impl Into<String>) -> Change {
        Change {
            subject: subject.to_owned(),
            what: what.into(),
            example: None,
            obstacle: None,
        }
    }

    pub(super) fn hindered_by(self, error: &anyhow::Error) -> Change {
        Change {
            obstacle: Some(format!("{error:#}")),
            ..self
        }
    }
}
