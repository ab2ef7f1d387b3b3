//! How long to leave a server alone after a failure.

use std::time::Duration;

use super::server::Failure;

/// The first pause and the longest.
const AFTER_AN_OUTAGE: [Duration; 2] = [Duration::from_millis(500), Duration::from_secs(8)];
/// Over its limit, ntfy takes one request in 5 s, and does not say so in a header.
const AFTER_A_REFUSAL: [Duration; 2] = [Duration::from_secs(5), Duration::from_secs(60)];

#[derive(Default)]
pub struct Backoff {
    last: Duration,
}

impl Backoff {
    pub fn after(&mut self, failure: &Failure) -> Duration {
        let [first, longest] = match failure {
            Failure::Refused(..500) => AFTER_A_REFUSAL,
            _ => AFTER_AN_OUTAGE,
        };
        self.last = (self.last * 2).clamp(first, longest);
        self.last
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pauses_double_up_to_a_limit_that_is_longer_for_a_refusal() {
        let pauses = |status| {
            let mut backoff = Backoff::default();
            [(); 6].map(|()| backoff.after(&Failure::Refused(status)).as_secs_f32())
        };
        assert_eq!(pauses(502), [0.5, 1.0, 2.0, 4.0, 8.0, 8.0]);
        assert_eq!(pauses(429), [5.0, 10.0, 20.0, 40.0, 60.0, 60.0]);
    }
}
