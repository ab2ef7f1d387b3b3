//! The `targets`, `contacts` and `production` of an entry: where a command's words and variables say that it acts.

use gate_text::effect::Effect;
use gate_text::path;

use super::commands;
use crate::catalogue::behaviour::Behaviour;
use crate::catalogue::entry::{Operands, TargetSource};
use crate::catalogue::pattern::fits;
use crate::place::{Location, Reach};
use crate::shell::machine::{Machine, Run, State, state};
use crate::shell::value::Value;
use crate::target::{self, Clues, Lookup, Target};

/// What is written there changes nothing that a server serves.
const SCRATCH_FOLDERS: [&str; 3] = ["/tmp", "/var/tmp", "/dev"];

/// Git changes files with these, and names none.
const CHECKOUTS: [&str; 6] = ["pull", "checkout", "switch", "reset", "merge", "rebase"];

/// A value, where it is from in words, and the assignment that gave it.
type Found = (String, String, Option<String>);

pub fn note(machine: &mut Machine, run: &Run, state: &State) {
    let (options, program) = (&run.options, run.options.program);
    let mut clues = Clues {
        has_targets: !program.targets.is_empty(),
        ..Clues::default()
    };
    if commands::first_that_holds(machine, run, &program.not_production, state).is_none() {
        clues.says_production =
            commands::first_that_holds(machine, run, &program.production, state);
    }
    for source in &program.targets {
        follow(source, false, &mut clues, machine, run, state);
    }
    for source in &program.contacts {
        follow(source, true, &mut clues, machine, run, state);
    }
    // A program that is not known may well contact an address that it is given.
    if program.does == Behaviour::Unknown && program.contacts.is_empty() {
        for word in options
            .operands
            .iter()
            .chain(options.values.iter().map(|(_, value)| value))
        {
            clues
                .domains
                .extend(target::host_of_url(&machine.show(&word.text)));
        }
    }
    if !clues.lookups.is_empty() {
        clues.directory = state.cwd.clone();
        for (option, value) in options.given() {
            clues.values.insert(option.clone(), value.text.clone());
        }
        for setting in state.settings() {
            if let Some((name, value)) = state::assignment(&setting) {
                clues.values.insert(format!("${name}"), value.to_owned());
            }
        }
    }
    if let Some(command) = machine.analysis.commands.get_mut(run.index) {
        command.clues = clues;
    }
}

fn follow(
    source: &'static TargetSource,
    is_domain: bool,
    clues: &mut Clues,
    machine: &Machine,
    run: &Run,
    state: &State,
) {
    let Some(operands) = after_path(&source.path, run) else {
        return;
    };
    let found = values(source, &operands, machine, run, state);
    // The files on this machine say nothing of a command on another.
    if found.is_empty()
        && !state.remote
        && let Some(setting) = &source.setting
    {
        clues.lookups.push(Lookup {
            setting,
            what: &source.what,
            form: source.form,
            is_domain,
        });
    }
    for (value, from, assignment) in found {
        if is_domain {
            clues.domains.extend(source.form.hosts(&value));
        } else {
            clues
                .targets
                .extend(source.form.names(&value).into_iter().map(|name| Target {
                    name,
                    what: &source.what,
                    source: from.clone(),
                    assignment: assignment.clone(),
                }));
        }
        if let Some(setting) = &source.setting {
            clues.values.insert(setting.clone(), value);
        }
    }
}

/// The subcommands and operands that follow the path, if they start with it.
fn after_path<'r>(path: &str, run: &'r Run) -> Option<Vec<&'r Value>> {
    let options = &run.options;
    let mut words = options.subcommands.iter().chain(&options.operands);
    for step in path.split_whitespace() {
        if !fits(step, &words.next()?.text, false) {
            return None;
        }
    }
    Some(words.collect())
}

/// From the first of an option, the operands, a variable and an earlier command that gives any.
fn values(
    source: &TargetSource,
    operands: &[&Value],
    machine: &Machine,
    run: &Run,
    state: &State,
) -> Vec<Found> {
    let shown = |text: &str| with_the_hooks_variable(machine.show(text), machine);
    let mut found = Vec::new();
    for (option, value) in run.options.given() {
        if source.option.has(option) {
            found.push((shown(&value.text), format!("the option `{option}`"), None));
        }
    }
    if found.is_empty()
        && let Some(which) = &source.operands
    {
        for text in select(which, operands) {
            found.push((shown(text), "the command line".to_owned(), None));
        }
    }
    if found.is_empty() {
        found.extend(
            source
                .variable
                .iter()
                .find_map(|name| variable(name, machine, state)),
        );
    }
    if found.is_empty()
        && let Some(setting) = &source.setting
        && let Some(value) = machine.selections.get(setting, state)
    {
        found.push((
            shown(value),
            "an earlier command of this call".to_owned(),
            None,
        ));
    }
    found
}

fn select<'v>(which: &Operands, operands: &[&'v Value]) -> Vec<&'v str> {
    let texts = operands.iter().map(|operand| operand.text.as_str());
    match which {
        Operands::Operands => texts.collect(),
        Operands::First => texts.take(1).collect(),
        Operands::Last => texts.rev().take(1).collect(),
        Operands::From(index) => texts.skip(*index).collect(),
        Operands::Prefixed(prefix) => texts.filter_map(|text| text.strip_prefix(prefix)).collect(),
    }
}

/// The call's, or else the hook's, which the agent's shell inherits too.
fn variable(name: &str, machine: &Machine, state: &State) -> Option<Found> {
    let of_hook = if state.remote {
        None
    } else {
        machine.places.layout.environment.get(name)
    };
    // An inherited variable is exported already.
    let own = if of_hook.is_some() {
        state.get(name)
    } else {
        state.exported(name)
    };
    let (value, source) = match own {
        Some(values) => {
            let text = machine.show(&Value::joined(values, " ").text);
            (
                with_the_hooks_variable(text, machine),
                format!("the variable `{name}`"),
            )
        }
        None => (
            of_hook?.clone(),
            format!("the variable `{name}` in the agent's environment"),
        ),
    };
    if value.is_empty() {
        return None;
    }
    let assignment = format!("{name}={value}");
    Some((value, source, Some(assignment)))
}

/// `psql "$DATABASE_URL"` acts on what that variable holds.
fn with_the_hooks_variable(shown: String, machine: &Machine) -> String {
    let name = shown
        .strip_prefix('$')
        .map(|name| name.trim_matches(['{', '}']));
    match name.and_then(|name| machine.places.layout.environment.get(name)) {
        Some(value) => value.clone(),
        None => shown,
    }
}

/// What a command has run or changed on another machine has that command's targets. `first_change` is its first.
pub fn pass_on(machine: &mut Machine, run: &Run, first_change: usize) {
    if run.options.program.targets.is_empty() {
        return;
    }
    let mut checks_out = false;
    for inner in machine.analysis.commands.iter_mut().skip(run.index + 1) {
        if inner.location == Location::Remote {
            inner.through.push(run.index);
            checks_out |= inner.step.is_some() && CHECKOUTS.contains(&inner.subcommand.as_str());
        }
    }
    let changes_there = machine
        .analysis
        .changes
        .iter()
        .skip(first_change)
        .any(|file| {
            let is_scratch = |folder| path::is_within(&path::normalize(&file.change.path), folder);
            file.change.reach == Reach::Remote && !SCRATCH_FOLDERS.into_iter().any(is_scratch)
        });
    if changes_there || checks_out {
        machine.effect(run, Effect::WriteRemoteFiles);
    }
}
