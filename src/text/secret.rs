//! What counts as a secret.
