//! Git commands that move between branches or overwrite the work tree.

use crate::place::{Location, Operation, path};
use crate::shell::value::{UNKNOWN, Value};
use crate::shell::walk::state::State;
use crate::shell::walk::{Output, Run, Walker};
use crate::shell::{Cause, Effect};

/// With one of these, overwriting a file resolves a conflict in it.
const CONFLICT_SIDES: &str = "--ours --theirs -2 -3 -m --merge --conflict";

pub fn checkout(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    let options = &run.options;
    if options.has("-b -B --orphan") {
        return switch(walker, run, state);
    }
    let first_path = match (options.before_dashes, options.operands.as_slice()) {
        (Some(at), _) => at,
        (None, [first, ..])
            if options.has("--ours --theirs") || names_a_file(walker, first, state) =>
        {
            0
        }
        (None, _) => 1,
    };
    match options.operands_from(first_path) {
        [] if !options.has("--pathspec-from-file -p --patch") => switch(walker, run, state),
        paths => overwrite(walker, run, paths, state),
    }
}

/// `git checkout NAME` means a branch if there is one, and else a file.
fn names_a_file(walker: &mut Walker, name: &Value, state: &State) -> bool {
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
    let exists = !state.remote && walker.places.disk.entry(&state.resolve(text)).is_some();
    (exists || has_extension) && !walker.places.has_branch(&walker.work_tree(state), text)
}

pub fn switch(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    let options = &run.options;
    let created = options.value("-b -B -c -C --create --force-create --orphan");
    let Some(name) = created.or(options.operands.first()) else {
        return Ok(Value::unknown());
    };
    let shown = walker.show(&name.text);
    let (current, previous) = walker.branch(state);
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

pub fn restore(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    let index_only = run.options.has("-S --staged") && !run.options.has("-W --worktree");
    if index_only {
        Ok(Value::unknown())
    } else {
        overwrite(walker, run, &run.options.operands, state)
    }
}

fn overwrite(walker: &mut Walker, run: &Run, paths: &[Value], state: &State) -> Output {
    if !run.options.has(CONFLICT_SIDES) {
        walker.effect(run, Effect::DiscardChanges);
    }
    for file in paths.iter().filter(|file| !file.text.starts_with(':')) {
        walker.write(run, file, state)?;
    }
    Ok(Value::unknown())
}

pub fn branch(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    let names: Vec<String> = run
        .options
        .operands
        .iter()
        .map(|name| walker.show(&name.text))
        .collect();
    let (current, _) = walker.branch(state);
    match names.as_slice() {
        [new] if run.options.has("-m -M --move") => current.clone_from(new),
        [old, new] if run.options.has("-m -M --move") && old == current => current.clone_from(new),
        _ => {}
    }
    describe(walker, run, state)
}

/// The usual ways in which a script asks where it is.
pub fn describe(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    let options = &run.options;
    let of_head = matches!(options.operands.as_slice(), [head] if head.text == "HEAD");
    let answer =
        if options.has("--show-current") || (of_head && options.has("--abbrev-ref --short")) {
            walker.branch(state).0.clone()
        } else if options.has("--show-toplevel") {
            walker.work_tree(state)
        } else if options.has("--git-dir --git-common-dir --absolute-git-dir") {
            path::join(&walker.work_tree(state), ".git")
        } else {
            String::new()
        };
    Ok(Value::of(if answer.is_empty() {
        UNKNOWN.to_owned()
    } else {
        answer + "\n"
    }))
}

pub fn add_work_tree(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    if let Some(folder) = run.options.operands.first() {
        let named = run.options.value("-b -B").or(run.options.operands.get(1));
        let branch = walker.show(named.map_or(path::file_name(&folder.text), |name| &name.text));
        let folder = walker.absolute(folder, state);
        walker
            .scratch
            .work_trees
            .insert(folder.clone(), Some(folder.clone()));
        walker.branches.insert(folder, (branch, String::new()));
    }
    Ok(Value::unknown())
}

/// Git refuses to remove a work tree that has changes, unless forced.
pub fn remove_work_tree(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    for folder in &run.options.operands {
        if run.options.has("-f --force") && walker.location(&folder.text, state) != Location::Temp {
            walker.effect(run, Effect::DiscardChanges);
        }
        walker.change(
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
pub fn list_files(_: &mut Walker, _: &Run, _: &mut State) -> Output {
    Ok(Value::of(format!("./{UNKNOWN}\n")))
}
