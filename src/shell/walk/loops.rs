//! Loops, which are walked once for each item that the script shows.

use brush_parser::ast::{ForClauseCommand, WhileOrUntilClauseCommand};

use super::lists::program_of;
use crate::shell::machine::{Machine, Output, State};
use crate::shell::value::Value;

/// A longer `read` loop is walked once, with its line unknown.
const MAX_READ_LINES: usize = 256;
/// The rest of a longer `for` loop is walked once, with its item unknown.
const MAX_ROUNDS: usize = 1024;

impl Machine<'_> {
    pub(super) fn for_loop(
        &mut self,
        clause: &ForClauseCommand,
        state: &mut State,
        stdin: &Value,
    ) -> Output {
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
        let is_number = |item: &&Value| item.text.bytes().all(|byte| byte.is_ascii_digit());
        if items.len() > 16
            && items
                .iter()
                .filter(|item| item.is_known())
                .all(|item| is_number(&item))
        {
            items.drain(2..items.len() - 1);
        } else if items.len() > MAX_ROUNDS {
            items.splice(MAX_ROUNDS.., [Value::unknown()]);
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

    pub(super) fn while_loop(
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
}
