//! Maps text to *symbols*: the classes of characters that a pattern can tell apart.

use static_regex_format::CharMap;
use static_regex_format::unicode::KINDS;

use crate::engine::utf8;

/// The symbols of single bytes.
///
/// Symbols are numbered from 0. After them come [`Classifier::edge`] and one more number, which
/// stands for "decode the character".
#[derive(Clone, Copy, Debug)]
pub struct Classifier<'a> {
    /// The symbol of each byte.
    pub bytes: &'a [u8; 256],
    /// The number that stands for either end of the text.
    pub edge: usize,
}

/// The symbols of the characters beyond ASCII.
#[derive(Clone, Copy, Debug)]
pub struct Wide<'a> {
    /// Gives the kind of a character, such as digit or space. All patterns share it.
    shared: CharMap<'a>,
    /// Gives its row of `symbols`. It is this pattern's own.
    own: CharMap<'a>,
    /// Rows with a symbol for each kind, and then the symbol of a byte that is not UTF-8.
    symbols: &'a [u8],
    /// Both maps for the characters of two bytes, if they are tables there.
    direct: Option<[&'a [u8; CharMap::DIRECT]; 2]>,
}

impl Classifier<'_> {
    /// The symbol at `at`, without decoding.
    #[inline(always)]
    pub fn peek(&self, text: &[u8], at: usize) -> usize {
        match text.get(at) {
            Some(&byte) => self.bytes[byte as usize] as usize,
            None => self.edge,
        }
    }

    /// The symbol at `at`, and the offset after it.
    #[inline(always)]
    pub fn read(&self, wide: &Wide<'_>, text: &[u8], at: usize) -> (usize, usize) {
        let symbol = self.peek(text, at);
        if symbol > self.edge { wide.read(text, at) } else { (symbol, at + 1) }
    }

    /// The symbol that ends at `at`.
    #[inline(always)]
    pub fn before(&self, wide: &Wide<'_>, text: &[u8], at: usize) -> usize {
        let symbol = self.peek(text, at.wrapping_sub(1));
        if symbol > self.edge { wide.before(text, at) } else { symbol }
    }
}

impl<'a> Wide<'a> {
    /// The symbols that the two maps pick.
    pub const fn new(shared: CharMap<'a>, own: CharMap<'a>, symbols: &'a [u8]) -> Self {
        let direct = match (shared.direct(), own.direct()) {
            (Some(shared), Some(own)) => Some([shared, own]),
            _ => None,
        };
        Self { shared, own, symbols, direct }
    }

    /// For an automaton that reads bytes.
    pub const NONE: &'static Wide<'static> =
        &Wide { shared: CharMap::ZERO, own: CharMap::ZERO, symbols: &[], direct: None };

    #[inline(always)]
    fn direct_symbol(&self, [kinds, rows]: [&[u8; CharMap::DIRECT]; 2], code: usize) -> usize {
        self.symbols[usize::from(rows[code]) * KINDS + usize::from(kinds[code])].into()
    }

    #[inline(always)]
    fn symbol(&self, code: u32) -> usize {
        let (row, kind) = (self.own.get(code), self.shared.get(code));
        self.symbols[usize::from(row) * KINDS + usize::from(kind)].into()
    }

    #[inline(always)]
    fn classify(&self, decoded: Option<(u32, usize)>) -> (usize, usize) {
        match decoded {
            Some((code, len)) => (self.symbol(code), len),
            None => (self.symbols[self.symbols.len() - 1].into(), 1),
        }
    }

    /// The symbol of the character at `at`, and the offset after it. Greek or Cyrillic text calls this for
    /// each letter, so all but two-byte characters are left to another function, and it needs no stack frame.
    #[inline(never)]
    fn read(&self, text: &[u8], at: usize) -> (usize, usize) {
        match (self.direct, utf8::pair(text, at)) {
            (Some(tables), Some(code)) => (self.direct_symbol(tables, code as usize), at + 2),
            _ => self.read_any(text, at),
        }
    }

    #[inline(never)]
    fn read_any(&self, text: &[u8], at: usize) -> (usize, usize) {
        let (symbol, len) = self.classify(utf8::decode(text, at));
        (symbol, at + len)
    }

    #[inline(never)]
    fn before(&self, text: &[u8], at: usize) -> usize {
        self.classify(utf8::decode_last(text, at)).0
    }

    /// Skips characters beyond ASCII whose symbol has its bit in `symbols`. It may stop early.
    #[inline(never)]
    pub fn skip(&self, text: &[u8], mut at: usize, symbols: u64) -> usize {
        if let Some(tables) = self.direct {
            at = utf8::skip_pairs(text, at, |code| has(symbols, self.direct_symbol(tables, code)));
            if text.get(at).is_none_or(|&byte| byte < FIRST_OF_THREE) {
                return at;
            }
        }
        self.skip_any(text, at, symbols)
    }

    #[inline(never)]
    fn skip_any(&self, text: &[u8], at: usize, symbols: u64) -> usize {
        utf8::skip_wide(text, at, |code| has(symbols, self.symbol(code)))
    }
}

/// The least byte that a character of three bytes starts with.
const FIRST_OF_THREE: u8 = 0xE0;

#[inline(always)]
fn has(symbols: u64, symbol: usize) -> bool {
    symbol < 64 && symbols >> symbol & 1 != 0
}
