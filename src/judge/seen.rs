//! The blueprints by which a session has been judged.
//!
//! A switch to a branch without the blueprint is no write that a rule could hold. So the gate keeps a copy of each of the
//! project's blueprints, and a session goes on under the copy once the file is gone. A call on which nothing has changed
//! reads one small record, and writes nothing.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use gate_files::files;
use gate_files::state::{State, VERSION};
use gate_rules::cedar::rule::Rule;
use gate_rules::policy::in_force::Policy;
use gate_rules::policy::layer::Standing;
use gate_text::digest;
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64;

use super::load::Loaded;
use super::sources::{Source, Sources};
use crate::sys::folders::Folders;

pub const FOLDER: &str = "blueprints";

#[derive(Serialize, Deserialize)]
struct Record {
    version: u32,
    blueprints: Vec<Edition>,
}

/// One blueprint, as it was at one time.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
struct Edition {
    file: String,
    digest: String,
    /// For a project's: the folder that its paths are relative to.
    base: Option<String>,
    /// How many includes lead to it.
    #[serde(default)]
    depth: usize,
    vanished: bool,
}

pub struct Seen<'a> {
    state: &'a State,
    name: String,
    /// `None` until the session has a record.
    before: Option<Vec<Edition>>,
    /// Those that have vanished come last.
    now: Vec<Edition>,
    /// The `file` of the rules from the first that has vanished.
    first_vanished: usize,
}

/// The policy for the session with this key. An agent that is started in another folder has other blueprints.
pub fn load<'a>(folders: &'a Folders, session_key: &str) -> Result<(Policy, Seen<'a>)> {
    let state = &folders.state;
    let start = xxh3_64(folders.start.as_bytes());
    let name = format!("{FOLDER}/{session_key}.{start:016x}.json");
    let record: Option<Record> = state.read_json(&name).context(
        "the record of this session's blueprints cannot be read (a person can delete it, or start a new session)",
    )?;
    let before = record.map(|record| record.blueprints);

    let mut loaded = Sources::of(folders).load(Some(state))?;
    let mut now = editions(&loaded);
    let first_vanished = loaded.sources.files.len();
    let mut copies = Vec::new();
    // An included file goes with the blueprint that it comes before.
    for group in before
        .iter()
        .flat_map(|all| all.split_inclusive(|it| it.depth == 0))
    {
        let Some(Edition {
            file,
            base: Some(base),
            ..
        }) = group.last()
        else {
            continue;
        };
        if now.iter().any(|new| new.file == *file) {
            continue;
        }
        for old in group {
            copies.push(old.as_source(base, state)?);
            now.push(Edition {
                vanished: true,
                ..old.clone()
            });
        }
    }
    if !copies.is_empty() {
        let mut sources = Sources::of(folders);
        sources.files.append(&mut copies);
        loaded = sources.load(Some(state))?;
    }
    let seen = Seen {
        state,
        name,
        before,
        now,
        first_vanished,
    };
    Ok((loaded.policy()?, seen))
}

fn editions(loaded: &Loaded) -> Vec<Edition> {
    let edition = |(source, digest): (&Source, &Option<String>)| {
        Some(Edition {
            digest: digest.clone()?,
            file: source.file.to_string_lossy().into_owned(),
            base: (source.standing == Standing::Project).then(|| source.base.clone()),
            depth: source.depth,
            vanished: false,
        })
    };
    let sources = loaded.sources.files.iter().zip(&loaded.digests);
    sources.filter_map(edition).collect()
}

impl Edition {
    fn copy(&self) -> String {
        format!("{FOLDER}/{}.yaml", self.digest)
    }

    fn as_source(&self, base: &str, state: &State) -> Result<Source> {
        // A source that is not there would load as an empty blueprint.
        state.open(&self.copy())?.with_context(|| {
            format!(
                "{} is gone, and so is this session's copy (a person can put a blueprint there, or start a new session)",
                self.file
            )
        })?;
        Ok(Source {
            base: base.to_owned(),
            depth: self.depth,
            ..Source::named(&state.path(&self.copy()), Standing::Vanished)
        })
    }

    /// Written anew with each record that names it, so that it is not pruned before that record.
    fn keep(&self, state: &State) -> Result<()> {
        let text = if self.vanished {
            files::read_text(&state.path(&self.copy()))?
        } else {
            files::read_text(Path::new(&self.file))?
        };
        // Other sessions share the copy, and the file may have changed since it was loaded.
        ensure!(digest::of_parts([&text]) == self.digest, "it has changed");
        state.write(&self.copy(), text.as_bytes())
    }
}

impl Seen<'_> {
    /// Records the blueprints in force if they are news, and says what has changed since the session's last call. A
    /// session without any needs no record until a call `may_write`, and so may bring one.
    pub fn record(&self, may_write: bool) -> Result<Vec<String>> {
        let is_news = match &self.before {
            Some(before) => *before != self.now,
            None => may_write || !self.now.is_empty(),
        };
        if !is_news {
            return Ok(Vec::new());
        }
        for edition in self.now.iter().filter(|edition| edition.base.is_some()) {
            edition.keep(self.state)?;
        }
        let record = Record {
            version: VERSION,
            blueprints: self.now.clone(),
        };
        self.state.write_json(&self.name, &record)?;
        Ok(match &self.before {
            Some(before) => changes(before, &self.now),
            None => Vec::new(),
        })
    }

    /// The blueprint that this rule came from, if that has vanished.
    pub fn vanished_file_of(&self, rule: &Rule) -> Option<&str> {
        let mut vanished = self.now.iter().filter(|edition| edition.vanished);
        let edition = vanished.nth(rule.file.checked_sub(self.first_vanished)?)?;
        Some(&edition.file)
    }
}

fn changes(before: &[Edition], now: &[Edition]) -> Vec<String> {
    let mut changes = Vec::new();
    for new in now {
        let what = match before.iter().find(|old| old.file == new.file) {
            None => "is new",
            Some(old) if old == new => continue,
            Some(_) if new.vanished => "is gone, and this session keeps its rules",
            Some(old) if old.digest == new.digest => "is back",
            Some(_) => "has changed",
        };
        changes.push(format!("{} {what}", new.file));
    }
    for old in before {
        if now.iter().all(|new| new.file != old.file) {
            changes.push(format!("{} is gone", old.file));
        }
    }
    changes
}
