//! Hash tables with separate chaining, for a crate that is built and run unoptimised.
//!
//! The standard `HashMap` compiles its whole table anew for each type of key, and is slow without
//! inlining. Here all types share one table of numbers. The keys come from the user's own source
//! code, so collisions are not an attack surface.

use std::borrow::Borrow;
use std::hash::{Hash, Hasher};
use std::{mem, ops, slice};

/// Numbers distinct values from 0, in the order in which they first appear.
#[derive(Clone, Debug)]
pub struct Interner<T> {
    /// The values, by number. They must not change while more are interned.
    pub values: Vec<T>,
    chains: Chains,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { values: Vec::new(), chains: Chains::default() }
    }
}

impl<T: Eq + Hash> Interner<T> {
    /// The number of `value`, which is added if it is new.
    pub fn intern(&mut self, value: &T) -> u32
    where
        T: Clone,
    {
        match self.find(value) {
            Ok(number) => number as u32,
            Err(hash) => self.add(hash, value.clone()) as u32,
        }
    }

    /// The number of `value`, if it has one.
    pub fn get(&self, value: &T) -> Option<usize> {
        self.find(value).ok()
    }

    /// The number of `value`, or else its hash.
    fn find<Q: Eq + Hash + ?Sized>(&self, value: &Q) -> Result<usize, u32>
    where
        T: Borrow<Q>,
    {
        let mut hasher = Multiplicative(0);
        value.hash(&mut hasher);
        let hash = hasher.finish() as u32;
        self.chains.find(hash, &|number| self.values[number].borrow() == value)
    }

    fn add(&mut self, hash: u32, value: T) -> usize {
        self.chains.push(hash);
        self.values.push(value);
        self.values.len() - 1
    }
}

/// A map whose methods are those of the standard one.
#[derive(Clone, Debug)]
pub struct Map<K, V> {
    keys: Interner<K>,
    values: Vec<V>,
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self { keys: Interner::default(), values: Vec::new() }
    }
}

impl<K: Eq + Hash, V> Map<K, V> {
    /// The value of `key`.
    pub fn get<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        match self.keys.find(key) {
            Ok(number) => Some(&self.values[number]),
            Err(_) => None,
        }
    }

    /// Whether `key` has a value.
    pub fn contains_key<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.keys.find(key).is_ok()
    }

    /// Sets the value of `key`, and gives the one that it had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.keys.find(&key) {
            Ok(number) => return Some(mem::replace(&mut self.values[number], value)),
            Err(hash) => self.keys.add(hash, key),
        };
        self.values.push(value);
        None
    }

    /// The place of `key`, which may have no value yet.
    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        Entry { map: self, key }
    }

    /// How many keys there are.
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether there are no keys.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// Removes all keys.
    pub fn clear(&mut self) {
        *self = Self::default();
    }

    /// The keys, in the order in which they were added.
    pub fn keys(&self) -> slice::Iter<'_, K> {
        self.keys.values.iter()
    }
}

impl<K: Eq + Hash + Borrow<Q>, Q: Eq + Hash + ?Sized, V> ops::Index<&Q> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

/// The place of a key in a [`Map`].
pub struct Entry<'a, K, V> {
    map: &'a mut Map<K, V>,
    key: K,
}

impl<'a, K: Eq + Hash, V> Entry<'a, K, V> {
    /// The value, which `make` gives if there is none.
    pub fn or_insert_with(self, make: impl FnOnce() -> V) -> &'a mut V {
        self.or_insert_with_key(|_| make())
    }

    /// The value, which `make` gives for the key if there is none.
    pub fn or_insert_with_key(self, make: impl FnOnce(&K) -> V) -> &'a mut V {
        let Map { keys, values } = self.map;
        let number = match keys.find(&self.key) {
            Ok(number) => number,
            Err(hash) => {
                values.push(make(&self.key));
                keys.add(hash, self.key)
            }
        };
        &mut values[number]
    }

    /// The value, which becomes `value` if there is none.
    pub fn or_insert(self, value: V) -> &'a mut V {
        self.or_insert_with_key(|_| value)
    }

    /// The value, which becomes the default if there is none.
    pub fn or_default(self) -> &'a mut V
    where
        V: Default,
    {
        self.or_insert_with_key(|_| V::default())
    }
}

/// The numbers from 0 on, each in the linked list of its hash's bucket.
#[derive(Clone, Debug, Default)]
struct Chains {
    /// The newest number of each bucket. Their count is a power of two, or 0.
    heads: Vec<u32>,
    /// For each number, its hash and the next in its bucket.
    links: Vec<(u32, u32)>,
}

/// Ends a list.
const END: u32 = u32::MAX;

impl Chains {
    /// The number with `hash` that `is_wanted`, or else `hash`.
    fn find(&self, hash: u32, is_wanted: &dyn Fn(usize) -> bool) -> Result<usize, u32> {
        let (heads, links) = (self.heads.as_slice(), self.links.as_slice());
        let mut number =
            if heads.is_empty() { END } else { heads[hash as usize & (heads.len() - 1)] };
        while number != END {
            let (own_hash, next) = links[number as usize];
            if own_hash == hash && is_wanted(number as usize) {
                return Ok(number as usize);
            }
            number = next;
        }
        Err(hash)
    }

    /// Adds the next number.
    fn push(&mut self, hash: u32) {
        let mut unlinked = self.links.len();
        self.links.push((hash, END));
        if unlinked == self.heads.len() {
            (self.heads, unlinked) = (vec![END; (4 * unlinked).max(16)], 0);
        }
        let (heads, links) = (self.heads.as_mut_slice(), self.links.as_mut_slice());
        while unlinked < links.len() {
            let bucket = links[unlinked].0 as usize & (heads.len() - 1);
            (links[unlinked].1, heads[bucket]) = (heads[bucket], unlinked as u32);
            unlinked += 1;
        }
    }
}

/// Knuth's multiplicative hash, a word at a time.
struct Multiplicative(u64);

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
