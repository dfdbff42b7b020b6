//! The board: QEMU's semihosting on bare metal, and the standard library anywhere else.
#![cfg_attr(target_os = "none", no_std)]

#[cfg(target_os = "none")]
pub use semihosting::{io::Read, println, process::exit};
#[cfg(not(target_os = "none"))]
pub use std::{io::Read, println, process::exit};

/// The serial line.
pub fn serial() -> impl Read {
    #[cfg(target_os = "none")]
    return semihosting::io::stdin().unwrap_or_else(|_| exit(1));
    #[cfg(not(target_os = "none"))]
    std::io::stdin()
}
