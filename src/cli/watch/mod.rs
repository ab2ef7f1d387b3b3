//! `watch`: the queue on a terminal, or a line for each event anywhere else.

mod board;
mod screen;

use std::collections::HashMap;
use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use anyhow::Result;
use board::{Board, Command};
use ratatui::DefaultTerminal;
use ratatui::crossterm::event::{
    self, DisableBracketedPaste, EnableBracketedPaste, Event, KeyEventKind,
};
use ratatui::crossterm::execute;
use serde_json::json;

use super::output::{self, Output};
use super::{Exit, answer};
use crate::approval::queue::Queue;
use crate::approval::request::Status;
use crate::sys::folders::Folders;
use crate::sys::process;
use crate::text::show;

const REFRESH: Duration = Duration::from_millis(150);

pub fn run(out: &mut Output) -> Result<Exit> {
    let state = Folders::here()?.state;
    if out.is_json() || !(io::stdout().is_terminal() && io::stdin().is_terminal()) {
        return stream(Queue(&state), out);
    }
    let mut terminal = ratatui::try_init()?;
    // Pasted text must not be taken for answers.
    let ended = execute!(io::stdout(), EnableBracketedPaste)
        .map_err(Into::into)
        .and_then(|()| interact(Queue(&state), &mut terminal));
    let _terminal_is_gone = execute!(io::stdout(), DisableBracketedPaste);
    ratatui::restore();
    ended.map(|()| Exit::Success)
}

fn interact(queue: Queue, terminal: &mut DefaultTerminal) -> Result<()> {
    let mut board = Board::default();
    while !process::stdout_is_closed() {
        let mut waiting = queue.open()?;
        waiting.retain(|listed| listed.status == Status::Pending);
        if board.update(waiting, Instant::now()) {
            io::stdout().write_all(b"\x07")?;
        }
        terminal.draw(|frame| screen::draw(frame, &mut board, output::wants_colour()))?;
        // A key applies to the board as it was drawn: the queue is read again only after it.
        let command = match event::poll(REFRESH)?.then(event::read).transpose()? {
            Some(Event::Key(key)) if key.kind == KeyEventKind::Press => {
                board.press(key, Instant::now())
            }
            Some(Event::Paste(text)) => board.paste(&text),
            _ => None,
        };
        let (id, outcome) = match command {
            None => continue,
            Some(Command::Quit) => break,
            Some(Command::Approve(record, scopes)) => (
                record.request.id.clone(),
                answer::approval(&record, &scopes, "watch"),
            ),
            Some(Command::Deny(id, reason)) => (id, Ok(answer::denial(&reason, "watch"))),
        };
        let answered =
            outcome.and_then(|outcome| queue.answer(&id, outcome.clone()).map(|()| outcome));
        board.message = answered.map_or_else(
            |error| format!("{error:#}"),
            |done| format!("{id} {} {}", done.status.name(), done.scopes.join(" ")),
        );
    }
    Ok(())
}

fn stream(queue: Queue, out: &mut Output) -> Result<Exit> {
    let mut told: HashMap<String, Option<Status>> = HashMap::new();
    // What ended before the watch began is no event.
    let waiting = queue.waiting_ids()?;
    told.extend(
        queue
            .all_ids()?
            .into_iter()
            .filter(|id| !waiting.contains(id))
            .map(|id| (id, None)),
    );
    while !process::stdout_is_closed() {
        for id in queue.all_ids()? {
            let before = told.get(&id).copied();
            let Some(listed) = (before != Some(None))
                .then(|| queue.get(&id).ok()?)
                .flatten()
            else {
                continue;
            };
            if before != Some(Some(listed.status)) {
                let (request, view) = (&listed.record.request, answer::view(&listed, queue.0));
                let text = format!(
                    "{}  [{}]  {}",
                    view.headline(),
                    request.matching_rule_ids.join(", "),
                    show::one_line(&request.command)
                );
                out.either(
                    &json!(view),
                    format_args!("{:<9} {text}", listed.status.name()),
                )?;
            }
            told.insert(
                id,
                Some(listed.status).filter(|_| listed.record.outcome.is_none()),
            );
        }
        std::thread::sleep(REFRESH);
    }
    Ok(Exit::Success)
}
