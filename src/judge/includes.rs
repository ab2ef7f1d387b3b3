//! Reads blueprints together with all that they include.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use gate_files::state::State;
use gate_rules::policy::blueprint::{Blueprint, MAX_CEDAR_BYTES};
use gate_rules::policy::fault::{Fault, Level};
use gate_rules::policy::layer::Standing;
use gate_text::path;

use super::read;
use super::sources::Source;

const MAX_DEPTH: usize = 8;
const MAX_FILES: usize = 64;

pub struct Read {
    pub source: Source,
    pub blueprint: Blueprint,
    pub faults: Vec<Fault>,
}

struct Walk<'a> {
    cache: Option<&'a State>,
    done: Vec<Read>,
    /// The files whose includes are being read, the outermost first.
    open: Vec<PathBuf>,
    files_left: usize,
}

/// Each included blueprint comes before the one that includes it, so this one is last.
pub fn read(source: Source, cache: Option<&State>) -> Vec<Read> {
    let mut walk = Walk {
        cache,
        done: Vec::new(),
        open: Vec::new(),
        files_left: MAX_FILES,
    };
    walk.visit(source);
    walk.done
}

/// The file that an entry under `include:` names.
pub fn resolve(blueprint: &Path, entry: &str) -> PathBuf {
    let file = blueprint.with_file_name("").join(entry);
    let file = std::path::absolute(&file).unwrap_or(file);
    path::normalize(&file.to_string_lossy()).into()
}

impl Walk<'_> {
    fn visit(&mut self, source: Source) {
        let (blueprint, mut faults) = read::blueprint(&source, self.cache);
        // What a vanished blueprint included has copies of its own.
        if !blueprint.include.is_empty() && source.standing != Standing::Vanished {
            self.open.push(real(&source.file));
            for (entry, offset) in &blueprint.include {
                let file = resolve(&source.file, entry);
                if let Err(why) = self.include(&file, &source, &blueprint) {
                    let message = format!("cannot include {}: {why}", file.display());
                    faults.push(Fault::at(Level::Error, *offset, message));
                }
            }
            self.open.pop();
        }
        self.done.push(Read {
            source,
            blueprint,
            faults,
        });
    }

    fn include(&mut self, file: &Path, by: &Source, its_blueprint: &Blueprint) -> Result<()> {
        ensure!(file.exists(), "there is no such file");
        ensure!(
            !self.open.contains(&real(file)),
            "that is a loop of includes"
        );
        ensure!(
            by.depth < MAX_DEPTH,
            "the limit is {MAX_DEPTH} levels of includes"
        );
        ensure!(
            self.files_left > 0,
            "the limit is {MAX_FILES} included files"
        );
        self.files_left -= 1;
        self.visit(Source {
            file: file.to_owned(),
            named: true,
            depth: by.depth + 1,
            ..by.clone()
        });
        let mut blueprints: Vec<&Blueprint> = self.done.iter().map(|it| &it.blueprint).collect();
        // Two files may include the same third.
        blueprints.sort_by_key(|it| &it.digest);
        blueprints.dedup_by_key(|it| it.digest.clone());
        let rules = blueprints
            .into_iter()
            .chain([its_blueprint])
            .flat_map(|it| &it.rules);
        let size: usize = rules.map(|rule| rule.text.len()).sum();
        ensure!(
            size <= MAX_CEDAR_BYTES,
            "that makes {size} bytes of Cedar text; the limit is 64 KB"
        );
        Ok(())
    }
}

fn real(file: &Path) -> PathBuf {
    file.canonicalize().unwrap_or_else(|_| file.to_owned())
}
