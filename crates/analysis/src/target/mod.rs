//! What a command acts on, such as a cluster or a database, and the hosts that it contacts.
//!
//! The catalogue says where each program takes these from. What the command line and the variables show is found with
//! the rest of the analysis. A settings file is read later, and only if a rule may need it.

mod form;
mod production;
mod settings;

use std::collections::BTreeMap;

pub use form::{Form, domain, domains, host_of_url};
pub use production::is_production;
pub(crate) use settings::is_by_folder;

use crate::place::Places;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Target {
    pub name: String,
    /// A noun, such as "context".
    pub what: &'static str,
    /// Where the name was found, such as "the option `--context`".
    pub source: String,
    /// The assignment that gave it, where that is not among the command's own words.
    pub assignment: Option<String>,
}

/// A target that only a settings file can tell.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Lookup {
    pub setting: &'static str,
    pub what: &'static str,
    pub form: Form,
    pub is_domain: bool,
}

/// All that one command shows of where it acts.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Clues {
    pub(crate) targets: Vec<Target>,
    pub(crate) domains: Vec<String>,
    pub(crate) lookups: Vec<Lookup>,
    /// What a setting's `{...}` may name: `--option`, `$VARIABLE`, or another setting that the call overrides.
    pub(crate) values: BTreeMap<String, String>,
    pub(crate) directory: String,
    /// The option, such as `--prod`, that by itself means production.
    pub says_production: Option<String>,
    /// Whether the program can have a target at all.
    pub has_targets: bool,
}

/// Each target and each domain once.
#[derive(Debug, Clone, Default)]
pub struct Destinations {
    pub targets: Vec<Target>,
    pub domains: Vec<String>,
}

impl Clues {
    /// `address` is a URL or `host:path`.
    pub fn contacts(&mut self, address: &str) {
        self.domains.extend(Form::Remote.hosts(address));
    }

    /// This reads the settings files. One that cannot be read gives no target.
    pub fn resolve(&self, places: &Places) -> Destinations {
        let mut all = Destinations::default();
        all.add(self.targets.clone(), self.domains.clone());
        for lookup in &self.lookups {
            let Some((value, source)) = settings::read(lookup.setting, self, places) else {
                continue;
            };
            if lookup.is_domain {
                all.add([], lookup.form.hosts(&value));
            } else {
                let target = |name| Target {
                    name,
                    what: lookup.what,
                    source: source.clone(),
                    assignment: None,
                };
                all.add(lookup.form.names(&value).into_iter().map(target), []);
            }
        }
        all
    }
}

impl Destinations {
    pub fn add(
        &mut self,
        targets: impl IntoIterator<Item = Target>,
        domains: impl IntoIterator<Item = String>,
    ) {
        for target in targets {
            if !self.targets.iter().any(|known| known.name == target.name) {
                self.targets.push(target);
            }
        }
        self.domains.extend(domains);
        self.domains.sort();
        self.domains.dedup();
    }
}
