//! `report`: what one session did, on one screen.

mod facts;
mod stops;
mod text;

use anyhow::Result;

use self::stops::Stops;
use super::exit::Exit;
use super::output::{self, Output};
use super::past::NoSession;
use crate::sys::folders::Folders;

/// Show what a session did: files, commits, stopped calls, and how to take it back
#[derive(clap::Args)]
pub struct Args {
    /// Any start of its id [default: this project's latest]
    session: Option<String>,
    /// List everything, however long that is
    #[arg(long, short)]
    all: bool,
    /// Exit with 2 if a call was refused, else 3 if one was missed, and with 0 if there is no session
    #[arg(long)]
    exit_code: bool,
}

pub fn run(args: &Args, out: &mut Output) -> Result<Exit> {
    let folders = Folders::here()?;
    let report = match facts::gather(&folders, args.session.as_deref()) {
        // An agent that has only read leaves no session, and a job that ran it has not failed.
        Err(none) if args.exit_code && none.is::<NoSession>() => {
            out.either(&Stops::default(), none)?;
            return Ok(Exit::Success);
        }
        report => report?,
    };
    let (width, height) = output::screen();
    // The prompt takes a row above, and one below.
    let height = (!args.all).then(|| height.saturating_sub(2));
    out.either(&report, text::of(&report, &folders, width, height))?;
    Ok(if args.exit_code && !report.stops.refused.is_empty() {
        Exit::Denied
    } else if args.exit_code && !report.stops.missed.is_empty() {
        Exit::WouldAsk
    } else {
        Exit::Success
    })
}
