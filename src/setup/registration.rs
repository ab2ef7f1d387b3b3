//! The gate's handlers, as they stand in a host's settings.

use serde_json::Value as Json;

use super::command::{HookCommand, PRE_APPROVE};
use crate::host::hooks::{Handler, HookFormat};

/// The option of a handler that only follows up on a request, and never judges.
pub const FOLLOW_UP: &str = "--follow-up";

/// A handler that runs the gate.
pub struct Registration {
    pub handler: Handler,
    pub command: HookCommand,
}

/// The field of a handler that holds its command, and that command if it is the gate's.
pub fn command_in(format: &HookFormat, fields: &Json) -> Option<(&'static str, HookCommand)> {
    let mut names = [format.command_field, "command"].into_iter();
    let (name, text) = names.find_map(|name| Some((name, fields.get(name)?.as_str()?)))?;
    let command = match fields.get("args").and_then(Json::as_array) {
        Some(args) => {
            let arguments = args.iter().filter_map(Json::as_str);
            HookCommand::of_words([text].into_iter().chain(arguments))
        }
        None => HookCommand::parse(text),
    };
    Some((name, command?))
}

/// Every handler of an event, whoever's it is.
pub fn handlers(settings: &Json, event: &str) -> Vec<Handler> {
    let items = settings.pointer(&format!("/hooks/{event}"));
    let items = items.and_then(Json::as_array).into_iter().flatten();
    let mut found = Vec::new();
    for (index, item) in items.enumerate() {
        let group = item.get("hooks").and_then(Json::as_array);
        let group = group.map_or(std::slice::from_ref(item), Vec::as_slice);
        let matcher = item.get("matcher").and_then(Json::as_str);
        found.extend(group.iter().enumerate().map(|(inner, fields)| Handler {
            matcher: matcher.map(str::to_owned),
            position: (index, inner),
            fields: fields.clone(),
        }));
    }
    found
}

impl Registration {
    pub fn all(format: &HookFormat, settings: &Json, event: &str) -> Vec<Registration> {
        let of_gate = |handler: Handler| {
            let (_, command) = command_in(format, &handler.fields)?;
            Some(Registration { handler, command })
        };
        let all = handlers(settings, event).into_iter();
        all.filter_map(of_gate).collect()
    }

    /// Under all the events that `install` writes.
    pub fn everywhere(format: &HookFormat, settings: &Json) -> Vec<Registration> {
        let of_event = |event| Registration::all(format, settings, event);
        format.events().flat_map(of_event).collect()
    }

    pub fn pre_approves(&self) -> bool {
        self.command.has_option(PRE_APPROVE)
    }

    pub fn covers_all_tools(&self) -> bool {
        let matcher = self.handler.matcher.as_deref();
        matcher.is_none_or(|matcher| ["*", "", ".*"].contains(&matcher))
    }
}
