//! When a wait ends. The monotonic clock stops while a laptop sleeps, and a host's may not; the wall clock can be set
//! back. So the wait is over when either has run out.

use std::time::{Duration, Instant, SystemTime};

use jiff::Timestamp;

#[derive(Debug, Clone, Copy)]
pub struct Moment {
    steady: Instant,
    wall: SystemTime,
}

impl Moment {
    pub fn now() -> Moment {
        Moment {
            steady: Instant::now(),
            wall: SystemTime::now(),
        }
    }

    pub fn timestamp(self) -> Timestamp {
        self.wall.try_into().unwrap_or(Timestamp::MAX)
    }

    /// By whichever clock has moved further.
    fn elapsed(self) -> Duration {
        let by_wall = self.wall.elapsed().unwrap_or(Duration::ZERO);
        self.steady.elapsed().max(by_wall)
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Deadline {
    pub start: Moment,
    pub wait: Duration,
}

impl Deadline {
    pub fn left(self) -> Duration {
        self.wait.saturating_sub(self.start.elapsed())
    }

    pub fn has_passed(self) -> bool {
        self.left().is_zero()
    }

    pub fn overdue_by(self) -> Duration {
        self.start.elapsed().saturating_sub(self.wait)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const HOUR: Duration = Duration::from_secs(3600);

    #[test]
    fn either_clock_ends_the_wait() {
        let deadline = |wall, wait| Deadline {
            start: Moment {
                wall,
                ..Moment::now()
            },
            wait,
        };
        let now = SystemTime::now();
        assert!(!deadline(now, HOUR).has_passed());
        let slept_through = deadline(now - 2 * HOUR, HOUR);
        assert!(slept_through.has_passed() && slept_through.overdue_by() >= HOUR);
        let set_back = deadline(now + HOUR, Duration::from_millis(1));
        std::thread::sleep(Duration::from_millis(2));
        assert!(set_back.has_passed());
    }
}
