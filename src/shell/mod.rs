//! Says what a shell command does, without running any of it: each simple command, and each file changed.
//!
//! It interprets the script over values that may be partly unknown. `syntax` parses, `walk` follows structure, words
//! and variables, `table` describes each program, and `programs` holds the few behaviours that its rows choose from.

mod inline;
mod limits;
mod options;
mod programs;
mod sql;
mod syntax;
mod table;
mod value;
mod walk;

pub use limits::Limit;

use crate::place::{Change, Location, Places};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Bash,
    /// Read as shell once its backslashes and backticks are translated, which covers one-line commands.
    PowerShell,
}

/// What takes analysis to see. All that a program, subcommand or flag shows by itself is left to Cedar.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Effect {
    ForcePush,
    DeleteRemoteBranch,
    DiscardChanges,
    DropTable,
    DestructiveSql,
    RunDownload,
    TouchGateState,
    Unparsable,
}

impl Effect {
    pub fn name(self) -> &'static str {
        match self {
            Effect::ForcePush => "force_push",
            Effect::DeleteRemoteBranch => "delete_remote_branch",
            Effect::DiscardChanges => "discard_changes",
            Effect::DropTable => "drop_table",
            Effect::DestructiveSql => "destructive_sql",
            Effect::RunDownload => "run_download",
            Effect::TouchGateState => "touch_gate_state",
            Effect::Unparsable => "unparsable",
        }
    }
}

/// One simple command, unquoted.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Invocation {
    /// All its words, single-spaced.
    pub written: String,
    /// Without the options that come before a subcommand, where there are any.
    pub normal: Option<String>,
    /// The index of the wrapper, such as `sudo`, that has this command as its arguments.
    pub wrapper: Option<usize>,
    pub program: String,
    pub subcommands: Vec<String>,
    pub args: Vec<String>,
    pub flags: Vec<String>,
    pub effects: Vec<Effect>,
    pub push_branch: String,
    pub location: Location,
    pub branch: String,
}

impl Invocation {
    /// Stands for the command text as a whole, which has no program.
    pub fn whole(effects: Vec<Effect>, location: Location, branch: String) -> Invocation {
        Invocation {
            effects,
            location,
            branch,
            ..Invocation::default()
        }
    }

    pub fn spellings(&self) -> impl Iterator<Item = &str> {
        [self.written.as_str()]
            .into_iter()
            .chain(self.normal.as_deref())
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct FileChange {
    pub change: Change,
    pub cause: Cause,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Cause {
    /// An index into the analysis's commands.
    Command(usize),
    /// The command as written, with this redirection.
    Redirection(String),
}

#[derive(Debug, Default)]
pub struct Analysis {
    pub commands: Vec<Invocation>,
    pub changes: Vec<FileChange>,
    /// Of the text as a whole.
    pub effects: Vec<Effect>,
}

/// `branch` is the one checked out in `cwd`.
pub fn analyse(
    command: &str,
    dialect: Dialect,
    cwd: &str,
    branch: &str,
    places: &Places,
) -> Result<Analysis, Limit> {
    if command.len() > limits::MAX_COMMAND_BYTES {
        return Err(Limit::CommandSize);
    }
    let mut walker = walk::Walker::new(places);
    let tree = walker.work_tree(&walk::state::State::new(cwd, false));
    walker
        .branches
        .insert(tree, (branch.to_owned(), String::new()));
    walker.analyse(&value::without_markers(command), dialect, cwd)
}
