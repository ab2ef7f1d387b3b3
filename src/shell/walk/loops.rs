//! Loops, which are walked once for each item that the script shows.

use brush_parser::ast::{CompoundList, ForClauseCommand, WhileOrUntilClauseCommand};

use super::lists::program_of;
use crate::shell::machine::{Jump, Machine, Output, State};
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
        } else if items.is_empty() && !(self.is_in_file() && state.arguments.is_some()) {
            items.push(Value::unknown());
        }
        let mut output = Value::default();
        for item in items {
            let is_any_number = self.is_in_file() && item.is_wholly_unknown();
            state.set(&clause.variable_name, vec![item]);
            output.append(&if is_any_number {
                self.any_number_of_rounds(&clause.body.list, state, stdin)?
            } else {
                self.round(&clause.body.list, state, stdin)?
            });
            if self.skips_the_rest(state) {
                break;
            }
        }
        state.status = None;
        Ok(output)
    }

    pub(super) fn while_loop(
        &mut self,
        clause: &WhileOrUntilClauseCommand,
        until: bool,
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
            _ if reads => vec![stdin.blurred()],
            _ => Vec::new(),
        };
        let mut output = Value::default();
        if !reads {
            return self.while_it_holds(condition, &body.list, until, state, stdin);
        }
        for stdin in &inputs {
            self.list(condition, state, stdin)?;
            output.append(&if stdin.is_known() {
                self.possible_round(&body.list, state, stdin)?
            } else {
                self.any_number_of_rounds(&body.list, state, stdin)?
            });
        }
        Ok(output)
    }

    /// A loop over the script's arguments is followed round by round.
    fn while_it_holds(
        &mut self,
        condition: &CompoundList,
        body: &CompoundList,
        until: bool,
        state: &mut State,
        stdin: &Value,
    ) -> Output {
        let progress = |state: &State| {
            (
                state.arguments.as_ref().map(|all| all.len()),
                state.get("OPTIND").map(<[Value]>::to_vec),
            )
        };
        let mut output = Value::default();
        loop {
            let before = progress(state);
            self.list(condition, state, stdin)?;
            match state
                .status
                .filter(|_| self.is_in_file())
                .map(|succeeded| succeeded != until)
            {
                Some(true) => output.append(&self.round(body, state, stdin)?),
                Some(false) => {
                    state.status = None;
                    return Ok(output);
                }
                None => break,
            }
            if self.skips_the_rest(state) {
                return Ok(output);
            } else if progress(state) == before {
                break;
            }
        }
        output.append(&self.any_number_of_rounds(body, state, stdin)?);
        Ok(output)
    }

    fn round(&mut self, body: &CompoundList, state: &mut State, stdin: &Value) -> Output {
        self.until(Jump::Continue, state, |machine, state| {
            machine.list(body, state, stdin)
        })
    }

    fn possible_round(&mut self, body: &CompoundList, state: &mut State, stdin: &Value) -> Output {
        self.until(Jump::Continue, state, |machine, state| {
            machine.one_of(&[body], false, state, stdin)
        })
    }

    /// In a file, a round may take a branch that the last one ruled out. So they go on until no more becomes unknown.
    pub(super) fn any_number_of_rounds(
        &mut self,
        body: &CompoundList,
        state: &mut State,
        stdin: &Value,
    ) -> Output {
        loop {
            let before = self.is_in_file().then(|| state.clone());
            let output = self.possible_round(body, state, stdin)?;
            if !before.is_some_and(|before| state.has_outdated(&before)) {
                return Ok(output);
            }
        }
    }
}
