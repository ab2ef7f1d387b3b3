//! Compound commands. Every branch is walked, since any may run.

use std::rc::Rc;

use brush_parser::ast::{
    Command, CompoundCommand, CompoundList, ExtendedTestExpr, IfClauseCommand, RedirectList,
};

use crate::shell::limits::Limit;
use crate::shell::machine::{Function, Machine, Output, State};
use crate::shell::value::Value;

impl Machine<'_> {
    pub(super) fn command(
        &mut self,
        command: &Command,
        state: &mut State,
        stdin: &Value,
    ) -> Output {
        self.step()?;
        match command {
            Command::Simple(simple) => self.wherever_it_may_be(simple, state, stdin),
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
        // The body of `if cd x` runs only where the `cd` worked.
        let if_cd_failed = state.if_cd_failed.take();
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
        state.if_cd_failed = state
            .if_cd_failed
            .take()
            .or(if_cd_failed.filter(|_| elses.is_empty()));
        Ok(output)
    }

    /// At most one of the bodies runs; exactly one if `exhaustive`.
    pub(super) fn one_of(
        &mut self,
        bodies: &[&CompoundList],
        exhaustive: bool,
        state: &mut State,
        stdin: &Value,
    ) -> Output {
        let (before, branches_before) = (state.clone(), self.branches.clone());
        let (mut output, mut branches) = (
            Value::default(),
            (!exhaustive).then(|| self.branches.clone()),
        );
        for (index, body) in bodies.iter().enumerate() {
            let mut arm = before.clone();
            output.append(&self.list(body, &mut arm, stdin)?);
            let after = std::mem::replace(&mut self.branches, branches_before.clone());
            if !arm.exited {
                branches.get_or_insert_with(|| after.clone()).merge(&after);
            }
            if exhaustive && index == 0 {
                *state = arm
            } else {
                state.merge(arm)
            }
        }
        self.branches = branches.unwrap_or(branches_before);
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
