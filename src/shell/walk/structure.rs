//! Lists, pipelines, branches and loops. Every branch is walked, since any may run.

use std::rc::Rc;

use brush_parser::ast::{
    AndOr, AndOrList, Command, CompoundCommand, CompoundList, ExtendedTestExpr, ForClauseCommand,
    IfClauseCommand, Pipeline, RedirectList, SeparatorOperator, WhileOrUntilClauseCommand,
};

use crate::shell::limits::Limit;
use crate::shell::machine::{Function, Machine, Output, State};
use crate::shell::value::Value;

/// A longer `read` loop is walked once, with its line unknown.
const MAX_READ_LINES: usize = 256;

impl Machine<'_> {
    pub(super) fn list(&mut self, list: &CompoundList, state: &mut State, stdin: &Value) -> Output {
        let mut output = Value::default();
        for item in &list.0 {
            output.append(&match item.1 {
                SeparatorOperator::Async => self.chain(&item.0, &mut state.subshell(), stdin)?,
                SeparatorOperator::Sequence => self.chain(&item.0, state, stdin)?,
            });
        }
        Ok(output)
    }

    pub(super) fn subshell(&mut self, list: &CompoundList, state: &State, stdin: &Value) -> Output {
        let mut state = state.subshell();
        let output = self.list(list, &mut state, stdin)?;
        self.run_traps(&mut state)?;
        Ok(output)
    }

    /// Commands are taken to succeed, so `mkdir x && cd x` moves. Tests are not, so `[ -d x ] && cd x` may not.
    fn chain(&mut self, chain: &AndOrList, state: &mut State, stdin: &Value) -> Output {
        let mut output = self.pipeline(&chain.first, state, stdin)?;
        let mut skipped =
            (!chain.additional.is_empty() && is_test(&chain.first)).then(|| state.clone());
        for link in &chain.additional {
            match link {
                AndOr::And(pipeline) => output.append(&self.pipeline(pipeline, state, stdin)?),
                AndOr::Or(pipeline) => {
                    let settled = skipped.is_none() && !output.text.is_empty() && output.is_known();
                    let mut failed = skipped.take().unwrap_or_else(|| state.clone());
                    let instead = self.pipeline(pipeline, &mut failed, stdin)?;
                    if !settled && !instead.text.is_empty() {
                        output.append(&instead.with(format!("\n{}", instead.text)));
                    }
                    state.merge(failed);
                }
            }
        }
        let exited = state.exited;
        skipped.into_iter().for_each(|skipped| state.merge(skipped));
        state.exited &= exited && chain.additional.is_empty();
        Ok(output)
    }

    fn pipeline(&mut self, pipeline: &Pipeline, state: &mut State, stdin: &Value) -> Output {
        if let [command] = pipeline.seq.as_slice() {
            return self.command(command, state, stdin);
        }
        let mut flowing = None;
        for command in &pipeline.seq {
            flowing = Some(self.command(
                command,
                &mut state.subshell(),
                flowing.as_ref().unwrap_or(stdin),
            )?);
        }
        Ok(flowing.unwrap_or_default())
    }

    fn command(&mut self, command: &Command, state: &mut State, stdin: &Value) -> Output {
        self.step()?;
        match command {
            Command::Simple(simple) => self.simple(simple, state, stdin),
            Command::Compound(compound, redirections) => {
                self.compound(compound, redirections.as_ref(), state, stdin)
            }
            Command::Function(definition) => {
                let name = &definition.fname.value;
                if self
                    .functions
                    .get(name)
                    .is_some_and(|earlier| !earlier.called)
                {
                    self.call_function(name, None, &mut state.subshell(), stdin)?;
                }
                let function = Function {
                    body: Rc::new(definition.body.clone()),
                    called: false,
                    running: false,
                };
                self.functions.insert(name.clone(), function);
                Ok(Value::default())
            }
            Command::ExtendedTest(test, redirections) => {
                self.test(&test.expr, state)?;
                let streams =
                    self.redirect(redirections.iter().flat_map(|list| &list.0), "", state)?;
                self.deliver(streams, Value::default(), state)
            }
        }
    }

    pub(super) fn compound(
        &mut self,
        compound: &CompoundCommand,
        redirections: Option<&RedirectList>,
        state: &mut State,
        stdin: &Value,
    ) -> Output {
        let streams = self.redirect(redirections.iter().flat_map(|list| &list.0), "", state)?;
        let stdin = streams.stdin.as_ref().unwrap_or(stdin);
        let output = match compound {
            CompoundCommand::BraceGroup(group) => self.list(&group.list, state, stdin)?,
            CompoundCommand::Subshell(subshell) => self.subshell(&subshell.list, state, stdin)?,
            CompoundCommand::IfClause(clause) => self.conditional(clause, state, stdin)?,
            CompoundCommand::ForClause(clause) => self.for_loop(clause, state, stdin)?,
            CompoundCommand::WhileClause(clause) | CompoundCommand::UntilClause(clause) => {
                self.while_loop(clause, state, stdin)?
            }
            CompoundCommand::CaseClause(clause) => {
                for word in clause
                    .cases
                    .iter()
                    .flat_map(|case| &case.patterns)
                    .chain([&clause.value])
                {
                    self.word(&word.value, state)?;
                }
                let bodies: Vec<_> = clause
                    .cases
                    .iter()
                    .filter_map(|case| case.cmd.as_ref())
                    .collect();
                self.one_of(&bodies, false, state, stdin)?
            }
            CompoundCommand::Arithmetic(arithmetic) => self
                .splice(&arithmetic.expr.value, state)
                .map(|_| Value::default())?,
            CompoundCommand::ArithmeticForClause(clause) => {
                for expression in [&clause.initializer, &clause.condition, &clause.updater]
                    .into_iter()
                    .flatten()
                {
                    self.splice(&expression.value, state)?;
                }
                self.one_of(&[&clause.body.list], false, state, stdin)?
            }
            CompoundCommand::Coprocess(coprocess) => self
                .nested(|machine| machine.command(&coprocess.body, &mut state.subshell(), stdin))?,
        };
        self.deliver(streams, output, state)
    }

    fn conditional(
        &mut self,
        clause: &IfClauseCommand,
        state: &mut State,
        stdin: &Value,
    ) -> Output {
        let elses = clause.elses.as_deref().unwrap_or_default();
        let mut output = Value::default();
        for condition in [&clause.condition]
            .into_iter()
            .chain(elses.iter().filter_map(|arm| arm.condition.as_ref()))
        {
            output.append(&self.list(condition, state, stdin)?);
        }
        let bodies: Vec<_> = [&clause.then]
            .into_iter()
            .chain(elses.iter().map(|arm| &arm.body))
            .collect();
        output.append(&self.one_of(
            &bodies,
            elses.iter().any(|arm| arm.condition.is_none()),
            state,
            stdin,
        )?);
        Ok(output)
    }

    /// At most one of the bodies runs; exactly one if `exhaustive`.
    fn one_of(
        &mut self,
        bodies: &[&CompoundList],
        exhaustive: bool,
        state: &mut State,
        stdin: &Value,
    ) -> Output {
        let before = state.clone();
        let mut output = Value::default();
        for (index, body) in bodies.iter().enumerate() {
            let mut branch = before.clone();
            output.append(&self.list(body, &mut branch, stdin)?);
            if exhaustive && index == 0 {
                *state = branch
            } else {
                state.merge(branch)
            }
        }
        Ok(output)
    }

    fn for_loop(&mut self, clause: &ForClauseCommand, state: &mut State, stdin: &Value) -> Output {
        let mut items = Vec::new();
        match &clause.values {
            Some(words) => words.iter().try_for_each(|word| {
                self.words(&word.value, state)
                    .map(|found| items.extend(found))
            })?,
            None => items.extend(
                state
                    .arguments
                    .iter()
                    .flat_map(|arguments| arguments.iter().cloned()),
            ),
        }
        // One number is as good as another, and a long count would use up the walk's budget.
        if items.len() > 16
            && items
                .iter()
                .all(|item| item.text.bytes().all(|byte| byte.is_ascii_digit()))
        {
            items.truncate(2);
        } else if items.is_empty() {
            items.push(Value::unknown());
        }
        let mut output = Value::default();
        for item in items {
            state.set(&clause.variable_name, vec![item]);
            output.append(&self.list(&clause.body.list, state, stdin)?);
        }
        Ok(output)
    }

    fn while_loop(
        &mut self,
        clause: &WhileOrUntilClauseCommand,
        state: &mut State,
        stdin: &Value,
    ) -> Output {
        let WhileOrUntilClauseCommand(condition, body, _) = clause;
        let reads = condition
            .0
            .first()
            .and_then(|item| program_of(&item.0.first))
            == Some("read");
        let lines = || {
            stdin
                .text
                .split(['\n', '\0'])
                .filter(|line| !line.is_empty())
        };
        let inputs: Vec<Value> = match lines().take(MAX_READ_LINES + 1).count() {
            1..=MAX_READ_LINES if reads => lines().map(|line| stdin.with(line)).collect(),
            _ if reads => vec![stdin.with(Value::unknown().text)],
            _ => Vec::new(),
        };
        let mut output = Value::default();
        for stdin in inputs.iter().chain((!reads).then_some(stdin)) {
            self.list(condition, state, stdin)?;
            output.append(&self.one_of(&[&body.list], false, state, stdin)?);
        }
        Ok(output)
    }

    fn test(&mut self, test: &ExtendedTestExpr, state: &mut State) -> Result<(), Limit> {
        let mut waiting = vec![test];
        while let Some(test) = waiting.pop() {
            match test {
                ExtendedTestExpr::And(left, right) | ExtendedTestExpr::Or(left, right) => {
                    waiting.extend([&**left, &**right])
                }
                ExtendedTestExpr::Not(inner) | ExtendedTestExpr::Parenthesized(inner) => {
                    waiting.push(inner)
                }
                ExtendedTestExpr::UnaryTest(_, word) => drop(self.word(&word.value, state)?),
                ExtendedTestExpr::BinaryTest(_, left, right) => {
                    self.word(&left.value, state)?;
                    self.word(&right.value, state)?;
                }
            }
        }
        Ok(())
    }
}

fn is_test(pipeline: &Pipeline) -> bool {
    pipeline.bang
        || matches!(
            program_of(pipeline),
            Some("[" | "[[" | "test" | "false" | "grep" | "command" | "which")
        )
}

fn program_of(pipeline: &Pipeline) -> Option<&str> {
    match pipeline.seq.last()? {
        Command::Simple(simple) => simple.word_or_name.as_ref().map(|word| word.value.as_str()),
        Command::ExtendedTest(..) => Some("[["),
        _ => None,
    }
}
