//! A hash map that is quick in an unoptimised build, where SipHash would dominate the macro's time.
//! Its keys come from the user's own source code, so collisions are not an attack surface.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hash, Hasher};

/// A map with a multiplicative hash. Its order is the same on every run.
pub type Map<K, V> = HashMap<K, V, BuildHasherDefault<Multiplicative>>;

/// The hasher of a [`Map`].
#[derive(Debug, Default)]
pub struct Multiplicative(u64);

impl Hasher for Multiplicative {
    fn write(&mut self, mut bytes: &[u8]) {
        // Patterns and casts compile to plain loads, where iterators would be calls.
        while let [a, b, c, d, rest @ ..] = bytes {
            self.write_u32(*a as u32 | (*b as u32) << 8 | (*c as u32) << 16 | (*d as u32) << 24);
            bytes = rest;
        }
        while let [byte, rest @ ..] = bytes {
            self.write_u32(*byte as u32);
            bytes = rest;
        }
    }

    #[inline(always)]
    fn write_u32(&mut self, word: u32) {
        self.0 = (self.0 ^ self.0 >> 29 ^ word as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    fn finish(&self) -> u64 {
        self.0 ^ self.0 >> 32
    }
}

/// Numbers distinct values from 0, in the order in which they first appear.
#[derive(Clone, Debug)]
pub struct Interner<T> {
    /// The values, by number.
    pub values: Vec<T>,
    numbers: Map<T, u32>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { values: Vec::new(), numbers: Map::default() }
    }
}

impl<T: Clone + Eq + Hash> Interner<T> {
    /// The number of `value`, which is added if it is new.
    pub fn intern(&mut self, value: &T) -> u32 {
        if let Some(&number) = self.numbers.get(value) {
            return number;
        }
        let number = self.values.len() as u32;
        self.values.push(value.clone());
        self.numbers.insert(value.clone(), number);
        number
    }
}
