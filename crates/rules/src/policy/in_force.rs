//! The built-in rules with the machine's, the user's and the project's added.

use anyhow::{Context, Result, anyhow};
use gate_text::digest;
use gate_text::suggest::did_you_mean;

use super::exception::Exception;
use super::loosened::Loosened;
use super::refusals::Refused;
use super::scope::{Breadth, Scope};
use super::settings::Settings;
use super::verdict::Match;
use crate::cedar::engine::Asked;
use crate::cedar::foresee;
use crate::cedar::request::Request;
use crate::cedar::rule::{Origin, Rule, Tier};

const MAX_PRE_APPROVALS: usize = 20;

#[derive(Default)]
pub struct Policy {
    /// Those that are enforced.
    pub rules: Vec<Rule>,
    /// Those that only log what they would have done.
    pub observed: Vec<Rule>,
    /// Built-in rules that are off, by `disable:` or by default.
    pub disabled: Vec<Rule>,
    pub(super) by_project: Loosened,
    pub exceptions: Vec<Exception>,
    pub refused: Vec<Refused>,
    /// The blueprints, by the `file` of a rule.
    pub files: Vec<String>,
    /// Each path of those that another one includes.
    pub included: Vec<String>,
    pub settings: Settings,
    pub on_demand: Option<Box<dyn OnDemand>>,
}

/// What few calls need, and so is read only when one does.
pub trait OnDemand {
    /// The rules in the blueprints of another work tree of the project.
    fn rules_of_tree(&self, tree: &str) -> Result<&[Rule]>;
    /// The exceptions to this rule that are stored for the project.
    fn stored_exceptions(&self, rule: &str) -> Result<&[Exception]>;
}

/// Whether the rule matches. An error names the rule.
pub fn test(rule: &Rule, asked: &Asked) -> Result<bool> {
    let failed = |why| anyhow!("Cedar evaluation error in rule `{}`: {why}", rule.id);
    rule.matches(asked).map_err(failed)
}

/// Every match, hard or soft, before exceptions.
pub fn matches<'a>(rules: &'a [Rule], requests: &[Request]) -> Result<Vec<Match<'a>>> {
    let mut matches = Vec::new();
    for (index, request) in requests.iter().enumerate() {
        let asked = Asked::new(request);
        for rule in rules {
            if test(rule, &asked)? {
                matches.push(Match::new(rule, index));
            }
        }
    }
    Ok(matches)
}

impl Policy {
    /// Those that are enforced or observed.
    pub fn evaluated(&self) -> impl Iterator<Item = &Rule> + Clone {
        self.rules.iter().chain(&self.observed)
    }

    pub fn all_rules(&self) -> impl Iterator<Item = &Rule> + Clone {
        self.evaluated().chain(&self.disabled)
    }

    /// The file that a rule is in, or `built-in`.
    pub fn source_of(&self, rule: &Rule) -> &str {
        let file = self
            .files
            .get(rule.file)
            .filter(|_| rule.origin != Origin::BuiltIn);
        file.map_or(rule.origin.name(), String::as_str)
    }

    pub fn matches(&self, requests: &[Request]) -> Result<Vec<Match<'_>>> {
        matches(&self.rules, requests)
    }

    /// Whether a rule may match the request, whatever these attributes are.
    pub fn may_match_with_other(&self, attributes: &[&str], request: &Request) -> bool {
        self.evaluated()
            .any(|rule| foresee::may_match_with_other(rule, attributes, request))
    }

    /// What another work tree's own blueprints add to the rules in force. They loosen nothing.
    pub fn added_by_tree(&self, tree: &str) -> Result<Vec<&Rule>> {
        let Some(on_demand) = &self.on_demand else {
            return Ok(Vec::new());
        };
        let is_in_force = |rule: &Rule| {
            let mut own = self.evaluated();
            own.any(|own| own.text == rule.text && own.base == rule.base)
        };
        let rules = on_demand.rules_of_tree(tree)?.iter();
        Ok(rules.filter(|rule| !is_in_force(rule)).collect())
    }

    /// The blueprints' first. A stored one is an approval that lasts, so it is under the cap on those.
    pub fn exceptions_to(&self, rule: &Rule) -> Result<Vec<&Exception>> {
        if !rule.can_be_excused() {
            return Ok(Vec::new());
        }
        let stored = match &self.on_demand {
            Some(on_demand) if self.settings.max_scope() > Breadth::ThisCall => {
                on_demand.stored_exceptions(&rule.id)?
            }
            _ => &[],
        };
        let all = self.exceptions.iter().chain(stored);
        Ok(all.filter(|exception| exception.reaches(rule)).collect())
    }

    pub fn rule(&self, id: &str) -> Result<&Rule> {
        let unknown = || {
            anyhow!(
                "unknown rule `{id}`{}",
                did_you_mean(id, self.all_rules().map(|rule| rule.id.as_str()))
            )
        };
        self.all_rules()
            .find(|rule| rule.id == id)
            .ok_or_else(unknown)
    }

    /// The ids that a `rule:` scope may name.
    pub fn grantable(&self) -> impl Iterator<Item = &str> {
        self.all_rules()
            .filter(|rule| rule.can_be_excused())
            .map(|rule| rule.id.as_str())
    }

    pub fn pre_approvals(&self, texts: &[String]) -> Result<Vec<Scope>> {
        anyhow::ensure!(
            texts.len() <= MAX_PRE_APPROVALS,
            "at most {MAX_PRE_APPROVALS} pre-approvals are allowed"
        );
        let read = |text: &String| {
            self.pre_approval(text)
                .with_context(|| format!("pre-approval `{text}` is refused"))
        };
        texts.iter().map(read).collect()
    }

    fn pre_approval(&self, text: &str) -> Result<Scope> {
        let scope = Scope::parse(text, None).map_err(anyhow::Error::msg)?;
        scope
            .within(self.settings.max_scope())
            .map_err(anyhow::Error::msg)?;
        if let Scope::Rule(id) = &scope {
            let rule = self.rule(id)?;
            anyhow::ensure!(
                rule.tier == Tier::Soft,
                "`{id}` is a hard rule, which nothing overrides"
            );
            anyhow::ensure!(
                !rule.protects_the_gate(),
                "`{id}` is the gate's self-protection, which no grant covers"
            );
        }
        Ok(scope)
    }

    /// Names the rules, exceptions and caps in force, for the audit log.
    pub fn hash(&self) -> String {
        let caps = format!(
            "{} {}",
            self.settings.max_scope().name(),
            self.settings.gate_cap()
        );
        let mut parts: Vec<&str> = self.rules.iter().map(|rule| rule.text.as_str()).collect();
        for rule in &self.observed {
            parts.extend(["observe", &rule.text]);
        }
        for rule in self.rules.iter().filter(|rule| rule.locked) {
            parts.extend(["lock", &rule.id]);
        }
        for exception in &self.exceptions {
            parts.extend([exception.rule.as_str(), exception.when.as_str()]);
            parts.extend(exception.only_as.as_deref());
        }
        parts.extend(self.settings.production_targets.iter().map(String::as_str));
        parts.push(&caps);
        digest::of_parts(parts)
    }
}
