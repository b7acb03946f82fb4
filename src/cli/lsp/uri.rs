//! `file:` URIs and paths.

use std::path::{Path, PathBuf};

/// None for what is no file that this system can reach, such as an untitled buffer.
pub fn path_of(uri: &str) -> Option<PathBuf> {
    path_on(uri, cfg!(windows)).map(PathBuf::from)
}

pub fn of_path(path: &Path) -> String {
    uri_on(&path.to_string_lossy(), cfg!(windows))
}

fn path_on(uri: &str, is_windows: bool) -> Option<String> {
    let rest = uri.get(..5).filter(|scheme| scheme.eq_ignore_ascii_case("file:")).map(|_| &uri[5..])?;
    let rest = rest.strip_prefix("//localhost/").map_or(rest, |path| &rest[rest.len() - path.len() - 1..]);
    let path = unescaped(rest.strip_prefix("//").filter(|path| path.starts_with('/')).unwrap_or(rest))?;
    if !is_windows {
        return (!path.starts_with("//")).then_some(path);
    }
    let unrooted = path.trim_start_matches('/');
    Some(if unrooted.as_bytes().get(1) == Some(&b':') { unrooted } else { &path }.replace('/', r"\"))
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

fn uri_on(path: &str, is_windows: bool) -> String {
    // A share's server is the URI's host. Windows puts `\\?\` before a path that it has resolved.
    let path = match path.strip_prefix(r"\\?\") {
        _ if !is_windows => path.to_owned(),
        Some(resolved) => resolved.strip_prefix(r"UNC\").map_or_else(|| format!("/{resolved}"), str::to_owned),
        None => path.strip_prefix(r"\\").map_or_else(|| format!("/{path}"), str::to_owned),
    };
    let escaped = |byte: u8| match byte {
        b'\\' if is_windows => "/".to_owned(),
        _ if byte.is_ascii_alphanumeric() || b"/-._~:".contains(&byte) => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    format!("file://{}", path.bytes().map(escaped).collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::{path_on, uri_on};

    #[test]
    fn windows_addresses_go_both_ways() {
        for (uri, path, resolved) in [
            ("file:///C:/my%20%C5%BC/a.sec", r"C:\my ż\a.sec", r"\\?\C:\my ż\a.sec"),
            ("file://server/share/a%23.sec", r"\\server\share\a#.sec", r"\\?\UNC\server\share\a#.sec"),
        ] {
            assert_eq!(path_on(uri, true).as_deref(), Some(path));
            assert_eq!([uri_on(path, true), uri_on(resolved, true)], [uri, uri]);
        }
    }

    #[test]
    fn editors_write_them_in_several_ways() {
        for uri in ["file:///c%3A/a.sec", "file:/c:/a.sec", "file://c:/a.sec", "FILE://localhost/c:/a.sec"] {
            assert_eq!(path_on(uri, true).as_deref(), Some(r"c:\a.sec"), "{uri}");
        }
        assert_eq!(path_on("file:////server/share/a.sec", true).as_deref(), Some(r"\\server\share\a.sec"));
        assert_eq!(path_on("file://server/share/a.sec", false), None);
    }
}
