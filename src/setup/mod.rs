//! Registers the hook with each host, and tells whether a host is really guarded.

mod codex_trust;
pub mod config_change;
pub mod doctor;
mod edit;
mod hosts;
pub mod install;
mod probe;
mod registration;
mod settings;

pub use codex_trust::HOW_TO_TRUST;
pub use hosts::is_present;
