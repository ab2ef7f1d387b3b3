//! The built-in rules that a project's blueprints take away. They come with a checkout, so the user may not know.

use serde::Serialize;

use super::exception::Exception;
use super::in_force::Policy;
use super::switches::Switch;
use crate::cedar::rule::{Origin, Rule};

#[derive(Clone, Default, Serialize)]
pub struct Loosened {
    pub disabled: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub observed: Vec<String>,
    /// In force, but with an exception.
    pub excused: Vec<String>,
}

impl Loosened {
    pub(super) fn by_switches(rules: &[Rule], switches: &[Switch]) -> Loosened {
        let ids = |wanted: Switch| {
            let is_it = |(rule, switch): &(&Rule, &Switch)| {
                **switch == wanted && rule.origin == Origin::BuiltIn
            };
            rules
                .iter()
                .zip(switches)
                .filter(is_it)
                .map(|(rule, _)| rule.id.clone())
                .collect()
        };
        Loosened {
            disabled: ids(Switch::Off(Origin::Project)),
            observed: ids(Switch::Observed(Origin::Project)),
            excused: Vec::new(),
        }
    }

    pub fn by_project(policy: &Policy) -> Loosened {
        let is_excused = |rule: &&Rule| {
            let excuses =
                |it: &Exception| it.condition.origin == Origin::Project && it.reaches(rule);
            rule.origin == Origin::BuiltIn && policy.exceptions.iter().any(excuses)
        };
        let excused = policy.rules.iter().filter(is_excused);
        Loosened {
            excused: excused.map(|rule| rule.id.clone()).collect(),
            ..policy.by_project.clone()
        }
    }

    pub fn sentences(&self) -> Vec<String> {
        let mut sentences = Vec::new();
        for (verb, ids) in [
            ("disables", &self.disabled),
            ("only observes", &self.observed),
            ("has exceptions to", &self.excused),
        ] {
            if !ids.is_empty() {
                sentences.push(format!("this project {verb} {}", ids.join(", ")));
            }
        }
        sentences
    }
}
