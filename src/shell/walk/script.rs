//! A whole script, and its functions.

use std::rc::Rc;

use brush_parser::ast::{
    Command, CompoundList, CompoundListItem, FunctionDefinition, SeparatorOperator,
};

use crate::shell::limits::Limit;
use crate::shell::machine::{Function, Machine, Output, State};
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
        let programs = script.programs.into_iter();
        for mut list in programs.flat_map(|program| program.complete_commands) {
            output.append(&match take_definition(&mut list) {
                Some(definition) => self.define(definition, state, stdin)?,
                None => self.list(&list, state, stdin)?,
            });
        }
        Ok(output)
    }

    pub(super) fn define(
        &mut self,
        definition: FunctionDefinition,
        state: &mut State,
        stdin: &Value,
    ) -> Output {
        let name = definition.fname.value;
        if self
            .functions
            .get(&name)
            .is_some_and(|earlier| !earlier.called)
        {
            self.call_function(&name, None, &mut state.subshell(), stdin)?;
        }
        // In a file, only a function that is called counts.
        let site = self.reading.site.clone();
        let function = Function {
            body: Rc::new(definition.body),
            called: site.is_some(),
            running: false,
            site,
        };
        self.functions.insert(name, function);
        state.status = None;
        Ok(Value::default())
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

/// If the list only defines a function, as most of a long script does, its body need not be copied.
fn take_definition(list: &mut CompoundList) -> Option<FunctionDefinition> {
    let [CompoundListItem(chain, SeparatorOperator::Sequence)] = list.0.as_mut_slice() else {
        return None;
    };
    let is_alone = chain.additional.is_empty() && chain.first.seq.len() == 1;
    let defines = |command: &mut Command| is_alone && matches!(command, Command::Function(_));
    match chain.first.seq.pop_if(defines)? {
        Command::Function(definition) => Some(definition),
        _ => None,
    }
}
