//! Secrets in reasons, requests and the log.
