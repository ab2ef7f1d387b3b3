//! A call's requests, and where each came from.

use crate::cedar::request::{Action, Request};
use crate::shell::Invocation;
use crate::stake::Stakes;

/// What in the call a request came from.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Source {
    Tool,
    WholeCommand,
    /// An index into the analysis's commands.
    Command(usize),
    Redirection(String),
}

#[derive(Clone, Default)]
pub struct Questions {
    pub requests: Vec<Request>,
    pub stakes: Stakes,
    /// One for each request.
    pub(in crate::judge) sources: Vec<Source>,
    pub(in crate::judge) commands: Vec<Invocation>,
}

impl Questions {
    /// What a request is about, in a few words.
    pub fn describe(&self, index: usize) -> String {
        let Some(request) = self.requests.get(index) else {
            return String::new();
        };
        let subject = ["command", "file_path", "url"]
            .iter()
            .find_map(|name| request.text(name).filter(|text| !text.is_empty()));
        let verb = request
            .text("operation")
            .or(Some(request.resource.as_str()).filter(|_| request.action == Action::InvokeTool));
        verb.into_iter()
            .chain(subject)
            .collect::<Vec<_>>()
            .join(" ")
    }
}
