//! Where a host keeps its settings, and what in them switches hooks off.

use std::path::Path;

use gate_text::path;
use serde_json::Value as Json;

use super::demands::Demand;

pub struct Locations {
    /// Under the home.
    pub user: Folder,
    /// The variable that moves the user's folder, and the path from its value to that folder.
    pub moved_by: Option<(&'static str, &'static str)>,
    /// Under the project.
    pub project: Folder,
    /// Whether it finds the project's folder when it is started below the project's root.
    pub looks_upwards: bool,
    /// Names of files that can load code into the host from any folder of a project.
    pub loose_files: &'static [&'static str],
    /// An administrator's folders: the first on Linux, and the last on macOS.
    pub managed_folders: &'static [&'static str],
    /// The settings in each of those. A trailing slash marks a folder of JSON files.
    pub managed_files: &'static [&'static str],
    /// Variables that name a further file of managed settings.
    pub managed_variables: &'static [&'static str],
    /// The file in the user's folder that holds a copy of an organisation's managed settings.
    pub managed_copy: Option<&'static str>,
    pub allows_comments: fn(&Path) -> bool,
}

pub struct Folder {
    pub name: &'static str,
    /// The file that `install` writes, which `files` covers.
    pub registration: &'static str,
    /// What can register a hook or switch one off. A trailing slash marks a whole folder. A leading `*` stands for the
    /// name of a profile, whose file counts only when the host is started with it.
    pub files: &'static [&'static str],
    /// Whether other tools keep things here too. Then only the JSON files of a whole folder are the host's.
    pub shared: bool,
}

impl Locations {
    /// `variable` gives an environment variable, if it holds an absolute path.
    pub fn user_folder(&self, home: &str, variable: impl Fn(&str) -> Option<String>) -> String {
        let moved = self
            .moved_by
            .and_then(|(name, below)| Some(path::join(&variable(name)?, below)));
        path::normalize(&moved.unwrap_or_else(|| path::join(home, self.user.name)))
    }
}

/// Whose settings a file holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Level {
    Managed,
    User,
    Project,
}

pub struct Switches {
    pub settings: &'static [Switch],
    /// Variables that switch hooks off, in the host's environment or under `env` in its settings.
    pub variables: &'static [&'static str],
    /// Those that do so only in its environment.
    pub start_variables: &'static [&'static str],
    /// Finds the option on the host's command line that does.
    pub option: fn(&[String]) -> Option<String>,
    /// The options that name a profile.
    pub profile_options: &'static [&'static str],
    /// Of a JSON file that registers hooks.
    pub demands: &'static [Demand],
    /// What can switch hooks off without showing in its files.
    pub unseen: &'static str,
}

impl Switches {
    pub(super) const NONE: Switches = Switches {
        settings: &[],
        variables: &[],
        start_variables: &[],
        option: |_| None,
        profile_options: &[],
        demands: &[],
        unseen: "the options and variables that it will be started with",
    };
}

pub struct Switch {
    /// A JSON pointer.
    pub key: &'static str,
    pub is_off: fn(&Json) -> bool,
    pub reach: Reach,
}

/// Which hooks a switch turns off.
#[derive(Clone, Copy)]
pub enum Reach {
    All,
    /// All but an administrator's.
    Unmanaged,
    /// Those of its own level and below: an administrator's only from the administrator's settings.
    Downwards,
    /// Those of its own file if that is in a folder of hooks, and otherwise all.
    OwnHookFile,
    /// Those of its own level.
    OwnLevel,
    /// All but an administrator's, and only from a project's settings.
    FromProject,
}

impl Switch {
    pub const fn new(key: &'static str, is_off: fn(&Json) -> bool, reach: Reach) -> Switch {
        Switch { key, is_off, reach }
    }
}

pub(super) fn is_true(value: &Json) -> bool {
    value == true
}

pub(super) fn is_false(value: &Json) -> bool {
    value == false
}

pub(super) fn lists(value: &Json, wanted: impl Fn(&str) -> bool) -> bool {
    let items = value.as_array().into_iter().flatten();
    items.filter_map(Json::as_str).any(wanted)
}

/// Whether the value of an environment variable turns its feature on.
pub fn is_set(value: &str) -> bool {
    !["", "0", "false", "no", "off"].contains(&value.trim().to_ascii_lowercase().as_str())
}

pub(super) fn any_flag(arguments: &[String], flags: &[&str]) -> Option<String> {
    let is_flag = |word: &&String| flags.contains(&word.as_str());
    arguments.iter().find(is_flag).cloned()
}

/// The values of an option, given as the next word, after `=`, or attached to a short one.
pub fn values_of<'a>(arguments: &'a [String], option: &str) -> Vec<&'a str> {
    let value = |(at, word): (usize, &'a String)| match word.strip_prefix(option)? {
        "" => arguments.get(at + 1).map(String::as_str),
        attached if option.len() == 2 => Some(attached.trim_start_matches('=')),
        attached => attached.strip_prefix('='),
    };
    arguments.iter().enumerate().filter_map(value).collect()
}

/// The step after `install` for a host that leaves out the settings of a folder that it does not know.
pub(super) fn trust_the_project(of_project: bool) -> Option<&'static str> {
    of_project.then_some("It runs a project's hooks only in a folder that you have trusted.")
}
