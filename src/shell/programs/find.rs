//! `find` and `fd`: what they find is described as a pattern, such as `src/**/*.pyc`, and handed to their actions.

use super::xargs::substituted;
use crate::catalogue::words::lists;
use crate::place::path;
use crate::shell::machine::{Machine, Output, Run, State};
use crate::shell::value::Value;

/// Some files of a folder but not all, as a pattern's last component.
pub const SOME: &str = "(some)";
const NAME_TESTS: &str = "-name -iname -path -ipath -wholename -iwholename";
const NARROWING_TESTS: &str = "-regex -iregex -empty -size -newer -newermt -mtime -mmin -atime -amin -ctime -cmin -lname -xtype -samefile -inum";

#[derive(Default)]
struct Search<'w> {
    roots: Vec<Value>,
    names: Vec<String>,
    narrowed: bool,
    deletes: bool,
    commands: Vec<&'w [Value]>,
}

pub fn find(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    let words = run
        .words
        .iter()
        .skip_while(|word| lists("-H -L -P -E -X -x -s -d", &word.text));
    let is_root = |word: &&Value| !word.text.starts_with('-') && !lists("( !", &word.text);
    let mut search = Search {
        roots: words.take_while(is_root).cloned().collect(),
        ..Search::default()
    };
    let (mut rest, mut negated, mut negated_groups) = (run.words, false, Vec::new());
    let mut names_in_branch = 0;
    while let Some(word) = rest.split_off_first() {
        let excludes = std::mem::take(&mut negated) || negated_groups.contains(&true);
        let value = rest.first().map_or("", |value| &value.text);
        match word.text.as_str() {
            "!" | "-not" => negated = true,
            "(" if negated_groups.len() < 64 => negated_groups.push(excludes),
            ")" => drop(negated_groups.pop()),
            "-o" | "-or" if negated_groups.is_empty() => names_in_branch = search.names.len(),
            // `-name x -prune -o ...` names what is left out, but `-name x -prune -exec ...` what is acted on.
            "-prune" if lists("-o -or", value) => search.names.truncate(names_in_branch),
            "-delete" => search.deletes = true,
            "-type" => search.narrowed |= !excludes && value == "l",
            "-exec" | "-execdir" | "-ok" | "-okdir" => {
                let end = rest
                    .iter()
                    .position(|word| lists("; +", &word.text))
                    .unwrap_or(rest.len());
                search.commands.extend(rest.split_off(..end));
            }
            test if lists(NAME_TESTS, test) => search
                .names
                .extend(Some(value).filter(|_| !excludes).map(str::to_owned)),
            test => search.narrowed |= !excludes && lists(NARROWING_TESTS, test),
        }
    }
    act(machine, run, &search, state)
}

pub fn fd(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    let mut parts = run
        .words
        .splitn(2, |word| lists("-x --exec -X --exec-batch", &word.text));
    let own = parts.next().unwrap_or_default();
    let mut command = parts.next().unwrap_or_default().to_vec();
    if !command.is_empty() && !command.iter().any(|word| word.text.contains("{}")) {
        command.push(Value::of("{}"));
    }
    let takes_value = |word: &Value| {
        lists(
            "-e --extension -t --type -d --max-depth -E --exclude",
            &word.text,
        )
    };
    let previous = std::iter::once(None).chain(own.iter().map(Some));
    let mut operands = own.iter().zip(previous).filter(|(word, previous)| {
        !word.text.starts_with('-') && !previous.is_some_and(takes_value)
    });
    let narrowed = operands
        .next()
        .is_some_and(|(pattern, _)| !lists(". .*", &pattern.text))
        || run.options.has("-e --extension");
    let roots = operands.map(|(root, _)| root.clone()).collect();
    let commands = Some(command.as_slice())
        .filter(|command| !command.is_empty())
        .into_iter()
        .collect();
    act(
        machine,
        run,
        &Search {
            roots,
            narrowed,
            commands,
            ..Search::default()
        },
        state,
    )
}

fn act(machine: &mut Machine, run: &Run, search: &Search, state: &mut State) -> Output {
    let here = [Value::of(".")];
    let takes_all = search.names.iter().all(|name| lists("* */* ./*", name)) && !search.narrowed;
    let mut found = Vec::new();
    for root in if search.roots.is_empty() {
        &here
    } else {
        search.roots.as_slice()
    } {
        let named = |name: &String| match name.strip_prefix(&root.text) {
            Some(rest) if rest.starts_with('/') => Value {
                glob: true,
                ..root.with(name)
            },
            _ => below(
                root,
                if name == "*" {
                    SOME
                } else {
                    name.trim_start_matches("*/")
                },
            ),
        };
        match search.names.as_slice() {
            _ if takes_all => found.push(below(root, "")),
            [] => found.push(below(root, SOME)),
            names => found.extend(names.iter().map(named)),
        }
        machine.spend(found.len() * 64)?;
    }
    let mut output = Value::default();
    for item in &found {
        if search.deletes {
            machine.delete(run, item, true, state)?;
        }
        for command in &search.commands {
            output.append(&machine.run_wrapped(
                &substituted(command, "{}", item),
                run,
                &mut state.clone(),
                &Value::unknown(),
            )?);
        }
    }
    if search.commands.is_empty() && !search.deletes {
        output = Value::joined(&found, "\n");
    }
    Ok(if run.options.has("-printf -ls") {
        Value::unknown()
    } else {
        output
    })
}

/// Files of this name at any depth under `root`; all of them if the name is empty.
pub fn below(root: &Value, name: &str) -> Value {
    Value {
        glob: true,
        ..root.with(path::join(
            &root.text,
            format!("**/{name}").trim_end_matches('/'),
        ))
    }
}
