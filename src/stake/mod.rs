//! What a call puts at stake.
