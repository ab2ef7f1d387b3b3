//! Removes secrets from text that is stored or sent on: requests, the log, notifications and deny reasons.
//!
//! Several finders each give ranges, and one step hides them. A person approves what they see, so that step leaves
//! whatever in a range could run.

mod hide;
mod named;
mod options;
mod patterns;
mod split;
mod table;
#[cfg(test)]
mod tests;
mod writes;

use std::ops::Range;

use gate_text::show;
pub use hide::MARK;
pub use named::named_values;

use crate::secret;

/// Keeps a secret that straddles the cut whole, so that its pattern still matches.
const MARGIN_CHARS: usize = 1024;
/// How far past the cut a command is read for the file that it writes.
const MAX_COMMAND_CHARS: usize = 64 << 10;
/// Of commands in quotes within commands.
const MAX_NESTING: usize = 3;

/// At most `limit` characters of the text, without secrets and safe for a terminal.
pub fn excerpt(text: &str, limit: usize) -> String {
    let kept = limit.saturating_add(MARGIN_CHARS);
    let start = show::clip(text, kept);
    let mut ranges = patterns::find(&start);
    ranges.extend(in_commands(
        &show::clip(text, kept.max(MAX_COMMAND_CHARS)),
        0,
    ));
    show::visible(&show::clip(&hide::hide(&start, ranges), limit))
}

/// As [`excerpt`], for one command of a call. Out of its call, `echo A=b` does not show where the value goes.
pub fn excerpt_of_part(part: &str, call: &str, limit: usize) -> String {
    const MAX_VALUES: usize = 1000;
    let start = show::clip(part, limit.saturating_add(MARGIN_CHARS));
    let values = secrets_in(call)
        .into_iter()
        .take(MAX_VALUES)
        .filter_map(|range| call.get(range))
        .map(split::unquoted)
        .filter(|value| !value.is_empty());
    let places = values.flat_map(|value| {
        start
            .match_indices(value)
            .map(|(at, value)| at..at + value.len())
    });
    excerpt(&hide::hide(&start, places.collect()), limit)
}

/// A file's content, a part of it or a diff of it, line for line. In a file of secrets only the names stay.
pub fn content(path: &str, text: &str) -> String {
    let mut ranges = patterns::find(text);
    ranges.extend(secret::every_value(path, text));
    hide::hide(text, ranges)
}

/// A file's name without any token that is part of it.
pub fn name(name: &str) -> String {
    hide::hide(name, secret::tokens(name))
}

/// In the start of a command, as far as that is read.
fn secrets_in(command: &str) -> Vec<Range<usize>> {
    let start = show::clip(command, MAX_COMMAND_CHARS);
    let mut ranges = in_commands(&start, 0);
    ranges.extend(patterns::find(&start));
    ranges
}

fn in_commands(text: &str, depth: usize) -> Vec<Range<usize>> {
    let commands = split::commands(text);
    let mut found = writes::find(text, &commands);
    found.extend(options::find(&commands));
    let mut ranges: Vec<_> = found
        .into_iter()
        .map(|part| secret::range_of(part, text))
        .collect();
    if depth >= MAX_NESTING {
        return ranges;
    }
    for inner in commands.iter().flat_map(|command| command.quoted_texts()) {
        let start = secret::range_of(inner, text).start;
        ranges.extend(
            in_commands(inner, depth + 1)
                .into_iter()
                .map(|range| start + range.start..start + range.end),
        );
    }
    ranges
}
