//! A file's name after a command. It is the rest of the line, so spaces need no quotes.

use std::path::{Path, PathBuf, is_separator};

use crate::base::{Code, Problem};

pub const QUOTES: [char; 4] = ['"', '\'', '“', '”'];

pub fn file_named(argument: &str, command: &str) -> Result<PathBuf, Problem> {
    let name = match argument.strip_prefix(QUOTES) {
        Some(quoted) => quoted.strip_suffix(QUOTES).unwrap_or(quoted),
        None => argument,
    };
    if name.is_empty() {
        return Err(Problem::new(Code::Usage, format!("`{command}` needs a file's name"))
            .help(format!("write it as in `{command} beam.sec`")));
    }
    let path = from_home(name);
    Ok(if path.exists() { path } else { from_home(&unescaped(name)) })
}

/// Shells, and terminals onto which a file is dragged, put a backslash before a space or a bracket.
fn unescaped(name: &str) -> String {
    let is_escape = |at: usize| !cfg!(windows) && name[at + 1..].starts_with([' ', '(', ')', '\'', '&']);
    name.char_indices().filter(|&(at, c)| c != '\\' || !is_escape(at)).map(|(_, c)| c).collect()
}

fn from_home(name: &str) -> PathBuf {
    name.strip_prefix("~/").and_then(|rest| Some(dirs::home_dir()?.join(rest))).unwrap_or_else(|| name.into())
}

/// The names that begin with `typed`, in order. A folder's ends in a slash.
pub fn starting_with(typed: &str) -> Vec<String> {
    let typed = unescaped(typed);
    let (folder, start) = typed.split_at(typed.rfind(is_separator).map_or(0, |at| at + 1));
    let entries = Path::new(".").join(from_home(folder)).read_dir().into_iter().flatten().flatten();
    let names = entries.filter_map(|entry| {
        let name = entry.file_name().into_string().ok()?;
        (name.starts_with(start) && !name.contains(char::is_control))
            .then(|| format!("{folder}{name}{}", if entry.path().is_dir() { "/" } else { "" }))
    });
    let mut names: Vec<String> = names.collect();
    names.sort();
    names
}
