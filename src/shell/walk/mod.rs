//! Interprets a script. Every function that runs something takes its standard input and returns its output, as far as
//! they are known: that is how a heredoc reaches `psql`, and a download reaches `sh`.

mod files;
mod invoke;
mod parameters;
mod simple;
pub mod state;
mod structure;
mod words;

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use brush_parser::ast::FunctionBody;
pub use invoke::Run;
use state::State;

use super::limits::{MAX_COMMANDS, MAX_EXPANDED_BYTES, MAX_NESTING};
use super::syntax::{self, Fragments};
use super::value::Value;
use super::{Analysis, Dialect, Effect, Limit};
use crate::place::Places;

pub type Output = Result<Value, Limit>;

struct Function {
    body: Rc<FunctionBody>,
    called: bool,
    running: bool,
}

pub struct Walker<'a> {
    pub places: &'a Places<'a>,
    pub analysis: Analysis,
    /// What the script has done to the disk so far, which no subshell undoes.
    pub scratch: files::Scratch,
    /// By work tree: the branch checked out, and the one before it.
    pub branches: HashMap<String, (String, String)>,
    fragments: Fragments,
    functions: BTreeMap<String, Function>,
    depth: usize,
    steps: usize,
    bytes: usize,
}

impl<'a> Walker<'a> {
    pub fn new(places: &'a Places<'a>) -> Walker<'a> {
        Walker {
            places,
            analysis: Analysis::default(),
            scratch: files::Scratch::default(),
            branches: HashMap::new(),
            fragments: Fragments::new(),
            functions: BTreeMap::new(),
            depth: 0,
            steps: 0,
            bytes: 0,
        }
    }

    pub fn analyse(
        mut self,
        command: &str,
        dialect: Dialect,
        cwd: &str,
    ) -> Result<Analysis, Limit> {
        let mut state = State::new(cwd, false);
        match dialect {
            Dialect::Bash => self.script(command, &mut state, &Value::unknown())?,
            Dialect::PowerShell => {
                self.script(&powershell_as_shell(command), &mut state, &Value::unknown())?
            }
        };
        self.run_traps(&mut state)?;
        // Something that the walk cannot see may call these, so their bodies count too.
        while let Some(name) = self
            .functions
            .iter()
            .find(|(_, function)| !function.called)
            .map(|(name, _)| name.clone())
        {
            self.call_function(&name, None, &mut state.subshell(), &Value::unknown())?;
        }
        Ok(self.analysis)
    }

    /// Runs text in the given shell, as `eval` does.
    pub fn eval(&mut self, text: &str, state: &mut State, stdin: &Value) -> Output {
        self.nested(|walker| walker.script(text, state, stdin))
    }

    /// Runs text in a shell that ends with it.
    pub fn spawn(&mut self, text: &str, mut state: State, stdin: &Value) -> Output {
        let output = self.eval(text, &mut state, stdin)?;
        self.run_traps(&mut state)?;
        Ok(output)
    }

    fn script(&mut self, text: &str, state: &mut State, stdin: &Value) -> Output {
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

    fn run_traps(&mut self, state: &mut State) -> Result<(), Limit> {
        for trap in std::mem::take(&mut state.traps) {
            self.spawn(&trap.text, state.subshell(), &Value::unknown())?;
        }
        Ok(())
    }

    fn call_function(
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
        let output = self.nested(|walker| walker.compound(&body.0, body.1.as_ref(), state, stdin));
        state.arguments = outer;
        self.functions
            .get_mut(name)
            .into_iter()
            .for_each(|function| function.running = false);
        output
    }

    /// For text that only may be a script: what parses is judged, and what does not is no cause to ask.
    pub fn leniently(&mut self, work: impl FnOnce(&mut Self) -> Output) -> Output {
        let before = self.analysis.effects.len();
        let output = work(self);
        self.analysis.effects.truncate(before);
        output
    }

    fn unparsable(&mut self) {
        if self.analysis.effects.is_empty() {
            self.analysis.effects.push(Effect::Unparsable);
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

    fn step(&mut self) -> Result<(), Limit> {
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

pub fn powershell_as_shell(command: &str) -> String {
    command
        .replace('\\', "/")
        .replace('`', "\\")
        .replace("$env:USERPROFILE", "$HOME")
        .replace("$env:", "$")
}
