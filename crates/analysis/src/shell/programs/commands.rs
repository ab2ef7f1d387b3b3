//! The `commands` of an entry: the effects that a command's words show by themselves.

use super::{files, sending};
use crate::catalogue;
use crate::catalogue::entry::CommandPattern;
use crate::catalogue::entry::Origin;
use crate::catalogue::list::List;
use crate::catalogue::pattern::{self, Operand, fits};
use crate::shell::limits::Limit;
use crate::shell::machine::{Machine, Run, State};
use crate::shell::options::{self, Options};
use crate::shell::syntax::Fragments;
use crate::shell::value::{Origins, Value};

/// Records the effects, and returns where the output comes from.
pub fn apply(machine: &mut Machine, run: &Run, state: &State) -> Result<Origins, Limit> {
    let commands = &run.options.program.commands;
    machine.spend(commands.len() * run.words.len())?;
    let mut origins = Origins::default();
    for command in matching(&run.options, run.stdin, state, &machine.fragments) {
        machine.analysis.items.push((run.index, command));
        if let Some(invocation) = machine.analysis.commands.get_mut(run.index) {
            invocation.fed |= !command.mentions.is_empty() && *run.stdin != Value::unknown();
        }
        sending::by_item(machine, run, &command.sends, state)?;
        if let Some(fetched) = command.fetches {
            files::fetch(machine, run, fetched, state)?;
        }
        for effect in &command.effect {
            machine.effect(run, *effect);
        }
        if let Some(setting) = &command.selects
            && let Some(value) = selected(command, &run.options)
        {
            machine.selections.select(setting, &value.text, state);
        }
        if let Some(origin) = command.prints {
            origins.add(origin);
        }
    }
    Ok(origins)
}

fn selected<'o>(command: &CommandPattern, options: &'o Options) -> Option<&'o Value> {
    if command.selected.is_empty() {
        return options.operands.last().or(options.subcommands.last());
    }
    let value_of = |wanted: &str| options.given().filter(|(name, _)| name == wanted).last();
    let (_, value) = command.selected.iter().find_map(value_of)?;
    Some(value)
}

/// Gives a command the effects that another program has with these words.
pub fn as_if(machine: &mut Machine, run: &Run, program: &str, words: &[Value], state: &State) {
    let (options, _) = options::readings(catalogue::find(program), words);
    let commands = matching(&options, run.stdin, state, &machine.fragments);
    for effect in commands.iter().flat_map(|command| &command.effect) {
        machine.effect(run, *effect);
    }
}

pub fn first_that_holds(
    machine: &Machine,
    run: &Run,
    conditions: &List,
    state: &State,
) -> Option<String> {
    if conditions.is_empty() {
        return None;
    }
    let line = Line::of(&run.options, run.stdin, state, &machine.fragments);
    conditions
        .iter()
        .find(|it| line.holds(it, false))
        .map(str::to_owned)
}

/// What is left of a list of everything once only the lines with this text are kept: all, if the text is a runtime's name.
pub fn narrow(list: &mut Value, text: &str, machine: &Machine, state: &State) {
    if list.origins.has(Origin::Everything) {
        let (search, _) = options::readings(
            catalogue::find("pgrep"),
            &[Value::of(text.replace(['[', ']'], ""))],
        );
        if matching(&search, &Value::unknown(), state, &machine.fragments).is_empty() {
            list.origins.remove(Origin::Everything);
        }
    }
}

fn matching(
    options: &Options,
    stdin: &Value,
    state: &State,
    fragments: &Fragments,
) -> Vec<&'static CommandPattern> {
    let program = options.program;
    if program.commands.is_empty() || options.has(&program.help) || options.is_dry_run() {
        return Vec::new();
    }
    let line = Line::of(options, stdin, state, fragments);
    program
        .commands
        .iter()
        .filter(|command| line.is(command))
        .collect()
}

struct Line<'a> {
    options: &'a Options,
    operands: Vec<Operand<'a>>,
    stdin: &'a Value,
    state: &'a State,
    fragments: &'a Fragments,
}

impl<'a> Line<'a> {
    fn of(
        options: &'a Options,
        stdin: &'a Value,
        state: &'a State,
        fragments: &'a Fragments,
    ) -> Line<'a> {
        let words = options
            .subcommands
            .iter()
            .chain(&options.operands)
            .enumerate();
        let operands = words.map(|(at, word)| Operand {
            text: &word.text,
            doubtful: options.doubtful.binary_search(&at).is_ok(),
        });
        Line {
            options,
            operands: operands.collect(),
            stdin,
            state,
            fragments,
        }
    }

    fn is(&self, command: &CommandPattern) -> bool {
        let holds = |condition| self.holds(condition, command.any_case);
        let is_excepted =
            |path: &str| pattern::surely_starts_with(path, &self.operands, command.any_case);
        let is_given = |origin| {
            self.options
                .operands
                .iter()
                .any(|operand| operand.origins.has(origin))
        };
        pattern::may_start_with(&command.path, &self.operands, command.any_case)
            && !command.except.iter().any(is_excepted)
            && [&command.when, &command.also]
                .iter()
                .all(|list| list.is_empty() || list.iter().any(holds))
            && !command.unless.iter().any(holds)
            && command.given.is_none_or(is_given)
            && (command.mentions.is_empty()
                || command.mentions.iter().any(|text| self.mentions(text)))
    }

    fn holds(&self, condition: &str, any_case: bool) -> bool {
        let options = self.options;
        match (condition.as_bytes(), condition.split_once('=')) {
            ([b'-', ..], Some((flag, wanted))) => options
                .values_of(&[flag])
                .any(|value| fits(wanted, &self.fragments.show(&value.text), true)),
            ([b'-', ..], None) => options
                .flags
                .iter()
                .any(|flag| fits(condition, flag, false)),
            ([b'$', ..], Some((name, wanted))) => {
                let values = self.state.exported(name.trim_start_matches('$'));
                values.is_some_and(|values| fits(wanted, &Value::joined(values, " ").text, true))
            }
            _ => self
                .operands
                .iter()
                .any(|operand| fits(condition, operand.text, any_case)),
        }
    }

    fn mentions(&self, wanted: &str) -> bool {
        let values = self.options.values.iter().map(|(_, value)| value);
        let mut texts = self
            .options
            .operands
            .iter()
            .chain(values)
            .chain([self.stdin]);
        texts.any(|text| {
            wanted
                .split('|')
                .any(|choice| fits(&format!("*{choice}*"), &text.text, true))
        })
    }
}
