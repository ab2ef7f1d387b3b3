//! What in a call caused each match: for a person to see, and for a grant to cover.

mod locate;
mod parts;
mod subjects;
