//! Programs that write files in a way of their own.

use super::writes::as_folder;
use crate::catalogue::words::lists;
use crate::shell::limits::Limit;
use crate::shell::machine::{Machine, Output, Run, State};
use crate::shell::value::Value;
use crate::text::patch::{self, Touch};

pub fn make_directories(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    for folder in &run.options.operands {
        let folder = machine.absolute(folder, state);
        machine.scratch.directories.insert(folder);
    }
    Ok(Value::default())
}

pub fn tee(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    for file in &run.options.operands {
        machine.remember(file, run.stdin, run.options.has("-a --append"), state)?;
    }
    machine.input(None, state, run.stdin)
}

pub fn tar(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    let options = &run.options;
    // The first word may be a bundle without its dash, as in `tar xzf`.
    let bundle = run.words.first().map_or("", |word| &word.text);
    let mode = |letter: char, flags: &str| {
        options.has(flags) || (!bundle.starts_with('-') && bundle.contains(letter))
    };
    if mode('x', "-x --extract --get") && !mode('O', "-O --to-stdout") {
        machine.overwrite(
            run,
            &as_folder(options.value("-C --directory").unwrap_or(&Value::of("."))),
            state,
        )?;
    } else if mode('c', "-c --create") {
        let archive = options
            .value("-f --file")
            .or(options.operands.get(1).filter(|_| mode('f', "")));
        archive
            .filter(|archive| archive.text != "-")
            .map_or(Ok(()), |archive| machine.overwrite(run, archive, state))?;
    }
    Ok(run.opaque_output())
}

pub fn parted(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    if let [device, steps @ ..] = run.options.operands.as_slice()
        && steps
            .iter()
            .flat_map(|step| step.text.split(' '))
            .any(|step| lists("mklabel mktable mkpart rm resizepart", step))
    {
        machine.overwrite(run, device, state)?;
    }
    Ok(Value::unknown())
}

pub fn codex_patch(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    let text = &run.options.operands.first().unwrap_or(run.stdin).text;
    machine.spend(text.len())?;
    touch_all(machine, run, &patch::codex_files(text), state).map(|()| Value::unknown())
}

pub fn unified_patch(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    if !run.options.is_dry_run() {
        let file = run
            .options
            .value("-i --input")
            .or(run.options.operands.last());
        for diff in [
            machine.input(file, state, run.stdin)?,
            machine.input(None, state, run.stdin)?,
        ] {
            touch_all(machine, run, &patch::unified_files(&diff.text), state)?;
        }
    }
    Ok(Value::unknown())
}

fn touch_all(
    machine: &mut Machine,
    run: &Run,
    files: &[(Touch, &str)],
    state: &State,
) -> Result<(), Limit> {
    files.iter().try_for_each(|(touch, file)| match touch {
        Touch::Delete => machine.delete(run, &Value::of(*file), false, state),
        Touch::Add => machine.overwrite(run, &Value::of(*file), state),
        Touch::Update => machine.edit(run, &Value::of(*file), state),
    })
}
