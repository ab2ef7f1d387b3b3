//! The C entry point is used directly: Rust's own start-up parses `/proc/self/maps` to guard the stack, which every
//! call would pay for, and the hook installs a handler of its own anyway.
#![cfg_attr(not(test), no_main)]

/// # Safety
/// `arguments` must point to `count` C strings, as it does when the C runtime calls this.
#[cfg(not(test))]
#[allow(unsafe_code, reason = "the entry point")]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn main(
    count: std::ffi::c_int,
    arguments: *const *const std::ffi::c_char,
) -> std::ffi::c_int {
    use std::ffi::{CStr, OsStr};
    use std::os::unix::ffi::OsStrExt;

    // SAFETY: by this function's contract.
    let argument = |index| unsafe { CStr::from_ptr(*arguments.add(index)) };
    cedar_gate::run(
        (0..count as usize)
            .map(|index| OsStr::from_bytes(argument(index).to_bytes()).to_owned())
            .collect(),
    )
    .into()
}
