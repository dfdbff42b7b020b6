//! Lines that programs write and read.

use fastrand::Rng;

use super::{HEX, draw, english, pick, several, word};

pub fn system_log(rng: &mut Rng) -> String {
    let time = format!("{:02}:{:02}:{:02}", rng.u32(..24), rng.u32(..60), rng.u32(..60));
    let date = format!("{} {:2}", pick(rng, "Jan Apr Jul Oct"), rng.u32(1..29));
    let program = format!("{}[{}]", pick(rng, "cron sshd kernel mailer backup"), rng.u16(..));
    let message = match rng.u32(..40) {
        0 => format!("Error in {}: {} Timeout after {} ms", word(rng), english(rng), rng.u16(..)),
        1..4 => format!("error: {}", english(rng)),
        4..8 => format!("request {} from 192.0.2.{}", draw(rng, HEX, 32), rng.u8(..)),
        8..20 => several(rng, 5, " ", |rng| format!("{}={}", word(rng), rng.u16(..))),
        _ => english(rng),
    };
    format!("{date} {time} node{} {program}: {message}", rng.u32(..20))
}

pub fn table(rng: &mut Rng) -> String {
    several(rng, 10, ",", |rng| match rng.u32(..6) {
        0 => format!("\"{}, \"\"{}\"\"\"", word(rng), word(rng)),
        1 | 2 => rng.u32(..100_000).to_string(),
        _ => word(rng),
    })
}

pub fn settings(rng: &mut Rng) -> String {
    let key = several(rng, 3, ".", word);
    match rng.u32(..10) {
        0 => format!("[{key}]"),
        1 => format!("# {}", english(rng)),
        2 | 3 => format!("  {key} = {}  # {}", rng.u16(..), word(rng)),
        _ => format!("{key} = {}", several(rng, 4, " ", word)),
    }
}

pub fn markdown(rng: &mut Rng) -> String {
    several(rng, 4, " ", |rng| match rng.u32(..12) {
        0 | 1 => format!("[{}](https://example.org/{})", word(rng), several(rng, 3, "/", word)),
        2 => format!("**{}**", several(rng, 3, " ", word)),
        3 => format!("__{}__", word(rng)),
        4 => format!("${}.{:02}", rng.u16(..), rng.u32(..100)),
        _ => english(rng),
    })
}

pub fn json(rng: &mut Rng) -> String {
    fn object(rng: &mut Rng, depth: u32) -> String {
        let members = several(rng, 4, ", ", |rng| {
            let value = match rng.u32(..4) {
                0 if depth < 4 => object(rng, depth + 1),
                1 => rng.u16(..).to_string(),
                _ => format!("{:?}", several(rng, 3, " ", word)),
            };
            format!("\"{}\": {value}", word(rng))
        });
        format!("{{{members}}}")
    }
    object(rng, 0)
}
