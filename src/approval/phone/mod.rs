//! Answering from a phone, through an ntfy server. Every listener of a topic gets every message, so each waiting hook
//! pushes and listens for itself, and there is no daemon.
//!
//! From the bottom up: `route` and `settings` say where the server is, and `server` talks to it; `buttons` and
//! `message` make a push; `listen` hears a tap; `turns` keeps a crowd of hooks quiet; `waiter` is the channel, and
//! `trial` is `phone test`.

mod backoff;
mod buttons;
mod listen;
mod message;
pub mod route;
mod server;
pub mod settings;
pub mod trial;
pub mod trouble;
mod turns;
mod waiter;

pub use waiter::start;
