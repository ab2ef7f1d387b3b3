//! Keeps what is in the way, and then puts each entry back. A file appears whole, by a rename.

use std::ffi::CString;
use std::fs::{self, Permissions};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use anyhow::{Context, Result, bail};
use jiff::Timestamp;

use super::source::{Source, object_id};
use super::survey::{Action, Restored, Task, check_way, is_wanted, survey};
use crate::git::Deadline;
use crate::keep::record::{Call, Entry, Form, Record, Reference};
use crate::keep::save::save;
use crate::keep::store::Store;
use crate::stake::{Budget, Item, Plan};
use crate::sys::faults;

/// What [`restore`] would do.
pub fn preview(store: Store, record: &Record, wanted: &[PathBuf]) -> Restored {
    let source = Source::of(store, record);
    report(&source, survey(&source, wanted), wanted, false)
}

/// `wanted` are files or folders, and none means all. `call` describes this undo, for the record of what is in the way.
pub fn restore(store: Store, record: &Record, wanted: &[PathBuf], call: Call) -> Result<Restored> {
    let _lock = store.lock()?;
    let source = Source::of(store, record);
    let mut tasks = survey(&source, wanted);
    let displaced = keep_obstacles(store, &tasks, call)
        .context("nothing is restored, as what is in the way cannot be kept")?;
    for task in &mut tasks {
        if matches!(task.action, Ok(Action::Restored | Action::Replaced))
            && let Err(error) = put(&source, task.entry)
        {
            task.action = Err(error);
        }
    }
    // Last and from the inside out, since a folder's own mode may forbid writing to it.
    for task in tasks
        .iter_mut()
        .rev()
        .filter(|task| task.action.is_ok() && matches!(task.entry.is, Form::Folder))
    {
        let Entry { path, mode, .. } = task.entry;
        let differs =
            fs::metadata(&path.0).is_ok_and(|own| own.permissions().mode() & 0o7777 != *mode);
        if differs && let Err(error) = fs::set_permissions(&path.0, Permissions::from_mode(*mode)) {
            task.action = Err(error.into());
        }
    }
    Ok(Restored {
        displaced,
        ..report(&source, tasks, wanted, true)
    })
}

fn keep_obstacles(store: Store, tasks: &[Task], call: Call) -> Result<Option<Record>> {
    let mut plan = Plan::within(Budget {
        bytes: u64::MAX,
        files: u64::MAX,
    });
    let in_the_way = tasks
        .iter()
        .filter(|task| matches!(task.action, Ok(Action::Replaced)));
    let mut ahead: Vec<PathBuf> = in_the_way.map(|task| task.entry.path.0.clone()).collect();
    while let Some(path) = ahead.pop() {
        let metadata = fs::symlink_metadata(&path)?;
        if metadata.is_dir() {
            plan.note(&path, Item::Folder);
            for entry in
                fs::read_dir(&path).with_context(|| format!("cannot list {}", path.display()))?
            {
                ahead.push(entry?.path());
            }
        } else {
            plan.add(&path, metadata.len())
                .map_err(anyhow::Error::msg)?;
        }
    }
    if !plan.keeps_anything() {
        return Ok(None);
    }
    let kept = save(store, None, &plan, call, &Deadline::endless())?;
    let Some(failure) = kept.failure else {
        return Ok(kept.record);
    };
    kept.record
        .iter()
        .for_each(|record| store.forget(&record.id));
    bail!(failure)
}

fn put(source: &Source, entry: &Entry) -> Result<()> {
    let path = entry.path.0.as_path();
    check_way(path)?;
    let folder = path.parent().context("its record is damaged")?;
    fs::create_dir_all(folder)?;
    let present = fs::symlink_metadata(path).ok();
    if matches!(entry.is, Form::Folder) {
        present.map(|_| fs::remove_file(path)).transpose()?;
        return Ok(fs::create_dir(path)?);
    }
    let mut beside = tempfile::Builder::new();
    beside.prefix(".cedar-gate-undo-");
    let unfinished = match &entry.is {
        Form::Link(target) => beside
            .make_in(folder, |name| symlink(&target.0, name))?
            .into_temp_path(),
        Form::Fifo => beside.make_in(folder, make_fifo)?.into_temp_path(),
        form => {
            let file = beside.tempfile_in(folder)?;
            source.write(form, file.as_file())?;
            let modified = Timestamp::new(entry.modified.0, entry.modified.1.try_into()?)?;
            file.as_file()
                .set_modified(SystemTime::try_from(modified)?)?;
            file.into_temp_path()
        }
    };
    if !matches!(entry.is, Form::Link(_)) {
        fs::set_permissions(&unfinished, Permissions::from_mode(entry.mode))?;
    }
    if present.is_some_and(|present| present.is_dir()) {
        fs::remove_dir_all(path)?;
    }
    unfinished.persist(path).map_err(|failed| failed.error)?;
    faults::between_writes();
    Ok(())
}

#[allow(unsafe_code, reason = "std cannot make a FIFO")]
fn make_fifo(path: &Path) -> std::io::Result<()> {
    let name = CString::new(path.as_os_str().as_bytes())?;
    // SAFETY: the name ends in a zero byte, and outlives the call.
    match unsafe { libc::mkfifo(name.as_ptr(), 0o600) } {
        0 => Ok(()),
        _ => Err(std::io::Error::last_os_error()),
    }
}

fn put_reference(source: &Source, reference: &Reference, for_real: bool) -> Result<Action> {
    let (git, tip) = (
        source.repository(reference.repository)?,
        object_id(&reference.tip)?,
    );
    if git.is_in_place(&reference.name, tip) {
        return Ok(Action::Unchanged);
    } else if for_real {
        reference
            .objects
            .iter()
            .try_for_each(|object| source.revive(reference.repository, object))?;
        git.put_back(&reference.name, tip)?;
    }
    Ok(Action::Restored)
}

/// Git's part is done on the way, if this is `for_real`.
fn report(source: &Source, tasks: Vec<Task>, wanted: &[PathBuf], for_real: bool) -> Restored {
    let mut items = Vec::new();
    let mut add = |path: &Path, action: Result<Action>, note: String| {
        items.push(match action {
            Ok(action) => (path.to_owned(), action, note),
            Err(error) => (path.to_owned(), Action::Failed, format!("{error:#}")),
        });
    };
    for Task { entry, action } in tasks {
        if !matches!((&entry.is, &action), (Form::Folder, Ok(_))) {
            add(&entry.path.0, action, String::new());
        }
    }
    let record = source.record;
    for staged in record
        .staged
        .iter()
        .filter(|staged| is_wanted(&staged.path.0, wanted))
    {
        let revived = if for_real {
            source.revive(staged.repository, &staged.blob)
        } else {
            Ok(())
        };
        let note = format!(
            "its staged version is not staged again; `git show {}` prints it",
            staged.blob.id
        );
        add(&staged.path.0, revived.map(|()| Action::Restored), note);
    }
    for reference in record.references.iter().filter(|_| wanted.is_empty()) {
        add(
            reference.title().as_ref(),
            put_reference(source, reference, for_real),
            String::new(),
        );
    }
    for (path, reason) in record
        .missed
        .iter()
        .filter(|(path, _)| is_wanted(&path.0, wanted))
    {
        if fs::symlink_metadata(&path.0).is_err() || path.0.is_file() {
            add(
                &path.0,
                Err(anyhow::anyhow!("it was not kept ({reason})")),
                String::new(),
            );
        }
    }
    Restored {
        items,
        displaced: None,
    }
}
