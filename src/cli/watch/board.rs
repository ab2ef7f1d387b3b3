//! What `watch` shows and what each key does, apart from any terminal.
//!
//! The selection is a request's id, never a row, so an arrival cannot move it. When the selected request goes away,
//! keys are ignored for a moment: one that is already on its way was meant for the request that went.

use std::time::{Duration, Instant};

use ratatui::crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use crate::approval::queue::Listed;
use crate::approval::request::Record;

const PAUSE_AFTER_LOSS: Duration = Duration::from_millis(1200);
/// After the person's own answer, only a key that bounces or repeats is to be feared.
const PAUSE_AFTER_ANSWER: Duration = Duration::from_millis(400);
const PAGE: usize = 8;

pub enum Command {
    Approve(Box<Record>, Vec<String>),
    Deny(String, String),
    Quit,
}

#[derive(Default)]
pub struct Board {
    pub requests: Vec<Listed>,
    pub scroll: usize,
    /// The request being denied, and the reason typed so far.
    pub denying: Option<(String, String)>,
    pub message: String,
    selected: Option<String>,
    answered: Option<String>,
    paused_until: Option<Instant>,
}

impl Board {
    pub fn position(&self) -> Option<usize> {
        self.requests
            .iter()
            .position(|listed| Some(&listed.record.request.id) == self.selected.as_ref())
    }

    pub fn current(&self) -> Option<&Listed> {
        self.requests.get(self.position()?)
    }

    /// Returns whether a request is new.
    pub fn update(&mut self, requests: Vec<Listed>, now: Instant) -> bool {
        let is_new = |new: &Listed| {
            self.requests
                .iter()
                .all(|old| old.record.request.id != new.record.request.id)
        };
        let arrived = requests.iter().any(is_new);
        self.requests = requests;
        if self.position().is_none() {
            if let Some(gone) = self.selected.take() {
                let by_me = self.answered.as_ref() == Some(&gone);
                self.paused_until = Some(
                    now + if by_me {
                        PAUSE_AFTER_ANSWER
                    } else {
                        PAUSE_AFTER_LOSS
                    },
                );
                if !by_me {
                    self.message = format!("{gone} has ended");
                }
            }
            self.select(0);
        }
        arrived
    }

    fn select(&mut self, position: usize) {
        if let Some(listed) = self.requests.get(position) {
            (self.selected, self.scroll) = (Some(listed.record.request.id.clone()), 0);
        }
    }

    pub fn paste(&mut self, text: &str) -> Option<Command> {
        self.denying
            .as_mut()?
            .1
            .push_str(&text.replace(char::is_control, " "));
        None
    }

    pub fn press(&mut self, key: KeyEvent, now: Instant) -> Option<Command> {
        if key
            .modifiers
            .intersects(KeyModifiers::CONTROL | KeyModifiers::ALT)
        {
            return (key.code == KeyCode::Char('c')).then_some(Command::Quit);
        } else if self.denying.is_some() {
            return self.type_reason(key.code);
        }
        match key.code {
            KeyCode::Char('q') => return Some(Command::Quit),
            KeyCode::Down | KeyCode::Char('j') => self.select(self.position()? + 1),
            KeyCode::Up | KeyCode::Char('k') => self.select(self.position()?.saturating_sub(1)),
            KeyCode::PageDown | KeyCode::Char(' ') => self.scroll += PAGE,
            KeyCode::PageUp | KeyCode::Char('b') => self.scroll = self.scroll.saturating_sub(PAGE),
            KeyCode::Char('a' | 's' | 'd')
                if self.paused_until.is_some_and(|until| now < until) =>
            {
                // A key that is held down keeps the pause going.
                self.paused_until = self.paused_until.max(Some(now + PAUSE_AFTER_ANSWER));
                "The selection has just changed, so that key was ignored."
                    .clone_into(&mut self.message);
            }
            KeyCode::Char('d') => {
                self.denying = Some((self.current()?.record.request.id.clone(), String::new()))
            }
            KeyCode::Char(letter @ ('a' | 's')) => {
                let record = self.current()?.record.clone();
                let rules = record
                    .request
                    .matching_rule_ids
                    .iter()
                    .filter(|_| letter == 's');
                let scopes = rules.map(|id| format!("rule:{id}")).collect();
                self.answered = Some(record.request.id.clone());
                return Some(Command::Approve(Box::new(record), scopes));
            }
            _ => {}
        }
        None
    }

    /// The prompt stays even if its request ends, so that the letters of a reason never become answers.
    fn type_reason(&mut self, key: KeyCode) -> Option<Command> {
        match key {
            KeyCode::Enter => {
                let (id, reason) = self.denying.take()?;
                self.answered = Some(id.clone());
                return Some(Command::Deny(id, reason));
            }
            KeyCode::Esc => self.denying = None,
            KeyCode::Backspace => drop(self.denying.as_mut()?.1.pop()),
            KeyCode::Char(c) => self.denying.as_mut()?.1.push(c),
            _ => {}
        }
        None
    }
}
