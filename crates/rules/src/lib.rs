//! What is allowed. In go the text of blueprints and a call's requests. Out come the rules that match, and a verdict.
//!
//! Nothing here reads a file, or knows of shells.
//!
//! | Part | Job |
//! |---|---|
//! | [`cedar`] | Validates one rule, and asks Cedar whether it matches one request |
//! | [`policy`] | Reads blueprints, puts them on top of the built-in rules, and turns matches into a verdict |
//! | [`diff`] | Says whether one policy is looser than another, with the help of a prover that it is handed |
#![forbid(unsafe_code)]

pub mod cedar;
pub mod diff;
pub mod policy;
