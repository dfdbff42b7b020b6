//! Reads the NMEA 0183 sentences of a GPS receiver, on a Cortex-M4 with no allocator.
//!
//! `cargo run --release < sample.nmea` runs it under QEMU, where standard input is the serial line.
#![cfg_attr(target_os = "none", no_std, no_main)]
#![forbid(unsafe_code)]

use static_regex::{FromRegex, captures};
use static_regex_firmware::{Read, exit, println, serial};

/// NMEA allows 82 bytes, the line end included.
const LONGEST_SENTENCE: usize = 82;

/// What stands between `$` and `*`.
#[derive(FromRegex)]
enum Sentence<'a> {
    #[regex(concat!(
        r"G[A-Z]GGA,(?<time>[0-9]{6})(?:\.[0-9]+)?,",
        "(?<north>[0-9.]+,[NS]),(?<east>[0-9.]+,[EW]),[1-8],(?<satellites>[0-9]+),.*",
    ))]
    Fix { time: &'a str, north: &'a str, east: &'a str, satellites: u8 },
    #[regex("G[A-Z]GGA,[0-9.]*,,,,,0,.*")]
    NoFix,
    #[regex(r"G[A-Z]VTG,(?:[^,]*,){6}([0-9]+)(?:\.[0-9]*)?,K.*")]
    Speed(u16),
}

#[cfg_attr(target_os = "none", cortex_m_rt::entry)]
fn main() -> ! {
    let mut serial = serial();
    let (mut line, mut len, mut byte) = ([0; LONGEST_SENTENCE], 0_usize, [0]);
    while matches!(serial.read(&mut byte), Ok(1)) {
        if matches!(byte, [b'\r' | b'\n']) {
            report(&line, core::mem::take(&mut len));
        } else {
            line.iter_mut().skip(len).take(1).for_each(|place| [*place] = byte);
            len = len.saturating_add(1);
        }
    }
    report(&line, len);
    exit(0)
}

/// Tells what a line of `len` bytes says, of which `line` has the first.
fn report(line: &[u8], len: usize) {
    match line.get(..len).ok_or("too long").and_then(parse) {
        _ if len == 0 => {}
        Ok(Sentence::Fix { time, north, east, satellites }) => {
            println!("{time}: at {north} {east}, by {satellites} satellites");
        }
        Ok(Sentence::NoFix) => println!("no fix"),
        Ok(Sentence::Speed(speed)) => println!("{speed} km/h"),
        Err(reason) => println!("dropped: {reason}"),
    }
}

fn parse(line: &[u8]) -> Result<Sentence<'_>, &'static str> {
    let line = core::str::from_utf8(line).map_err(|_| "not ASCII")?;
    let (_, body, checksum) =
        captures!(r"^\$([ -)+-~]*)\*([0-9A-F]{2})$", line).ok_or("not a sentence")?;
    if u8::from_str_radix(checksum, 16) != Ok(body.bytes().fold(0, |sum, byte| sum ^ byte)) {
        return Err("wrong checksum");
    }
    Sentence::parse(body).map_err(|_| "unknown sentence")
}
