//! One blueprint among those in force. Each may tighten the gate; how far it may loosen it is its standing.

use std::ops::Range;

use super::blueprint::Blueprint;
use super::fault::Level;
use super::refusals::Refusal;
use super::settings::Settings;
use crate::cedar::rule::Origin;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    Machine,
    /// A second blueprint of the machine's, to which only the environment points.
    StandIn,
    User,
    /// A second blueprint of the user's, to which only the environment points.
    Added,
    Project,
    /// A session's copy of a project's blueprint that is gone.
    Vanished,
}

/// An included blueprint comes before the one that includes it, and has its standing and base.
pub struct Layer {
    pub blueprint: Blueprint,
    pub standing: Standing,
    /// The folder that its paths are relative to, from the project's root.
    pub base: String,
    /// How many includes lead to it.
    pub depth: usize,
}

impl Standing {
    pub fn origin(self) -> Origin {
        match self {
            Standing::Machine | Standing::StandIn => Origin::Machine,
            Standing::User | Standing::Added => Origin::User,
            Standing::Project | Standing::Vanished => Origin::Project,
        }
    }

    pub(super) fn why_not_loosen(self, settings: &Settings) -> Option<Refusal> {
        let why = self.why_only_tightens(settings)?;
        Some((Level::Warning, format!("it stays in force, as {why}")))
    }

    pub(super) fn why_only_tightens(self, settings: &Settings) -> Option<&'static str> {
        Some(match self {
            Standing::StandIn => {
                "a blueprint under CEDAR_GATE_SYSTEM_ROOT can only tighten the gate"
            }
            Standing::Added => "only the user's first blueprint can loosen the gate",
            Standing::Vanished => "a blueprint that is gone can only tighten the gate",
            Standing::Project if settings.allow_project_disable == Some(false) => {
                "the user's or the machine's blueprint says `allowProjectDisable: false`"
            }
            _ => return None,
        })
    }
}

/// The layer at this index, and those that it includes.
pub(super) fn own_files(layers: &[Layer], file: usize) -> Range<usize> {
    let depth = layers.get(file).map_or(0, |layer| layer.depth);
    let before = layers.iter().take(file).rev();
    file - before.take_while(|layer| layer.depth > depth).count()..file + 1
}

/// The layer that no other includes, and from which includes lead to this one.
pub(super) fn outermost(layers: &[Layer], file: usize) -> usize {
    let after = layers.iter().skip(file);
    file + after.take_while(|layer| layer.depth > 0).count()
}
