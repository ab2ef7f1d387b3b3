//! What git knows, read in process.
