//! Analyses a command on an empty disk, for the unit tests.

use super::analysis::Analysis;
use super::dialect::Dialect;
use super::walk::analyse;
use crate::fuzzing::{PROJECT, places};

pub fn analysed(command: &str) -> Analysis {
    analyse(command, Dialect::Bash, PROJECT, "topic", &places()).unwrap()
}
