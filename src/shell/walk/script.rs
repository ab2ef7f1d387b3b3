//! A whole script, and its functions.

use std::rc::Rc;

use brush_parser::ast::{
    Command, CompoundList, CompoundListItem, FunctionDefinition, Program, SeparatorOperator,
};

use crate::shell::limits::Limit;
use crate::shell::machine::{Body, Function, Machine, Output, State};
use crate::shell::syntax::{self, Piece};
use crate::shell::value::Value;

impl Machine<'_> {
    pub(super) fn script(&mut self, text: &str, state: &mut State, stdin: &Value) -> Output {
        self.spend(text.len())?;
        let Some(skeleton) = syntax::lift(text, &mut self.fragments)? else {
            return self.line_by_line(text, state, stdin);
        };
        let mut output = Value::default();
        for piece in skeleton.pieces() {
            if let Some(name) = piece.defined_function().filter(|_| self.is_in_file()) {
                let body = Body::Unparsed(piece.text.into(), piece.line);
                self.name_function(name.to_owned(), body, state, stdin)?;
            } else if let Some(program) = piece.parse() {
                output.append(&self.program(program, state, stdin)?);
            } else {
                output.append(&self.at_once(piece.with_the_rest(), state, stdin)?);
                break;
            }
        }
        Ok(output)
    }

    fn at_once(&mut self, piece: Piece, state: &mut State, stdin: &Value) -> Output {
        match piece.parse_leniently() {
            Some(program) => self.program(program, state, stdin),
            None => self.line_by_line(piece.text, state, stdin),
        }
    }

    fn line_by_line(&mut self, text: &str, state: &mut State, stdin: &Value) -> Output {
        self.unparsable();
        let mut output = Value::default();
        for program in syntax::parsable_lines(text, &mut self.fragments)? {
            output.append(&self.program(program, state, stdin)?);
        }
        Ok(output)
    }

    pub(super) fn program(&mut self, program: Program, state: &mut State, stdin: &Value) -> Output {
        let mut output = Value::default();
        for mut list in program.complete_commands {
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
        let body = Body::Parsed(Rc::new(definition.body));
        self.name_function(definition.fname.value, body, state, stdin)
    }

    fn name_function(
        &mut self,
        name: String,
        body: Body,
        state: &mut State,
        stdin: &Value,
    ) -> Output {
        if self
            .functions
            .get(&name)
            .is_some_and(|earlier| !earlier.called)
        {
            self.call_aside(&name, state, stdin)?;
        }
        // In a file, only a function that is called counts.
        let site = self.reading.site.clone();
        let function = Function {
            body,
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
            machine.nested(|machine| machine.body(name, &body, state, stdin))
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

    fn body(&mut self, name: &str, body: &Body, state: &mut State, stdin: &Value) -> Output {
        let piece = match body {
            Body::Parsed(body) => return self.compound(&body.0, body.1.as_ref(), state, stdin),
            Body::Unparsed(text, line) => Piece::of(text, *line),
        };
        let list = piece
            .parse_leniently()
            .and_then(|mut program| program.complete_commands.pop());
        let Some(definition) = list.and_then(|mut list| take_definition(&mut list)) else {
            return self.line_by_line(piece.text, state, stdin);
        };
        let parsed = Body::Parsed(Rc::new(definition.body));
        if let Some(function) = self.functions.get_mut(name) {
            function.body = parsed.clone();
        }
        self.body(name, &parsed, state, stdin)
    }

    /// Something that the walk cannot see may call a function, so its body counts too.
    pub(super) fn call_the_uncalled(&mut self, state: &State) -> Result<(), Limit> {
        while let Some((name, _)) = self.functions.iter().find(|(_, function)| !function.called) {
            self.call_aside(&name.clone(), state, &Value::unknown())?;
        }
        Ok(())
    }

    /// With unknown arguments, and no effect on the shell.
    fn call_aside(&mut self, name: &str, state: &State, stdin: &Value) -> Output {
        self.forked(state, |machine, state| {
            machine.call_function(name, None, state, stdin)
        })
    }
}

/// If the list only defines a function, its body need not be copied.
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
