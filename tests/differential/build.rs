//! Builds the program that answers for the C library's `regexec`.

use std::env;
use std::path::Path;

const SOURCE: &str = "src/oracle/regexec.c";

fn main() {
    println!("cargo::rerun-if-changed={SOURCE}");
    // Other C libraries lack GNU's escapes. Without the program, POSIX's patterns go unjudged.
    if env::var("CARGO_CFG_TARGET_ENV").is_ok_and(|it| it == "gnu")
        && env::var_os("CARGO_CFG_UNIX").is_some()
    {
        let program =
            Path::new(&env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR")).join("regexec");
        let status = cc::Build::new()
            .get_compiler()
            .to_command()
            .arg(SOURCE)
            .arg("-o")
            .arg(&program)
            .status();
        assert!(status.is_ok_and(|status| status.success()), "cannot compile {SOURCE}");
        println!("cargo::rustc-env=REGEXEC={}", program.display());
    }
}
