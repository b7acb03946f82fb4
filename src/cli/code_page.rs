//! Telling the Windows code pages apart. The signs that the language uses (° × ·) are where it matters,
//! and letters only change how names and titles look.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

use crate::syntax::{self, Source};

/// The detector's choice among the three pages, unless the text is a script only in another of them.
pub fn guess(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    let likeliest = match detector.guess(None, Utf8Detection::Deny).name() {
        "windows-1250" | "ISO-8859-2" | "windows-1257" => WINDOWS_1250,
        "windows-1251" | "KOI8-U" | "IBM866" | "ISO-8859-5" => WINDOWS_1251,
        _ => WINDOWS_1252,
    };
    let parses = |page: &&'static Encoding| syntax::parse(&Source::new("", None, &page.decode(bytes).0)).is_ok();
    [likeliest, WINDOWS_1252, WINDOWS_1250, WINDOWS_1251].into_iter().find(parses).unwrap_or(likeliest)
}
