//! Puts blueprints on top of the built-in rules.

use super::duplicates;
use super::exception::Exception;
use super::fault::{Fault, Level};
use super::in_force::Policy;
use super::layer::{self, Layer, Standing};
use super::loosened::Loosened;
use super::refusals::{self, Refusal, Refused};
use super::settings::Settings;
use super::switches::{self, Switch};
use crate::cedar::rule::{Origin, Rule};

/// The machine's layers come first, then the user's, and a project's from its root inwards. A fault's `file` is its
/// layer's index.
pub fn policy(built_in: Vec<Rule>, mut layers: Vec<Layer>, faults: &mut Vec<Fault>) -> Policy {
    let mut policy = Policy {
        settings: settings_of(&layers, faults),
        ..Policy::default()
    };
    let (mut rules, mut offered) = (built_in, Vec::new());
    for (file, layer) in layers.iter_mut().enumerate() {
        for mut rule in layer.blueprint.rules.drain(..) {
            (rule.file, rule.base) = (file, layer.base.clone());
            rule.locked = rule.origin == Origin::Machine;
            rules.push(rule);
        }
        for mut exception in layer.blueprint.exceptions.drain(..) {
            (exception.condition.file, exception.condition.base) = (file, layer.base.clone());
            offered.push((exception, layer.standing));
        }
    }
    let switches = switches::apply(&mut rules, &layers, &policy.settings, &mut policy.refused);
    let is_on = |(_, switch): &(&Rule, &Switch)| !matches!(switch, Switch::Off(_));
    let on = rules
        .iter()
        .zip(&switches)
        .filter(is_on)
        .map(|(rule, _)| rule);
    faults.extend(duplicates::clashes(&Vec::from_iter(on), &layers));
    policy.by_project = Loosened::by_switches(&rules, &switches);
    for (rule, switch) in rules.into_iter().zip(switches) {
        match switch {
            Switch::Enforced => policy.rules.push(rule),
            Switch::Observed(_) => policy.observed.push(rule),
            Switch::Off(_) => policy.disabled.push(rule),
        }
    }
    let copies = take_copies(&mut policy);
    for (mut exception, standing) in offered {
        let Rule { file, offset, .. } = exception.condition;
        exception.own_files = layer::own_files(&layers, file);
        match why_not_except(&exception, standing, &policy, &copies) {
            Some(refusal) => {
                let refused = Refused::new("except", &exception.rule, file, offset, refusal);
                policy.refused.push(refused);
            }
            None => policy.exceptions.push(exception),
        }
    }
    faults.extend(policy.refused.iter().map(Refused::as_fault));
    policy
}

fn settings_of(layers: &[Layer], faults: &mut Vec<Fault>) -> Settings {
    let of = |standing| {
        let those = layers
            .iter()
            .filter(move |layer| layer.standing == standing);
        those.map(|layer| &layer.blueprint.settings)
    };
    let mut settings = of(Standing::User).fold(Settings::default(), Settings::overruled_by);
    for (file, layer) in layers.iter().enumerate() {
        if matches!(layer.standing, Standing::Machine | Standing::User) {
            continue;
        }
        let own = &layer.blueprint.settings;
        settings = settings.tightened_by(own);
        if *own != Settings::default().tightened_by(own) {
            let message =
                "this blueprint can only tighten the gate, so its other settings are ignored";
            faults.push(Fault {
                file,
                ..Fault::at(Level::Warning, 0, message.to_owned())
            });
        }
    }
    of(Standing::Machine).fold(settings, Settings::overruled_by)
}

/// The same rule in two blueprints counts once: as the first that enforces it has it.
fn take_copies(policy: &mut Policy) -> Vec<Rule> {
    let mut copies = duplicates::take_copies(&mut policy.rules, &[]);
    for copy in duplicates::take_copies(&mut policy.observed, &policy.rules) {
        if policy.rules.iter().any(|rule| rule.reads_as(&copy)) {
            let refusal = refusals::is_elsewhere_too();
            let refused = Refused::new("observe", &copy.id, copy.file, copy.offset, refusal);
            policy.refused.push(refused);
        }
        copies.push(copy);
    }
    copies
}

fn why_not_except(
    exception: &Exception,
    standing: Standing,
    policy: &Policy,
    copies: &[Rule],
) -> Option<Refusal> {
    let mut reached = policy
        .all_rules()
        .filter(|rule| exception.reaches(rule))
        .peekable();
    if reached.peek().is_none() && copies.iter().any(|copy| exception.reaches(copy)) {
        return Some(refusals::is_elsewhere_too());
    }
    // All that it takes back is part of what it adds.
    let only_adds = standing == Standing::StandIn && reached.all(|it| it.origin != Origin::BuiltIn);
    refusals::why_not_except(exception, policy.all_rules()).or_else(|| {
        standing
            .why_not_loosen(&policy.settings)
            .filter(|_| !only_adds)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cedar::compile;
    use crate::cedar::request::{Action, Request, Value};
    use crate::cedar::rule::Tier;
    use crate::policy::blueprint;

    const OPTIONAL: &str = r#"@tier("soft") @rule_id("core_optional") @default("off")
        forbid (principal, action, resource) when { context.read_only };"#;

    /// What stands under `cedarPolicies` in the user's, an added and a project's blueprint.
    fn compose(keys: [&str; 3]) -> (Policy, Vec<Fault>) {
        let standings = [Standing::User, Standing::Added, Standing::Project];
        let layers = keys.iter().zip(standings).map(|(keys, standing)| {
            let text = format!("security:\n  cedarPolicies:\n    {keys}");
            let (blueprint, faults) = blueprint::parse(&text, standing.origin());
            assert!(!faults.iter().any(Fault::is_error), "{faults:?}");
            Layer {
                blueprint,
                standing,
                base: String::new(),
                depth: 0,
            }
        });
        let built_in = compile::section(OPTIONAL, Tier::Soft, Origin::BuiltIn).rules;
        let mut faults = Vec::new();
        (policy(built_in, layers.collect(), &mut faults), faults)
    }

    #[test]
    fn a_rule_that_is_off_by_default_needs_enabling() {
        let (on, off) = ("enable: [core_optional]", "disable: [core_optional]");
        for (keys, in_force) in [
            (["", "", ""], 0),
            ([on, "", ""], 1),
            (["", on, ""], 1),
            (["", "", on], 1),
            ([on, "", off], 0),
            ([on, off, ""], 1),
            ([off, "", on], 1),
            ([on, "", "observe: [core_optional]"], 0),
            (["observe: [core_optional]", "", on], 1),
        ] {
            let (policy, faults) = compose(keys);
            assert_eq!(policy.rules.len(), in_force, "{keys:?}");
            assert!(!faults.iter().any(Fault::is_error));
            assert_eq!(policy.grantable().collect::<Vec<_>>(), ["core_optional"]);
        }
        let (_, faults) = compose(["enable: [core_optinal]", "", ""]);
        assert!(faults[0].is_error() && faults[0].message.contains("did you mean `core_optional`"));
    }

    #[test]
    fn only_a_rule_that_names_reads_gets_them() {
        let read = Request {
            principal: "claude",
            action: Action::ReadFile,
            resource: "file".into(),
            context: vec![("secret", Value::Flag(true))],
        };
        let action = r#"action == Agent::Action::"read_file""#;
        for (rule, matches) in [
            ("action, resource)".to_owned(), 0),
            (
                "action, resource is Agent::File) when { context.recursive }".to_owned(),
                0,
            ),
            (format!("{action}, resource is Agent::File)"), 1),
            (
                format!("action, resource) when {{ {action} && context.secret }}"),
                1,
            ),
        ] {
            let section = format!("hard: |\n      @tier(\"hard\") forbid (principal, {rule};");
            let (policy, _) = compose(["", "", &section]);
            let found = policy.matches(std::slice::from_ref(&read)).unwrap();
            assert_eq!(found.len(), matches, "{rule}");
        }
    }
}
