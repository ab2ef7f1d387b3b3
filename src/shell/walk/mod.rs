//! Interprets a script. Every function that runs something takes its standard input and returns its output, as far as
//! they are known: that is how a heredoc reaches `psql`, and a download reaches `sh`.

mod grants;
mod invoke;
mod lists;
mod loops;
mod parameters;
mod script;
mod simple;
mod structure;
mod words;

pub use script::analyse;
