//! Registers the hook with each host, and tells whether a host is really guarded. What differs between hosts comes
//! from their adapters.

mod backup;
pub mod binary;
mod command;
pub mod config_change;
pub mod dialog;
pub mod doctor;
mod edit;
mod entry;
mod files;
pub mod gaps;
mod holes;
pub mod install;
pub mod managed;
mod pin;
pub mod plan;
mod portable;
mod probe;
pub mod registered;
mod registration;
pub mod remains;
mod script;
mod settings;
mod switches;

pub use command::Attendance;
pub use files::is_present;
pub use probe::PROBE_SESSION;
