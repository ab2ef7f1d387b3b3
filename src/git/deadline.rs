//! How long one look at the disk, or one round of copying, may take. The hook is killed at 2.5 s of processor time, and
//! that would be a refusal. Processor time also keeps a busy machine from changing a verdict.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::facts::{Fact, Unknown};

const PROCESSOR_TIME: Duration =
    Duration::from_millis(if cfg!(debug_assertions) { 7000 } else { 1000 });
/// For a slow disk, which costs no processor time.
const WALL_TIME: Duration = Duration::from_secs(9);
/// Reading the processor's clock is a system call.
const CHECKS_PER_READING: u32 = 32;

/// Starts when it is first checked, so that a call that looks at nothing pays nothing.
#[derive(Debug, Default)]
pub struct Deadline {
    started: OnceLock<(Instant, Duration)>,
    checks: AtomicU32,
    passed: OnceLock<()>,
    endless: bool,
}

impl Deadline {
    /// For what a person has asked for, and can interrupt.
    pub fn endless() -> Deadline {
        Deadline {
            endless: true,
            ..Deadline::default()
        }
    }

    pub fn check(&self) -> Fact<()> {
        if !self.endless
            && self
                .checks
                .fetch_add(1, Relaxed)
                .is_multiple_of(CHECKS_PER_READING)
        {
            let now = processor_time();
            let (wall, processor) = self.started.get_or_init(|| (Instant::now(), now));
            if wall.elapsed() > WALL_TIME || now.saturating_sub(*processor) > PROCESSOR_TIME {
                self.passed.get_or_init(|| ());
            }
        }
        match self.passed.get() {
            Some(()) => Err(Unknown::since("there is too much to go through in time")),
            None => Ok(()),
        }
    }
}

#[allow(unsafe_code, reason = "std has no clock of processor time")]
fn processor_time() -> Duration {
    let mut time = libc::timespec {
        tv_sec: 0,
        tv_nsec: 0,
    };
    // SAFETY: the pointer is to a live value of the right type.
    unsafe { libc::clock_gettime(libc::CLOCK_PROCESS_CPUTIME_ID, &mut time) };
    Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
}
