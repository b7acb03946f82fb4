//! Guessing the Windows code page of a text that is not Unicode.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253, WINDOWS_1254, WINDOWS_1257};

pub const ALL: [&Encoding; 6] = [WINDOWS_1252, WINDOWS_1250, WINDOWS_1251, WINDOWS_1253, WINDOWS_1254, WINDOWS_1257];

/// The letters beyond ASCII of each language, by its page.
const ALPHABETS: [(&Encoding, &str); 12] = [
    (WINDOWS_1252, "àáâãäåæçèéêëìíîïñòóôõöøùúûüÿßœšžªº"), // Western Europe, where names mix freely
    (WINDOWS_1252, "áðéíóúýþæöø"),                        // Icelandic and Faroese
    (WINDOWS_1250, "ąćęłńóśźż"),                          // Polish
    (WINDOWS_1250, "áäčďéěíĺľňóôöŕřšťúůüýž"),             // Czech and Slovak
    (WINDOWS_1250, "áéíóöőúüű"),                          // Hungarian
    (WINDOWS_1250, "čćđšž"),                              // Croatian and Slovene
    (WINDOWS_1250, "ăâîşţ"),                              // Romanian
    (WINDOWS_1250, "äöüßçë"),                             // German and Albanian
    (WINDOWS_1254, "âçğıİîöşûü"),                         // Turkish
    (WINDOWS_1257, "ąčęėįšųūž"),                          // Lithuanian
    (WINDOWS_1257, "āčēģīķļņšūž"),                        // Latvian
    (WINDOWS_1257, "äõöüšž"),                             // Estonian
];

/// The detector expects prose, and a few names or a script's Latin words mislead it. So the three rarer pages must
/// also give the spelling of one of their languages.
pub fn likeliest(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    let detected = detector.guess(None, Utf8Detection::Deny).name();
    if is_greek(bytes, matches!(detected, "windows-1253" | "ISO-8859-7")) {
        return WINDOWS_1253;
    }
    let common = match detected {
        // Hardly any Latin word has four accented letters in a row, while Cyrillic letters start at 0xc0.
        _ if bytes.windows(4).any(|run| run.iter().all(|byte| *byte >= 0xc0)) => WINDOWS_1251,
        "windows-1250" | "ISO-8859-2" | "windows-1257" => WINDOWS_1250,
        "windows-1251" | "KOI8-U" | "IBM866" | "ISO-8859-5" => WINDOWS_1251,
        _ => WINDOWS_1252,
    };
    let candidates: &[&Encoding] = match detected {
        "windows-1254" => &[WINDOWS_1254, common, WINDOWS_1257],
        "windows-1257" | "ISO-8859-13" | "ISO-8859-4" => &[WINDOWS_1250, WINDOWS_1257, WINDOWS_1254],
        _ => &[common, WINDOWS_1250, WINDOWS_1254, WINDOWS_1257],
    };
    let is_of_latin_words = is_of_latin_words(bytes);
    candidates.iter().copied().find(|page| is_of_latin_words && fits_an_alphabet(bytes, page)).unwrap_or(common)
}

/// Whether most runs of letters beyond ASCII touch an ASCII letter, as they do not in Cyrillic or Greek.
fn is_of_latin_words(bytes: &[u8]) -> bool {
    let words = bytes.split(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic()).filter(|word| !word.is_ascii());
    let (latin, all) =
        words.fold((0, 0), |(latin, all), word| (latin + usize::from(word.iter().any(u8::is_ascii)), all + 1));
    2 * latin > all
}

fn fits_an_alphabet(bytes: &[u8], page: &'static Encoding) -> bool {
    let mut is_used = [false; 256];
    bytes.iter().for_each(|byte| is_used[usize::from(*byte)] = true);
    let used: Vec<u8> = (0x80..=0xff).filter(|byte| is_used[usize::from(*byte)]).collect();
    let text = page.decode_without_bom_handling(&used).0;
    let letters = || text.chars().filter(|c| (c.is_alphabetic() && *c != 'µ') || c.is_control());
    let holds = |alphabet: &str, c: char| alphabet.contains(c) || c.to_lowercase().all(|c| alphabet.contains(c));
    ALPHABETS.iter().any(|(encoding, alphabet)| *encoding == page && letters().all(|c| holds(alphabet, c)))
}

/// Greek and Cyrillic take the same bytes, but Cyrillic words seldom keep the rules of Greek spelling.
fn is_greek(bytes: &[u8], is_detected: bool) -> bool {
    /// Unless the detector also says Greek, fewer words than this could pass by chance.
    const FEWEST_WORDS: usize = 3;
    let text = WINDOWS_1253.decode_without_bom_handling(bytes).0;
    let words = text.split(|c: char| !c.is_alphabetic() && c != char::REPLACEMENT_CHARACTER);
    let words = words.filter(|word| word.chars().count() > 2 && !word.contains(|c: char| c.is_ascii()));
    let (greek, all) = words.fold((0, 0), |(greek, all), word| (greek + usize::from(is_spelt_as_greek(word)), all + 1));
    // Some words are foreign names, abbreviations, or typed without their accent.
    if is_detected { 2 * greek > all } else { greek >= FEWEST_WORDS && 5 * greek >= 4 * all }
}

fn is_spelt_as_greek(word: &str) -> bool {
    let accents = word.chars().filter(|c| "άέήίόύώΆΈΉΊΌΎΏ".contains(*c)).count();
    let needs_accent = word.chars().count() > 4 && word.contains(char::is_lowercase);
    // In Windows-1251 the bytes of ΰ, ΐ and ς are the common letters а, А and т, so Cyrillic text fails these tests.
    !word.contains(['ΰ', 'ΐ', char::REPLACEMENT_CHARACTER])
        && !word.trim_end_matches('ς').contains('ς')
        && word.ends_with(|c| "αεηιουωάέήίόύώςνΑΕΗΙΟΥΩΣΝ".contains(c))
        && (accents == 1 || (accents == 0 && (!needs_accent || word.ends_with("ος") || word.ends_with("ης"))))
}
