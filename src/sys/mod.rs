//! The operating system: folders, processes and signals. All `unsafe` code is in `signals` and `resolver`.

pub mod account;
pub mod folders;
pub mod last_resort;
pub mod ownership;
pub mod process;
mod project;
pub mod resolver;
pub mod signals;
pub mod stdio;
