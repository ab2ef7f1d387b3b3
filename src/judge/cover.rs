//! Which soft matches a session's grants leave open. Each match needs a cover of its own.

use super::Judgement;
use super::requests::Source;
use crate::cedar::request::Action;
use crate::policy::scope::{Scope, Subject, writes_files};
use crate::policy::verdict::Match;

impl<'p> Judgement<'p> {
    pub fn uncovered(&self, scopes: &[Scope]) -> Vec<Match<'p>> {
        let covered =
            |found: &Match| !found.rule.protects_the_gate() && self.is_covered(found, scopes);
        self.verdict
            .matches
            .iter()
            .filter(|found| !covered(found))
            .copied()
            .collect()
    }

    /// Each match as text, by which a second look at the same call can be recognised.
    pub fn match_keys(&self) -> Vec<String> {
        let key = |found: &Match| {
            format!(
                "{} {}",
                found.rule.id,
                self.questions.describe(found.request)
            )
        };
        self.verdict
            .matches
            .iter()
            .map(|found| crate::text::digest::of_parts([key(found)]))
            .collect()
    }

    fn is_covered(&self, found: &Match, scopes: &[Scope]) -> bool {
        let questions = &self.questions;
        let (Some(request), Some(source)) = (
            questions.requests.get(found.request),
            questions.sources.get(found.request),
        ) else {
            return false;
        };
        let is_write = request.action == Action::WriteFile;
        let covers = |commands: Vec<&str>, redirection: Option<&str>| {
            let paths = ["file_path", "abs_path"]
                .iter()
                .filter_map(|name| request.text(name));
            let writes = is_write || writes_files(&request.resource);
            let tool = request.text("tool_name").unwrap_or_default();
            let subject = Subject {
                rule: &found.rule.id,
                tool,
                commands,
                redirection,
                paths: paths.filter(|_| writes).collect(),
            };
            scopes.iter().any(|scope| scope.covers(&subject))
        };
        match source {
            Source::Command(index) => covers(self.spellings(*index), None),
            Source::Redirection(written) => covers(Vec::new(), Some(written)),
            _ if covers(Vec::new(), None) => true,
            // A pattern is never tried on the whole text, where `git status*` would reach past a `;`. The match is
            // covered through the simple commands that the rule matched, or else through all of them.
            Source::WholeCommand | Source::Tool => {
                let of_rule = self
                    .verdict
                    .matches
                    .iter()
                    .filter(|other| other.rule.id == found.rule.id);
                let mut commands: Vec<usize> = of_rule
                    .filter_map(|other| match questions.sources.get(other.request) {
                        Some(Source::Command(index)) => Some(*index),
                        _ => None,
                    })
                    .collect();
                let unseen = request
                    .set("effects")
                    .is_some_and(|effects| !effects.is_empty());
                if commands.is_empty() && !unseen {
                    commands.extend(0..questions.commands.len());
                }
                !commands.is_empty()
                    && commands
                        .into_iter()
                        .all(|index| covers(self.spellings(index), None))
            }
        }
    }

    /// A command's own spellings, and those of the wrappers around it.
    fn spellings(&self, index: usize) -> Vec<&str> {
        let commands = &self.questions.commands;
        let outwards = std::iter::successors(commands.get(index), |command| {
            commands.get(command.wrapper?)
        });
        outwards.flat_map(|command| command.spellings()).collect()
    }
}
