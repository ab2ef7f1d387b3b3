//! Programs that run code: from an option, a file that this command wrote, or their input.

use std::rc::Rc;

use crate::catalogue::effect::Effect;
use crate::catalogue::effect::Origin;
use crate::place::path;
use crate::shell::dialect::powershell_as_shell;
use crate::shell::inline;
use crate::shell::limits::Limit;
use crate::shell::machine::{Machine, Output, Run, State};
use crate::shell::value::{UNKNOWN, Value};

pub fn note_download(machine: &mut Machine, run: &Run, code: &Value) {
    if code.is_downloaded_code() {
        machine.effect(run, Effect::RunDownload);
    }
}

pub fn shell(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    let options = &run.options;
    let mut child = state.child_process();
    let unknown = Value::unknown();
    let (script, arguments, stdin) = match options.operands.split_first() {
        _ if options.has("-n --version --help") => return Ok(unknown),
        Some((code, rest)) if options.has("-c --command") => {
            rest.first()
                .into_iter()
                .for_each(|name| child.set("0", vec![name.clone()]));
            (code.clone(), options.operands_from(2), run.stdin)
        }
        Some((file, rest)) if !options.has("-s") => {
            let script = machine.input(Some(file), state, run.stdin)?;
            if script == unknown {
                return machine.run_wrapped(&options.operands, run, &mut child, run.stdin);
            }
            (script, rest, &unknown)
        }
        _ => (
            machine.input(None, state, run.stdin)?,
            options.operands.as_slice(),
            &unknown,
        ),
    };
    note_download(machine, run, &script);
    child.arguments = Some(Rc::new(arguments.to_vec())).filter(|arguments| !arguments.is_empty());
    if script.text == UNKNOWN {
        Ok(run.opaque_output())
    } else {
        machine.spawn(&script.text, child, stdin)
    }
}

pub fn powershell(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    let words: Vec<Value> = run
        .options
        .value(run.options.entry.code)
        .into_iter()
        .chain(&run.options.operands)
        .cloned()
        .collect();
    let script = if words.is_empty() {
        machine.input(None, state, run.stdin)?
    } else {
        Value::joined(&words, " ")
    };
    note_download(machine, run, &script);
    machine.leniently(|machine| {
        machine.spawn(
            &powershell_as_shell(&script.text),
            state.child_process(),
            &Value::unknown(),
        )
    })
}

/// Python, Node and their kin.
pub fn program(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    let options = &run.options;
    if let Some(module) = options.value("-m") {
        let argv = [std::slice::from_ref(module), &options.operands].concat();
        return machine.run_wrapped(&argv, run, &mut state.clone(), run.stdin);
    }
    if options.has(options.entry.code)
        || (options.has("-p --print") && run.name.text.contains("node"))
    {
        return evaluate(machine, run, state);
    }
    let file = options.operands.first();
    let mut code = machine.input(file, state, run.stdin)?;
    if file
        .is_some_and(|file| file.text.starts_with("https://") || file.text.starts_with("http://"))
    {
        code.origins.add(Origin::Download);
    }
    if code == Value::unknown() {
        // `python manage.py flush` and `php artisan db:wipe` are judged as the script's own command.
        return machine.run_wrapped(&options.operands, run, &mut state.clone(), run.stdin);
    }
    run_code(machine, run, &code, state)?;
    Ok(run.opaque_output())
}

/// The code is an option's value, else the first operand, else the input.
pub fn evaluate(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    let options = &run.options;
    let given: Vec<Value> = options.values_of(options.entry.code).cloned().collect();
    let code = if given.is_empty() {
        options.operands.first().unwrap_or(run.stdin).clone()
    } else {
        Value::joined(&given, "\n")
    };
    run_code(machine, run, &code, state)?;
    if !state.remote
        && options
            .operands
            .iter()
            .any(|word| machine.names_gate_state(word, state))
    {
        machine.effect(run, Effect::TouchGateState);
    }
    Ok(run.opaque_output())
}

/// `./script`, where this command wrote or downloaded that file.
pub fn execute_file(machine: &mut Machine, run: &Run, state: &State) -> Result<(), Limit> {
    let script = machine.content(run.name, state)?;
    let interpreter = script.text.strip_prefix("#!").and_then(|rest| {
        rest.lines()
            .next()?
            .split(' ')
            .rfind(|word| !word.starts_with('-'))
    });
    if script.text == UNKNOWN
        || interpreter.is_some_and(|name| !path::file_name(name).ends_with("sh"))
    {
        return run_code(machine, run, &script, state);
    }
    let mut child = state.child_process();
    child.arguments = Some(Rc::new(run.words.to_vec()));
    note_download(machine, run, &script);
    machine.spawn(&script.text, child, run.stdin).map(drop)
}

fn run_code(machine: &mut Machine, run: &Run, code: &Value, state: &State) -> Result<(), Limit> {
    note_download(machine, run, code);
    if code.text == UNKNOWN {
        Ok(())
    } else {
        inline::analyse(machine, run, &code.text, state)
    }
}
