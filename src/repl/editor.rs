//! Completion, hints and colour on the line being typed.

use std::borrow::Cow;

use anstyle::{AnsiColor, Style};
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use super::commands::COMMANDS;
use crate::eval::State;
use crate::report::assist::{self, Role};
use crate::report::help;
use crate::report::write::text::{FAINT, paint};

pub struct Assistant {
    state: State<f64>,
    /// The lines of this input that came before.
    earlier: String,
}

impl Assistant {
    pub fn new(state: State<f64>, earlier: String) -> Self {
        Self { state, earlier }
    }
}

impl Helper for Assistant {}
impl Validator for Assistant {}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(&self, line: &str, position: usize, _: &Context) -> rustyline::Result<(usize, Vec<Pair>)> {
        let typed = &line[..position];
        let starting = |start: usize, words: Vec<String>| {
            (start, words.into_iter().filter(|word| word.starts_with(&typed[start..])).collect())
        };
        let (start, mut words): (usize, Vec<String>) = match typed.split_once(' ') {
            None if typed.starts_with(':') => {
                starting(0, COMMANDS.iter().map(|command| command.0.to_owned()).collect())
            }
            Some((":help", name)) => starting(position - name.len(), help::names(self.state.axes()).collect()),
            Some((word, _)) if word.starts_with(':') || word == "import" => {
                return FilenameCompleter::new().complete_path(line, position);
            }
            _ => {
                let (start, words) = assist::completions(&self.state, &format!("{}{typed}", self.earlier));
                (start.saturating_sub(self.earlier.len()), words)
            }
        };
        words.sort();
        words.dedup();
        Ok((start, words.into_iter().map(|word| Pair { display: word.clone(), replacement: word }).collect()))
    }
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
        let signature =
            assist::signature(&self.state, &format!("{}{line}", self.earlier)).filter(|_| position == line.len())?;
        Some(Signature(format!("   # {signature}")))
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        let (mut painted, mut done) = (String::new(), 0);
        for (bytes, role) in assist::roles(&self.state, line).into_iter().filter(|_| !line.starts_with(':')) {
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
