//! Reads the machine's, the user's and the project's blueprints, and puts them in force.

use std::path::Path;

use anyhow::{Result, bail};
use gate_files::state::State;
use gate_rules::policy::compose;
use gate_rules::policy::fault::Fault;
use gate_rules::policy::in_force::Policy;
use gate_rules::policy::layer::Layer;

pub use super::cache::FOLDER as CACHE_FOLDER;
pub use super::includes::resolve as resolve_include;
use super::on_demand::FromDisk;
pub use super::sources::{Position, Sources};
use super::store::{self, Stored};
use super::{built_in, includes};

const MAX_ERRORS_TOLD: usize = 3;

pub struct Loaded {
    pub sources: Sources,
    pub faults: Vec<Fault>,
    /// Indices into the sources.
    foreign: Vec<usize>,
    /// Of each source that holds a blueprint.
    pub(super) digests: Vec<Option<String>>,
    /// Short of some rules if there are errors, so only [`Loaded::policy`] hands it out.
    policy: Policy,
}

impl Sources {
    /// A cached blueprint comes without its warnings.
    pub fn load(mut self, cache: Option<&State>) -> Result<Loaded> {
        let (mut layers, mut faults, mut foreign) = (Vec::new(), Vec::new(), Vec::new());
        let mut digests = Vec::new();
        let outermost = std::mem::take(&mut self.files).into_iter();
        for (file, read) in outermost
            .flat_map(|it| includes::read(it, cache))
            .enumerate()
        {
            let (source, mut blueprint) = (read.source, read.blueprint);
            digests.push(blueprint.digest.take());
            faults.extend(read.faults.into_iter().map(|fault| Fault { file, ..fault }));
            if blueprint.foreign {
                foreign.push(file);
            }
            layers.push(Layer {
                blueprint,
                standing: source.standing,
                base: source.base.clone(),
                depth: source.depth,
            });
            self.files.push(source);
        }
        let mut policy = compose::policy(built_in::rules()?, layers, &mut faults);
        for source in &self.files {
            policy
                .files
                .push(source.file.to_string_lossy().into_owned());
            if source.depth > 0 {
                let paths = [source.file.clone()]
                    .into_iter()
                    .chain(source.file.canonicalize());
                policy
                    .included
                    .extend(paths.map(|path| path.to_string_lossy().into_owned()));
            }
        }
        policy.included.dedup();
        policy.on_demand = Some(Box::new(FromDisk::new(&self, cache)));
        faults.sort_by_key(|fault| (fault.file, fault.span.start));
        Ok(Loaded {
            sources: self,
            faults,
            foreign,
            digests,
            policy,
        })
    }
}

impl Loaded {
    pub fn policy(self) -> Result<Policy> {
        let errors: Vec<&Fault> = self
            .faults
            .iter()
            .filter(|fault| fault.is_error())
            .collect();
        if errors.is_empty() {
            return Ok(self.policy);
        }
        let first = errors.iter().take(MAX_ERRORS_TOLD);
        let mut told: Vec<String> = first.map(|fault| self.sources.describe(fault)).collect();
        if errors.len() > MAX_ERRORS_TOLD {
            told.push(format!("and {} more", errors.len() - MAX_ERRORS_TOLD));
        }
        bail!(
            "the blueprint does not load: {} (see `cedar-gate policies validate`)",
            told.join("; ")
        )
    }

    pub fn warnings(&self) -> impl Iterator<Item = String> {
        let warnings = self.faults.iter().filter(|fault| !fault.is_error());
        let of_blueprints = warnings.map(|fault| self.sources.describe(fault));
        of_blueprints.chain(self.stored_in_vain())
    }

    /// The stored exceptions that are older than the lock on their rule. A damaged store is reported where it is needed.
    fn stored_in_vain(&self) -> Vec<String> {
        let Some((config, project)) = &self.sources.stored else {
            return Vec::new();
        };
        let mut stored = store::of_project(config, project).unwrap_or_default();
        stored.retain(|it| {
            self.policy
                .rule(&it.proposal.rule)
                .is_ok_and(|rule| rule.locked)
        });
        let sentence = |Stored { id, proposal, .. }: Stored| {
            let rule = proposal.rule;
            format!(
                "the stored exception {id} is ignored, as the machine's blueprint locks `{rule}`"
            )
        };
        stored.into_iter().map(sentence).collect()
    }

    /// The files that belong to another tool, and are ignored.
    pub fn foreign(&self) -> impl Iterator<Item = &Path> {
        self.foreign.iter().map(|file| self.sources.file(*file))
    }
}
