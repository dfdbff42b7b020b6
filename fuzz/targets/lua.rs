#![no_main]

use static_regex_compiler::options::Syntax;

libfuzzer_sys::fuzz_target!(|input: &[u8]| static_regex_fuzz::check(Syntax::Lua, input));
