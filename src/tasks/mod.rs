//! Reads package scripts, makefiles and justfiles.
