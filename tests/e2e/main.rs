//! End-to-end tests on the real binary, each in a throwaway home. Those marked `ignore` need a tool or root, and
//! `.ci/run` runs them too.
#![allow(
    clippy::unwrap_used,
    clippy::indexing_slicing,
    clippy::panic,
    reason = "a test fails by panicking"
)]

mod audit;
mod authoring;
mod blueprints;
mod check;
mod docs;
mod doctor;
mod faults;
mod hosts;
mod install;
mod limits;
mod notify;
mod queue;
mod races;
mod rules;
mod scopes;
mod sessions;
mod watch;
mod world;
