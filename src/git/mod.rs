//! What git knows, read in process. A repository's config can name filters, monitors and hooks, and the agent can write
//! that config, so no program is ever started. Only `revive`, which `undo` uses, writes or locks anything.

mod committed;
mod deadline;
mod discover;
mod facts;
mod history;
mod ignore;
mod read;
mod references;
mod reftable;
mod repository;
pub mod revive;
mod status;

pub use deadline::Deadline;
pub use discover::RealGit;
pub use facts::{
    Changed, Commit, Fact, Git, NoGit, ObjectId, ObjectKind, Repository, Tracked, Unknown,
};
pub use reftable::REFTABLE_BRANCH;
