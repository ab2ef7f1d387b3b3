//! `curl` and `wget`: where the download goes, so that running it later is seen.

use crate::catalogue::effect::Origin;
use crate::place::path;
use crate::shell::machine::{Machine, Output, Run, State};
use crate::shell::value::Value;

pub fn curl(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    let mut files: Vec<Value> = run.options.values_of("-o --output").cloned().collect();
    if run.options.has("-O --remote-name --remote-name-all") {
        files.extend(named_after_urls(run));
    }
    save(
        machine,
        run,
        &files,
        run.options.value("--output-dir"),
        state,
    )
}

pub fn wget(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    match run.options.value("-O --output-document") {
        Some(file) => save(machine, run, std::slice::from_ref(file), None, state),
        None if run.options.has("--spider") => Ok(Value::unknown()),
        None => save(
            machine,
            run,
            &named_after_urls(run),
            run.options.value("-P --directory-prefix"),
            state,
        ),
    }
}

fn named_after_urls(run: &Run) -> Vec<Value> {
    let urls = run
        .options
        .operands
        .iter()
        .chain(run.options.values_of("--url"));
    urls.filter_map(|url| url.text.split(['?', '#']).next())
        .map(|url| Value::of(path::file_name(url)))
        .collect()
}

fn save(
    machine: &mut Machine,
    run: &Run,
    files: &[Value],
    folder: Option<&Value>,
    state: &State,
) -> Output {
    let download = Value::unknown_from(Origin::Download);
    let is_stdout = |file: &Value| ["-", "/dev/stdout"].contains(&file.text.as_str());
    for file in files.iter().filter(|file| !is_stdout(file)) {
        let file = folder.map_or_else(
            || file.clone(),
            |folder| Value::of(path::join(&folder.text, &file.text)),
        );
        machine.write(run, &file, state)?;
        machine.remember(&file, &download, false, state)?;
    }
    Ok(if files.is_empty() || files.iter().any(is_stdout) {
        download
    } else {
        Value::unknown()
    })
}
