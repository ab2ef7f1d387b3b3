//! A registration in an administrator's settings, which users cannot switch off.

pub struct Managed {
    /// In the host's managed folder.
    pub registration: &'static str,
    pub pin: Option<Pin>,
    /// The ways of starting the host that skip a user's hook, but not this one.
    pub survives: &'static str,
}

/// A key that an administrator's TOML file must set to true, or users could still switch all hooks off.
pub struct Pin {
    /// In the host's managed folder.
    pub file: &'static str,
    pub table: &'static str,
    pub key: &'static str,
}

/// Why most hosts have none.
pub(super) const NOT_KNOWN: &str = "it is not known to have hooks that a user cannot switch off";
