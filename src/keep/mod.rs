//! Copies of what a call would lose, and bringing them back.
//!
//! In the state folder, `kept/contents/` has each content once under its hash, and `kept/calls/` a record for each call.
//! The record is written last, so a copy that is cut short belongs to no record, and the next sweep removes it. One lock
//! covers keeping, sweeping and restoring.

mod contents;
mod eyes;
mod record;
mod restore;
mod save;
mod store;

pub use eyes::Eyes;
pub use record::{Call, Record, Summary};
pub use restore::{Action, Restored, preview, restore};
pub use save::keep;
pub use store::Store;
