//! Sentences of common words, made-up words and rare names, with a language's usual letters.

use fastrand::Rng;

use super::{draw, pick, several};

struct Language {
    common: &'static str,
    syllables: &'static str,
    names: &'static str,
}

const ENGLISH: Language = Language {
    common: "the the the of of and and to to a a in is it you that he was for on are with as his \
             they at be this have from or had by not but what all were we when your can said \
             there which she do how their if will up about out many then them would like time",
    syllables: "an ar be ca com de dis el en er ex fi for ge ha im in ing la li ly ma ment mo ne \
                ol out pa per pro qui ra re ri se sho sta ta ter ti tion tu un ver wi y zo ked",
    names: "Amundsen Magellan Shackleton Tasman Vespucci Lisbon Valparaiso Zanzibar Quebec Oslo",
};

const RUSSIAN: Language = Language {
    common: "и и в в не на я что он с как а то все она так его но да ты к у же вы за бы по было",
    syllables: "ба ве во го да де ен жи за ка ко ла ли ло ма ми на ни но ов по при ра ро ска ста \
                те то ть ую хо че ши ый ность",
    names: "Байкал Волга Енисей Камчатка Ладога Мурманск Сахалин Таймыр",
};

const GREEK: Language = Language {
    common: "και και το να η της του ο την με που για τα από σε δεν θα οι στο είναι",
    syllables: "α βα γρα δη ει θε κα κό λο λύ μα μέ νη ξε ου πα πο ρι σι στα τι τρο φω χρό ψη ος",
    names: "Αθήνα Κρήτη Νάξος Όλυμπος Ρόδος Σπάρτη",
};

impl Language {
    fn word(&self, rng: &mut Rng) -> String {
        several(rng, 4, "", |rng| pick(rng, self.syllables).into())
    }

    fn sentence(&self, rng: &mut Rng) -> String {
        let words = several(rng, 24, " ", |rng| match rng.u32(..400) {
            0 => pick(rng, self.names).into(),
            1..4 => rng.u32(1..3000).to_string(),
            4..7 => format!("\"{} {}\"", self.word(rng), self.word(rng)),
            7..30 => self.word(rng) + ",",
            30..190 => self.word(rng),
            _ => pick(rng, self.common).into(),
        });
        let mut letters = words.chars();
        let initial: String = letters.next().into_iter().flat_map(char::to_uppercase).collect();
        initial + letters.as_str() + pick(rng, ". . . . ? !")
    }
}

/// A made-up word in lower-case ASCII.
pub fn word(rng: &mut Rng) -> String {
    ENGLISH.word(rng)
}

pub fn english(rng: &mut Rng) -> String {
    ENGLISH.sentence(rng)
}

pub fn russian(rng: &mut Rng) -> String {
    RUSSIAN.sentence(rng)
}

pub fn greek(rng: &mut Rng) -> String {
    GREEK.sentence(rng)
}

pub fn japanese(rng: &mut Rng) -> String {
    let phrase = |rng: &mut Rng| {
        let (script, len) = match rng.u32(..8) {
            0 => ("アイカクコサシステトドバプメラリルレロンー", rng.usize(2..8)),
            _ => ("日本人大年出中子見国言上分生手自行者間事思時気会家東京都海山", rng.usize(1..4)),
        };
        draw(rng, script, len) + pick(rng, "の は を に が と で から ました です している")
    };
    several(rng, 12, "", phrase) + "。"
}

/// One to three words in title case, each in one of three scripts.
pub fn person(rng: &mut Rng) -> String {
    let name = several(rng, 3, " ", |rng| {
        let language = [ENGLISH, RUSSIAN, GREEK];
        let language = &language[rng.usize(..language.len())];
        pick(rng, language.names).to_owned() + &language.word(rng)
    });
    super::fields::sometimes_spoiled(rng, name)
}

/// Coin tosses, which send a DFA through as many states as it has.
pub fn tosses(rng: &mut Rng) -> String {
    let len = rng.usize(10..200);
    draw(rng, "ab", len)
}

pub fn genome(rng: &mut Rng) -> String {
    draw(rng, "ACGT", 70)
}
