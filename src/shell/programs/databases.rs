//! Database clients, and the ways that SQL reaches them.

use crate::shell::limits::Limit;
use crate::shell::machine::{Machine, Output, Run, State};
use crate::shell::sql::{Flavour, Session};
use crate::shell::value::Value;

pub fn client(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    send(
        machine,
        run,
        &[],
        Session::new(Flavour::Standard, false),
        state,
    )
}

pub fn mysql(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    send(
        machine,
        run,
        &[],
        Session::new(Flavour::MySql, false),
        state,
    )
}

/// The operands are SQL too.
pub fn operands(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    send(
        machine,
        run,
        &run.options.operands,
        Session::new(Flavour::Standard, false),
        state,
    )
}

/// The first operand is the database's file, and the rest are SQL.
pub fn embedded(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    // Without a file, the database is in memory.
    let is_scratch = run
        .options
        .operands
        .first()
        .is_none_or(|file| machine.is_scratch_database(&file.text, state));
    send(
        machine,
        run,
        &run.options.operands,
        Session::new(Flavour::Standard, is_scratch),
        state,
    )
}

fn send(
    machine: &mut Machine,
    run: &Run,
    operands: &[Value],
    mut session: Session,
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
        session
            .run(&text.text)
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
        Session::new(Flavour::Standard, false)
            .run(&text.text)
            .into_iter()
            .for_each(|effect| machine.effect(run, effect));
    }
    Ok(())
}
