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

    #[cfg(all(target_env = "gnu", target_feature = "crt-static"))]
    use_built_in_resolver();
    // SAFETY: by this function's contract.
    let argument = |index| unsafe { CStr::from_ptr(*arguments.add(index)) };
    cedar_gate::run(
        (0..count as usize)
            .map(|index| OsStr::from_bytes(argument(index).to_bytes()).to_owned())
            .collect(),
    )
    .into()
}

/// A static executable must not load the machine's name-service modules, which may belong to another glibc.
#[cfg(all(not(test), target_env = "gnu", target_feature = "crt-static"))]
#[allow(unsafe_code, reason = "a call into glibc")]
fn use_built_in_resolver() {
    use std::ffi::{c_char, c_int};

    unsafe extern "C" {
        fn __nss_configure_lookup(database: *const c_char, services: *const c_char) -> c_int;
    }
    // SAFETY: both are C strings, and no other thread has started.
    unsafe { __nss_configure_lookup(c"hosts".as_ptr(), c"files dns".as_ptr()) };
}
