//! Programs that run their arguments as another command.

use super::{interpreters, plain, printers};
use crate::shell::value::{UNKNOWN, Value};
use crate::shell::walk::state::State;
use crate::shell::walk::{Output, Run, Walker};

fn wrapped<'r>(run: &'r Run) -> &'r [Value] {
    run.options
        .operands_from(run.options.spec.own_operands.unwrap_or(0))
}

fn script(walker: &mut Walker, run: &Run, script: &Value, state: State, stdin: &Value) -> Output {
    interpreters::note_download(walker, run, script);
    if script.text == UNKNOWN {
        Ok(run.opaque_output())
    } else {
        walker.spawn(&script.text, state, stdin)
    }
}

/// The operands are a program and its arguments.
pub fn command(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    if run.options.has(run.options.spec.inert_flags) {
        return Ok(Value::unknown());
    }
    match run.options.value(run.options.spec.code_options) {
        Some(code) => script(walker, run, code, state.child_process(), run.stdin),
        None => walker.run_wrapped(wrapped(run), run, &mut state.clone(), run.stdin),
    }
}

/// As [`command`], but `command cd x` moves this shell.
pub fn in_this_shell(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    match run.options.has(run.options.spec.inert_flags) {
        true => printers::operands(walker, run, state),
        false => walker.run_wrapped(wrapped(run), run, state, run.stdin),
    }
}

/// As [`command`], but `sudo -s` alone starts a shell that reads its input.
pub fn command_or_login(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    match wrapped(run) {
        [] if run.options.has("-s -i --shell --login") => script(
            walker,
            run,
            run.stdin,
            state.child_process(),
            &Value::unknown(),
        ),
        _ => command(walker, run, state),
    }
}

pub fn switch_user(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    match (
        run.options.value(run.options.spec.code_options),
        run.options.has("-u --user"),
    ) {
        (None, false) => script(
            walker,
            run,
            run.stdin,
            state.child_process(),
            &Value::unknown(),
        ),
        _ => command(walker, run, state),
    }
}

pub fn env(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    let split = run
        .options
        .value(run.options.spec.code_options)
        .and_then(|line| shlex::split(&line.text));
    let operands = wrapped(run)
        .iter()
        .skip_while(|word| word.text == "-")
        .cloned();
    let argv: Vec<Value> = split
        .into_iter()
        .flatten()
        .map(Value::of)
        .chain(operands)
        .collect();
    walker.run_wrapped(&argv, run, &mut state.clone(), run.stdin)
}

/// The operands are joined with spaces and handed to a shell, as `watch` does.
pub fn joined(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    joined_in(walker, run, state.child_process())
}

fn joined_in(walker: &mut Walker, run: &Run, mut state: State) -> Output {
    let words = wrapped(run);
    // `ssh host sh -c 'a b'` loses its quotes on the way, but its author meant them, and some wrappers keep them.
    if words.iter().skip(1).any(|word| word.text.contains(' '))
        && words.first().is_some_and(|first| !first.text.contains(' '))
    {
        let as_meant = walker.run_wrapped(words, run, &mut state, run.stdin)?;
        walker.leniently(|walker| {
            script(walker, run, &Value::joined(words, " "), state, run.stdin)
        })?;
        return Ok(as_meant);
    }
    script(walker, run, &Value::joined(words, " "), state, run.stdin)
}

/// Only options hold commands, as in `git rebase --exec`.
pub fn code_only(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    for code in run.options.values_of(run.options.spec.code_options) {
        script(walker, run, code, state.child_process(), run.stdin)?;
    }
    Ok(run.opaque_output())
}

/// Each operand may be a script, or may be a key name or a label.
pub fn each_operand(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    for operand in &run.options.operands {
        walker
            .leniently(|walker| script(walker, run, operand, state.child_process(), run.stdin))?;
    }
    code_only(walker, run, state)
}

pub fn package_script(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    if run.options.has(run.options.spec.code_options) && run.options.subcommands.is_empty() {
        return interpreters::evaluate(walker, run, state);
    }
    let from_subcommand = run
        .words
        .get(run.options.after_subcommands.saturating_sub(1)..)
        .unwrap_or_default();
    plain::find_wrapped(walker, run, from_subcommand, state)
}

pub fn ssh(walker: &mut Walker, run: &Run, _: &mut State) -> Output {
    let state = State::new("~", true);
    if wrapped(run).is_empty() {
        script(walker, run, run.stdin, state, &Value::unknown())
    } else {
        joined_in(walker, run, state)
    }
}

pub fn remote_code(walker: &mut Walker, run: &Run, _: &mut State) -> Output {
    code_only(walker, run, &mut State::new(UNKNOWN, true))
}

pub fn container(walker: &mut Walker, run: &Run, _: &mut State) -> Output {
    let mut state = State::new(
        run.options
            .value("-w --workdir")
            .map_or(UNKNOWN, |folder| &folder.text),
        true,
    );
    for setting in run.options.values_of("-e --env") {
        state
            .assign(setting)
            .into_iter()
            .for_each(|name| state.export(name));
    }
    let argv: Vec<Value> = run
        .options
        .value("--entrypoint")
        .into_iter()
        .chain(wrapped(run))
        .cloned()
        .collect();
    walker.run_wrapped(&argv, run, &mut state, run.stdin)
}
