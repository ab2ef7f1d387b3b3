//! `cp`, `mv`, `ln` and their kin, whose target depends on whether the last operand is a folder.

use super::writes::as_folder;
use crate::place::{Operation, path};

use crate::catalogue::effect::Effect;
use crate::shell::analysis::Cause;
use crate::shell::limits::Limit;
use crate::shell::machine::{Machine, Output, Run, State};
use crate::shell::value::{self, Value};

const RECURSIVE: &str = "-r -R -a --recursive --archive -recurse";

pub fn copy(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    transfer(machine, run, run.options.has(RECURSIVE), state).map(|_| Value::default())
}

pub fn install(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    if !run.options.has("-d --directory") {
        return copy(machine, run, state);
    }
    run.options
        .operands
        .iter()
        .try_for_each(|folder| machine.write(run, &as_folder(folder), state))
        .map(|()| Value::default())
}

pub fn move_files(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    for (source, _) in transfer(machine, run, true, state)? {
        machine.change(
            &source,
            Operation::MoveAway,
            true,
            Cause::Command(run.index),
            state,
        )?;
    }
    Ok(Value::default())
}

pub fn link(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    let symbolic = run.options.has("-s --symbolic");
    for (source, link) in pairs(machine, run, state) {
        // The link itself is replaced, not what an old one points to.
        let operation = if run.options.has("-f --force") {
            Operation::Replace
        } else {
            Operation::Write
        };
        machine.change(&link, operation, symbolic, Cause::Command(run.index), state)?;
        // A hard link would be a second name that no path check could follow.
        if !symbolic && machine.names_gate_state(&source, state) {
            machine.effect(run, Effect::TouchGateState);
        }
        let link = machine.absolute(&link, state);
        let from = if symbolic && !run.options.has("-r --relative") {
            path::parent(&link)
        } else {
            &state.cwd
        };
        let original = path::normalize(&path::join(from, &source.text));
        machine.scratch.links.insert(link, original);
    }
    Ok(Value::default())
}

pub fn synchronise(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    let prunes = run
        .options
        .flags
        .iter()
        .any(|flag| flag.starts_with("--del"));
    for (source, target) in transfer(machine, run, run.options.has(RECURSIVE), state)? {
        if prunes {
            let (target, state) = place_of(&target, state);
            machine.delete(run, &target, true, &state)?;
        }
        if run.options.has("--remove-source-files") {
            machine.change(
                &source,
                Operation::MoveAway,
                true,
                Cause::Command(run.index),
                state,
            )?;
        }
    }
    Ok(Value::unknown())
}

fn transfer(
    machine: &mut Machine,
    run: &Run,
    recursive: bool,
    state: &State,
) -> Result<Vec<(Value, Value)>, Limit> {
    let pairs = if run.options.is_dry_run() {
        Vec::new()
    } else {
        pairs(machine, run, state)
    };
    for (source, target) in &pairs {
        let (file, there) = place_of(target, state);
        machine.change(
            &file,
            Operation::Write,
            recursive,
            Cause::Command(run.index),
            &there,
        )?;
        let content = machine.input(Some(source), state, run.stdin)?;
        machine.remember(target, &content, false, state)?;
        let (copy, original) = (
            machine.absolute(target, state),
            machine.absolute(source, state),
        );
        machine.scratch.copies.insert(copy, original);
    }
    Ok(pairs)
}

/// `host:path` is on another machine.
fn place_of(file: &Value, state: &State) -> (Value, State) {
    match file
        .text
        .split_once(':')
        .filter(|(host, _)| !host.is_empty() && !host.contains('/'))
    {
        Some((_, path)) => (
            file.with(if path.is_empty() { "." } else { path }),
            State::new("~", true),
        ),
        None => (file.clone(), state.clone()),
    }
}

/// Each source with the path that it gets.
fn pairs(machine: &Machine, run: &Run, state: &State) -> Vec<(Value, Value)> {
    let options = &run.options;
    let here = Value::of(".");
    let folder = options.value("-t --target-directory");
    let (destination, sources) = match (folder, options.operands.split_last()) {
        (Some(folder), _) => (folder, options.operands.as_slice()),
        (None, Some((_, []))) if run.name.text.ends_with("ln") => {
            (&here, options.operands.as_slice())
        }
        (None, Some(split)) => split,
        (None, None) => return Vec::new(),
    };
    let replaces = options.has("-T --no-target-directory")
        || (run.name.text.ends_with("ln") && options.has("-n -h"));
    let into_folder = folder.is_some()
        || sources.len() > 1
        || sources.iter().any(|source| source.glob)
        || (!replaces && machine.is_directory(destination, state));
    let mut pairs = Vec::new();
    for source in sources {
        let pattern = state.resolve(&source.text);
        let on_disk = source.glob && !state.remote && value::is_known(&pattern);
        let matches = if on_disk {
            machine.places.expand(&pattern)
        } else {
            Vec::new()
        };
        for source in matches.into_iter().map(Value::of).chain([source.clone()]) {
            let contents_only = source.text.ends_with('/') && run.name.text.ends_with("rsync");
            let target = match path::file_name(source.text.rsplit(':').next().unwrap_or_default()) {
                name if contents_only || name == "." || name == ".." => {
                    format!("{}/", destination.text)
                }
                name if into_folder => path::join(&destination.text, name),
                _ => destination.text.clone(),
            };
            pairs.push((source, Value::of(target)));
        }
    }
    pairs
}
