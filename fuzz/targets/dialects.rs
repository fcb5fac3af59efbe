#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| nerode_fuzz::dialects(input));
