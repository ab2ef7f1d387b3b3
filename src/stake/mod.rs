//! What a call would lose.
#![allow(dead_code, reason = "not yet called")]

pub mod step;
