//! Text encodings: detecting a file's, and writing a text back in the same one.

use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

use super::code_page;
use crate::base::{Code, Problem, Source};
use crate::syntax;

/// UTF-8 or UTF-16, or else the Windows code page that the bytes fit best.
pub fn decode(bytes: &[u8], path: &Path) -> Result<String, Problem> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"{\\rtf") {
        return Err(Problem::new(
            Code::Encoding,
            format!("`{}` is an office document, not a text file", path.display()),
        )
        .help("save a script as plain text, and a table as CSV"));
    }
    // In UTF-16, every other byte of ASCII text is zero. This asks that of over half the characters.
    let zeros_at =
        |parity: usize| bytes.iter().skip(parity).step_by(2).filter(|byte| **byte == 0).count() * 4 > bytes.len();
    let text = match std::str::from_utf8(bytes) {
        _ if zeros_at(1) => UTF_16LE.decode(bytes).0,
        _ if zeros_at(0) => UTF_16BE.decode(bytes).0,
        Ok(_) => UTF_8.decode(bytes).0,
        Err(_) if Encoding::for_bom(bytes).is_none_or(|(marked, _)| marked == UTF_8) && is_mostly_utf8(bytes) => {
            with_stray_bytes(bytes).into()
        }
        Err(_) => code_page(bytes).decode(bytes).0,
    };
    if text.contains('\0') {
        return Err(Problem::new(Code::Encoding, format!("`{}` is not a text file", path.display()))
            .help("save it as plain text, in UTF-8"));
    }
    Ok(text.trim_end_matches('\u{1a}').to_owned())
}

/// The likeliest code page, unless the text parses as a script only in another. Parsing decides because a wrong page
/// breaks the language's signs (° × ·), while wrong letters only change how names and titles look.
fn code_page(bytes: &[u8]) -> &'static Encoding {
    let likeliest = code_page::likeliest(bytes);
    let parses = |page: &&'static Encoding| syntax::parse(&Source::new("", None, &page.decode(bytes).0)).is_ok();
    [likeliest, WINDOWS_1252, WINDOWS_1250, WINDOWS_1251].into_iter().find(parses).unwrap_or(likeliest)
}

/// Whether the text is UTF-8 but for some bytes. A code page's letters also form valid sequences by chance, but seldom
/// those of the alphabets and signs in common use.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let is_common = |c: &char| matches!(c, '\u{a0}'..='ž' | 'Ș'..='ț' | 'Ά'..='ώ' | 'Ѐ'..='џ' | 'ء'..='ي' | 'Ḁ'..='⏿' | 'ぁ'..='힣' | '\u{feff}');
    let common: usize = bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(is_common).count()).sum();
    let stray = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    common >= stray || bytes.starts_with("\u{feff}".as_bytes())
}

/// A stray byte most often comes from a line that was added in Windows-1252.
fn with_stray_bytes(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text.extend([chunk.valid(), &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]);
    }
    text.trim_start_matches('\u{feff}').to_owned()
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
    let pages = code_page::ALL.into_iter().filter(|_| mark.is_empty());
    [UTF_8, UTF_16LE, UTF_16BE].into_iter().chain(pages).find_map(rewritten).ok_or_else(|| {
        Problem::new(
            Code::Encoding,
            format!("`{}` is left as it is, because its encoding is damaged or unclear", path.display()),
        )
        .help("save it as UTF-8")
    })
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
