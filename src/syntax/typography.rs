//! Names as typesetters change them.

use unicode_normalization::UnicodeNormalization;

use super::ast::Name;

/// The name as it would be typed: without a PDF's ligatures or an equation's italics, and with its accents joined on.
/// Other variants of letters stay apart, since ϕ and φ may be two variables.
pub fn plain_name(written: &str) -> Name {
    if written.is_ascii() {
        return written.into();
    }
    let mut plain = String::new();
    for letter in written.chars() {
        match letter {
            'ﬀ'..='ﬆ' | '𝐴'..='𝑧' | 'ℎ' | '𝛢'..='𝜔' | 'µ' => plain.extend(letter.nfkc()),
            _ => plain.push(letter),
        }
    }
    plain.nfc().collect::<String>().into()
}

pub fn unquoted(text: &str) -> Name {
    let mut inner = text.chars();
    let has_escapes = inner.next() == Some('"');
    inner.next_back();
    match has_escapes {
        true => {
            inner.as_str().split("\\\\").map(|piece| piece.replace("\\\"", "\"")).collect::<Vec<_>>().join("\\").into()
        }
        false => inner.as_str().into(),
    }
}
