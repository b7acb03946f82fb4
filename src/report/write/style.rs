//! Colour on a terminal, and text that is safe there.

use anstyle::{AnsiColor, Style};

pub const TITLE: Style = Style::new().bold();

pub const HEADING: Style = AnsiColor::Cyan.on_default().bold();

pub const CODE: Style = AnsiColor::Yellow.on_default();

pub const FAINT: Style = Style::new().dimmed();

pub const GOOD: Style = AnsiColor::Green.on_default();

pub const BAD: Style = AnsiColor::Red.on_default().bold();

pub fn paint(text: &str, style: Style, is_colored: bool) -> String {
    if is_colored && !text.is_empty() { format!("{style}{text}{style:#}") } else { text.to_owned() }
}

/// Replaces control characters, so that a user's text cannot send escape sequences to the terminal.
pub fn printable(text: &str) -> String {
    if !text.contains(char::is_control) {
        return text.to_owned();
    }
    text.chars()
        .map(|c| {
            if c == '\t' || c == '\n' {
                ' '
            } else if c.is_control() {
                '\u{fffd}'
            } else {
                c
            }
        })
        .collect()
}
