//! The parts of a policy that are read only for a call that needs them.

use std::cell::RefCell;
use std::collections::HashMap;

use anyhow::{Result, bail};

use super::read;
use super::sources::{self, Source, Sources};
use crate::cedar::rule::Rule;
use crate::policy::compose::Standing;
use crate::policy::in_force::OnDemand;
use crate::sys::state::State;

pub struct FromDisk {
    /// The folders, from a work tree's root, whose blueprints apply.
    bases: Vec<String>,
    cache: Option<State>,
    /// Read once, and kept until the process ends.
    trees: RefCell<HashMap<String, &'static [Rule]>>,
}

impl FromDisk {
    pub fn new(sources: &Sources, cache: Option<&State>) -> FromDisk {
        let of_project = sources
            .files
            .iter()
            .filter(|source| source.standing == Standing::Project);
        FromDisk {
            bases: of_project.map(|source| source.base.clone()).collect(),
            cache: cache.cloned(),
            trees: RefCell::default(),
        }
    }

    fn rules_in(&self, source: Source) -> Result<Vec<Rule>> {
        let (mut blueprint, faults) = read::blueprint(&source, self.cache.as_ref());
        if let Some(fault) = faults.iter().find(|fault| fault.is_error()) {
            bail!(
                "the blueprint does not load: {}",
                sources::describe(fault, &source.file)
            );
        }
        for rule in &mut blueprint.rules {
            // It is none of the blueprints in force, so their exceptions for their own rules do not reach it.
            (rule.file, rule.base) = (usize::MAX, source.base.clone());
        }
        Ok(blueprint.rules)
    }
}

impl OnDemand for FromDisk {
    fn rules_of_tree(&self, tree: &str) -> Result<&[Rule]> {
        if let Some(known) = self.trees.borrow().get(tree) {
            return Ok(known);
        }
        let mut rules = Vec::new();
        for base in &self.bases {
            rules.extend(self.rules_in(Source::new(tree, base, Standing::Project))?);
        }
        let rules = &*rules.leak();
        self.trees.borrow_mut().insert(tree.to_owned(), rules);
        Ok(rules)
    }
}
