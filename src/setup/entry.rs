//! What `install` writes into a host's settings.

use serde_json::{Map, Value as Json, json};

use super::command::{Attendance, HookCommand, MAX_WAIT, UNATTENDED};
use super::registration::{FOLLOW_UP, Registration};
use crate::host::Host;
use crate::host::hooks::{HookFormat, OnFailure, Purpose};

/// A day: the longest that all hosts are known to honour, so that only a rule's own timeout ends a wait.
const WAITING_TIMEOUT_S: u64 = 86_400;
/// A host ignores an answer after its timeout, so the hook gives up first.
pub const LONGEST_WAIT_S: u64 = WAITING_TIMEOUT_S - 30;
const QUICK_TIMEOUT_S: u64 = 60;
/// Fields of an earlier handler that are not carried over: they are holes, or belong to its old command.
const DROPPED_FIELDS: [&str; 5] = ["command", "args", "matcher", "async", "if"];

/// One registration that is to be made.
#[derive(Clone, Copy)]
pub struct Wanted<'a> {
    pub host: Host,
    pub binary: &'a str,
    pub of_project: bool,
    pub attendance: Attendance,
}

impl Wanted<'_> {
    /// The command that replaces `old`. Without a purpose, it is that of the hook that judges calls.
    pub fn command(&self, purpose: Option<Purpose>, old: &HookCommand) -> HookCommand {
        let wait = self.max_wait_s(old).to_string();
        let mut words = vec![self.binary, "hook", "--host", self.host.name()];
        match purpose {
            None => {
                words.extend([MAX_WAIT, &wait]);
                words.extend(self.host.adapter().dialog.map(|_| "--dialog"));
                words.extend(self.is_unattended(old).then_some(UNATTENDED));
            }
            Some(Purpose::GuardSettings(_)) => {
                if self.of_project {
                    words.push("--registered-in-project");
                }
            }
            Some(Purpose::AnswerDialog | Purpose::CloseRequest) => words.push(FOLLOW_UP),
            Some(Purpose::EndTurn) => words.push("--turn-end"),
        }
        let words: Vec<String> = words.into_iter().map(str::to_owned).collect();
        old.renewed(&words, self.of_project)
    }

    fn is_unattended(&self, old: &HookCommand) -> bool {
        match self.attendance {
            Attendance::AsBefore => old.has_option(UNATTENDED),
            Attendance::Attended => false,
            Attendance::Unattended => true,
        }
    }

    fn max_wait_s(&self, old: &HookCommand) -> u64 {
        match old.max_wait_s() {
            Some(own) if self.attendance != Attendance::Attended => own.min(LONGEST_WAIT_S),
            _ => LONGEST_WAIT_S,
        }
    }

    /// Each event, with the item to add to its list. What a person added to the gate's handlers in `current` stays.
    pub fn entries(&self, format: &HookFormat, current: &Json) -> Vec<(&'static str, Json)> {
        let earlier = |event| Registration::all(format, current, event).pop();
        let judging = earlier(format.tool_event);
        let first = self.entry(format, None, judging.as_ref(), &[]);
        // Variables such as XDG_STATE_HOME must be the same for all the hooks, or they would not see one queue.
        let front = judging.map_or_else(Vec::new, |judging| judging.command.front);
        let others = format.other_events.iter().map(|event| {
            let earlier = earlier(event.name);
            let entry = self.entry(format, Some(event.purpose), earlier.as_ref(), &front);
            (event.name, entry)
        });
        [(format.tool_event, first)]
            .into_iter()
            .chain(others)
            .collect()
    }

    fn entry(
        &self,
        format: &HookFormat,
        purpose: Option<Purpose>,
        earlier: Option<&Registration>,
        usual_front: &[String],
    ) -> Json {
        let blank = HookCommand::default();
        let old = earlier.map_or(&blank, |earlier| &earlier.command);
        let mut command = self.command(purpose, old);
        if command.front.is_empty() {
            command.front = usual_front.to_vec();
        }
        // A dialog's hooks also see the host's own prompts, and when they fail the dialog simply stays.
        let guards = matches!(purpose, None | Some(Purpose::GuardSettings(_)));
        let command = if guards {
            command.failing_closed()
        } else {
            command
        };
        let timeout_s = match purpose {
            None | Some(Purpose::AnswerDialog) => WAITING_TIMEOUT_S,
            Some(_) => QUICK_TIMEOUT_S,
        };
        let timeout = timeout_s * format.timeout_units_per_second;
        let mut fields = vec![
            ("type", json!("command")),
            (format.command_field, json!(command.text())),
            (format.timeout_field, json!(timeout)),
        ];
        match format.on_failure {
            OnFailure::BlocksByWord(name) if guards => fields.push((name, json!("block"))),
            OnFailure::BlocksByFlag(name) if guards => fields.push((name, json!(true))),
            _ => {}
        }
        if matches!(purpose, Some(Purpose::CloseRequest)) {
            fields.push(("async", json!(true)));
        }
        let own = fields
            .into_iter()
            .map(|(name, value)| (name.to_owned(), value));
        let mut handler: Map<String, Json> = own.collect();
        let theirs = earlier.and_then(|earlier| earlier.handler.fields.as_object());
        for (name, value) in theirs.into_iter().flatten() {
            if !DROPPED_FIELDS.contains(&name.as_str()) {
                handler.entry(name).or_insert(value.clone());
            }
        }
        if purpose.is_none()
            && let Some((name, text)) = format.label
        {
            handler.entry(name).or_insert(json!(text));
        }
        match purpose {
            _ if !format.grouped => Json::Object(handler),
            // There is no tool to match.
            Some(Purpose::EndTurn) => json!({"hooks": [handler]}),
            _ => json!({"matcher": "*", "hooks": [handler]}),
        }
    }
}
