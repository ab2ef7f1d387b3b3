//! Copies of what a call would lose.
