//! One entry, as a person writes it. `policies/programs/README.md` explains each key.

use std::collections::BTreeMap;

use gate_text::effect::Effect;
use serde::Deserialize;
use strum::{IntoStaticStr, VariantNames};

use super::behaviour::Behaviour;
use super::list::{self, List};
use crate::target::Form;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Style {
    /// `-rf` is two flags.
    #[default]
    Bundled,
    /// `-destroy` is one flag.
    SingleDash,
    /// As `SingleDash`, in any letter case.
    AnyCase,
    /// Not known, so both readings are kept.
    Either,
}

/// A program, or one of its subcommands.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Entry {
    pub names: List,
    /// Only the tests have these two. The build leaves them out.
    pub source: String,
    pub examples: BTreeMap<String, List>,
    pub commands: Vec<CommandPattern>,
    #[serde(default = "usual_help")]
    pub help: List,
    pub everyday: List,
    pub passive: bool,
    pub takes_text: bool,
    pub transparent: bool,
    pub globs: bool,
    pub targets: Vec<TargetSource>,
    pub contacts: Vec<TargetSource>,
    pub production: List,
    pub not_production: List,

    pub style: Option<Style>,
    pub takes_value: List,
    pub switches: List,
    pub attached: List,
    pub directory: List,
    pub code: List,
    pub sql: List,
    pub last: List,
    pub abbreviable: List,
    pub plus: bool,
    pub dry_run: List,
    pub levels: usize,
    pub own_operands: Option<usize>,
    pub does: Behaviour,
    pub writes: Vec<Writes>,
    pub reads: Files,
    pub quiet: List,
    pub opens: Option<Files>,
    pub implies: List,
    pub login: List,
    pub foreign_syntax: bool,
    pub dialect: SqlDialect,
    pub http: HttpClient,
    pub subcommands: Vec<Entry>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum SqlDialect {
    #[default]
    Standard,
    MySql,
    /// The first operand is the database's file.
    Sqlite,
    SqlPlus,
    /// A line is a statement.
    InfluxQl,
    Cypher,
}

/// Which words of a command make up its request, and where the response goes.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct HttpClient {
    pub method: List,
    pub body: List,
    pub upload: List,
    pub saves: Vec<Writes>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct CommandPattern {
    pub path: String,
    #[serde(deserialize_with = "list::of_names")]
    pub effect: Vec<Effect>,
    pub prints: Option<Origin>,
    pub sends: List,
    pub fetches: Option<Fetched>,
    pub except: List,
    pub when: List,
    pub also: List,
    pub unless: List,
    pub mentions: List,
    pub given: Option<Origin>,
    pub any_case: bool,
    pub selects: Option<String>,
    pub selected: List,
}

/// Where a program takes one of its targets from. The first that gives a value counts.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct TargetSource {
    pub what: String,
    pub path: String,
    pub form: Form,
    pub option: List,
    pub operands: Option<Operands>,
    pub variable: List,
    pub setting: Option<String>,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Operands {
    Operands,
    First,
    Last,
    From(usize),
    Prefixed(String),
}

/// Where a value can come from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Deserialize, IntoStaticStr, VariantNames)]
#[serde(rename_all = "snake_case")]
#[strum(serialize_all = "snake_case")]
pub enum Origin {
    Download,
    Decoded,
    Secret,
    /// A list of all of the machine's containers, or of all processes of a runtime.
    Everything,
    /// The names of the gate's own files.
    GateState,
    /// A shell that takes its commands from whoever is at the other end.
    Shell,
}

/// What a command brings from another machine to a path on this one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Fetched {
    /// It goes inside the path if that is a folder, as with `cp`.
    File,
    /// What is in the source takes its place in the folder.
    Contents,
}

/// Which words of a command name files that it changes.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Writes {
    pub files: Files,
    pub how: How,
    /// Options of which one must be given, and options of which none may be.
    pub when: List,
    pub unless: List,
    /// Options that make it recursive, or `always`.
    pub recursive: List,
    /// Options whose value is the folder that the files are in.
    pub folder: List,
    /// Words of which one must be among the operands after the first.
    pub verbs: List,
    pub min_operands: usize,
}

#[derive(Debug, Default, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Files {
    #[default]
    Operands,
    /// The operands, which are folders.
    Folders,
    /// The folder in which it runs.
    Here,
    First,
    Last,
    From(usize),
    /// The operands after a mode or an owner.
    AfterMode,
    /// The operands after the script, which comes first unless one of these options gives it.
    AfterScript(List),
    /// The operands after a query, which is left out if the first one ends as one of these do.
    AfterQuery(List),
    /// The values of these options.
    Value(List),
    FolderValue(List),
    /// What follows this prefix in an operand, as in `of=`.
    Prefixed(String),
    /// The last part of each address.
    RemoteNames,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum How {
    #[default]
    Overwrite,
    /// In place, by appending, or only its mode or time.
    Edit,
    MakeFolder,
    Delete,
    /// The name goes and no content is lost, as with `gzip` and `rmdir`.
    Vacate,
    Shred,
}

fn usual_help() -> List {
    List::of("--help")
}

impl Entry {
    /// For a program that the catalogue does not have.
    pub fn unknown() -> Entry {
        Entry {
            style: Some(Style::Either),
            does: Behaviour::Unknown,
            help: usual_help(),
            ..Entry::default()
        }
    }

    /// Fills in what need not be written: a subcommand has its parent's style, and a parent has at least one level.
    pub fn complete(&mut self, inherited: Style) {
        let style = *self.style.get_or_insert(inherited);
        for inner in &mut self.subcommands {
            self.levels = self.levels.max(1);
            inner.complete(style);
        }
    }

    /// A subcommand without an item shares its parent's, unless there is one named `*`.
    pub fn subcommand(&self, name: &str) -> Option<&Entry> {
        let named = |name| self.subcommands.iter().find(|inner| inner.names.has(name));
        named(name).or_else(|| named("*"))
    }

    pub fn takes_a_value(&self, flag: &str) -> bool {
        [&self.takes_value, &self.directory, &self.code, &self.sql]
            .iter()
            .any(|options| options.has(flag))
    }

    pub fn is_switch(&self, flag: &str) -> bool {
        [&self.switches, &self.attached, &self.dry_run, &self.help]
            .iter()
            .any(|options| options.has(flag))
    }

    pub fn unabbreviated<'a>(&'a self, flag: &'a str) -> &'a str {
        let mut candidates = self
            .abbreviable
            .iter()
            .filter(|full| full.starts_with(flag));
        match (candidates.next(), candidates.next()) {
            (Some(only), None) => only,
            _ => flag,
        }
    }
}
