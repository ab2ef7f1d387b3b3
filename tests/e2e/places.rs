//! Which rules apply where.
