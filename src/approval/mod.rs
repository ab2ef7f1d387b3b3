//! What happens to a call that soft rules match: sessions, the queue of requests, and the wait for a person.
//!
//! There is no daemon. Every process changes the state folder itself, under its one lock, and whoever first writes a
//! request's file in `ended/` has decided it.

pub mod admit;
pub mod form;
pub mod notify;
mod preview;
pub mod prune;
pub mod queue;
pub mod request;
pub mod runs;
pub mod session;
pub mod wait;

use std::hash::{BuildHasher, RandomState};

use anyhow::{Result, bail};
use jiff::Timestamp;

/// Eight characters that are hard to confuse. The first is a letter, so that YAML never reads a number.
fn new_id() -> String {
    const ALPHABET: &str = "23456789abcdefghjkmnpqrstuvwxyz";
    let mut random = RandomState::new().hash_one(std::process::id());
    let mut pick = |choices: &str| {
        let index = random % choices.len() as u64;
        random /= choices.len() as u64;
        choices.chars().nth(index as usize)
    };
    let first = pick(ALPHABET.trim_start_matches(|c: char| c.is_ascii_digit()));
    first
        .into_iter()
        .chain(std::iter::repeat_with(|| pick(ALPHABET)).take(7).flatten())
        .collect()
}

/// Whether `time` was at most this long ago. A time in the future is not, so a clock set back extends nothing.
fn is_recent(time: Timestamp, seconds: i64) -> bool {
    (0..=seconds * 1000).contains(&(Timestamp::now().as_millisecond() - time.as_millisecond()))
}

/// The one item whose id is `prefix` or starts with it. With no prefix, the only item.
pub fn pick<T>(
    items: Vec<T>,
    prefix: Option<&str>,
    what: &str,
    id: impl Fn(&T) -> &str,
) -> Result<T> {
    let wanted = prefix.unwrap_or_default().trim().to_lowercase();
    let exact = items.iter().any(|item| id(item).to_lowercase() == wanted);
    let fits = |item: &T| {
        if exact {
            id(item).to_lowercase() == wanted
        } else {
            id(item).to_lowercase().starts_with(&wanted)
        }
    };
    let mut found: Vec<T> = items.into_iter().filter(fits).collect();
    let names = found
        .iter()
        .take(10)
        .map(&id)
        .collect::<Vec<_>>()
        .join(", ");
    match (found.pop(), found.len(), prefix) {
        (Some(only), 0, _) => Ok(only),
        (Some(_), more, _) => {
            bail!(
                "ambiguous: {} match; name one {what} of {}",
                more + 1,
                crate::text::show::one_line(&names)
            )
        }
        (None, _, Some(prefix)) => bail!("no {what} has the id `{prefix}`"),
        (None, _, None) => bail!("there is no {what}"),
    }
}
