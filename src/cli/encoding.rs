//! Writing a text back in the way that its file was saved.

use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

use super::files;
use crate::problem::Problem;

/// `new` in the encoding by which `bytes` gave `old`, with the same byte-order mark and end-of-file marks.
/// A code page is only ever a guess, so converting to UTF-8 could spoil the letters for good.
pub fn encode_like(bytes: &[u8], old: &str, new: &str, path: &Path) -> Result<Vec<u8>, Problem> {
    let (mark, body) = bytes.split_at(Encoding::for_bom(bytes).map_or(0, |(_, length)| length));
    let rewritten = |encoding| {
        let tail = body.strip_prefix(&encode(old, encoding)[..])?;
        let is_only_end_marks = encoding.decode_without_bom_handling(tail).0.chars().all(|c| c == '\u{1a}');
        let rewritten = [mark, &encode(new, encoding), tail].concat();
        (is_only_end_marks && files::decode(&rewritten, path).is_ok_and(|text| text == new)).then_some(rewritten)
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
