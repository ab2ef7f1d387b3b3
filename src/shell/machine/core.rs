//! All that outlives one simple command, and the way back into the interpreter.

use std::collections::BTreeMap;
use std::rc::Rc;

use brush_parser::ast::FunctionBody;

use super::branches::Branches;
use super::run::{Caller, Run};
use super::scratch::Scratch;
use super::state::{State, assignment};
use crate::catalogue::effect::Effect;
use crate::place::Places;
use crate::shell::analysis::Analysis;
use crate::shell::limits::{Limit, MAX_COMMANDS, MAX_EXPANDED_BYTES, MAX_NESTING};
use crate::shell::syntax::Fragments;
use crate::shell::value::Value;

/// What a command prints, as far as it is known.
pub type Output = Result<Value, Limit>;

/// The one recursion between the walk and the programs: a wrapper runs a command, and a shell runs a script.
pub trait Interpreter {
    fn command(
        &self,
        machine: &mut Machine,
        argv: &[Value],
        wrapper: usize,
        state: &mut State,
        stdin: &Value,
    ) -> Output;
    fn script(&self, machine: &mut Machine, text: &str, state: &mut State, stdin: &Value)
    -> Output;
}

pub struct Function {
    pub body: Rc<FunctionBody>,
    pub called: bool,
    pub running: bool,
}

pub struct Machine<'a> {
    pub places: &'a Places<'a>,
    pub analysis: Analysis,
    /// What the script has done to the disk so far, which no subshell undoes.
    pub scratch: Scratch,
    pub branches: Branches,
    /// The command whose behaviour is running, if any.
    pub caller: Option<Rc<Caller>>,
    pub fragments: Fragments,
    pub functions: BTreeMap<String, Function>,
    interpreter: &'static dyn Interpreter,
    depth: usize,
    steps: usize,
    bytes: usize,
}

impl<'a> Machine<'a> {
    pub fn new(places: &'a Places<'a>, interpreter: &'static dyn Interpreter) -> Machine<'a> {
        Machine {
            places,
            analysis: Analysis::default(),
            scratch: Scratch::default(),
            branches: Branches::default(),
            caller: None,
            fragments: Fragments::new(),
            functions: BTreeMap::new(),
            interpreter,
            depth: 0,
            steps: 0,
            bytes: 0,
        }
    }

    /// Runs a wrapper's arguments as a command, which may open with assignments as after `env` and `sudo`.
    pub fn run_wrapped(
        &mut self,
        argv: &[Value],
        wrapper: &Run,
        state: &mut State,
        stdin: &Value,
    ) -> Output {
        let is_setting = |word: &&Value| assignment(&word.text).is_some();
        let (settings, argv) = argv.split_at(argv.iter().take_while(is_setting).count());
        for word in settings {
            state
                .assign(word)
                .into_iter()
                .for_each(|name| state.export(name));
        }
        self.step()?;
        self.nested(|machine| {
            machine
                .interpreter
                .command(machine, argv, wrapper.index, state, stdin)
        })
    }

    /// Runs text in the given shell, as `eval` does.
    pub fn eval(&mut self, text: &str, state: &mut State, stdin: &Value) -> Output {
        self.nested(|machine| machine.interpreter.script(machine, text, state, stdin))
    }

    /// Runs text in a shell that ends with it.
    pub fn spawn(&mut self, text: &str, mut state: State, stdin: &Value) -> Output {
        let output = self.eval(text, &mut state, stdin)?;
        self.run_traps(&mut state)?;
        Ok(output)
    }

    pub fn run_traps(&mut self, state: &mut State) -> Result<(), Limit> {
        for trap in std::mem::take(&mut state.traps) {
            self.spawn(&trap.text, state.subshell(), &Value::unknown())?;
        }
        Ok(())
    }

    pub fn effect(&mut self, run: &Run, effect: Effect) {
        if let Some(command) = self
            .analysis
            .commands
            .get_mut(run.index)
            .filter(|command| !command.effects.contains(&effect))
        {
            command.effects.push(effect);
        }
    }

    /// For text that only may be a script: what parses is judged, and what does not is no cause to ask.
    pub fn leniently(&mut self, work: impl FnOnce(&mut Self) -> Output) -> Output {
        let before = self.analysis.effects.len();
        let output = work(self);
        self.analysis.effects.truncate(before);
        output
    }

    pub fn unparsable(&mut self) {
        self.effect_of_the_whole(Effect::Unparsable);
    }

    pub fn effect_of_the_whole(&mut self, effect: Effect) {
        if !self.analysis.effects.contains(&effect) {
            self.analysis.effects.push(effect);
        }
    }

    /// The text with each unknown part as the script wrote it.
    pub fn show(&self, text: &str) -> String {
        self.fragments.show(text)
    }

    pub fn nested<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, Limit>,
    ) -> Result<T, Limit> {
        if self.depth >= MAX_NESTING {
            return Err(Limit::Nesting);
        }
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        result
    }

    pub fn step(&mut self) -> Result<(), Limit> {
        self.steps += 1;
        if self.steps > MAX_COMMANDS {
            Err(Limit::Commands)
        } else {
            Ok(())
        }
    }

    /// Counts text that the walk makes, since `a=$a$a` doubles it and loops multiply it.
    pub fn spend(&mut self, bytes: usize) -> Result<(), Limit> {
        self.bytes = self.bytes.saturating_add(bytes).saturating_add(16);
        if self.bytes > MAX_EXPANDED_BYTES {
            Err(Limit::Expansion)
        } else {
            Ok(())
        }
    }
}
