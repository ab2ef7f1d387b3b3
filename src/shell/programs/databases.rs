//! Database clients, and the ways that SQL reaches them.

use crate::place::Location;
use crate::shell::Limit;
use crate::shell::sql::{self, Flavour};
use crate::shell::value::Value;
use crate::shell::walk::state::State;
use crate::shell::walk::{Output, Run, Walker};

pub fn client(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    send(walker, run, &[], Flavour::Standard, state)
}

pub fn mysql(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    send(walker, run, &[], Flavour::MySql, state)
}

/// The operands are SQL too.
pub fn operands(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    send(walker, run, &run.options.operands, Flavour::Standard, state)
}

/// The first operand is the database's file, and the rest are SQL.
pub fn embedded(walker: &mut Walker, run: &Run, state: &mut State) -> Output {
    match run
        .options
        .operands
        .first()
        .is_some_and(|file| is_scratch(walker, &file.text, state))
    {
        true => Ok(Value::unknown()),
        false => operands(walker, run, state),
    }
}

pub fn is_scratch(walker: &Walker, database: &str, state: &State) -> bool {
    database == ":memory:"
        || (database.contains(['/', '.'])
            && !database.contains([':', ' '])
            && walker.location(database, state) == Location::Temp)
}

fn send(
    walker: &mut Walker,
    run: &Run,
    operands: &[Value],
    flavour: Flavour,
    state: &State,
) -> Output {
    let options = &run.options;
    if options.has(options.spec.inert_flags) {
        return Ok(Value::unknown());
    }
    let files = options
        .values_of("-f --file -i -init")
        .map(|file| walker.input(Some(file), state, run.stdin));
    let files = files.collect::<Result<Vec<Value>, Limit>>()?;
    for text in options
        .values_of(options.spec.code_options)
        .chain(operands)
        .chain(&files)
        .chain([run.stdin])
    {
        walker.spend(text.text.len())?;
        sql::effects(&text.text, flavour)
            .into_iter()
            .for_each(|effect| walker.effect(run, effect));
    }
    Ok(Value::unknown())
}
