//! The layout of the index: records of one size, sorted by name. Unlike a Rust table, bytes need no relocation when the
//! process starts.

/// The name padded with zeros, its traits, and its entry's offset.
pub const RECORD: usize = NAME + 1 + 4;
pub const NAME: usize = 35;

/// A rule may care about it, so an unknown wrapper that is given its name may be running it.
pub const ACTOR: u8 = 1;
pub const TAKES_TEXT: u8 = 2;
/// Its name is found in any letter case.
pub const ANY_CASE: u8 = 4;
