//! The store's records, its size, and what leaves it.

use std::collections::{HashMap, HashSet};
use std::fs::{self, DirBuilder, File};
use std::os::unix::fs::DirBuilderExt;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::record::{Content, Record, Summary};
use crate::policy::settings::KeepLimits;
use crate::sys::files;
use crate::sys::lock::{self, Lock};
use crate::sys::state::{State, VERSION};

const CALLS: &str = "kept/calls";
const CONTENTS: &str = "kept/contents";
const LEDGER: &str = "kept/ledger.json";
const LOCK: &str = "kept.lock";
const LOCK_PATIENCE: Duration = Duration::from_secs(8);
const HOUR_S: i64 = 3600;
const DAY_S: i64 = 24 * HOUR_S;

#[derive(Clone, Copy)]
pub struct Store<'a>(pub &'a State);

/// Saves adding up the store for each call. It may say too much, never too little, and a sweep sets it right.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(super) struct Ledger {
    version: u32,
    pub bytes: u64,
    swept: i64,
}

#[derive(Debug, Clone, Copy, Default, Serialize)]
pub struct Usage {
    pub calls: usize,
    pub bytes: u64,
}

pub fn file_of(id: &str) -> String {
    format!("{CALLS}/{id}.json")
}

impl Store<'_> {
    /// `None` if there is no such call.
    pub fn record(self, id: &str) -> Result<Option<Record>> {
        if id.is_empty() || id.len() > 64 || !id.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            return Ok(None);
        }
        self.0.read_json(&file_of(id))
    }

    /// Newest first, by their files' times, so that the latest is found without reading all.
    pub fn ids(self) -> Result<Vec<(Timestamp, String)>> {
        let written = |id: &str| {
            Timestamp::try_from(
                fs::metadata(self.0.path(&file_of(id)))
                    .ok()?
                    .modified()
                    .ok()?,
            )
            .ok()
        };
        let ids = self.0.list(CALLS, ".json")?.into_iter();
        let mut ids: Vec<_> = ids.filter_map(|id| Some((written(&id)?, id))).collect();
        ids.sort_by(|one, other| other.cmp(one));
        Ok(ids)
    }

    /// Newest first, less those that cannot be read.
    pub fn since(self, time: Timestamp, home: &str) -> Result<Vec<Summary>> {
        let ids = self
            .ids()?
            .into_iter()
            .take_while(|(written, _)| *written >= time);
        Ok(ids
            .filter_map(|(_, id)| Some(self.record(&id).ok()??.summary(home)))
            .collect())
    }

    /// For a call that did not run after all. Its contents go with the next sweep.
    pub fn forget(self, id: &str) {
        self.0.remove(&file_of(id));
    }

    pub fn usage(self) -> Result<Usage> {
        Ok(Usage {
            calls: self.0.list(CALLS, ".json")?.len(),
            bytes: self.sizes()?.values().sum(),
        })
    }

    /// Removes what is past its time, if that has not been done lately.
    pub fn expire(self, limits: KeepLimits) -> Result<()> {
        if self.0.path(LEDGER).exists() && self.fresh_ledger().is_none() {
            let _lock = lock::acquire(self.0.append_to(LOCK)?, Duration::ZERO)?;
            self.sweep(limits, 0)?;
        }
        Ok(())
    }

    pub(super) fn lock(self) -> Result<Lock> {
        lock::acquire(self.0.append_to(LOCK)?, LOCK_PATIENCE).context("cannot lock the kept copies")
    }

    pub(super) fn contents(self) -> Result<PathBuf> {
        let folder = self.0.path(CONTENTS);
        let made = DirBuilder::new()
            .recursive(true)
            .mode(0o700)
            .create(&folder);
        made.with_context(|| format!("cannot make {}", folder.display()))?;
        Ok(folder)
    }

    pub(super) fn open(self, content: &Content) -> Result<File> {
        ensure!(
            content.hash.bytes().all(|byte| byte.is_ascii_hexdigit()),
            "its record is damaged"
        );
        let opened = self.0.open(&format!("{CONTENTS}/{}", content.hash))?;
        Ok(opened.context("its copy is missing from the store")?.0)
    }

    /// Evicts old calls, if that is what it takes for this much more to fit.
    pub(super) fn make_room(self, limits: KeepLimits, wanted: u64) -> Result<Ledger> {
        let fits = |ledger: &Ledger| ledger.bytes.saturating_add(wanted) <= limits.total_bytes;
        self.fresh_ledger()
            .filter(fits)
            .map_or_else(|| self.sweep(limits, wanted), Ok)
    }

    pub(super) fn book(self, ledger: Ledger, more: u64) -> Result<()> {
        let bytes = ledger.bytes.saturating_add(more);
        self.0.write_json(LEDGER, &Ledger { bytes, ..ledger })
    }

    pub(super) fn ledger(self) -> Option<Ledger> {
        self.0.read_json(LEDGER).ok()?
    }

    fn fresh_ledger(self) -> Option<Ledger> {
        self.ledger()
            .filter(|ledger| (0..HOUR_S).contains(&(Timestamp::now().as_second() - ledger.swept)))
    }

    fn sizes(self) -> Result<HashMap<String, u64>> {
        let entries = match fs::read_dir(self.0.path(CONTENTS)) {
            Err(error) if files::is_absent(&error) => return Ok(HashMap::new()),
            entries => entries.context("cannot list the kept copies")?,
        };
        let size = |entry: fs::DirEntry| {
            Some((
                entry.file_name().into_string().ok()?,
                entry.metadata().ok()?.len(),
            ))
        };
        Ok(entries.flatten().filter_map(size).collect())
    }

    /// Keeps the newest calls that fit, and all of the last day.
    fn sweep(self, limits: KeepLimits, wanted: u64) -> Result<Ledger> {
        let now = Timestamp::now().as_second();
        let sizes = self.sizes()?;
        let longest = i64::try_from(limits.days)
            .unwrap_or(i64::MAX)
            .saturating_mul(DAY_S);
        let (mut needed, mut bytes) = (HashSet::new(), 0);
        let (mut is_full, mut knows_all) = (false, true);
        for (written, id) in self.ids()? {
            let record = self.record(&id).ok().flatten();
            let age = now
                - record
                    .as_ref()
                    .map_or(written, |record| record.time)
                    .as_second();
            let own = record
                .iter()
                .flat_map(Record::contents)
                .map(|content| content.hash.clone());
            let own: HashSet<String> = own.filter(|hash| !needed.contains(hash)).collect();
            let more: u64 = own.iter().filter_map(|hash| sizes.get(hash)).sum();
            is_full |= more > 0 && (bytes + more).saturating_add(wanted) > limits.total_bytes;
            if age >= DAY_S && (is_full || age >= longest) {
                self.forget(&id);
            } else {
                // A record that is damaged, or from a newer version, may need any content.
                knows_all &= record.is_some();
                needed.extend(own);
                bytes += more;
            }
        }
        for (name, size) in sizes.iter().filter(|(name, _)| !needed.contains(*name)) {
            let is_removed = knows_all && fs::remove_file(self.0.path(CONTENTS).join(name)).is_ok();
            bytes += if is_removed { 0 } else { *size };
        }
        let ledger = Ledger {
            version: VERSION,
            bytes,
            swept: now,
        };
        self.book(ledger, 0).map(|()| ledger)
    }
}
