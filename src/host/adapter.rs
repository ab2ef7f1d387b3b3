//! What a host's file must say about it.

use gate_text::json::Object;
use serde_json::Value as Json;

use super::call::ToolCall;
use super::dialog::Dialog;
use super::hooks::Registry;
use super::managed::Managed;
use super::name::Host;
use super::settings::{Locations, Switches};
use super::tools::Vocabulary;

pub struct Adapter {
    pub name: &'static str,
    pub title: &'static str,
    /// The names of its executable.
    pub programs: &'static [&'static str],
    /// The variable in which the host tells a hook its project directory. Without one, it starts the hook there.
    pub project_variable: Option<&'static str>,
    /// The variables that name the session in the environment of the agent's shell.
    pub session_variables: &'static [&'static str],
    /// Secrets that the host passes on to its hooks.
    pub model_keys: &'static [&'static str],
    /// The folder of the transcripts that `policies replay` can read, under the user's folder.
    pub transcripts: Option<&'static str>,
    pub default_timeout_s: u64,
    /// Whether its search tool prints only the files' names, unless it is told otherwise.
    pub grep_lists_names: bool,
    pub locations: Locations,
    pub switches: Switches,
    pub registry: Registry,
    /// Or why `install --managed` is not for this host.
    pub managed: Result<Managed, &'static str>,
    /// What is left for a person to do after `install`, given whether that was for a project.
    pub next_step: fn(bool) -> Option<&'static str>,
    /// A line that the host shows while the hook goes on waiting.
    pub progress: Option<fn(&str) -> Json>,
    pub dialog: Option<&'static Dialog>,
    pub(super) envelope: Envelope,
    pub(super) guest: Option<Guest>,
    pub(super) vocabulary: Vocabulary,
    /// Reads what only this host sends.
    pub(super) finish: fn(&Object, &mut ToolCall),
    pub(super) answers: Answers,
}

/// The layout of a payload.
pub(super) struct Envelope {
    /// The `hook_event_name` before a tool call.
    pub event: Option<&'static str>,
    /// An event that has a shell command in place of a tool.
    pub shell_event: Option<&'static str>,
    /// An event that announces an edit of the settings.
    pub settings_event: Option<&'static str>,
    /// The event at the end of the agent's turn.
    pub turn_end_event: &'static str,
    /// Tells the host's payload from those of others, where the event's name does not.
    pub is_own: fn(&Object) -> bool,
    pub session_field: &'static str,
    pub tool_field: &'static str,
    pub input_field: &'static str,
}

/// For a host that also runs the hooks in another's settings, and takes that one's answers from them.
pub(super) struct Guest {
    pub of: Host,
    pub is_calling: fn(&Object) -> bool,
    /// Whether the timeout in those settings is known to hold.
    pub keeps_timeout: bool,
}

pub(super) struct Answers {
    /// Takes the reason, and whether the whole run should end.
    pub deny: fn(&str, bool) -> Json,
    /// The JSON pointer to the reason in a deny.
    pub reason_at: &'static str,
    /// Only where an explicit allow saves the person a second prompt, or is needed.
    pub approve: Option<fn(&str) -> Json>,
    /// Only where silence would block the call.
    pub pass: Option<fn() -> Json>,
}

impl Adapter {
    /// How long a hook waits when its registration does not say: an answer after the host's timeout is ignored.
    pub fn default_wait_s(&self) -> u64 {
        self.default_timeout_s - 5
    }

    /// Whether one call can reach two hooks of the gate's, the host's own and another host's.
    pub fn shows_calls_twice(&self) -> bool {
        self.guest.is_some()
    }
}
