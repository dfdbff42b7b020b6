//! Short fields to validate. About one in five has a character replaced.

use fastrand::Rng;

use super::{DIGITS, HEX, draw, pick, several, word};

pub(super) fn sometimes_spoiled(rng: &mut Rng, field: String) -> String {
    let mut characters: Vec<char> = field.chars().collect();
    if rng.u32(..5) == 0 {
        let index = rng.usize(..characters.len());
        characters[index] = b" _x9#"[rng.usize(..5)].into();
    }
    characters.into_iter().collect()
}

pub fn clock_time(rng: &mut Rng) -> String {
    let time = format!("{:02}:{:02}:{:02}", rng.u32(..24), rng.u32(..60), rng.u32(..60));
    sometimes_spoiled(rng, time)
}

pub fn mac_address(rng: &mut Rng) -> String {
    let address = [(); 6].map(|()| draw(rng, HEX, 2)).join(":");
    sometimes_spoiled(rng, address)
}

pub fn digest(rng: &mut Rng) -> String {
    let digest = draw(rng, HEX, 64);
    sometimes_spoiled(rng, digest)
}

pub fn phone_number(rng: &mut Rng) -> String {
    let (area, line) = (rng.u32(200..1000), draw(rng, DIGITS, 2));
    let number = match rng.u32(..3) {
        0 => format!("({area}) 555-01{line}"),
        1 => format!("+1 {area} 555 01{line}"),
        _ => format!("{area}-555-01{line}"),
    };
    sometimes_spoiled(rng, number)
}

pub fn number(rng: &mut Rng) -> String {
    let whole = rng.i32(-99_999..1_000_000);
    let number = match rng.u32(..3) {
        0 => whole.to_string(),
        1 => format!("{whole}.{}", rng.u16(..)),
        _ => format!("{whole}.{}e{}", rng.u8(..), rng.i8(..)),
    };
    sometimes_spoiled(rng, number)
}

pub fn host_name(rng: &mut Rng) -> String {
    let labels = several(rng, 3, ".", |rng| several(rng, 2, "-", word));
    let name = format!("{labels}.{}", pick(rng, "example test invalid"));
    sometimes_spoiled(rng, name)
}

pub fn user_name(rng: &mut Rng) -> String {
    let name = several(rng, 2, "_", word) + pick(rng, "1 42 _ x admin");
    sometimes_spoiled(rng, name)
}
