//! End-to-end tests on the real binary, each in a throwaway home. Those marked `ignore` need a tool or root, and
//! `.ci/run` runs them too.
#![allow(
    clippy::unwrap_used,
    clippy::indexing_slicing,
    clippy::panic,
    reason = "a test fails by panicking"
)]

mod answering;
mod audit;
mod authoring;
mod blueprints;
mod chain;
mod check;
mod checkpoints;
mod cloud_settings;
mod collector;
mod database_settings;
mod diff;
mod docs;
mod doctor;
mod exceptions;
mod faults;
mod flow;
mod guessing;
mod guides;
mod hosts;
mod includes;
mod install;
mod limits;
mod machine;
mod managed;
mod notify;
mod observe;
mod places;
mod programs;
mod queue;
mod races;
mod reach;
mod real_bash;
mod redaction;
mod rules;
mod scopes;
mod sessions;
mod stakes;
mod targets;
mod unattended;
mod vanished;
mod watch;
mod world;
