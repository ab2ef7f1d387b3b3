//! Works out what `install` and `uninstall` change.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use serde_json::{Value as Json, json};

use super::command::{Attendance, HookCommand, UNATTENDED};
use super::entry::{LONGEST_WAIT_S, Wanted};
use super::plan::{Backup, Plan};
use super::registration::Registration;
use super::settings::{self, BYTE_ORDER_MARK};
use super::{backup, edit, files, managed, pin, portable, script};
use crate::host::Host;
use crate::host::hooks::{HookFormat, Registry};
use crate::host::managed::{Managed, Pin};
use crate::host::settings::Level;
use crate::sys::folders::Folders;

/// One plan for each file, the registration's first.
pub fn install(
    host: Host,
    folders: &Folders,
    level: Level,
    binary: &str,
    attendance: Attendance,
) -> Result<Vec<Plan>> {
    let of_project = level == Level::Project;
    let from_home = portable::from_home(binary, &folders.home).filter(|_| of_project);
    let wanted = Wanted {
        host,
        binary: from_home.as_deref().unwrap_or(binary),
        of_project,
        attendance,
    };
    let (file, base) = files::registration(host, folders, level)?;
    let mut registration = plan(&file, &base, level, |plan| match &host.adapter().registry {
        Registry::Commands(format) => add_entries(plan, format, wanted),
        Registry::Script(own_part) => {
            write_script(plan, own_part, wanted);
            Ok(())
        }
    })?;
    if let Some(program) = &from_home {
        let note = format!("Everyone in this project needs {program}, or cedar-gate on the PATH.");
        registration.notes.push(note);
    }
    if level != Level::Managed {
        let next_step = (host.adapter().next_step)(of_project);
        registration.notes.extend(next_step.map(str::to_owned));
    } else if let Some(closed) = file.parent().and_then(managed::closed_to_users) {
        let closed = closed.display();
        bail!(
            "users could not read {}, as {closed} is closed to them",
            file.display()
        );
    }
    let pin = pin_plan(host, &base, level, |plan, pin| {
        plan.after = Some(pin::added(pin, &text_of(plan))?);
        let Pin { table, key, .. } = pin;
        let note = format!("There, `{table}.{key} = true` keeps users from switching hooks off.");
        plan.notes.push(note);
        Ok(())
    })?;
    Ok([registration].into_iter().chain(pin).collect())
}

pub fn uninstall(host: Host, folders: &Folders, level: Level) -> Result<Vec<Plan>> {
    let (file, base) = files::registration(host, folders, level)?;
    let registration = plan(&file, &base, level, |plan| match &host.adapter().registry {
        Registry::Commands(format) => remove_entries(plan, host, format),
        Registry::Script(own_part) => {
            remove_script(plan, own_part);
            Ok(())
        }
    })?;
    let pin = pin_plan(host, &base, level, |plan, pin| {
        let text = text_of(plan);
        let rest = pin::removed(pin, &text)?;
        if rest != text {
            let was_made_for_it = rest.is_empty() && !plan.file.is_symlink();
            plan.after = (!was_made_for_it).then_some(rest);
        }
        Ok(())
    })?;
    Ok([registration]
        .into_iter()
        .chain(pin.filter(Plan::changes))
        .collect())
}

/// `None` unless the registration is a managed one that needs a pin.
fn pin_plan(
    host: Host,
    base: &Path,
    level: Level,
    change: impl FnOnce(&mut Plan, &Pin) -> Result<()>,
) -> Result<Option<Plan>> {
    if level == Level::Managed
        && let (folder, Managed { pin: Some(pin), .. }) = managed::place(host)?
    {
        return plan(&folder.join(pin.file), base, level, |plan| {
            change(plan, pin)
        })
        .map(Some);
    }
    Ok(None)
}

/// Starts from a plan that changes nothing.
fn plan(
    file: &Path,
    base: &Path,
    level: Level,
    change: impl FnOnce(&mut Plan) -> Result<()>,
) -> Result<Plan> {
    let untouched = || format!("{} is left untouched", file.display());
    let before = settings::read_text(file).with_context(untouched)?;
    let mut plan = Plan {
        file: file.to_owned(),
        base: base.to_owned(),
        for_all_users: level == Level::Managed,
        after: before.clone(),
        before,
        backup: Backup::Leave,
        notes: Vec::new(),
    };
    change(&mut plan).with_context(untouched)?;
    Ok(plan)
}

/// No file reads as an empty one.
fn text_of(plan: &Plan) -> String {
    plan.before.clone().unwrap_or_default()
}

fn keep_a_copy(plan: &mut Plan) {
    if plan.changes()
        && let Some(before) = &plan.before
        && let Some(copy) = backup::place_for(&plan.file, before)
    {
        plan.backup = Backup::Write(copy);
    }
}

fn add_entries(plan: &mut Plan, format: &HookFormat, wanted: Wanted) -> Result<()> {
    let (host, text) = (wanted.host, text_of(plan));
    let current = settings::parse(host, &plan.file, &text)?;
    let entries = wanted.entries(format, &current);
    let has_all = |json: &Json| {
        entries.iter().all(|(event, entry)| {
            let items = json.pointer(&format!("/hooks/{event}"));
            let items = items.and_then(Json::as_array);
            Registration::all(format, json, event).len() == 1
                && items.is_some_and(|items| items.contains(entry))
        })
    };
    let mut after = if has_all(&current) {
        text.clone()
    } else {
        edit::with_gate(format, &text, &entries)?
    };
    if !format.reads_byte_order_mark {
        after = after.trim_start_matches(BYTE_ORDER_MARK).to_owned();
    }
    let written = settings::parse(host, &plan.file, &after)?;
    ensure!(
        has_all(&written),
        "it repeats a key, so the host would not see the new hook"
    );
    for judging in Registration::all(format, &written, format.tool_event) {
        plan.notes.extend(short_wait(&judging.command));
    }
    plan.after = Some(after);
    let earlier = Registration::everywhere(format, &current);
    for command in earlier.iter().map(|earlier| &earlier.command) {
        if !command.after.is_empty() {
            let note = format!("`{}` is now a hook of its own.", command.after);
            plan.notes.push(note);
        }
    }
    let is_only_renewed = !earlier.is_empty()
        && !earlier.iter().any(|earlier| earlier.command.is_wrapped())
        && original(host, format, &plan.file, &text).is_some();
    if !is_only_renewed {
        keep_a_copy(plan);
    }
    Ok(())
}

/// It outlasts each `install`, so each says so.
fn short_wait(command: &HookCommand) -> Option<String> {
    let how = if command.has_option(UNATTENDED) {
        "Unattended: a held call is denied at once".to_owned()
    } else {
        let wait_s = command.max_wait_s().filter(|it| *it < LONGEST_WAIT_S)?;
        format!("A held call waits at most {wait_s} s, as you set it")
    };
    Some(format!("{how}. `--attended` undoes that."))
}

fn remove_entries(plan: &mut Plan, host: Host, format: &HookFormat) -> Result<()> {
    let text = text_of(plan);
    let current = settings::parse(host, &plan.file, &text)?;
    let stripped = edit::without_gate(format, &text)?;
    let left = settings::parse(host, &plan.file, &stripped)?;
    if stripped.contains("cedar-gate hook") {
        let note = "A command of your own in that file still mentions `cedar-gate hook`.";
        plan.notes.push(note.to_owned());
    }
    if left == current {
        return Ok(());
    }
    let registered = Registration::everywhere(format, &current);
    let is_wrapped = registered.iter().any(|found| found.command.is_wrapped());
    let has_comments = stripped.contains('/');
    let was_made_for_it = (left == json!({}) || left == json!({"version": 1}))
        && !has_comments
        && backup::newest(&plan.file).is_none()
        && !plan.file.is_symlink();
    match original(host, format, &plan.file, &text) {
        Some((copy, original)) => {
            (plan.after, plan.backup) = (Some(original), Backup::Remove(copy))
        }
        None if was_made_for_it => plan.after = None,
        None => {
            plan.after = Some(stripped);
            keep_a_copy(plan);
        }
    }
    if is_wrapped && !matches!(plan.backup, Backup::Write(_)) {
        keep_a_copy(plan);
    }
    Ok(())
}

/// The newest backup and its text, if the gate's entries are all that has changed since it was made.
fn original(
    host: Host,
    format: &HookFormat,
    file: &Path,
    current: &str,
) -> Option<(PathBuf, String)> {
    let (copy, text) = backup::newest(file)?;
    let json = settings::parse(host, file, &text).ok()?;
    let wanted = Wanted {
        host,
        binary: "cedar-gate",
        of_project: false,
        attendance: Attendance::AsBefore,
    };
    let installed = edit::with_gate(format, &text, &wanted.entries(format, &json)).ok()?;
    // Its values, and its text without white space, which covers the comments.
    let rest = |text: &str| {
        let rest = edit::without_gate(format, text).ok()?;
        let visible = rest.replace([' ', '\t', '\r', '\n', BYTE_ORDER_MARK], "");
        Some((settings::parse(host, file, &rest).ok()?, visible))
    };
    let had_gate = !Registration::everywhere(format, &json).is_empty();
    (!had_gate && rest(&installed)? == rest(current)?).then_some((copy, text))
}

fn write_script(plan: &mut Plan, own_part: &str, wanted: Wanted) {
    let text = text_of(plan);
    let command = wanted.command(None, &script::command_in(&text).unwrap_or_default());
    plan.after = Some(script::text(own_part, &command.words()));
    plan.notes.extend(short_wait(&command));
    if !script::is_unchanged(own_part, &text) && !script::is_of_a_release(&text) {
        keep_a_copy(plan);
    }
}

fn remove_script(plan: &mut Plan, own_part: &str) {
    let text = text_of(plan);
    if script::command_in(&text).is_some() {
        plan.after = None;
        if !script::is_unchanged(own_part, &text) && !script::is_of_a_release(&text) {
            keep_a_copy(plan);
        }
    }
}
