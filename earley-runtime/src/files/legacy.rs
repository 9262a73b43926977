//! Whether text that is not UTF-8 is Windows-1252. Any bytes decode as that, so without these tests
//! another code page would be garbled in silence. `chardetng` judges many words. A few are judged by
//! their spelling, since it takes `Hélène` alone for Czech.

use std::collections::BTreeSet;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, WINDOWS_1252};

use super::error::{LoadError, excerpt};

/// With fewer distinct words than this, `chardetng` refuses more Western text than spelling does.
const MANY_WORDS: usize = 16;

/// No Western word has this many accented letters in a row. Words of other scripts do.
pub(super) const FOREIGN_RUN: usize = 6;

/// The accented letters of each Western language. A word keeps to one, but may borrow an `é`.
const ALPHABETS: [&str; 9] = [
    "àâæçèêëîïôœùûüÿ",
    "äöõüßåšž",
    "áíñóúü",
    "àáâãçêíóôõúü",
    "àçèìíïòóùúü",
    "åæø",
    "áæðíóöúýþ",
    "áèëïóöü",
    "áäíóôšúýž",
];

/// What may follow a letter in a Western word; a space is the word's end. Before anything else it
/// stands for a letter of another code page, as `è` does for `č`.
const FOLLOWERS: [(&str, &str); 8] = [
    ("ã", "eiosz "),
    ("ç", "aeiouyàáâãéêóôõúûf "),
    ("è", "bcdfghlmnpqrstuvxzç "),
    ("î", "clmnt "),
    ("ñ", "aeiouyáéíóú"),
    ("ò", "bcdfghilmnpqrstvxz "),
    ("œ", "ilstu"),
    ("ìù£¯¦³¹¼¾ƒ", " "),
];

/// A language of another Latin code page shows at most one of these.
const HALLMARKS: [char; 6] = ['ã', 'å', 'ç', 'ñ', 'ø', 'ß'];

/// What Icelandic has, and Turkish and Baltic words that are misread as it do not.
const ICELANDIC: &str = "á æ í ó ú rð fð gð eið guð aður eður iður þor þing";

/// The signs that may stand between two letters.
const JOINERS: &str = "‘’“”«»´–—…·•×°€®™\u{a0}\u{ad}";

/// The bytes of two Asian characters.
const ASIAN_WORD: usize = 4;

/// Text is refused if one in so many of its accented words is odd.
const ODD_AMONG_FEW: usize = 10;

/// The same, for text that `chardetng` has passed.
const ODD_AMONG_MANY: usize = 2;

/// To save time, only this many words are judged for each byte above ASCII.
const WORDS_FOR_A_BYTE: u8 = 100;

/// And only this many bytes on each side of it.
const REACH: usize = 32;

/// The words that are not ASCII, from all over a file.
pub(super) struct Evidence {
    words: BTreeSet<Vec<u8>>,
    seen: [u8; 256],
}

impl Evidence {
    pub(super) fn new() -> Self {
        Evidence { words: BTreeSet::new(), seen: [0; 256] }
    }

    pub(super) fn gather(&mut self, mut bytes: &[u8]) {
        let in_word = |byte: &&u8| !byte.is_ascii() || byte.is_ascii_alphabetic();
        while let at = Encoding::ascii_valid_up_to(bytes)
            && let Some(&byte) = bytes.get(at)
        {
            let (seen, mut end) = (&mut self.seen[usize::from(byte)], at + 1);
            if *seen < WORDS_FOR_A_BYTE {
                *seen += 1;
                let start = at - bytes[..at].iter().rev().take(REACH).take_while(in_word).count();
                end = at + bytes[at..].iter().take(REACH).take_while(in_word).count();
                self.words.insert(bytes[start..end].into());
            }
            bytes = &bytes[end..];
        }
    }

    /// Refuses text that seems to be in another code page.
    pub(super) fn check(&self) -> Result<(), LoadError> {
        let bytes = Vec::from_iter(self.words.iter().map(Vec::as_slice)).join(&b' ');
        let text = WINDOWS_1252.decode_without_bom_handling(&bytes).0;
        let refuse = |why| Err(LoadError::new(format!("the text is not UTF-8, and {why}")));
        let mut odd = odd_word(&text, ODD_AMONG_FEW).or_else(|| false_icelandic(&text));
        // `chardetng` looks for one language, so a mixture misleads it, and so do Icelandic names.
        let misleads = HALLMARKS.iter().filter(|&&letter| text.contains(letter)).count() > 1
            || text.contains('ð') && text.contains('ó');
        if self.words.len() >= MANY_WORDS && (odd.is_some() || !misleads) {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector.feed(&bytes, true);
            let guess = detector.guess(None, Utf8Detection::Deny);
            if guess.decode_without_bom_handling(&bytes).0 != text {
                let remedy = format!("perhaps with `Format::encoding({:?})`", guess.name());
                return refuse(format!(
                    "does not look like Windows-1252; name the encoding, {remedy}"
                ));
            }
            odd = odd_word(&text, ODD_AMONG_MANY);
        }
        let Some(word) = odd.map(excerpt) else { return Ok(()) };
        let remedy = "name the encoding with `Format::encoding`";
        refuse(format!("Windows-1252 gives odd words such as {word}; {remedy}"))
    }
}

/// A word that is not Western, if one in `share` is not.
fn odd_word(text: &str, share: usize) -> Option<&str> {
    let words = || text.split(' ');
    // Hungarian ő reads as õ, but comes with á, and without the ä of Estonian.
    let is_hungarian = text.contains('á') && !text.contains('ä') && !text.contains(HALLMARKS);
    let hungarian = words().find(|word| is_hungarian && word.replace("õe", "").contains('õ'));
    let odd: Vec<_> = words().filter(|word| !is_western(word)).collect();
    hungarian.or(odd.first().copied().filter(|_| odd.len() * share >= words().count()))
}

fn false_icelandic(text: &str) -> Option<&str> {
    let lower = text.to_lowercase();
    let is_icelandic = ICELANDIC.split(' ').any(|spelling| lower.contains(spelling));
    text.split(' ').find(|word| !is_icelandic && word.contains(|c| "ðýþÐÝÞ".contains(c)))
}

fn is_western(word: &str) -> bool {
    let is_letter = |c: char| c.is_alphabetic() && !"ªºµƒˆ".contains(c);
    let is_sign = |c: char| !c.is_ascii() && !is_letter(c) && !JOINERS.contains(c);
    let lower = word.to_lowercase();
    let accents = lower.chars().filter(|&c| !c.is_ascii() && is_letter(c) && c != 'é');
    let padded: Vec<_> = format!("   {word} ").chars().collect();
    // Estonian has õ only inside a word, and lacks some letters that Hungarian has.
    let is_estonian = lower.chars().all(|c| "abdeghijklmnoprstuväöõüšž".contains(c));
    let is_consonant = |c: char| c.is_ascii_alphabetic() && !"aeiouyAEIOUY".contains(c);
    let is_odd = |five: &[char]| {
        let (long, before, c, after) = (is_letter(five[0]), five[2], five[3], five[4]);
        let small = |c: char| c.to_lowercase().next().unwrap_or(c);
        let next = if is_letter(after) { small(after) } else { ' ' };
        let is_misplaced =
            |(these, may): &(&str, &str)| these.contains(small(c)) && !may.contains(next);
        match c {
            _ if c.is_ascii() => false,
            _ if (before, after) != (' ', ' ') && FOLLOWERS.iter().any(is_misplaced) => true,
            // Polish ł, ą, ż and ś, and their like. `m³` and `£5` are short or stand apart.
            '³' | '¹' | '¿' | '¶' | '±' | '¾' | '¥' | '‚' if long => true,
            'õ' => next != 'e' && !(is_estonian && is_letter(after)),
            'æ' | 'è' => before == 'i' && after == ' ',
            'š' => before != 'r' && is_consonant(before) && is_consonant(after),
            // Irish puts a small letter before a capital.
            _ if is_letter(c) => {
                let is_inside =
                    is_letter(before) && !"hnt".contains(before) && after.is_lowercase();
                c.is_uppercase() && (before.is_lowercase() && long || is_inside)
            }
            _ => {
                is_sign(c)
                    && (is_letter(before) && is_letter(after) || is_sign(after) && after != c)
            }
        }
    };
    // The bytes of Asian characters are signs and letters by turns.
    let is_asian = lower.chars().count() >= ASIAN_WORD
        && !word.contains(|c: char| c.is_ascii())
        && word.contains(is_sign)
        && word.contains(is_letter);
    !is_asian
        && ALPHABETS.iter().any(|alphabet| accents.clone().all(|c| alphabet.contains(c)))
        && !padded.windows(5).any(is_odd)
}

/// How many bytes look like Windows-1252. This finds a line of UTF-8, or of another script, that
/// the rest of the [`Evidence`] would outweigh.
pub(super) fn western_up_to(bytes: &[u8]) -> usize {
    let is_foreign = |run: &[u8]| {
        let unassigned = run.iter().any(|byte| matches!(byte, 0x81 | 0x8d | 0x8f | 0x90 | 0x9d));
        let word = run.len() >= FOREIGN_RUN && run.iter().any(|&byte| byte != run[0]);
        unassigned || word || str::from_utf8(run).is_ok()
    };
    let runs = bytes.chunk_by(|a, b| a.is_ascii() == b.is_ascii());
    let western = runs.take_while(|run| run[0].is_ascii() || !is_foreign(run));
    let end = western.map(<[u8]>::len).sum();
    // Shift JIS puts ASCII between the first bytes of its kana, so they form no run.
    let is_kana = |three: &[u8]| matches!(three, [0x82 | 0x83, _, 0x82 | 0x83]);
    bytes[..end].windows(3).position(is_kana).unwrap_or(end)
}
