//! Completion, hints and colour on the line being typed.

use std::borrow::Cow;

use anstyle::{AnsiColor, Style};
use rustyline::completion::{Completer, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use super::commands::{COMMANDS, picture_named};
use super::file_names::{self, QUOTES};
use crate::engine::write::style::{FAINT, paint};
use crate::ide::{Names, Role};

const INDENT: &str = "  ";

pub struct Assistant {
    names: Names,
    /// The lines of this input that came before.
    earlier: String,
}

impl Assistant {
    pub fn new(names: Names, earlier: String) -> Self {
        Self { names, earlier }
    }
}

impl Helper for Assistant {}
impl Validator for Assistant {}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(&self, line: &str, position: usize, _: &Context) -> rustyline::Result<(usize, Vec<Pair>)> {
        let typed = &line[..position];
        // Here a tab is indentation, which must pass when a paste arrives as if it were typed.
        if typed.trim().is_empty() {
            return Ok((position, vec![Pair { display: String::new(), replacement: INDENT.to_owned() }]));
        }
        let starting = |start: usize, words: Vec<String>| {
            (start, words.into_iter().filter(|word| word.starts_with(&typed[start..])).collect())
        };
        let (start, mut words): (usize, Vec<String>) = match typed.trim_start().split_once(' ') {
            None if typed.starts_with(':') => {
                starting(0, COMMANDS.iter().map(|command| command.0.to_owned()).collect())
            }
            Some((":help", name)) => starting(position - name.len(), self.names.help_topics()),
            Some(("import", name)) if name.matches('"').count() < 2 => {
                let (name, is_closed) = (name.trim_start(), line[position..].contains('"'));
                let quoted = |file: String| {
                    let end = if is_closed || file.ends_with('/') { "" } else { "\"" };
                    candidate(&file, format!("\"{file}{end}"))
                };
                let files = file_names::starting_with(name.trim_start_matches('"'));
                return Ok((position - name.len(), files.into_iter().map(quoted).collect()));
            }
            Some((word, argument)) if word.starts_with(':') => {
                let (replaced, files) = files_after(word, argument.trim_start());
                return Ok((position - replaced, files));
            }
            _ => {
                let completions = self.names.completions(&format!("{}{typed}", self.earlier));
                let start = completions
                    .first()
                    .map_or(position, |first| first.replaces.start.saturating_sub(self.earlier.len()));
                (start, completions.into_iter().map(|completion| completion.text).collect())
            }
        };
        words.sort();
        words.dedup();
        Ok((start, words.into_iter().map(|word| Pair { display: word.clone(), replacement: word }).collect()))
    }
}

/// The files that `argument` may go on to name, and how many of its last bytes they replace.
fn files_after(command: &str, argument: &str) -> (usize, Vec<Pair>) {
    let is_draw = command.eq_ignore_ascii_case(":draw");
    let after_picture = picture_named(argument).filter(|_| is_draw && argument.contains(' ')).map(|(_, rest)| rest);
    let argument = after_picture.unwrap_or(argument);
    let typed = argument.strip_prefix(QUOTES).unwrap_or(argument);
    let unambiguous = |name: String| {
        let is_misread = name.starts_with(QUOTES)
            || name.starts_with(' ')
            || (is_draw && after_picture.is_none() && picture_named(&name).is_some());
        candidate(&name, format!("{}{name}", if is_misread && typed == argument { "./" } else { "" }))
    };
    (typed.len(), file_names::starting_with(typed).into_iter().map(unambiguous).collect())
}

/// A completion for a file, displayed without its folder.
fn candidate(file: &str, replacement: String) -> Pair {
    let start = file.trim_end_matches('/').rfind(std::path::is_separator).map_or(0, |at| at + 1);
    Pair { display: file[start..].to_owned(), replacement }
}

/// Shown beside the line, and never inserted into it.
pub struct Signature(String);

impl Hint for Signature {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Assistant {
    type Hint = Signature;

    fn hint(&self, line: &str, position: usize, _: &Context) -> Option<Signature> {
        let signature = self.names.signature(&format!("{}{line}", self.earlier)).filter(|_| position == line.len())?;
        Some(Signature(format!("   # {signature}")))
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        let (mut painted, mut done) = (String::new(), 0);
        for (bytes, role) in self.names.roles(line).into_iter().filter(|_| !line.starts_with(':')) {
            let style: Style = match role {
                Role::Keyword => AnsiColor::Magenta.on_default(),
                Role::Shape => AnsiColor::Cyan.on_default().bold(),
                Role::Result => AnsiColor::Blue.on_default().bold(),
                Role::Number | Role::Unit => AnsiColor::Yellow.on_default(),
                Role::Text => AnsiColor::Green.on_default(),
                Role::Comment => FAINT,
            };
            painted.push_str(&line[done..bytes.start]);
            painted.push_str(&paint(&line[bytes.clone()], style, true));
            done = bytes.end;
        }
        Cow::Owned(painted + &line[done..])
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        Cow::Owned(paint(hint, FAINT, true))
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}
