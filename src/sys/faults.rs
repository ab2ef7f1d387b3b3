//! Faults that tests ask a debug build for through `CEDAR_GATE_FAULT`. Each only ever ends the process, and a release
//! build has none.

use std::sync::atomic::{AtomicUsize, Ordering};

fn wanted() -> Option<String> {
    cfg!(debug_assertions).then(|| std::env::var("CEDAR_GATE_FAULT").ok())?
}

#[allow(clippy::panic, reason = "the fault under test")]
pub fn while_judging() {
    fn overflow(depth: u64) -> u64 {
        if std::hint::black_box(depth) == u64::MAX {
            0
        } else {
            overflow(depth + 1) + std::hint::black_box(1)
        }
    }
    match wanted().as_deref() {
        Some("panic") => panic!("injected"),
        Some("stack_overflow") => drop(overflow(0).to_string()),
        Some("abort") => std::process::abort(),
        _ => {}
    }
}

/// `kill:N` ends the process without a word at the Nth of these.
pub fn between_writes() {
    static PASSED: AtomicUsize = AtomicUsize::new(0);
    if wanted()
        .is_some_and(|fault| fault == format!("kill:{}", PASSED.fetch_add(1, Ordering::Relaxed)))
    {
        super::process::kill_self();
    }
}
