//! A call's verdict, with the requests that it was made from, and its reasons in words.

use anyhow::Result;
use gate_analysis::place::{Layout, Places};
use gate_analysis::redact;
use gate_rules::cedar::request::Action;
use gate_rules::cedar::rule::{Origin, Rule};
use gate_rules::policy::in_force::Policy;
use gate_rules::policy::verdict::{Decision, Match, Observation, Reached, Verdict};
use gate_text::show;
use gate_undo::RealReaders;
use gate_undo::stake::{Readers, Stakes};

use super::keeping::keep_limits;
use super::requests::{Detail, Needs, Questions};
use super::{pin, targets, weigh};
use crate::host::ToolCall;

pub struct Judgement<'p> {
    pub questions: Questions,
    pub verdict: Verdict<'p>,
    pub observed: Vec<Observation>,
}

/// `cwd` is the call's working directory, absolute.
pub fn judge<'p>(
    policy: &'p Policy,
    places: &Places,
    call: &ToolCall,
    cwd: &str,
    read_only: bool,
    detail: Detail,
) -> Result<Judgement<'p>> {
    let real = RealReaders::open();
    judge_with(
        real.readers(keep_limits(&policy.settings).as_ref()),
        policy,
        places,
        call,
        cwd,
        read_only,
        detail,
    )
}

/// As [`judge`], with the caller's own readers of git and of files.
pub fn judge_with<'p>(
    readers: Readers,
    policy: &'p Policy,
    places: &Places,
    call: &ToolCall,
    cwd: &str,
    read_only: bool,
    mut detail: Detail,
) -> Result<Judgement<'p>> {
    // Another work tree's own rules are not loaded until a request needs them.
    let is_in_another_tree = places.other_tree_of(cwd).is_some();
    if is_in_another_tree {
        detail = Detail::All;
    }
    let needs = Needs {
        policy: Some(policy),
        detail,
    };
    let mut questions = Questions::reading(readers, needs, call, cwd, places, read_only)?;
    let is_about_reads =
        |rule: &Rule| rule.origin != Origin::BuiltIn && rule.sees(Action::ReadFile);
    if policy.evaluated().any(is_about_reads) || is_in_another_tree {
        questions.ask_about_every_read(places);
    }
    let verdict = weigh::verdict(policy, places, readers.git, &questions, cwd)?;
    let observed = weigh::observations(policy, places, readers.git, &questions, cwd);
    Ok(Judgement {
        questions,
        verdict,
        observed,
    })
}

impl Judgement<'_> {
    pub fn stakes(&self) -> &Stakes {
        &self.questions.stakes
    }

    /// Where the stopped commands would act, in a few lines. Secrets are removed.
    pub fn targets(&self) -> Vec<String> {
        let lines = targets::lines(self).into_iter();
        lines
            .map(|line| show::one_line(&redact::excerpt(&line, 400)))
            .collect()
    }

    /// The files, or the remote, branch and commits, in a few lines. Secrets are removed.
    pub fn at_stake(&self, layout: &Layout) -> Vec<String> {
        let lines = self.stakes().lines(layout).into_iter();
        lines
            .map(|line| show::one_line(&redact::excerpt(&line, 400)))
            .collect()
    }

    /// The call judged again, since what was to be kept could not be.
    pub fn without_copies<'p>(
        &self,
        policy: &'p Policy,
        places: &Places,
        cwd: &str,
        cause: &str,
    ) -> Result<Judgement<'p>> {
        let questions = self.questions.without_copies(cause);
        let verdict = weigh::verdict(
            policy,
            places,
            RealReaders::open().readers(None).git,
            &questions,
            cwd,
        )?;
        Ok(Judgement {
            questions,
            verdict,
            observed: self.observed.clone(),
        })
    }

    /// Each rule, what it matched and its reason. Secrets are removed.
    pub fn explanation(&self) -> String {
        let rules = self.verdict.rules().into_iter();
        let sentences: Vec<String> = rules.filter_map(|rule| self.sentence(rule)).collect();
        sentences.join(" ")
    }

    /// What the agent is told of a hard deny, and what `check` says of any verdict.
    pub fn reason(&self) -> String {
        match self.verdict.decision() {
            Decision::Allow if self.verdict.excused.is_empty() => "No rule matched.".to_owned(),
            Decision::Allow => {
                let excuses: Vec<String> = self
                    .verdict
                    .excused
                    .iter()
                    .map(ToString::to_string)
                    .collect();
                excuses.join(" ")
            }
            Decision::Ask => self.explanation(),
            Decision::Deny => format!(
                "cedar-gate denied this call. {} No one can approve it: do not retry it in another spelling; take another way, or tell the user.",
                self.explanation()
            ),
        }
    }

    /// What in a folder that goes made the rule match, where it was not the folder itself.
    pub fn matched_below(&self, found: &Match) -> Option<String> {
        Some(match &self.verdict.below(found)?.file {
            Reached::Below(path) => format!("which takes `{}` with it", redact::excerpt(path, 200)),
            Reached::Candidate(path) => format!("which may reach `{}`", redact::excerpt(path, 200)),
            Reached::Unseen => {
                "which is too large or cannot be read, and may hold what the rule protects"
                    .to_owned()
            }
        })
    }

    fn sentence(&self, rule: &Rule) -> Option<String> {
        // The last match is the most specific: the command text as a whole comes first.
        let found = self
            .verdict
            .matches
            .iter()
            .rfind(|found| found.rule.id == rule.id)?;
        let part = targets::with_assignments(&self.questions, found);
        // Only a command has a whole, which may show that a word in the part is secret.
        let whole = pin::whole_text(&self.questions).unwrap_or_default();
        let subject = redact::excerpt_of_part(&part, whole, 200);
        let mut sentence = format!("Rule {} matched `{subject}`", rule.id);
        if let Some(site) = self.questions.site(found.request) {
            sentence += &format!(" in {}", show::one_line(&site));
        }
        if let Some(target) = targets::behind(&self.questions, found) {
            sentence += &format!(", on {}", redact::excerpt(&target, 300));
        }
        if let Some(below) = self.matched_below(found) {
            sentence += &format!(", {below}");
        }
        let sentence = format!("{sentence}. {}", redact::excerpt(&rule.reason, 500));
        Some(sentence.trim_end().to_owned())
    }
}
