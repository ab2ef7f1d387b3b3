//! `policies`: the commands for rule authors.

mod diff;
mod list;
mod load;
mod replay;
mod test;
mod validate;

use std::path::Path;

use anyhow::{Context, Result};
pub use load::load_telling_warnings;

use super::exit::Exit;
use super::output::Output;
use crate::authoring::starter;
use crate::sys::folders::Folders;
use gate_rules::cedar::schema;

#[derive(clap::Subcommand)]
pub enum PoliciesCommand {
    /// List the rules in effect here
    List {
        /// Only this tier
        #[arg(long, value_parser = ["hard", "soft"], ignore_case = true)]
        tier: Option<String>,
    },
    /// Show one rule, with its Cedar text
    Show {
        /// The rule's id
        #[arg(required_unless_present = "rule", conflicts_with = "rule")]
        id: Option<String>,
        /// The same, as an option
        #[arg(long, value_name = "ID")]
        rule: Option<String>,
    },
    Validate(validate::Args),
    Test(test::Args),
    Replay(replay::Args),
    Diff(diff::Args),
    /// Print the Cedar schema, for editors and the Cedar CLI
    Schema {
        /// Print the JSON Schema of blueprint.yaml instead
        #[arg(long)]
        blueprint: bool,
    },
    /// Write a starter blueprint.yaml and its tests; nothing is overwritten
    Init {
        /// For all your projects, instead of this one
        #[arg(long)]
        user: bool,
    },
}

pub fn run(command: PoliciesCommand, out: &mut Output) -> Result<Exit> {
    match command {
        PoliciesCommand::List { tier } => list::list(tier.as_deref(), out)?,
        PoliciesCommand::Show { id, rule } => {
            list::show(&id.or(rule).context("name a rule")?, out)?
        }
        PoliciesCommand::Validate(args) => return validate::run(&args, out),
        PoliciesCommand::Test(args) => return test::run(&args, out),
        PoliciesCommand::Replay(args) => replay::run(&args, out)?,
        PoliciesCommand::Diff(args) => return diff::run(&args, out),
        PoliciesCommand::Schema { blueprint: true } => out.line(starter::JSON_SCHEMA.trim_end())?,
        PoliciesCommand::Schema { .. } if out.is_json() => {
            out.json(&schema::as_json().map_err(anyhow::Error::msg)?)?
        }
        PoliciesCommand::Schema { .. } => out.line(schema::TEXT.trim_end())?,
        PoliciesCommand::Init { user } => {
            let folders = Folders::here()?;
            let files = starter::write(Path::new(if user {
                &folders.config
            } else {
                &folders.project
            }))?;
            let lines: String = files
                .iter()
                .map(|file| format!("Wrote {}\n", file.display()))
                .collect();
            out.either(
                &files,
                format_args!(
                    "{lines}Its two example rules are in force now. Edit them, then run `cedar-gate policies test`."
                ),
            )?;
        }
    }
    Ok(Exit::Success)
}
