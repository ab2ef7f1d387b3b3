//! A whole script, and its functions.

use std::rc::Rc;

use crate::place::Places;
use crate::shell::analysis::Analysis;
use crate::shell::dialect::{Dialect, powershell_as_shell};
use crate::shell::limits::{Limit, MAX_COMMAND_BYTES};
use crate::shell::machine::{Checkout, Interpreter, Machine, Output, State};
use crate::shell::syntax;
use crate::shell::value::{self, Value};

struct Walk;

impl Interpreter for Walk {
    fn command(
        &self,
        machine: &mut Machine,
        argv: &[Value],
        wrapper: usize,
        state: &mut State,
        stdin: &Value,
    ) -> Output {
        machine.run(argv, Some(wrapper), state, stdin)
    }

    fn script(
        &self,
        machine: &mut Machine,
        text: &str,
        state: &mut State,
        stdin: &Value,
    ) -> Output {
        machine.script(text, state, stdin)
    }
}

/// `branch` is the one checked out in `cwd`.
pub fn analyse(
    command: &str,
    dialect: Dialect,
    cwd: &str,
    branch: &str,
    places: &Places,
) -> Result<Analysis, Limit> {
    if command.len() > MAX_COMMAND_BYTES {
        return Err(Limit::CommandSize);
    }
    let command = value::without_markers(command);
    let command = match dialect {
        Dialect::Bash => command,
        Dialect::PowerShell => powershell_as_shell(&command).into(),
    };
    let (mut machine, mut state) = (Machine::new(places, &Walk), State::new(cwd, false));
    let tree = machine.work_tree(&state);
    machine.branches.set(tree, Checkout::of(branch.to_owned()));
    machine.script(&command, &mut state, &Value::unknown())?;
    machine.run_traps(&mut state)?;
    machine.call_the_uncalled(&state)?;
    Ok(machine.analysis)
}

impl Machine<'_> {
    pub(super) fn script(&mut self, text: &str, state: &mut State, stdin: &Value) -> Output {
        self.spend(text.len())?;
        let script = syntax::parse(text, &mut self.fragments)?;
        if !script.whole {
            self.unparsable();
        }
        let mut output = Value::default();
        for list in script
            .programs
            .iter()
            .flat_map(|program| &program.complete_commands)
        {
            output.append(&self.list(list, state, stdin)?);
        }
        Ok(output)
    }

    pub(super) fn call_function(
        &mut self,
        name: &str,
        arguments: Option<&[Value]>,
        state: &mut State,
        stdin: &Value,
    ) -> Output {
        let Some(function) = self.functions.get_mut(name) else {
            return Ok(Value::unknown());
        };
        (function.called, function.running) = (true, true);
        let body = function.body.clone();
        let outer = std::mem::replace(
            &mut state.arguments,
            arguments.map(|words| Rc::new(words.to_vec())),
        );
        let output =
            self.nested(|machine| machine.compound(&body.0, body.1.as_ref(), state, stdin));
        state.arguments = outer;
        self.functions
            .get_mut(name)
            .into_iter()
            .for_each(|function| function.running = false);
        output
    }

    /// Something that the walk cannot see may call a function, so its body counts too.
    fn call_the_uncalled(&mut self, state: &State) -> Result<(), Limit> {
        while let Some((name, _)) = self.functions.iter().find(|(_, function)| !function.called) {
            self.call_function(
                &name.clone(),
                None,
                &mut state.subshell(),
                &Value::unknown(),
            )?;
        }
        Ok(())
    }
}
