//! The built-in rules with the user's and the project's added.

use std::cell::OnceCell;
use std::collections::HashMap;

use anyhow::{Context, Result, anyhow};

use super::blueprint::Blueprint;
use super::fault::{Fault, Level};
use super::scope::Scope;
use super::settings::Settings;
use super::verdict::Match;
use crate::cedar::engine::{Parsed, Prepared};
use crate::cedar::index;
use crate::cedar::request::Request;
use crate::cedar::rule::{Origin, Rule, Tier};
use crate::text::digest;
use crate::text::suggest::did_you_mean;

const BUILT_IN: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/built_in.rules"));
const MAX_PRE_APPROVALS: usize = 20;

pub struct Policy {
    pub rules: Vec<Rule>,
    /// Built-in rules that are off, by `disable:` or by default.
    pub disabled: Vec<Rule>,
    pub settings: Settings,
    /// Each rule's Cedar form, made when a request first gets past its guard.
    parsed: Vec<OnceCell<Box<Result<Parsed, String>>>>,
}

impl Policy {
    pub fn compose(user: Blueprint, project: Blueprint, faults: &mut Vec<Fault>) -> Result<Policy> {
        let built_in = postcard::from_bytes(BUILT_IN).context("the built-in rules are damaged")?;
        Ok(Policy::on_top_of(built_in, user, project, faults))
    }

    fn on_top_of(
        mut rules: Vec<Rule>,
        user: Blueprint,
        project: Blueprint,
        faults: &mut Vec<Fault>,
    ) -> Policy {
        let off_by_default = rules.iter().filter(|rule| rule.off_by_default);
        let mut off: Vec<_> = off_by_default.map(|rule| rule.id.clone()).collect();
        for (origin, blueprint) in [(Origin::User, &user), (Origin::Project, &project)] {
            for (id, offset) in &blueprint.disable {
                let refusal = match why_not_disable(id, &rules, user.rules.iter().chain(&project.rules)) {
                    Some(why) => (Level::Error, why),
                    None if origin == Origin::Project && user.settings.allow_project_disable == Some(false) => (
                        Level::Warning,
                        "it stays in force, as the user's blueprint says `allowProjectDisable: false`".into(),
                    ),
                    None => {
                        off.push(id.clone().into());
                        continue;
                    }
                };
                faults.push(Fault::at(
                    refusal.0,
                    origin,
                    *offset,
                    format!("cannot disable `{id}`: {}", refusal.1),
                ));
            }
            for (id, offset) in &blueprint.enable {
                match why_not_enable(id, &rules) {
                    Some((level, why)) => faults.push(Fault::at(
                        level,
                        origin,
                        *offset,
                        format!("cannot enable `{id}`: {why}"),
                    )),
                    None => off.retain(|other| other != id),
                }
            }
        }
        let disabled = rules
            .extract_if(.., |rule| off.contains(&rule.id))
            .collect();
        let settings = user.settings.tightened_by(&project.settings);
        if !(user.rules.is_empty() && project.rules.is_empty()) {
            rules.extend(user.rules.into_iter().chain(project.rules));
            faults.extend(duplicates(&rules));
        }
        Policy {
            parsed: rules.iter().map(|_| OnceCell::new()).collect(),
            rules,
            disabled,
            settings,
        }
    }

    /// Every hard match or, where there is none, every soft one.
    pub fn matches(&self, requests: &[Request]) -> Result<Vec<Match<'_>>> {
        self.matches_among(requests, |rule, request| {
            !index::rules_out(&rule.guard, request)
        })
    }

    /// As [`Policy::matches`] without the index, which must give the same answer.
    #[cfg(test)]
    pub fn matches_unindexed(&self, requests: &[Request]) -> Result<Vec<Match<'_>>> {
        self.matches_among(requests, |_, _| true)
    }

    fn matches_among(
        &self,
        requests: &[Request],
        may_match: fn(&Rule, &Request) -> bool,
    ) -> Result<Vec<Match<'_>>> {
        let mut matches = Vec::new();
        for tier in [Tier::Hard, Tier::Soft] {
            for (index, request) in requests.iter().enumerate() {
                let prepared = OnceCell::new();
                let rules = self.rules.iter().zip(&self.parsed);
                for (rule, parsed) in rules.filter(|(rule, _)| {
                    rule.tier == tier && rule.sees(request.action) && may_match(rule, request)
                }) {
                    let failed = |why: &String| {
                        anyhow!("Cedar evaluation error in rule `{}`: {why}", rule.id)
                    };
                    let parsed = parsed
                        .get_or_init(|| Box::new(Parsed::new(rule)))
                        .as_ref()
                        .as_ref()
                        .map_err(failed)?;
                    let prepared = prepared
                        .get_or_init(|| Prepared::new(request))
                        .as_ref()
                        .map_err(failed)?;
                    if parsed.matches(prepared).map_err(|why| failed(&why))? {
                        matches.push(Match {
                            rule,
                            request: index,
                        });
                    }
                }
            }
            if !matches.is_empty() {
                break;
            }
        }
        Ok(matches)
    }

    pub fn rule(&self, id: &str) -> Result<&Rule> {
        let all = || self.rules.iter().chain(&self.disabled);
        let unknown = || {
            anyhow!(
                "unknown rule `{id}`{}",
                did_you_mean(id, all().map(|rule| &*rule.id))
            )
        };
        all().find(|rule| rule.id == id).ok_or_else(unknown)
    }

    /// The ids that a `rule:` scope may name.
    pub fn grantable(&self) -> impl Iterator<Item = &str> {
        let soft = self
            .rules
            .iter()
            .chain(&self.disabled)
            .filter(|rule| rule.tier == Tier::Soft);
        soft.filter(|rule| !rule.protects_the_gate())
            .map(|rule| &*rule.id)
    }

    pub fn pre_approvals(&self, texts: &[String]) -> Result<Vec<Scope>> {
        anyhow::ensure!(
            texts.len() <= MAX_PRE_APPROVALS,
            "at most {MAX_PRE_APPROVALS} pre-approvals are allowed"
        );
        let read = |text: &String| {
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
        };
        texts
            .iter()
            .map(|text| read(text).with_context(|| format!("pre-approval `{text}` is refused")))
            .collect()
    }

    /// Names the rules and caps in force, for the audit log.
    pub fn hash(&self) -> String {
        let caps = format!(
            "{} {}",
            self.settings.max_scope().name(),
            self.settings.gate_cap()
        );
        digest::of_parts(
            self.rules
                .iter()
                .map(|rule| &*rule.text)
                .chain([caps.as_str()]),
        )
    }
}

fn why_not_disable<'a>(
    id: &str,
    built_in: &[Rule],
    mut added: impl Iterator<Item = &'a Rule>,
) -> Option<String> {
    Some(match built_in.iter().find(|rule| rule.id == id) {
        Some(rule) if rule.tier == Tier::Hard => "it is a built-in hard rule".to_owned(),
        Some(rule) if rule.protects_the_gate() => "it is the gate's self-protection".to_owned(),
        Some(_) => return None,
        None if added.any(|rule| rule.id == id) => {
            "only built-in soft rules can be disabled".to_owned()
        }
        None => format!(
            "unknown rule id{}",
            did_you_mean(id, built_in.iter().map(|rule| &*rule.id))
        ),
    })
}

fn why_not_enable(id: &str, built_in: &[Rule]) -> Option<(Level, String)> {
    let optional = built_in.iter().filter(|rule| rule.off_by_default);
    match built_in.iter().find(|rule| rule.id == id) {
        Some(rule) if rule.off_by_default => None,
        Some(_) => Some((Level::Warning, "it is on by default".to_owned())),
        None => {
            let hint = did_you_mean(id, optional.map(|rule| &*rule.id));
            Some((Level::Error, format!("no built-in rule has this id{hint}")))
        }
    }
}

fn duplicates(rules: &[Rule]) -> Vec<Fault> {
    let mut first: HashMap<&str, &Rule> = HashMap::with_capacity(rules.len());
    let repeated = rules.iter().filter_map(|rule| {
        let earlier = first.insert(&rule.id, rule)?;
        let advice = match (earlier.origin, earlier.tier) {
            (Origin::BuiltIn, Tier::Soft) => "; to replace it, also list it under `disable:`",
            _ => "",
        };
        let (origin, tier) = (earlier.origin.name(), earlier.tier.name());
        let message = format!("duplicate @rule_id: a {origin} {tier} rule has it already{advice}");
        Some(Fault {
            rule: Some(rule.id.to_string()),
            ..Fault::at(Level::Error, rule.origin, rule.offset, message)
        })
    });
    repeated.collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cedar::compile;
    use crate::cedar::request::{Action, Value};
    use crate::policy::blueprint;

    const OPTIONAL: &str = r#"@tier("soft") @rule_id("core_optional") @default("off")
        forbid (principal, action, resource) when { context.read_only };"#;

    fn compose(user: &str, project: &str) -> (Policy, Vec<Fault>) {
        let read = |keys: &str, origin| {
            let (blueprint, faults) =
                blueprint::parse(&format!("security:\n  cedarPolicies:\n    {keys}"), origin);
            assert!(!faults.iter().any(Fault::is_error), "{faults:?}");
            blueprint
        };
        let built_in = compile::section(OPTIONAL, Tier::Soft, Origin::BuiltIn).rules;
        let mut faults = Vec::new();
        let (user, project) = (read(user, Origin::User), read(project, Origin::Project));
        (
            Policy::on_top_of(built_in, user, project, &mut faults),
            faults,
        )
    }

    #[test]
    fn a_rule_that_is_off_by_default_needs_enabling() {
        let (enable, disable) = ("enable: [core_optional]", "disable: [core_optional]");
        for (user, project, in_force) in [
            ("", "", 0),
            (enable, "", 1),
            ("", enable, 1),
            (enable, disable, 0),
            (disable, enable, 1),
        ] {
            let (policy, faults) = compose(user, project);
            assert_eq!(
                (policy.rules.len(), faults.len()),
                (in_force, 0),
                "{user} / {project}"
            );
            assert_eq!(policy.grantable().collect::<Vec<_>>(), ["core_optional"]);
        }
        let (_, faults) = compose("enable: [core_optinal]", "");
        assert!(faults[0].is_error() && faults[0].message.contains("did you mean `core_optional`"));
    }

    #[test]
    fn only_a_rule_that_names_reads_gets_them() {
        let read = Request {
            principal: "claude",
            action: Action::ReadFile,
            resource: "file".to_owned(),
            context: vec![("secret", Value::Flag(true))],
        };
        let rules = [
            ("(principal, action, resource)", 0),
            (
                "(principal, action, resource is Agent::File) when { context.recursive }",
                0,
            ),
            (
                r#"(principal, action == Agent::Action::"read_file", resource is Agent::File)"#,
                1,
            ),
            (
                r#"(principal, action, resource) when { action == Agent::Action::"read_file" && context.secret }"#,
                1,
            ),
        ];
        for (rule, matches) in rules {
            let (policy, _) = compose(
                "",
                &format!("hard: |\n      @tier(\"hard\") forbid {rule};"),
            );
            assert_eq!(
                policy.matches(std::slice::from_ref(&read)).unwrap().len(),
                matches,
                "{rule}"
            );
        }
    }
}
