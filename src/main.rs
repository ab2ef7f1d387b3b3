//! The C entry point is used directly: Rust's own start-up parses `/proc/self/maps` to guard the stack, which every
//! call would pay for, and the hook installs a handler of its own anyway.
#![cfg(not(test))]
#![no_main]
#![allow(unsafe_code, reason = "the entry points")]

use std::ffi::{CStr, OsStr, c_char, c_int};
use std::os::unix::ffi::OsStrExt;

/// # Safety
/// `arguments` must point to `count` C strings, as it does when the C runtime calls this.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn main(count: c_int, arguments: *const *const c_char) -> c_int {
    // SAFETY: by this function's contract.
    let argument = |index| unsafe { CStr::from_ptr(*arguments.add(index)) };
    let owned = |index| OsStr::from_bytes(argument(index).to_bytes()).to_owned();
    let code = cedar_gate::run((0..count as usize).map(owned).collect());
    // SAFETY: it touches no memory. Nothing was written through C's buffers, so there is nothing to flush.
    unsafe { libc::_exit(code.into()) }
}

// Where the static executable starts; see `package/link-flags.sh`. The C runtime is about to relocate some hundred
// pages, at a fault for each, so the kernel is first asked for all of them at once. Nothing is relocated yet, which is
// why this cannot be Rust. A kernel before 5.14 refuses, and that changes only the time.
#[cfg(all(
    target_os = "linux",
    target_arch = "x86_64",
    target_feature = "crt-static"
))]
std::arch::global_asm!(
    ".globl start_with_data_mapped",
    "start_with_data_mapped:",
    "mov r8, rdx",
    "lea rdi, [rip + __init_array_start]",
    "and rdi, -4096",
    "lea rsi, [rip + _edata]",
    "sub rsi, rdi",
    "mov edx, {advice}",
    "mov eax, {madvise}",
    "syscall",
    "mov rdx, r8",
    "jmp _start",
    advice = const libc::MADV_POPULATE_WRITE,
    madvise = const libc::SYS_madvise,
);
