//! One side of `policies diff`: a blueprint on disk or in a revision, on top of the built-in rules alone.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use gate_files::files;
use gate_rules::cedar::rule::Origin;
use gate_rules::policy::blueprint::{self, FILE_NAME};
use gate_rules::policy::foreign::is_foreign;
use gate_rules::policy::in_force::Policy;
use gate_text::{decode, path};

use super::revision::Revision;
use crate::judge::load::{self, Sources};

/// More than the loader takes, so that it is the one to say what is wrong.
const MAX_FILES: usize = 256;
const MAX_BYTES: u64 = 2 << 20;
const FROM_DISK: &str = "was taken from the disk, and a change to it does not show.";

pub struct Version {
    pub name: String,
    pub policy: Policy,
    /// What a reader should know of where it came from.
    pub notes: Vec<String>,
}

impl Version {
    /// A file, `REV` or `REV:PATH`.
    pub fn named(name: &str, project: &Path) -> Result<Version> {
        if Path::new(name).is_file() {
            // Or else a change could bring along a file `main`, and be compared with that.
            ensure!(
                Revision::find(name, project).is_err(),
                "`{name}` is both a file and a git revision; write `./{name}` or `{name}:{FILE_NAME}`"
            );
            return Version::load(name, Path::new(name));
        }
        let (revision, inside) = name.split_once(':').unwrap_or((name, FILE_NAME));
        let revision = Revision::find(revision, project)
            .with_context(|| format!("`{name}` is neither a file nor a git revision"))?;
        // As in git, a path is from the root unless it starts with a dot.
        let file = if inside.starts_with("./") || inside.starts_with("../") {
            std::env::current_dir()?.join(inside)
        } else {
            project.join(inside)
        };
        Version::in_revision(&revision, &normal(&file))
    }

    pub fn of_project(project: &Path) -> Result<Version> {
        let file = project.join(FILE_NAME);
        match files::read(&file, MAX_BYTES)
            .with_context(|| format!("cannot read {}", file.display()))?
        {
            Some(content) if !is_another_tools(&content) => Version::load(FILE_NAME, &file),
            _ => Version::empty(FILE_NAME),
        }
    }

    fn in_revision(revision: &Revision, file: &Path) -> Result<Version> {
        let name = format!("{}:{}", revision.name, from_root(revision, file));
        let is_the_projects = file == revision.root.join(FILE_NAME);
        let Some(content) = revision.read(file)? else {
            // A mistyped path must not make every change look stricter.
            ensure!(
                is_the_projects || file.is_file(),
                "there is no {name}, and no such file on disk"
            );
            return Version::empty(&name);
        };
        if is_the_projects && is_another_tools(&content) {
            return Version::empty(&name);
        }
        let folder = tempfile::tempdir()?;
        let mirror = folder.path().canonicalize()?;
        let notes = lay_out(revision, file, &mirror)?;
        let version = Version::load(&name, &mirrored(&mirror, file)).map_err(|error| {
            let root = format!("{}/", mirrored(&mirror, &revision.root).display());
            let told = format!("{error:#}").replace(&root, &format!("{}:", revision.name));
            anyhow!(told.replace(&*mirror.to_string_lossy(), ""))
        })?;
        Ok(Version { notes, ..version })
    }

    fn empty(name: &str) -> Result<Version> {
        let nothing = tempfile::NamedTempFile::new()?;
        Ok(Version {
            notes: vec![format!(
                "There is no blueprint at {name}, so it counts as empty."
            )],
            ..Version::load(name, nothing.path())?
        })
    }

    fn load(name: &str, file: &Path) -> Result<Version> {
        Ok(Version {
            name: name.to_owned(),
            policy: Sources::alone(file).load(None)?.policy()?,
            notes: Vec::new(),
        })
    }
}

/// Copies the blueprint and all that it includes below `mirror`, each under its whole path. Returns notes.
fn lay_out(revision: &Revision, blueprint: &Path, mirror: &Path) -> Result<Vec<String>> {
    let (mut waiting, mut seen, mut notes) =
        (vec![blueprint.to_owned()], HashSet::new(), Vec::new());
    while let Some(file) = waiting.pop() {
        if seen.len() >= MAX_FILES || !seen.insert(file.clone()) {
            continue;
        }
        let mut content = revision.read(&file)?;
        if content.is_none() {
            let (shown, name) = (from_root(revision, &file), &revision.name);
            content =
                files::read(&file, MAX_BYTES).with_context(|| format!("cannot read {shown}"))?;
            notes.push(format!("{shown} is not in {name}, so it {FROM_DISK}"));
        }
        // The loader tells of an include that is missing or is not text, with the line that names it.
        let Some(content) = content else { continue };
        let copy = mirrored(mirror, &file);
        fs::create_dir_all(copy.parent().context("a blueprint is in no folder")?)?;
        fs::write(copy, &content)?;
        let Ok(text) = decode::text(&content) else {
            continue;
        };
        for (include, _) in blueprint::parse(&text, Origin::Machine).0.include {
            if Path::new(&include).is_absolute() {
                notes.push(format!("{include} {FROM_DISK}"));
            } else {
                waiting.push(load::resolve_include(&file, &include));
            }
        }
    }
    Ok(notes)
}

fn is_another_tools(content: &[u8]) -> bool {
    decode::text(content).is_ok_and(|text| is_foreign(&text))
}

fn normal(file: &Path) -> PathBuf {
    path::normalize(&file.to_string_lossy()).into()
}

fn mirrored(mirror: &Path, file: &Path) -> PathBuf {
    mirror.join(file.strip_prefix("/").unwrap_or(file))
}

fn from_root(revision: &Revision, file: &Path) -> String {
    let inside = file.strip_prefix(&revision.root).unwrap_or(file);
    inside.display().to_string()
}
