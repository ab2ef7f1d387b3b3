//! What is at stake, keeping and undo.
