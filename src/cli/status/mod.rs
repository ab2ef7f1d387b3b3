//! `status`: the whole gate on one screen.

mod report;
mod text;

use std::io::{self, IsTerminal};

use anyhow::Result;
use ratatui::crossterm::terminal;

use super::exit::Exit;
use super::output::Output;
use crate::sys::folders::Folders;

const USUAL_WIDTH: usize = 80;

pub fn run(out: &mut Output) -> Result<Exit> {
    let report = report::gather(&Folders::here()?)?;
    let size = io::stdout()
        .is_terminal()
        .then(terminal::size)
        .and_then(Result::ok);
    let width = size
        .map(|(columns, _)| usize::from(columns))
        .filter(|columns| *columns > 0);
    out.either(&report, text::of(&report, width.unwrap_or(USUAL_WIDTH)))?;
    Ok(Exit::Success)
}
