//! The one path from a tool call to a verdict, which `hook`, `check`, `policies test` and `policies replay` share.

mod cache;
mod cover;
pub mod load;
#[cfg(test)]
mod properties;
mod requests;

use anyhow::Result;
pub use requests::Questions;

use crate::host::ToolCall;
use crate::place::Places;
use crate::policy::in_force::Policy;
use crate::policy::verdict::{Decision, Verdict};
use crate::text::redact;

pub struct Judgement<'p> {
    pub questions: Questions,
    pub verdict: Verdict<'p>,
}

/// `cwd` is the call's working directory, absolute.
pub fn judge<'p>(
    policy: &'p Policy,
    places: &Places,
    call: &ToolCall,
    cwd: &str,
    read_only: bool,
) -> Result<Judgement<'p>> {
    let questions = Questions::about(call, cwd, places, read_only)?;
    Ok(Judgement {
        verdict: Verdict {
            matches: policy.matches(&questions.requests)?,
        },
        questions,
    })
}

impl Judgement<'_> {
    /// Each rule, what it matched and its reason. Secrets are removed.
    pub fn explanation(&self) -> String {
        let rules = self.verdict.rules();
        let sentences = rules.iter().map(|rule| {
            // The last match is the most specific: the command text as a whole comes first.
            let found = self
                .verdict
                .matches
                .iter()
                .rfind(|found| found.rule.id == rule.id);
            let subject = found
                .map(|found| redact::excerpt(&self.questions.describe(found.request), 200))
                .unwrap_or_default();
            format!(
                "Rule {} matched `{subject}`. {}",
                rule.id,
                redact::excerpt(&rule.reason, 500)
            )
            .trim_end()
            .to_owned()
        });
        sentences.collect::<Vec<_>>().join(" ")
    }

    /// What the agent is told of a hard deny, and what `check` says of any verdict.
    pub fn reason(&self) -> String {
        match self.verdict.decision() {
            Decision::Allow => "No rule matched.".to_owned(),
            Decision::Ask => self.explanation(),
            Decision::Deny => format!(
                "cedar-gate denied this call. {} No one can approve it: do not retry it in another spelling; take another way, or tell the user.",
                self.explanation()
            ),
        }
    }
}
