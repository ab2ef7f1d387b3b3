#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| cedar_gate::fuzzing::mcp(bytes));
