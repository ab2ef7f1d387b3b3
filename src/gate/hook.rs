//! What a hook is started with, and what it can answer.

use std::os::unix::process::parent_id;

use crate::approval::deadline::Moment;
use crate::sys::last_resort;
use crate::sys::stdio;

// What `run` hands to its agent's hooks, and what a registration may also give `hook` itself.
#[derive(Debug, Default, PartialEq, clap::Args)]
pub struct SessionOptions {
    /// Let matches within this scope pass without asking; see `approve --help`
    #[arg(long, value_name = "SCOPE")]
    pub pre_approve: Vec<String>,
    /// Hold a call this long, unless its rule names a shorter time [default: the rule's, else 300]
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u64).range(1..))]
    pub approval_timeout: Option<u64>,
    /// Refuse every change to a file, except by shell in the temporary folder
    #[arg(long)]
    pub read_only: bool,
    /// Deny a held call at once, since no one is there to answer
    #[arg(long)]
    pub unattended: bool,
}

pub struct Hook<'a> {
    pub started: Moment,
    /// Taken at the start: a hook whose host was killed has a new parent.
    pub parent: u32,
    pub max_wait_s: Option<u64>,
    /// Whether the registration has the hooks that follow a request into the host's dialog.
    pub may_use_dialog: bool,
    pub options: &'a SessionOptions,
    /// Sends the host a line ahead of the answer.
    pub tell: fn(&str),
}

impl Hook<'_> {
    /// Whether the host has stopped waiting for an answer.
    pub fn is_abandoned(&self) -> bool {
        last_resort::terminated() || parent_id() != self.parent || stdio::stdout_is_closed()
    }
}

pub enum Answer {
    /// Silence, which leaves the host's own permissions in place.
    Pass,
    /// By a person, so the host need not ask again.
    Approved,
    /// The host's own line that opens its dialog.
    InDialog(String),
    Deny {
        reason: String,
        /// Whether the agent's whole run should end.
        stop: bool,
    },
}

impl Answer {
    pub fn deny(reason: String) -> Answer {
        let stop = false;
        Answer::Deny { reason, stop }
    }

    pub fn stop(reason: String) -> Answer {
        let stop = true;
        Answer::Deny { reason, stop }
    }
}
