//! The way of one tool call, from the verdict to the answer.
