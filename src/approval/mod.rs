//! What happens to a call that soft rules match: sessions, the queue of requests, and the wait for a person.
//!
//! There is no daemon: every process changes the state folder itself. Filing takes the state's lock, so that a
//! session's cap is exact. Answering takes none: whoever first creates a request's file in `ended/` has decided it.
//!
//! From the bottom up: `request` is the data; `form`, `card` and `offer` show it; `session` and `queue` store it;
//! `held` and `admit` file it; `ending` decides it; `wait` and `channel` listen for the answer.

pub mod admit;
pub mod always;
pub mod card;
pub mod channel;
pub mod consent;
pub mod deadline;
pub mod dialog;
pub mod ending;
pub mod form;
pub mod held;
pub mod id;
pub mod memory;
mod notify;
pub mod offer;
pub mod phone;
mod preview;
pub mod prune;
pub mod queue;
pub mod request;
mod retry;
pub mod runs;
pub mod session;
pub mod wait;
