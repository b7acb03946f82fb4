//! The ways that people save text: reading them all, and writing a text back as its file was saved.

use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

use crate::problem::Problem;
use crate::syntax::{self, Source};

/// UTF-8 or UTF-16, or else the Windows code page that the bytes fit best.
pub fn decode(bytes: &[u8], path: &Path) -> Result<String, Problem> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"{\\rtf") {
        return Err(Problem::new(format!("`{}` is an office document, not a text file", path.display()))
            .help("save a script as plain text, and a table as CSV"));
    }
    let zeros_at =
        |parity: usize| bytes.iter().skip(parity).step_by(2).filter(|byte| **byte == 0).count() * 4 > bytes.len();
    let encoding = match std::str::from_utf8(bytes) {
        _ if zeros_at(1) => UTF_16LE,
        _ if zeros_at(0) => UTF_16BE,
        Ok(_) => UTF_8,
        Err(_) => code_page(bytes),
    };
    let (text, _, _) = encoding.decode(bytes);
    if text.contains('\0') {
        return Err(
            Problem::new(format!("`{}` is not a text file", path.display())).help("save it as plain text, in UTF-8")
        );
    }
    Ok(text.trim_end_matches('\u{1a}').to_owned())
}

/// The detector's choice among the three pages, unless the text is a script only in another of them. The signs that
/// the language uses (° × ·) are where it matters, and letters only change how names and titles look.
fn code_page(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    let likeliest = match detector.guess(None, Utf8Detection::Deny).name() {
        // The detector expects prose, and a script's Latin words mislead it. No Latin word has four such letters in a row.
        _ if bytes.windows(4).any(|run| run.iter().all(|byte| *byte >= 0xc0)) => WINDOWS_1251,
        "windows-1250" | "ISO-8859-2" | "windows-1257" => WINDOWS_1250,
        "windows-1251" | "KOI8-U" | "IBM866" | "ISO-8859-5" => WINDOWS_1251,
        _ => WINDOWS_1252,
    };
    let parses = |page: &&'static Encoding| syntax::parse(&Source::new("", None, &page.decode(bytes).0)).is_ok();
    [likeliest, WINDOWS_1252, WINDOWS_1250, WINDOWS_1251].into_iter().find(parses).unwrap_or(likeliest)
}

/// `new` in the encoding by which `bytes` gave `old`, with the same byte-order mark and end-of-file marks.
/// A code page is only ever a guess, so converting to UTF-8 could spoil the letters for good.
pub fn encode_like(bytes: &[u8], old: &str, new: &str, path: &Path) -> Result<Vec<u8>, Problem> {
    let (mark, body) = bytes.split_at(Encoding::for_bom(bytes).map_or(0, |(_, length)| length));
    let rewritten = |encoding| {
        let tail = body.strip_prefix(&encode(old, encoding)[..])?;
        let is_only_end_marks = encoding.decode_without_bom_handling(tail).0.chars().all(|c| c == '\u{1a}');
        let rewritten = [mark, &encode(new, encoding), tail].concat();
        (is_only_end_marks && decode(&rewritten, path).is_ok_and(|text| text == new)).then_some(rewritten)
    };
    [UTF_8, UTF_16LE, UTF_16BE, WINDOWS_1252, WINDOWS_1250, WINDOWS_1251].into_iter().find_map(rewritten).ok_or_else(
        || {
            Problem::new(format!("`{}` is left as it is, because its encoding is damaged or unclear", path.display()))
                .help("save it as UTF-8")
        },
    )
}

fn encode(text: &str, encoding: &'static Encoding) -> Vec<u8> {
    if encoding == UTF_16LE {
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    } else if encoding == UTF_16BE {
        text.encode_utf16().flat_map(u16::to_be_bytes).collect()
    } else {
        encoding.encode(text).0.into_owned()
    }
}
