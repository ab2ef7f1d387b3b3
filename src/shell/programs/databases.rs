//! Database clients, and the ways that SQL reaches them.

use crate::shell::limits::Limit;
use crate::shell::machine::{Machine, Output, Run, State};
use crate::shell::sql::{self, Flavour};
use crate::shell::value::Value;

pub fn client(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    send(machine, run, &[], Flavour::Standard, state)
}

pub fn mysql(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    send(machine, run, &[], Flavour::MySql, state)
}

/// The operands are SQL too.
pub fn operands(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    send(
        machine,
        run,
        &run.options.operands,
        Flavour::Standard,
        state,
    )
}

/// The first operand is the database's file, and the rest are SQL.
pub fn embedded(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    match run
        .options
        .operands
        .first()
        .is_some_and(|file| machine.is_scratch_database(&file.text, state))
    {
        true => Ok(Value::unknown()),
        false => operands(machine, run, state),
    }
}

fn send(
    machine: &mut Machine,
    run: &Run,
    operands: &[Value],
    flavour: Flavour,
    state: &State,
) -> Output {
    let options = &run.options;
    if options.is_dry_run() {
        return Ok(Value::unknown());
    }
    let files = options
        .values_of("-f --file -i -init")
        .map(|file| machine.input(Some(file), state, run.stdin));
    let files = files.collect::<Result<Vec<Value>, Limit>>()?;
    for text in options
        .values_of(options.entry.code)
        .chain(operands)
        .chain(&files)
        .chain([run.stdin])
    {
        machine.spend(text.text.len())?;
        sql::effects(&text.text, flavour)
            .into_iter()
            .for_each(|effect| machine.effect(run, effect));
    }
    Ok(Value::unknown())
}

/// The options that any entry lists under `sql`.
pub fn sql_options(machine: &mut Machine, run: &Run) -> Result<(), Limit> {
    let options = &run.options;
    for text in options
        .values_of(options.entry.sql)
        .filter(|_| !options.is_dry_run())
    {
        machine.spend(text.text.len())?;
        sql::effects(&text.text, Flavour::Standard)
            .into_iter()
            .for_each(|effect| machine.effect(run, effect));
    }
    Ok(())
}
