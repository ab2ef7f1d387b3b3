//! The attributes that cost a search for secrets or the reading of a settings file. A command gets them only where a
//! rule may match it, so most calls pay for neither.

use gate_analysis::redact;
use gate_analysis::shell::Invocation;
use gate_analysis::target::{self, Destinations, Target};
use gate_rules::cedar::request::Request;
use gate_rules::policy::in_force::Policy;

use super::builder::Builder;

const ATTRIBUTES: [&str; 5] = ["env", "options", "domain", "target", "production"];

/// Which commands get their details.
#[derive(Clone, Copy)]
pub enum Detail {
    AsNeeded,
    /// For a person who asks to see the requests.
    All,
}

/// What the rules ask of the requests.
#[derive(Clone, Copy)]
pub struct Needs<'a> {
    pub policy: Option<&'a Policy>,
    pub detail: Detail,
}

#[derive(Default)]
pub struct Details {
    pub env: Vec<String>,
    pub options: Vec<String>,
    pub destinations: Destinations,
    /// What makes it production.
    pub production: Option<Production>,
}

#[derive(Clone)]
pub enum Production {
    /// Such as `--prod`.
    Option(String),
    Target(Target),
}

impl Needs<'_> {
    pub const ALL: Needs<'static> = Needs {
        policy: None,
        detail: Detail::All,
    };

    pub fn details_of(self, request: &Request) -> bool {
        match (self.detail, self.policy) {
            (Detail::AsNeeded, Some(policy)) => policy.may_match_with_other(&ATTRIBUTES, request),
            _ => true,
        }
    }
}

impl Builder<'_> {
    /// `whole` is the call's text, and `commands` are all of its commands.
    pub fn details(&self, command: &Invocation, commands: &[Invocation], whole: &str) -> Details {
        let mut destinations = command.clues.resolve(self.places);
        let mut option = command.clues.says_production.clone();
        for outer in command
            .through
            .iter()
            .filter_map(|index| commands.get(*index))
        {
            destinations.add(outer.clues.resolve(self.places).targets, []);
            option = option.or(outer.clues.says_production.clone());
        }
        let globs = self
            .needs
            .policy
            .map_or(&[][..], |policy| &policy.settings.production_targets);
        let mut named = None;
        for target in &mut destinations.targets {
            let is_production = target::is_production(&target.name, globs);
            target.name = redact::name(&redact::excerpt(&target.name, usize::MAX));
            if is_production && named.is_none() {
                named = Some(target.clone());
            }
        }
        Details {
            env: redact::named_values(&command.env, &command.written, whole),
            options: redact::named_values(&command.options, &command.written, whole),
            production: named
                .map(Production::Target)
                .or(option.map(Production::Option)),
            destinations,
        }
    }
}
