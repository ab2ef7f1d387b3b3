//! Runs one argument vector: finds the program's row, records the command, and lets the row act.

use super::state::{State, assignment};
use super::{Output, Walker};
use crate::place::{Operation, path};
use crate::shell::options::{self, Options};
use crate::shell::programs::files;
use crate::shell::value::Value;
use crate::shell::{Cause, Effect, Invocation, Limit, table};

const GATE: &str = "cedar-gate";

/// A command being run, as a row's behaviour sees it.
pub struct Run<'r> {
    /// Its place among the analysis's commands.
    pub index: usize,
    /// The first word as written, and the words after it.
    pub name: &'r Value,
    pub words: &'r [Value],
    pub options: Options,
    pub stdin: &'r Value,
}

impl Run<'_> {
    /// The output of a program whose workings are not modelled: unknown, but still a download if its input was.
    pub fn opaque_output(&self) -> Value {
        Value {
            download: self.stdin.download,
            ..Value::unknown()
        }
    }
}

impl Walker<'_> {
    /// Runs a wrapper's arguments as a command, which may open with assignments as after `env` and `sudo`.
    pub fn run_wrapped(
        &mut self,
        argv: &[Value],
        wrapper: &Run,
        state: &mut State,
        stdin: &Value,
    ) -> Output {
        let (settings, argv) = argv.split_at(
            argv.iter()
                .take_while(|word| assignment(&word.text).is_some())
                .count(),
        );
        for word in settings {
            state
                .assign(word)
                .into_iter()
                .for_each(|name| state.export(name));
        }
        self.nested(|walker| {
            walker
                .step()
                .and_then(|()| walker.run(argv, Some(wrapper.index), state, stdin))
        })
    }

    pub(super) fn run(
        &mut self,
        argv: &[Value],
        wrapper: Option<usize>,
        state: &mut State,
        stdin: &Value,
    ) -> Output {
        let Some((name, words)) = argv.split_first() else {
            return Ok(Value::default());
        };
        let program = self.program_name(name, state);
        let options = options::parse(table::find(&program), words);
        let mut moved = (!options.directories.is_empty()).then(|| state.clone());
        let state = moved.as_mut().unwrap_or(state);
        options
            .directories
            .iter()
            .for_each(|directory| state.change_directory(&directory.text));

        let index = self.record(program, words, &options, wrapper, state)?;
        let run = Run {
            index,
            name,
            words,
            options,
            stdin,
        };
        if name.is_downloaded_code() {
            self.effect(&run, Effect::RunDownload);
        }
        files::apply_rows(self, &run, state)?;
        (run.options.spec.behaviour)(self, &run, state)
    }

    fn program_name(&self, name: &Value, state: &State) -> String {
        if name.text.contains('/') && !state.remote {
            let file = self.absolute(name, state);
            let original = self
                .scratch
                .links
                .get(&file)
                .or(self.scratch.copies.get(&file));
            let real = original.cloned().unwrap_or_else(|| self.places.real(&file));
            if path::file_name(&real) == GATE || real == self.places.layout.binary {
                return GATE.to_owned();
            }
        }
        table::program_name(&self.show(path::file_name(&name.text)))
    }

    fn record(
        &mut self,
        program: String,
        words: &[Value],
        options: &Options,
        wrapper: Option<usize>,
        state: &State,
    ) -> Result<usize, Limit> {
        let show = |word: &Value| self.show(&word.text);
        let line = |start: &[String], words: &[Value]| {
            [start, &words.iter().map(show).collect::<Vec<_>>()]
                .concat()
                .join(" ")
        };
        let mut subcommands: Vec<String> = options.subcommands.iter().map(show).collect();
        let start = [std::slice::from_ref(&program), &subcommands].concat();
        let skipped = options.after_subcommands > subcommands.len();
        let normal = skipped.then(|| {
            line(
                &start,
                words.get(options.after_subcommands..).unwrap_or_default(),
            )
        });
        if subcommands.is_empty() {
            subcommands.extend(options.operands.first().map(show));
        }
        let values = options.values.iter().map(|(_, value)| value);
        let invocation = Invocation {
            written: line(std::slice::from_ref(&program), words),
            normal,
            wrapper,
            program,
            subcommands,
            args: options
                .subcommands
                .iter()
                .chain(&options.operands)
                .chain(values)
                .map(show)
                .collect(),
            flags: options.flags.iter().map(|flag| self.show(flag)).collect(),
            effects: Vec::new(),
            push_branch: String::new(),
            location: self.location(".", state),
            branch: self.branch(state).0.clone(),
        };
        self.spend(2 * invocation.written.len() + 16 * words.len())?;
        self.analysis.commands.push(invocation);
        Ok(self.analysis.commands.len() - 1)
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

    pub fn write(&mut self, run: &Run, file: &Value, state: &State) -> Result<(), Limit> {
        self.change(
            file,
            Operation::Write,
            false,
            Cause::Command(run.index),
            state,
        )
    }

    pub fn delete(
        &mut self,
        run: &Run,
        file: &Value,
        recursive: bool,
        state: &State,
    ) -> Result<(), Limit> {
        self.change(
            file,
            Operation::Delete,
            recursive,
            Cause::Command(run.index),
            state,
        )
    }
}
