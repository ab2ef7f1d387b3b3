//! Exit codes, which are mapped here and nowhere else.

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    Success,
    WouldAsk,
    /// For a hook, what every host reads as "block". A usage error has the same code.
    Denied,
    Failure,
    OfAgent(u8),
}

impl Exit {
    pub fn failing_if(failed: bool) -> Exit {
        if failed { Exit::Failure } else { Exit::Success }
    }

    pub fn code(self) -> u8 {
        match self {
            Exit::Success => 0,
            Exit::Failure => 1,
            Exit::Denied => 2,
            Exit::WouldAsk => 3,
            Exit::OfAgent(code) => code,
        }
    }
}
