//! The operating system: folders, files, locks, processes and signals. All `unsafe` code but the entry point is in here.

pub mod disk;
pub mod faults;
pub mod files;
pub mod folders;
pub mod last_resort;
pub mod lock;
pub mod process;
mod project;
pub mod state;
