//! Reads the user's and the project's blueprints, and puts them in force.

use std::io::Seek;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};

use super::cache::Entry;
pub use super::cache::FOLDER as CACHE_FOLDER;
use crate::cedar::rule::Origin;
use crate::policy::blueprint::{self, Blueprint};
use crate::policy::fault::{Fault, Level};
use crate::policy::in_force::Policy;
use crate::sys::files;
use crate::sys::folders::Folders;
use crate::sys::state::State;
use crate::text::{decode, show, yaml};

const MAX_BLUEPRINT_BYTES: u64 = 1 << 20;
const MAX_ERRORS_TOLD: usize = 3;

#[derive(Debug, Clone)]
pub struct Sources {
    pub user: PathBuf,
    pub project: PathBuf,
}

pub struct Loaded {
    pub sources: Sources,
    pub faults: Vec<Fault>,
    /// Short of some rules if there are errors, so only [`Loaded::policy`] hands it out.
    policy: Policy,
}

/// A fault's place.
pub struct Position {
    pub file: PathBuf,
    pub text: String,
    pub line: usize,
    pub column: usize,
}

impl Sources {
    pub fn of(folders: &Folders) -> Sources {
        Sources {
            user: folders.user_blueprint(),
            project: folders.project_blueprint(),
        }
    }

    /// With this file in the place of the project's blueprint, unless it is the user's own.
    pub fn with_file(self, file: &Path) -> Sources {
        if file.canonicalize().ok() == self.user.canonicalize().ok() {
            self
        } else {
            Sources {
                project: file.to_owned(),
                ..self
            }
        }
    }

    /// A cached blueprint comes without its warnings.
    pub fn load(self, cache: Option<&State>) -> Result<Loaded> {
        let mut faults = Vec::new();
        let user = read(&self.user, Origin::User, cache, &mut faults);
        let project = if self.project == self.user {
            Blueprint::default()
        } else {
            read(&self.project, Origin::Project, cache, &mut faults)
        };
        let policy = Policy::compose(user, project, &mut faults)?;
        faults.sort_by_key(|fault| (fault.origin == Origin::Project, fault.span.start));
        Ok(Loaded {
            sources: self,
            faults,
            policy,
        })
    }

    /// Files that look meant as blueprints, but have a name that is not read.
    pub fn misnamed(&self) -> Vec<PathBuf> {
        let beside = [&self.user, &self.project].map(|file| file.with_extension("yml"));
        beside
            .into_iter()
            .filter(|file| files::read_text(file).is_ok_and(|text| text.contains("security")))
            .collect()
    }

    pub fn file(&self, origin: Origin) -> &Path {
        if origin == Origin::User {
            &self.user
        } else {
            &self.project
        }
    }

    pub fn position(&self, origin: Origin, offset: usize) -> Position {
        let text = files::read_text(self.file(origin)).unwrap_or_default();
        let (line, column) = yaml::line_and_column(&text, offset);
        Position {
            file: self.file(origin).to_owned(),
            text,
            line,
            column,
        }
    }

    pub fn describe(&self, fault: &Fault) -> String {
        let at = self.position(fault.origin, fault.span.start);
        show::one_line(&format!(
            "{}:{}:{}: {}",
            at.file.display(),
            at.line,
            at.column,
            show::clip(&fault.summary(), 600)
        ))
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
        let told: Vec<String> = errors
            .iter()
            .take(MAX_ERRORS_TOLD)
            .map(|fault| self.sources.describe(fault))
            .collect();
        let rest = errors
            .len()
            .checked_sub(MAX_ERRORS_TOLD + 1)
            .map(|more| format!("; and {} more", more + 1));
        bail!(
            "the blueprint does not load: {}{} (see `cedar-gate policies validate`)",
            told.join("; "),
            rest.unwrap_or_default()
        )
    }

    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.faults
            .iter()
            .filter(|fault| !fault.is_error())
            .map(|fault| self.sources.describe(fault))
    }
}

fn read(file: &Path, origin: Origin, cache: Option<&State>, faults: &mut Vec<Fault>) -> Blueprint {
    let mut compile = || {
        let (mut opened, metadata) = match files::open_regular(file) {
            Err(error) if files::is_absent(&error) => {
                anyhow::ensure!(
                    !file.is_symlink(),
                    "it is a link to a file that does not exist"
                );
                return Ok(Blueprint::default());
            }
            opened => opened?,
        };
        let entry = cache
            .filter(|_| metadata.len() <= MAX_BLUEPRINT_BYTES)
            .map(|state| Entry::new(state, file, origin));
        if let Some(cached) = entry.as_ref().and_then(|entry| entry.load(&opened)) {
            return Ok(cached);
        }
        opened.rewind()?;
        let bytes = files::read_opened(&opened, &metadata, MAX_BLUEPRINT_BYTES)?;
        let (blueprint, found) = blueprint::parse(&decode::text(&bytes)?, origin);
        entry
            .filter(|_| !found.iter().any(Fault::is_error))
            .inspect(|entry| entry.store(&bytes, &blueprint));
        faults.extend(found);
        anyhow::Ok(blueprint)
    };
    compile().unwrap_or_else(|error| {
        faults.push(Fault::at(
            Level::Error,
            origin,
            0,
            format!("cannot read the file: {error:#}"),
        ));
        Blueprint::default()
    })
}
