//! Programs that need no model of their own, and those that have no row.

use super::interpreters;
use crate::place::path;
use crate::shell::value::Value;
use crate::shell::walk::state::State;
use crate::shell::walk::{Output, Run, Walker};
use crate::shell::{Effect, table};

const SCRIPT_OPTIONS: &str = "-c --command --cmd --run --exec";

pub fn opaque(_: &mut Walker, run: &Run, _: &mut State) -> Output {
    Ok(run.opaque_output())
}

pub fn silent(_: &mut Walker, _: &Run, _: &mut State) -> Output {
    Ok(Value::default())
}

pub fn download(_: &mut Walker, _: &Run, _: &mut State) -> Output {
    Ok(Value {
        download: true,
        ..Value::unknown()
    })
}

/// A program with no row may be a script that this command wrote, an editor, or a wrapper.
pub fn unknown(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    if run.name.text.contains('/') {
        interpreters::execute_file(walker, run, state)?;
    }
    if !state.remote
        && run
            .words
            .iter()
            .any(|word| names_gate_state(walker, word, state))
    {
        walker.effect(run, Effect::TouchGateState);
    }
    // `$SHELL -c ...`, and `curl ... | $SHELL`.
    if ["$SHELL", "${SHELL}", "$BASH"].contains(&walker.show(&run.name.text).as_str()) {
        return walker.run_wrapped(
            &[&[Value::of("sh")], run.words].concat(),
            run,
            state,
            run.stdin,
        );
    }
    find_wrapped(walker, run, run.words, state)
}

/// Takes the words from the first program that a rule could care about as a command. Quoted text is one word, so
/// it stays data.
pub fn find_wrapped(walker: &mut Walker, run: &Run, words: &[Value], state: &State) -> Output {
    let is_actor = |word: &str| !word.contains(' ') && table::is_actor(path::file_name(word));
    let mut output = run.opaque_output();
    let mut previous = "";
    for (at, word) in words
        .iter()
        .enumerate()
        .take_while(|(_, word)| !table::takes_text(&word.text))
        .take(64)
    {
        let after_option = previous.starts_with('-') && previous != "--";
        if is_actor(&word.text) {
            output = walker.run_wrapped(
                words.get(at..).unwrap_or_default(),
                run,
                &mut state.clone(),
                run.stdin,
            )?;
            // As in `--user git`, this may have been an option's value, with the command still to come.
            if !after_option || words.get(at + 1).is_none_or(|next| !is_actor(&next.text)) {
                break;
            }
        } else if table::lists(SCRIPT_OPTIONS, previous)
            && word
                .text
                .split(' ')
                .next()
                .is_some_and(|first| first == "cd" || is_actor(first))
        {
            return walker.spawn(&word.text, state.child_process(), run.stdin);
        }
        previous = &word.text;
    }
    Ok(output)
}

pub fn names_gate_state(walker: &Walker, word: &Value, state: &State) -> bool {
    let path = word
        .text
        .rsplit('=')
        .next()
        .filter(|path| !path.starts_with('-'));
    path.is_some_and(|path| {
        walker
            .places
            .is_gate_state(&walker.absolute(&Value::of(path), state))
    })
}
