//! The encoding of a drawing's names: UTF-8 from release 2007 on, and before that a code page with escapes.

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_8, WINDOWS_1252};

/// The `$ACADVER` of AutoCAD 2007.
const FIRST_IN_UTF8: &[u8] = b"AC1021";

#[derive(Clone, Copy)]
pub struct Decoder {
    page: &'static Encoding,
    prefers_utf8: bool,
}

impl Decoder {
    /// From `$ACADVER` and `$DWGCODEPAGE`. Many programs write UTF-8 whatever these say, so `texts` are checked too.
    pub fn new<'a>(release: &[u8], page: &[u8], texts: impl Iterator<Item = &'a [u8]>) -> Self {
        let page = code_page(&String::from_utf8_lossy(page).to_lowercase());
        let (mut fits_utf8, mut fits_page, mut has_long_sequence) = (true, true, false);
        for text in texts.filter(|text| !text.is_ascii()) {
            fits_utf8 &= str::from_utf8(text).is_ok();
            fits_page &= page.decode_without_bom_handling_and_without_replacement(text).is_some();
            has_long_sequence |= text.iter().any(|byte| *byte >= 0xe0);
        }
        // An East Asian letter of two bytes is often valid UTF-8 by chance, but in true UTF-8 it takes three.
        let is_by_chance = !page.is_single_byte() && !has_long_sequence;
        Self { page, prefers_utf8: release >= FIRST_IN_UTF8 || !fits_page || (fits_utf8 && !is_by_chance) }
    }

    pub fn utf8() -> Self {
        Self { page: UTF_8, prefers_utf8: true }
    }

    pub fn decode(self, bytes: &[u8]) -> String {
        let text = match str::from_utf8(bytes) {
            Ok(text) if self.prefers_utf8 => text.into(),
            _ => self.page.decode_without_bom_handling(bytes).0,
        };
        let mut pieces = text.split('\\');
        let start = pieces.next().unwrap_or_default().to_owned();
        pieces.fold(start, |mut text, piece| {
            match escaped(piece) {
                Some((letter, rest)) => text.extend([letter].into_iter().chain(rest.chars())),
                None => text.extend(["\\", piece]),
            }
            text
        })
    }
}

fn code_page(name: &str) -> &'static Encoding {
    let number = name.trim_start_matches(|c: char| !c.is_ascii_digit());
    match number {
        "932" => SHIFT_JIS,
        "936" => GBK,
        "949" => EUC_KR,
        "950" => BIG5,
        _ => [&format!("windows-{number}"), name, number]
            .into_iter()
            .find_map(|label| Encoding::for_label(label.as_bytes()))
            .filter(|page| page.is_ascii_compatible())
            .unwrap_or(WINDOWS_1252),
    }
}

/// The letter that follows a backslash, and the rest: `U+0142` in Unicode, or `M+5C7BD` in the fifth Asian page.
fn escaped(piece: &str) -> Option<(char, &str)> {
    let code = |digits: &str| u16::from_str_radix(digits, 16).ok();
    match piece.get(..2)? {
        "U+" | "u+" => Some((char::from_u32(code(piece.get(2..6)?)?.into())?, &piece[6..])),
        "M+" | "m+" => {
            let page = match piece.get(2..3)? {
                "1" => SHIFT_JIS,
                "2" => BIG5,
                "3" => EUC_KR,
                "5" => GBK,
                _ => return None,
            };
            let bytes = code(piece.get(3..7)?)?.to_be_bytes();
            Some((page.decode_without_bom_handling_and_without_replacement(&bytes)?.chars().last()?, &piece[7..]))
        }
        _ => None,
    }
}
