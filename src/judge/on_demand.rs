//! The parts of a policy that are read only for a call that needs them.

use std::cell::RefCell;
use std::collections::HashMap;

use anyhow::{Context, Result, bail};
use gate_files::state::State;
use gate_rules::cedar::rule::{Origin, Rule};
use gate_rules::policy::exception::Exception;
use gate_rules::policy::in_force::OnDemand;
use gate_rules::policy::layer::Standing;

use super::includes;
use super::sources::{self, Source, Sources};
use super::store::{self, Stored};

pub struct FromDisk {
    /// The folders, from a work tree's root, whose blueprints apply.
    bases: Vec<String>,
    cache: Option<State>,
    stored: Option<(String, String)>,
    trees: Memo<Rule>,
    exceptions: Memo<Exception>,
}

/// What is read once for a key, and kept until the process ends, since a verdict borrows its rules.
struct Memo<T: 'static>(RefCell<HashMap<String, &'static [T]>>);

impl<T> Memo<T> {
    fn new() -> Memo<T> {
        Memo(RefCell::default())
    }

    fn get(&self, key: &str, read: impl FnOnce() -> Result<Vec<T>>) -> Result<&[T]> {
        if let Some(known) = self.0.borrow().get(key) {
            return Ok(known);
        }
        let values = &*read()?.leak();
        self.0.borrow_mut().insert(key.to_owned(), values);
        Ok(values)
    }
}

impl FromDisk {
    pub fn new(sources: &Sources, cache: Option<&State>) -> FromDisk {
        let of_project = sources
            .files
            .iter()
            .filter(|source| source.standing == Standing::Project && source.depth == 0);
        FromDisk {
            bases: of_project.map(|source| source.base.clone()).collect(),
            cache: cache.cloned(),
            stored: sources.stored.clone(),
            trees: Memo::new(),
            exceptions: Memo::new(),
        }
    }

    /// Those that the blueprint enforces.
    fn rules_in(&self, source: Source) -> Result<Vec<Rule>> {
        let mut rules = Vec::new();
        for read in includes::read(source, self.cache.as_ref()) {
            if let Some(fault) = read.faults.iter().find(|fault| fault.is_error()) {
                let fault = sources::describe(fault, &read.source.file);
                bail!("the blueprint does not load: {fault}");
            }
            let mut blueprint = read.blueprint;
            for mut rule in std::mem::take(&mut blueprint.rules) {
                // It is none of the blueprints in force, so their exceptions for their own rules do not reach it.
                (rule.file, rule.base) = (usize::MAX, read.source.base.clone());
                rules.push(rule);
            }
            if read.source.depth == 0 {
                rules.retain(|rule| !blueprint.observes(&rule.id));
            }
        }
        Ok(rules)
    }
}

impl OnDemand for FromDisk {
    fn rules_of_tree(&self, tree: &str) -> Result<&[Rule]> {
        self.trees.get(tree, || {
            let mut rules = Vec::new();
            for base in &self.bases {
                rules.extend(self.rules_in(Source::new(tree, base, Standing::Project))?);
            }
            Ok(rules)
        })
    }

    fn stored_exceptions(&self, rule: &str) -> Result<&[Exception]> {
        let Some((config, project)) = &self.stored else {
            return Ok(&[]);
        };
        self.exceptions.get(rule, || {
            let stored = store::of_project(config, project)?.into_iter();
            stored
                .filter(|stored| stored.proposal.rule == rule)
                .map(compiled)
                .collect()
        })
    }
}

fn compiled(Stored { id, proposal, .. }: Stored) -> Result<Exception> {
    let (exception, _) = Exception::compile(&proposal.rule, &proposal.when, Origin::User);
    let mut exception = exception.with_context(|| {
        format!("the stored exception {id} is not valid; run `cedar-gate grants revoke {id}`")
    })?;
    (exception.id, exception.only_as) = (Some(id), proposal.only_as);
    Ok(exception)
}
