//! `grep` and its kin.

use regex_lite::Regex;

use super::commands;
use super::filters::inputs;
use super::find;
use super::sieve::{self, sift};
use crate::catalogue::pattern::fits;
use crate::place::path;
use crate::shell::machine::{Machine, Output, Run, Secret, State};
use crate::shell::value::Value;
use crate::text::secret::is_secret_name;

pub fn search(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    let (options, is_grep) = (&run.options, run.name.text.ends_with("grep"));
    let files = options.operands_from(usize::from(!options.has("-e -f --regexp --file --files")));
    let walks = options.has("-r -R --recursive") || !is_grep;
    let mut input = inputs(machine, run, files, state)?;
    if options.has("-l -L --files-with-matches") && !files.is_empty() {
        let found = |file: &Value| {
            if walks && !file.glob {
                find::below(file, find::SOME)
            } else {
                file.clone()
            }
        };
        let names = Value::joined(&files.iter().map(found).collect::<Vec<_>>(), "\n");
        return Ok(names.with(format!("{}\n", names.text)));
    } else if options.has("-c -l -L -q --count --quiet --silent --files --files-with-matches") {
        return Ok(run.opaque_output());
    }
    if let Some(pattern) = options
        .value("-e --regexp")
        .or(options.operands.first())
        .filter(|_| !options.has("-v --invert-match"))
    {
        commands::narrow(&mut input, &pattern.text, machine, state);
    }
    // The others leave out hidden and ignored files.
    if (is_grep && walks) || options.has("--hidden -u") {
        input.append(&secrets_walked(machine, run, files, state)?);
    }
    let found = if machine.has_secret(&input) {
        matching_lines(machine, run, input)
    } else {
        input
    };
    Ok(if options.has("-o -n -r -R --only-matching") {
        found.blurred()
    } else {
        found
    })
}

fn secrets_walked(machine: &mut Machine, run: &Run, folders: &[Value], state: &State) -> Output {
    let named = |flags| {
        run.options
            .values_of(flags)
            .map(|name| name.text.as_str())
            .collect::<Vec<_>>()
    };
    let (included, excluded) = (
        named("--include -g --glob"),
        named("--exclude --exclude-dir"),
    );
    let mut found = Value::of("\n");
    let here = [Value::of(".")];
    let folders = if folders.is_empty() { &here } else { folders };
    for folder in folders.iter().filter(|_| !state.remote) {
        for file in machine.files_of_secrets(machine.absolute(folder, state), 1, &excluded) {
            if included.is_empty()
                || included
                    .iter()
                    .any(|name| fits(name, path::file_name(&file), false))
            {
                found.append(&machine.content(&Value::of(file), state)?);
            }
        }
    }
    Ok(found)
}

fn matching_lines(machine: &Machine, run: &Run, input: Value) -> Value {
    let options = &run.options;
    let given: Vec<&Value> = options.values_of("-e --regexp").collect();
    let patterns = if given.is_empty() {
        options.operands.iter().take(1).collect()
    } else {
        given
    };
    let is_extended = options.has("-E -P --extended-regexp")
        || !run.name.text.ends_with("grep")
        || run.name.text.ends_with("egrep");
    let compile = |pattern: &&Value| match options.has("-F --fixed-strings") {
        true => sieve::regex(
            &Value::of(regex_lite::escape(&pattern.text)),
            true,
            options.has("-i"),
        ),
        false => sieve::regex(pattern, is_extended, options.has("-i --ignore-case -S")),
    };
    let inverts = options.has("-v --invert-match");
    let is_unseen = machine
        .secrets_in(&input.text)
        .any(|(_, secret)| *secret == Secret::UnseenSettings);
    let names_a_secret = patterns.iter().any(|pattern| {
        pattern
            .text
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .any(is_secret_name)
    });
    let regexes: Option<Vec<Regex>> = patterns.iter().map(compile).collect();
    let only_parts = options.has("-o --only-matching");
    let seeks_an_unseen_secret = is_unseen && names_a_secret && !inverts && !only_parts;
    let Some(regexes) = regexes.filter(|_| !options.has("-f --file") && !seeks_an_unseen_secret)
    else {
        return input;
    };
    let found = sift(machine, &input, |_, line| {
        let mut parts = regexes
            .iter()
            .flat_map(|regex| regex.find_iter(line))
            .map(|part| part.as_str())
            .peekable();
        (parts.peek().is_some() != inverts).then(|| {
            if only_parts {
                parts.collect::<Vec<_>>().join("\n")
            } else {
                line.to_owned()
            }
        })
    });
    let shows_neighbours = options.has("-A -B -C --context --after-context --before-context");
    if shows_neighbours && !found.is_wholly_unknown() {
        input
    } else {
        found
    }
}
