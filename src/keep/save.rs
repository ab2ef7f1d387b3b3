//! Carries out a plan. A file that cannot be read is noted and the rest are still kept. When the store cannot be written,
//! all of the call's copies are taken back, since a full disk must still have room for the request that follows.

use std::fs::{self, File, Metadata};
use std::io::{self, Read};
use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, anyhow};
use jiff::Timestamp;

use super::contents::{Contents, SMALL_BYTES};
use super::eyes::stat_of;
use super::record::{Call, Entry, Form, Name, Object, Record, Reference, StagedFile};
use super::store::{self, Store};
use crate::git::{Deadline, ObjectId, Repository};
use crate::policy::settings::KeepLimits;
use crate::stake::{Item, Kind, Plan};
use crate::sys::files;
use crate::sys::state::VERSION;

/// After a wait for a person, the hook has 4.5 s left.
const PATIENCE: Duration = Duration::from_secs(if cfg!(debug_assertions) { 15 } else { 4 });
const ATTEMPTS: usize = 3;
const ID_LETTERS: &[u8] = b"abcdefghjkmnpqrstuvwxyz23456789";

#[derive(Debug, Default)]
pub struct Kept {
    /// `None` if there was nothing to keep, or nothing could be.
    pub record: Option<Record>,
    /// Why something that the plan counts on is not kept. The call's loss is then `lost`.
    pub failure: Option<String>,
}

struct Saver<'a> {
    contents: Contents<'a>,
    record: Record,
    /// How much more than planned the files may have grown.
    slack: u64,
    failure: Option<String>,
}

/// Why one file is not kept.
enum Trouble {
    OfFile(io::Error),
    OfStore(io::Error),
}

pub fn keep(store: Store, limits: KeepLimits, plan: &Plan, call: Call) -> Kept {
    if !plan.keeps_anything() {
        return Kept::default();
    }
    let locked = || {
        let _lock = store.lock()?;
        save(
            store,
            Some(limits),
            plan,
            call,
            &Deadline::on_the_clock(PATIENCE),
        )
    };
    locked().unwrap_or_else(|error| Kept {
        record: None,
        failure: Some(format!("{error:#}")).filter(|_| !plan.is_only_precaution()),
    })
}

/// For the holder of the lock. Without limits nothing is evicted, and all fits.
pub(super) fn save(
    store: Store,
    limits: Option<KeepLimits>,
    plan: &Plan,
    call: Call,
    deadline: &Deadline,
) -> Result<Kept> {
    let folder = store.contents()?;
    let ledger = match limits {
        Some(limits) => Some(store.make_room(limits, plan.bytes())?),
        None => store.ledger(),
    };
    let book = |bytes| ledger.map_or(Ok(()), |ledger| store.book(ledger, bytes));
    // Booked first, so that a kill cannot leave bytes that nothing counts.
    book(plan.bytes())?;
    let room = limits.zip(ledger).map_or(u64::MAX, |(limits, ledger)| {
        limits.total_bytes.saturating_sub(ledger.bytes)
    });
    let missed = plan
        .missed
        .iter()
        .map(|(path, reason)| (Name(path.clone()), reason.clone()));
    let mut saver = Saver {
        contents: Contents::at(folder, room, deadline),
        record: Record {
            version: VERSION,
            id: new_id()?,
            time: Timestamp::now(),
            call,
            repositories: Vec::new(),
            entries: Vec::new(),
            staged: Vec::new(),
            references: Vec::new(),
            missed: missed.collect(),
        },
        slack: plan.budget().bytes.saturating_sub(plan.bytes()),
        failure: None,
    };
    let written = saver.add_all(plan, deadline).and_then(|()| {
        store
            .0
            .write_json(&store::file_of(&saver.record.id), &saver.record)
    });
    if written.is_err() {
        saver.contents.remove_added();
    }
    let added = saver
        .contents
        .added
        .iter()
        .map(|content| content.size)
        .sum();
    if added != plan.bytes() {
        let _set_right_by_the_sweep = book(added);
    }
    written.map(|()| Kept {
        record: Some(saver.record),
        failure: saver.failure,
    })
}

/// It starts with a letter, so that it never reads as a number.
fn new_id() -> Result<String> {
    let mut random = [0u8; 8];
    getrandom::fill(&mut random).map_err(|error| anyhow!("no random numbers: {error}"))?;
    let letter = |(at, byte): (usize, u8)| {
        let choices = if at == 0 {
            ID_LETTERS.len() - 8
        } else {
            ID_LETTERS.len()
        };
        ID_LETTERS
            .get(usize::from(byte) % choices)
            .copied()
            .map(char::from)
    };
    Ok(random.into_iter().enumerate().filter_map(letter).collect())
}

impl Saver<'_> {
    fn add_all(&mut self, plan: &Plan, deadline: &Deadline) -> Result<()> {
        for (path, item) in &plan.items {
            deadline.check().map_err(|late| anyhow!(late.0))?;
            match self.entry(path, item) {
                Ok(entry) => self.record.entries.extend(entry),
                Err(Trouble::OfFile(error)) if files::is_absent(&error) => {}
                Err(_) if matches!(item, Item::Precaution(_)) => {}
                Err(Trouble::OfFile(error)) => {
                    self.failure
                        .get_or_insert_with(|| format!("cannot keep {}: {error}", path.display()));
                    self.record
                        .missed
                        .push((Name(path.clone()), error.to_string()));
                }
                Err(Trouble::OfStore(error)) => {
                    return Err(error).with_context(|| format!("cannot keep {}", path.display()));
                }
            }
        }
        for (path, staged) in &plan.staged {
            let file = StagedFile {
                path: Name(path.clone()),
                repository: self.number_of(&*staged.repository),
                blob: self.object(&*staged.repository, staged.blob)?,
            };
            self.record.staged.push(file);
        }
        for reference in &plan.references {
            let objects = reference
                .objects
                .iter()
                .map(|id| self.object(&*reference.repository, *id));
            let reference = Reference {
                objects: objects.collect::<Result<_>>()?,
                repository: self.number_of(&*reference.repository),
                name: reference.name.clone(),
                tip: reference.tip.to_string(),
            };
            self.record.references.push(reference);
        }
        Ok(())
    }

    fn number_of(&mut self, repository: &dyn Repository) -> usize {
        let all = &mut self.record.repositories;
        all.iter()
            .position(|known| known.0 == repository.shared_folder())
            .unwrap_or_else(|| {
                all.push(Name(repository.shared_folder().to_owned()));
                all.len() - 1
            })
    }

    fn object(&mut self, repository: &dyn Repository, id: ObjectId) -> Result<Object> {
        let (kind, bytes) = repository
            .read(id)
            .map_err(|cause| anyhow!("cannot read git's object {id}: {}", cause.0))?;
        Ok(Object {
            id: id.to_string(),
            kind: kind.to_string(),
            content: self
                .contents
                .add_bytes(&bytes)
                .with_context(|| format!("cannot keep git's object {id}"))?,
        })
    }

    fn entry(&mut self, path: &Path, item: &Item) -> Result<Option<Entry>, Trouble> {
        let mut metadata = fs::symlink_metadata(path).map_err(Trouble::OfFile)?;
        let form = match (stat_of(&metadata).kind, item) {
            (Kind::Link, _) => Form::Link(Name(fs::read_link(path).map_err(Trouble::OfFile)?)),
            (Kind::Folder, Item::Folder) => Form::Folder,
            (Kind::Fifo, _) => Form::Fifo,
            (Kind::File, Item::Committed(repository, blob)) => Form::Committed {
                repository: self.number_of(&**repository),
                blob: blob.to_string(),
            },
            (Kind::File, Item::Unsaved(size) | Item::Precaution(size)) => {
                self.copy(path, *size, &mut metadata)?
            }
            (Kind::Other, _) => return Ok(None),
            _ => {
                return Err(Trouble::OfFile(io::Error::other(
                    "it has been replaced meanwhile",
                )));
            }
        };
        let stat = stat_of(&metadata);
        Ok(Some(Entry {
            path: Name(path.to_owned()),
            mode: stat.mode,
            modified: stat.modified,
            is: form,
        }))
    }

    /// Leaves in `metadata` that of the version that is kept.
    fn copy(
        &mut self,
        path: &Path,
        planned: u64,
        metadata: &mut Metadata,
    ) -> Result<Form, Trouble> {
        let refuse = |cause: &str| Err(Trouble::OfFile(io::Error::other(cause)));
        let version = |of: &Metadata| {
            (
                of.ino(),
                of.len(),
                of.mtime(),
                of.mtime_nsec(),
                of.ctime(),
                of.ctime_nsec(),
            )
        };
        for _ in 0..ATTEMPTS {
            let flags = libc::O_NONBLOCK | libc::O_NOFOLLOW;
            let file = File::options()
                .read(true)
                .custom_flags(flags)
                .open(path)
                .map_err(Trouble::OfFile)?;
            let (length, grown) = (metadata.len(), metadata.len().saturating_sub(planned));
            if !metadata.is_file() {
                return refuse("it has been replaced meanwhile");
            } else if grown > self.slack {
                return refuse("it has grown too large to keep");
            }
            let content = if length <= SMALL_BYTES {
                let mut bytes = Vec::with_capacity(length as usize);
                (&file)
                    .take(length)
                    .read_to_end(&mut bytes)
                    .map_err(Trouble::OfFile)?;
                self.contents.add_bytes(&bytes)
            } else {
                self.contents.add_file(&file, length)
            };
            let content = content.map_err(Trouble::OfStore)?;
            let before = std::mem::replace(metadata, file.metadata().map_err(Trouble::OfFile)?);
            if version(&before) == version(metadata) && content.size == length {
                self.slack -= grown;
                return Ok(Form::File(content));
            }
        }
        refuse("it keeps changing while it is copied")
    }
}
