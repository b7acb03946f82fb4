//! `file:` URIs and paths.

use std::path::{Path, PathBuf};

/// None for what is no local file, such as an untitled buffer.
pub fn path_of(uri: &str) -> Option<PathBuf> {
    let rest = uri.get(..5).filter(|scheme| scheme.eq_ignore_ascii_case("file:")).map(|_| &uri[5..])?;
    let rest = rest.strip_prefix("//localhost/").map_or(rest, |path| &rest[rest.len() - path.len() - 1..]);
    let path = unescaped(rest.strip_prefix("//").filter(|path| path.starts_with('/')).unwrap_or(rest))?;
    let has_drive = cfg!(windows) && path.as_bytes().get(2) == Some(&b':');
    let is_remote = !cfg!(windows) && path.starts_with("//");
    (!is_remote).then(|| PathBuf::from(if has_drive { path.trim_start_matches('/') } else { &path }))
}

fn unescaped(text: &str) -> Option<String> {
    let mut pieces = text.split('%');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        match piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].into_iter().chain(piece[2..].bytes())),
            None => bytes.extend("%".bytes().chain(piece.bytes())),
        }
    }
    String::from_utf8(bytes).ok()
}

pub fn of_path(path: &Path) -> String {
    let path = path.to_string_lossy();
    let path =
        if cfg!(windows) { format!("/{}", path.trim_start_matches(r"\\?\").replace('\\', "/")) } else { path.into() };
    let escaped = |byte: u8| match byte.is_ascii_alphanumeric() || b"/-._~:".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    format!("file://{}", path.bytes().map(escaped).collect::<String>())
}
