//! Git commands that move between branches or overwrite the work tree.

use crate::catalogue::effect::Effect;
use crate::place::{Location, Operation, path};
use crate::shell::analysis::Cause;
use crate::shell::machine::{Machine, Output, Run, State};
use crate::shell::value::{UNKNOWN, Value};

/// With one of these, overwriting a file resolves a conflict in it.
const CONFLICT_SIDES: &str = "--ours --theirs -2 -3 -m --merge --conflict";

pub fn checkout(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    let options = &run.options;
    if options.has("-b -B --orphan") {
        return switch(machine, run, state);
    }
    let first_path = match (options.before_dashes, options.operands.as_slice()) {
        (Some(at), _) => at,
        (None, [first, ..])
            if options.has("--ours --theirs") || names_a_file(machine, first, state) =>
        {
            0
        }
        (None, _) => 1,
    };
    match options.operands_from(first_path) {
        [] if !options.has("--pathspec-from-file -p --patch") => switch(machine, run, state),
        paths => overwrite(machine, run, paths, state),
    }
}

/// `git checkout NAME` means a branch if there is one, and else a file.
fn names_a_file(machine: &mut Machine, name: &Value, state: &State) -> bool {
    let text = name.text.as_str();
    if text.starts_with(['.', '/', ':']) || text.ends_with('/') || text.contains('*') {
        return true;
    }
    let extension = path::file_name(text)
        .rsplit_once('.')
        .map_or("", |(_, extension)| extension);
    let has_extension = (1..=6).contains(&extension.len())
        && extension != "x"
        && extension.starts_with(|c: char| c.is_ascii_alphabetic())
        && !extension.contains('-');
    let exists = !state.remote && machine.places.disk.entry(&state.resolve(text)).is_some();
    (exists || has_extension) && !machine.places.has_branch(&machine.work_tree(state), text)
}

pub fn switch(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    let options = &run.options;
    let created = options.value("-b -B -c -C --create --force-create --orphan");
    let Some(name) = created.or(options.operands.first()) else {
        return Ok(Value::unknown());
    };
    let shown = machine.show(&name.text);
    let (current, previous) = machine.branch(state);
    let next = match shown.as_str() {
        name if created.is_some() => name.to_owned(),
        _ if options.has("-d --detach") => String::new(),
        "HEAD" | "@" => current.clone(),
        "-" | "@{-1}" => previous.clone(),
        name if options.has("-t --track") => name
            .split_once('/')
            .map_or(name, |(_, local)| local)
            .to_owned(),
        name => name.to_owned(),
    };
    *previous = std::mem::replace(current, next);
    Ok(Value::unknown())
}

pub fn restore(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    let index_only = run.options.has("-S --staged") && !run.options.has("-W --worktree");
    if index_only {
        Ok(Value::unknown())
    } else {
        overwrite(machine, run, &run.options.operands, state)
    }
}

fn overwrite(machine: &mut Machine, run: &Run, paths: &[Value], state: &State) -> Output {
    if !run.options.has(CONFLICT_SIDES) {
        machine.effect(run, Effect::DiscardChanges);
    }
    for file in paths.iter().filter(|file| !file.text.starts_with(':')) {
        machine.write(run, file, state)?;
    }
    Ok(Value::unknown())
}

pub fn branch(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    let names: Vec<String> = run
        .options
        .operands
        .iter()
        .map(|name| machine.show(&name.text))
        .collect();
    let (current, _) = machine.branch(state);
    match names.as_slice() {
        [new] if run.options.has("-m -M --move") => current.clone_from(new),
        [old, new] if run.options.has("-m -M --move") && old == current => current.clone_from(new),
        _ => {}
    }
    describe(machine, run, state)
}

/// The usual ways in which a script asks where it is.
pub fn describe(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    let options = &run.options;
    let of_head = matches!(options.operands.as_slice(), [head] if head.text == "HEAD");
    let answer =
        if options.has("--show-current") || (of_head && options.has("--abbrev-ref --short")) {
            machine.branch(state).0.clone()
        } else if options.has("--show-toplevel") {
            machine.work_tree(state)
        } else if options.has("--git-dir --git-common-dir --absolute-git-dir") {
            path::join(&machine.work_tree(state), ".git")
        } else {
            String::new()
        };
    Ok(Value::of(if answer.is_empty() {
        UNKNOWN.to_owned()
    } else {
        answer + "\n"
    }))
}

pub fn add_work_tree(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    if let Some(folder) = run.options.operands.first() {
        let named = run.options.value("-b -B").or(run.options.operands.get(1));
        let branch = machine.show(named.map_or(path::file_name(&folder.text), |name| &name.text));
        let folder = machine.absolute(folder, state);
        machine
            .scratch
            .work_trees
            .insert(folder.clone(), Some(folder.clone()));
        machine.branches.insert(folder, (branch, String::new()));
    }
    Ok(Value::unknown())
}

/// Git refuses to remove a work tree that has changes, unless forced.
pub fn remove_work_tree(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    for folder in &run.options.operands {
        if run.options.has("-f --force") && machine.location(&folder.text, state) != Location::Temp
        {
            machine.effect(run, Effect::DiscardChanges);
        }
        machine.change(
            &folder.with(format!("{}/", folder.text)),
            Operation::Delete,
            false,
            Cause::Command(run.index),
            state,
        )?;
    }
    Ok(Value::unknown())
}

/// Which files are listed is unknown, but that they are files tells `git checkout` what it is given.
pub fn list_files(_: &mut Machine, _: &Run, _: &mut State) -> Output {
    Ok(Value::of(format!("./{UNKNOWN}\n")))
}
