//! Statements and commands, from lines that are typed or pasted.

use std::collections::VecDeque;
use std::io::ErrorKind;
use std::path::PathBuf;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config, Editor};

use super::commands::is_command;
use super::editor::Assistant;
use super::history;
use super::session::Repl;
use crate::base::{Code, Problem};
use crate::cli::host::console::Console;
use crate::cli::host::files::cause;
use crate::ide::is_unfinished;

const PROMPT: &str = "sectio> ";
const CONTINUATION: &str = "   ...> ";

pub struct Reader {
    config: Config,
    editor: Editor<Assistant, FileHistory>,
    history_file: Option<PathBuf>,
    /// Pasted lines that have not been run yet.
    pasted: VecDeque<String>,
}

impl Reader {
    pub fn new(console: &Console) -> Result<Self, ReadlineError> {
        let config = Config::builder()
            .completion_type(CompletionType::List)
            .color_mode(if console.is_colored { ColorMode::Enabled } else { ColorMode::Disabled })
            .max_history_size(history::LENGTH)?
            .build();
        let mut editor = Editor::with_config(config.clone())?;
        // A history that cannot be read is left alone, so that nothing in it is lost.
        let history_file = history::path().filter(|path| {
            let complain = |why| console.remark(&format!("The history in {} cannot be used: {why}\n", path.display()));
            history::load(path, editor.history_mut()).map_err(complain).is_ok()
        });
        Ok(Self { config, editor, history_file, pasted: VecDeque::new() })
    }

    /// One statement, block or command, or none at the end of input. Ctrl-C drops what was typed.
    pub fn next(&mut self, console: &mut Console, repl: &Repl) -> Result<Option<String>, ReadlineError> {
        let mut input = String::new();
        loop {
            let line = match self.next_line(repl, &input) {
                Ok(line) => line,
                Err(ReadlineError::Eof) if input.is_empty() => return Ok(None),
                Err(ReadlineError::Interrupted | ReadlineError::Eof) => return Ok(Some(String::new())),
                Err(ReadlineError::Io(error)) if error.kind() == ErrorKind::InvalidData => {
                    console.complain(
                        Problem::new(
                            Code::Encoding,
                            "the input is not UTF-8, so this line and any that came with it are dropped",
                        )
                        .help("set the terminal to UTF-8, or read the script with `:load FILE`"),
                    );
                    return Ok(Some(String::new()));
                }
                Err(error) => return Err(error),
            };
            match line.trim() {
                // An unclosed bracket must not trap the user.
                ":quit" | ":q" | ":exit" => return Ok(Some(line)),
                command if command.starts_with(':') && input.is_empty() => return Ok(Some(line)),
                command if command.starts_with(':') => console.complain(
                    Problem::new(
                        Code::Usage,
                        format!("`{command}` is not run, because the statement before it is unfinished"),
                    )
                    .help("finish the statement, or drop it with Ctrl-C"),
                ),
                _ => {
                    input.push_str(&line);
                    if !is_unfinished(&input) {
                        return Ok(Some(input));
                    }
                    input.push('\n');
                }
            }
        }
    }

    /// A pasted script is one input, so that an error or `:undo` takes it back whole. If it contains a command, its
    /// lines are returned one at a time, so that the command sees the same state as if they had been typed.
    fn next_line(&mut self, repl: &Repl, earlier: &str) -> Result<String, ReadlineError> {
        if self.pasted.is_empty() {
            self.editor.set_helper(Some(Assistant::new(repl.session.names(), earlier.to_owned())));
            let text = self.editor.readline(if earlier.is_empty() { PROMPT } else { CONTINUATION })?;
            if !text.lines().any(|line| is_command(repl, line)) {
                return Ok(text);
            }
            self.pasted.extend(text.lines().map(str::to_owned));
        }
        Ok(self.pasted.pop_front().unwrap_or_default())
    }

    /// Forgets the lines that are waiting, as the terminal does with its own at Ctrl-C.
    pub fn drop_waiting_lines(&mut self) -> Result<(), ReadlineError> {
        self.pasted.clear();
        // The editor has no other way to empty its buffer.
        self.editor = Editor::with_history(self.config.clone(), std::mem::take(self.editor.history_mut()))?;
        Ok(())
    }

    /// Saved entry by entry, so that a killed terminal loses none.
    pub fn remember(&mut self, console: &Console, input: &str) {
        if self.editor.add_history_entry(input).is_ok_and(|is_new| is_new)
            && let Some(path) = &self.history_file
            && let Err(error) = history::append(path, input)
        {
            console.remark(&format!("The history cannot be saved to {}: {}\n", path.display(), cause(&error)));
            self.history_file = None;
        }
    }
}
