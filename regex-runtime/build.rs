//! Tells the scan kernels which vectors the target and the compiler have.

use std::env;
use std::process::Command;

/// The first release of Rust whose AVX-512 intrinsics are stable.
const AVX512_SINCE: u32 = 89;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(vectors, avx2, avx512)");
    // `--cfg static_regex_vectors="…"` names the widest that may be used.
    let widest = setting("STATIC_REGEX_VECTORS");
    let width = match widest.as_str() {
        "none" => 0,
        "128" => 128,
        "256" => 256,
        "512" | "" => 512,
        _ => panic!("`static_regex_vectors` must be none, 128, 256 or 512, in quotes"),
    };
    let has = |wanted: &str| setting("TARGET_FEATURE").split(',').any(|feature| feature == wanted);
    let has_vectors = match setting("TARGET_ARCH").as_str() {
        "x86_64" => has("sse2"),
        "aarch64" => has("neon") && setting("TARGET_ENDIAN") == "little",
        "wasm32" => has("simd128"),
        _ => false,
    };
    let has_avx512 = width >= 512 && minor_version() >= Some(AVX512_SINCE);
    for (name, is_usable) in
        [("vectors", width >= 128), ("avx2", width >= 256), ("avx512", has_avx512)]
    {
        if has_vectors && is_usable {
            println!("cargo::rustc-cfg={name}");
        }
    }
}

fn setting(name: &str) -> String {
    env::var(format!("CARGO_CFG_{name}")).unwrap_or_default()
}

/// The 85 of `rustc 1.85.0`. A nightly build may come before what its number stabilises.
fn minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    let version = String::from_utf8(output.stdout).ok()?;
    let minor: u32 = version.split('.').nth(1)?.parse().ok()?;
    minor.checked_sub(version.contains("nightly").into())
}
