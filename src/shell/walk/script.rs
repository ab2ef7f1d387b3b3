//! A whole script, and its functions.

use std::rc::Rc;

use crate::shell::limits::Limit;
use crate::shell::machine::{Machine, Output, State};
use crate::shell::syntax;
use crate::shell::value::Value;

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
        let (body, site) = (function.body.clone(), function.site.clone());
        let outer = std::mem::replace(
            &mut state.arguments,
            arguments.map(|words| Rc::new(words.to_vec())),
        );
        let mut run = |machine: &mut Machine| {
            machine.nested(|machine| machine.compound(&body.0, body.1.as_ref(), state, stdin))
        };
        let output = match site {
            Some(site) => self.at(Some(site), 1, run),
            None => run(self),
        };
        state.jumped = None;
        state.arguments = outer;
        self.functions
            .get_mut(name)
            .into_iter()
            .for_each(|function| function.running = false);
        output
    }

    /// Something that the walk cannot see may call a function, so its body counts too.
    pub(super) fn call_the_uncalled(&mut self, state: &State) -> Result<(), Limit> {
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
