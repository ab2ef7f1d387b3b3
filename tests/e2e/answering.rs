//! Answering: screens, the host dialog and status.
