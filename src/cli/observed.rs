//! How often each observed rule would have stopped a call, for `report` and `status`.

use std::cmp::Reverse;

use gate_rules::policy::verdict::Decision;
use gate_text::show;
use serde::Serialize;

use super::output::count;
use crate::audit::Entry;

#[derive(Serialize)]
pub struct Observed {
    pub rule_id: String,
    pub would: Decision,
    pub calls: usize,
    /// The latest of them.
    pub command: String,
}

/// The busiest rule first.
pub fn tally<'a>(entries: impl IntoIterator<Item = &'a Entry>) -> Vec<Observed> {
    let mut tally: Vec<Observed> = Vec::new();
    for entry in entries {
        for seen in &entry.observed {
            let is_it = |it: &Observed| it.rule_id == seen.rule_id && it.would == seen.would;
            let earlier = tally.iter().position(is_it).map(|at| tally.remove(at));
            tally.push(Observed {
                rule_id: seen.rule_id.clone(),
                would: seen.would,
                calls: earlier.map_or(0, |it| it.calls) + 1,
                command: entry.about.subject().to_owned(),
            });
        }
    }
    tally.sort_by_key(|it| Reverse(it.calls));
    tally
}

/// One for each of the `most` busiest rules.
pub fn rows(tally: &[Observed], most: usize) -> Vec<String> {
    let row = |it: &Observed| {
        let (calls, command) = (count(it.calls, "call"), show::clip(&it.command, 200));
        format!(
            "{} would have {} {calls}: {command}",
            it.rule_id,
            it.would.as_done()
        )
    };
    let mut rows: Vec<String> = tally.iter().take(most).map(row).collect();
    if tally.len() > most {
        rows.push(format!(
            "and {} more: `cedar-gate log --event observe`",
            tally.len() - most
        ));
    }
    rows
}
