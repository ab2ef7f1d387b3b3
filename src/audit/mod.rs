//! The audit log: JSON Lines, each with the hash of the one before, rotated by size. Nothing here can change a verdict, so
//! writing never returns an error and never waits.

mod chain;
mod entry;
mod reader;
pub mod verify;
mod writer;

pub use entry::{About, Entry, Event, session_name};
pub use reader::{Follower, files};
pub use writer::SPOOL;
