//! `phone`.

use anyhow::{Result, bail};

use super::exit::Exit;
use super::output::Output;

/// Answer requests from a phone
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: &Args, _: &mut Output) -> Result<Exit> {
    bail!("no phone is set up")
}
