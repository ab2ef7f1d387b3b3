//! Answering from a phone, on the real binary. Every server is one that a test started on loopback.
//!
//! The tests marked `ignore` need a real ntfy, named by `NTFY`; `fetch-ntfy.sh` gets one.
#![allow(
    clippy::unwrap_used,
    clippy::indexing_slicing,
    clippy::panic,
    reason = "a test fails by panicking"
)]

mod answering;
mod app;
mod commands;
mod mock;
mod ntfy;
mod real_server;
#[allow(dead_code, reason = "shared with the other end-to-end tests")]
#[path = "../e2e/world.rs"]
mod world;
