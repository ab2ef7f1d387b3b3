//! Programs that change files. Most need only a [`Writes`] entry in their row.

mod copies;
mod rows;

pub use copies::{copy, install, link, move_files, synchronise};
pub use rows::{Files, Writes, apply_rows, deletes, writes};

use crate::shell::Limit;
use crate::shell::table::lists;
use crate::shell::value::Value;
use crate::shell::walk::state::State;
use crate::shell::walk::{Output, Run, Walker};
use crate::text::patch::{self, Touch};

pub fn make_directories(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    for folder in &run.options.operands {
        let folder = walker.absolute(folder, state);
        walker.scratch.directories.insert(folder);
    }
    Ok(Value::default())
}

pub fn tee(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    for file in &run.options.operands {
        walker.remember(file, run.stdin, run.options.has("-a --append"), state)?;
    }
    walker.input(None, state, run.stdin)
}

pub fn tar(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    let options = &run.options;
    // The first word may be a bundle without its dash, as in `tar xzf`.
    let bundle = run.words.first().map_or("", |word| &word.text);
    let mode = |letter: char, flags: &str| {
        options.has(flags) || (!bundle.starts_with('-') && bundle.contains(letter))
    };
    if mode('x', "-x --extract --get") && !mode('O', "-O --to-stdout") {
        walker.write(
            run,
            &rows::as_folder(options.value("-C --directory").unwrap_or(&Value::of("."))),
            state,
        )?;
    } else if mode('c', "-c --create") {
        let archive = options
            .value("-f --file")
            .or(options.operands.get(1).filter(|_| mode('f', "")));
        archive
            .filter(|archive| archive.text != "-")
            .map_or(Ok(()), |archive| walker.write(run, archive, state))?;
    }
    Ok(run.opaque_output())
}

pub fn parted(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    if let [device, steps @ ..] = run.options.operands.as_slice()
        && steps
            .iter()
            .flat_map(|step| step.text.split(' '))
            .any(|step| lists("mklabel mktable mkpart rm resizepart", step))
    {
        walker.write(run, device, state)?;
    }
    Ok(Value::unknown())
}

pub fn codex_patch(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    let text = &run.options.operands.first().unwrap_or(run.stdin).text;
    walker.spend(text.len())?;
    touch_all(walker, run, &patch::codex_files(text), state).map(|()| Value::unknown())
}

pub fn unified_patch(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    if !run.options.has(run.options.spec.inert_flags) {
        let file = run
            .options
            .value("-i --input")
            .or(run.options.operands.last());
        for diff in [
            walker.input(file, state, run.stdin)?,
            walker.input(None, state, run.stdin)?,
        ] {
            touch_all(walker, run, &patch::unified_files(&diff.text), state)?;
        }
    }
    Ok(Value::unknown())
}

fn touch_all(
    walker: &mut Walker,
    run: &Run,
    files: &[(Touch, &str)],
    state: &State,
) -> Result<(), Limit> {
    files.iter().try_for_each(|(touch, file)| match touch {
        Touch::Delete => walker.delete(run, &Value::of(*file), false, state),
        Touch::Add | Touch::Update => walker.write(run, &Value::of(*file), state),
    })
}
