//! The exceptions that `approve --always` stores: the narrowest that cover a call, for one project.

mod narrowest;
#[cfg(test)]
mod tests;

pub use narrowest::narrowest;

pub use super::store::{Proposal, Stored, add, all, remove};
