//! `undo`.

use anyhow::{Result, bail};

use super::exit::Exit;
use super::output::Output;

/// Bring back what a call deleted or overwrote
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: &Args, _: &mut Output) -> Result<Exit> {
    bail!("nothing has been kept")
}
